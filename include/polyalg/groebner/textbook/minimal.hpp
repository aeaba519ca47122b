#pragma once

// From any Gröbner basis to a minimal one, and to the reduced one.

#include <polyalg/core/sort.hpp>
#include <polyalg/groebner/basis.hpp>
#include <polyalg/groebner/textbook/criterion.hpp>

#include <cstddef>
#include <initializer_list>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail {

/// Whether an element is zero, or another's leading monomial divides its own. Of equal leading
/// monomials the first is needed.
template <Field F, MonomialOrder O>
bool is_redundant(const std::vector<Polynomial<F, O>>& basis, std::size_t index, Pacer& pacer) {
  if (basis[index].is_zero()) return true;
  pacer.tick(basis.size());
  const MonomialView leading = basis[index].monomial_at(0);
  for (std::size_t i = 0; i < basis.size(); ++i) {
    if (basis[i].is_zero() || !divides(basis[i].monomial_at(0), leading)) continue;
    if (i < index || basis[i].monomial_at(0) != leading) return true;
  }
  return false;
}

}  // namespace detail

/// The elements of a Gröbner basis that are needed, made monic, in their given order. Throws
/// `InvalidArgument` if the list is no Gröbner basis.
template <Field F, MonomialOrder O>
std::vector<Polynomial<F, O>> minimal_basis(const std::vector<Polynomial<F, O>>& basis,
                                            const Control& control = {}) {
  if (const auto pair = find_failing_pair(basis, control)) {
    throw InvalidArgument("not a Gröbner basis: the S-polynomial of the elements at " +
                          std::to_string(pair->first) + " and " + std::to_string(pair->second) +
                          " leaves a remainder");
  }
  detail::Pacer pacer(control);
  std::vector<Polynomial<F, O>> minimal;
  for (std::size_t i = 0; i < basis.size(); ++i) {
    if (!detail::is_redundant(basis, i, pacer)) minimal.push_back(monic(basis[i]));
  }
  return minimal;
}

/// The same for a list in braces.
template <Field F, MonomialOrder O>
std::vector<Polynomial<F, O>> minimal_basis(std::initializer_list<Polynomial<F, O>> basis,
                                            const Control& control = {}) {
  return minimal_basis(std::vector(basis), control);
}

/// The reduced basis, from any Gröbner basis. Throws `InvalidArgument` if the list is none.
template <Field F, MonomialOrder O>
GroebnerBasis<F, O> reduced_basis(const Ring<F, O>& ring,
                                  const std::vector<Polynomial<F, O>>& basis,
                                  const Control& control = {}) {
  detail::require_ring(ring, basis);
  const std::vector<Polynomial<F, O>> minimal = minimal_basis(basis, control);
  const auto ascending = detail::sorted_indices(minimal.size(), [&](std::size_t a, std::size_t b) {
    return ring.order().compare(minimal[a].monomial_at(0), minimal[b].monomial_at(0)) < 0;
  });
  detail::WorkMeter meter(control);
  detail::Reducer<F, O> reducer(ring, minimal, meter);
  std::vector<Polynomial<F, O>> reduced;
  reduced.reserve(minimal.size());
  for (const std::size_t i : ascending) {
    reduced.push_back(reducer.reduce_tail(minimal[i]));
    meter.keep(detail::polynomial_bytes(reduced.back()));
  }
  return detail::Bases::adopt(ring, std::move(reduced), Certainty::proved);
}

/// The same for a list that is not empty.
template <Field F, MonomialOrder O>
GroebnerBasis<F, O> reduced_basis(const std::vector<Polynomial<F, O>>& basis,
                                  const Control& control = {}) {
  return reduced_basis(detail::ring_of(basis), basis, control);
}

/// The same for a list in braces.
template <Field F, MonomialOrder O>
GroebnerBasis<F, O> reduced_basis(std::initializer_list<Polynomial<F, O>> basis,
                                  const Control& control = {}) {
  return reduced_basis(std::vector(basis), control);
}

/// Whether the list is a monic Gröbner basis in which no leading monomial divides another.
template <Field F, MonomialOrder O>
bool is_minimal_basis(const std::vector<Polynomial<F, O>>& polynomials,
                      const Control& control = {}) {
  if (polynomials.empty()) return true;
  const Ring<F, O>& ring = polynomials.front().ring();
  detail::require_ring(ring, polynomials);
  detail::Pacer pacer(control);
  for (std::size_t i = 0; i < polynomials.size(); ++i) {
    if (detail::is_redundant(polynomials, i, pacer)) return false;
    if (!(polynomials[i].coefficient_at(0) == ring.field().one())) return false;
  }
  return is_groebner_basis(polynomials, control);
}

/// The same for a list in braces.
template <Field F, MonomialOrder O>
bool is_minimal_basis(std::initializer_list<Polynomial<F, O>> polynomials,
                      const Control& control = {}) {
  return is_minimal_basis(std::vector(polynomials), control);
}

/// Whether the list, in any order, is a minimal basis in which no leading monomial divides a term
/// of another element.
template <Field F, MonomialOrder O>
bool is_reduced_basis(const std::vector<Polynomial<F, O>>& polynomials,
                      const Control& control = {}) {
  if (polynomials.empty()) return true;
  detail::WorkMeter meter(control);
  const detail::Reducer<F, O> reducer(polynomials.front().ring(), polynomials, meter);
  for (const Polynomial<F, O>& g : polynomials) {
    for (std::size_t i = 1; i < g.size(); ++i) {
      if (reducer.find_divisor(g.monomial_at(i))) return false;
    }
  }
  return is_minimal_basis(polynomials, control);
}

/// The same for a list in braces.
template <Field F, MonomialOrder O>
bool is_reduced_basis(std::initializer_list<Polynomial<F, O>> polynomials,
                      const Control& control = {}) {
  return is_reduced_basis(std::vector(polynomials), control);
}

}  // namespace polyalg

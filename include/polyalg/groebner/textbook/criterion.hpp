#pragma once

// S-polynomials and Buchberger's criterion.

#include <polyalg/division.hpp>
#include <polyalg/groebner/options.hpp>
#include <polyalg/groebner/textbook/critical_pairs.hpp>

#include <cstddef>
#include <initializer_list>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg {

/// (m / LT(f))·f - (m / LT(g))·g, where m is the lcm of the leading monomials. Throws
/// `InvalidArgument` if either is zero.
template <Field F, MonomialOrder O>
Polynomial<F, O> s_polynomial(const Polynomial<F, O>& f, const Polynomial<F, O>& g) {
  detail::require_same_ring(f.ring(), g.ring());
  const Monomial m = lcm(leading_monomial(f), leading_monomial(g));
  const auto raised = [&](const Polynomial<F, O>& h) {
    return h.ring().term(h.ring().field().inverse(h.coefficient_at(0)), m / h.monomial_at(0)) * h;
  };
  return raised(f) - raised(g);
}

/// Two positions in a list, `first < second`, whose S-polynomial leaves a remainder.
template <Field F, MonomialOrder O = GrevLex>
struct FailingPair {
  std::size_t first;           ///< The earlier position, from 0.
  std::size_t second;          ///< The later position.
  Polynomial<F, O> remainder;  ///< Of their S-polynomial, divided by the list.
};

/// A pair that shows the list to be no Gröbner basis, or nothing if it is one. Zeros are ignored.
template <Field F, MonomialOrder O>
std::optional<FailingPair<F, O>> find_failing_pair(const std::vector<Polynomial<F, O>>& polynomials,
                                                   const Control& control = {}) {
  if (polynomials.empty()) return std::nullopt;
  const Ring<F, O>& ring = polynomials.front().ring();
  detail::WorkMeter meter(control);
  detail::Reducer<F, O> reducer(ring, polynomials, meter);
  detail::CriticalPairs<O> pairs(ring.order(), detail::no_degree_bound, meter);
  std::vector<std::size_t> positions;
  for (std::size_t i = 0; i < polynomials.size(); ++i) {
    if (polynomials[i].is_zero()) continue;
    positions.push_back(i);
    pairs.add_element(polynomials[i].monomial_at(0), degree(polynomials[i]), {});
  }
  while (pairs.has_next()) {
    const detail::CriticalPair pair = pairs.take();
    const std::size_t first = positions[pair.first];
    const std::size_t second = positions[pair.second];
    const Polynomial<F, O> rest = reducer.reduce_pair(first, second, pair.lcm);
    if (rest.is_zero()) continue;
    const auto factor = ring.field().inverse(polynomials[first].coefficient_at(0));
    return FailingPair<F, O>{first, second, detail::scaled(rest, factor)};
  }
  return std::nullopt;
}

/// The same for a list in braces.
template <Field F, MonomialOrder O>
std::optional<FailingPair<F, O>> find_failing_pair(
    std::initializer_list<Polynomial<F, O>> polynomials, const Control& control = {}) {
  return find_failing_pair(std::vector(polynomials), control);
}

/// Whether the list is a Gröbner basis of the ideal that it generates.
template <Field F, MonomialOrder O>
bool is_groebner_basis(const std::vector<Polynomial<F, O>>& polynomials,
                       const Control& control = {}) {
  return !find_failing_pair(polynomials, control);
}

/// The same for a list in braces.
template <Field F, MonomialOrder O>
bool is_groebner_basis(std::initializer_list<Polynomial<F, O>> polynomials,
                       const Control& control = {}) {
  return !find_failing_pair(polynomials, control);
}

}  // namespace polyalg

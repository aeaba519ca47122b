#pragma once

// A quotient ring as a vector space. In dimension zero its basis is `standard_monomials`.

#include <polyalg/groebner/normal_forms.hpp>
#include <polyalg/ideal/implicitize.hpp>
#include <polyalg/ideal/invariants.hpp>
#include <polyalg/ideal/quotient_ring.hpp>

#include <cstddef>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail {

/// Calls `found(index, coefficient)` for each term of `f`, whose monomials are all in `ascending`.
template <Field F, MonomialOrder O, std::invocable<std::size_t, const typename F::Element&> Found>
void locate_terms(const Polynomial<F, O>& f, const std::vector<Monomial>& ascending,
                  const Found& found) {
  std::size_t index = ascending.size();
  for (const auto [coefficient, monomial] : f) {
    while (ascending[--index] != monomial) continue;
    found(index, coefficient);
  }
}

/// The monic generator of the polynomials m in `variable` with m(f) in the ideal, as an ideal.
template <Field F, MonomialOrder O, MonomialOrder P>
Ideal<F, P> annihilator(const Ideal<F, O>& ideal, const Polynomial<F, O>& f,
                        const Polynomial<F, P>& variable, const GroebnerOptions& options) {
  const Ring<F, P>& ring = variable.ring();
  const Ring<F, BlockOrder> line(ring.field(), {ring.names()[variable_index(ring, variable)]},
                                 BlockOrder(OrderKind::grevlex));
  const Ideal<F, BlockOrder> found = relations(line, std::vector{f}, {}, ideal, options);
  return Ideals::derived(ring, change_ring(found.generators(), ring), found.certainty());
}

}  // namespace detail

/// The basis of k[x]/I as a vector space, ascending. Throws `InvalidArgument` if it is infinite.
template <Field F, MonomialOrder O>
std::vector<Monomial> standard_monomials(const QuotientRing<F, O>& quotient,
                                         const Control& control = {}) {
  return detail::sorted_standard_monomials(quotient.basis(), control);
}

/// The coefficients of the standard monomials in `a`. For dimension zero.
template <Field F, MonomialOrder O>
std::vector<typename F::Element> coordinates(const Coset<F, O>& a, const Control& control = {}) {
  const std::vector<Monomial> basis = standard_monomials(a.quotient_ring(), control);
  std::vector<typename F::Element> result(basis.size(), a.quotient_ring().ring().field().zero());
  detail::locate_terms(a.normal_form(), basis,
                       [&](std::size_t i, const auto& c) { result[i] = c; });
  return result;
}

/// The rows of the matrix that takes the coordinates of b to those of a·b. Its eigenvalues are the
/// values of `a` at the ideal's zeros. For dimension zero.
template <Field F, MonomialOrder O>
std::vector<std::vector<typename F::Element>> multiplication_matrix(const Coset<F, O>& a,
                                                                    const Control& control = {}) {
  const Ring<F, O>& ring = a.quotient_ring().ring();
  const std::vector<Monomial> basis = standard_monomials(a.quotient_ring(), control);
  const std::size_t entry_bytes = detail::element_bytes(ring.field().zero());
  std::size_t bytes =
      entry_bytes * detail::checked_list_size(mpz_class(basis.size()) * basis.size(), entry_bytes,
                                              "matrix entries", control);
  std::vector<std::vector<typename F::Element>> rows;
  rows.reserve(basis.size());
  while (rows.size() < basis.size()) {
    detail::check(control);
    rows.emplace_back(basis.size(), ring.field().zero());
  }
  detail::ProductList<F, O> products(control);
  for (const Monomial& monomial : basis) products.add(a.normal_form(), ring.term(1, monomial));
  const auto columns =
      normal_forms(a.quotient_ring().basis(), products.take(), {.control = control});
  for (std::size_t j = 0; j < basis.size(); ++j) {
    detail::check(control);
    detail::locate_terms(columns[j], basis, [&](std::size_t i, const auto& c) {
      rows[i][j] = c;
      bytes += detail::element_bytes(c) - entry_bytes;
    });
    detail::check_memory(control, bytes);
  }
  return rows;
}

/// The monic polynomial of least degree that has the root `a`, written in `variable`, which may be
/// of any ring over the same field. In positive dimension there may be none: the result is then 0.
template <Field F, MonomialOrder O, MonomialOrder P>
Polynomial<F, P> minimal_polynomial(const Coset<F, O>& a, const Polynomial<F, P>& variable,
                                    const GroebnerOptions& options = {}) {
  const Ideal<F, P> found =
      detail::annihilator(a.quotient_ring().ideal(), a.normal_form(), variable, options);
  return found.generators().empty() ? variable.ring().zero() : found.generators()[0];
}

}  // namespace polyalg

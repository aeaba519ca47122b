#pragma once

// What the leading monomials tell about an ideal.

#include <polyalg/ideal/ideal.hpp>
#include <polyalg/ideal/monomial/hilbert_series.hpp>
#include <polyalg/ideal/monomial/standard_monomials.hpp>

#include <algorithm>
#include <cstdint>
#include <vector>

namespace polyalg {

namespace detail {

template <Field F, MonomialOrder O>
MonomialIdeal grevlex_leading_ideal(const Ideal<F, O>& ideal, const GroebnerOptions& options) {
  return {ideal.ring().variable_count(), Ideals::grevlex_leading_monomials(ideal, options),
          options.control};
}

template <Field F, MonomialOrder O>
MonomialIdeal cheapest_leading_ideal(const Ideal<F, O>& ideal, const GroebnerOptions& options) {
  return {ideal.ring().variable_count(), Ideals::cheapest_leading_monomials(ideal, options),
          options.control};
}

template <Field F, MonomialOrder O>
std::vector<Monomial> sorted_standard_monomials(const GroebnerBasis<F, O>& basis,
                                                const Control& control) {
  const MonomialIdeal leading(basis.ring().variable_count(), basis.leading_monomials(), control);
  std::vector<Monomial> list = standard_monomials(leading, control);
  Pacer pacer(control);
  std::sort(list.begin(), list.end(), [&](const Monomial& a, const Monomial& b) {
    pacer.tick();
    return basis.ring().order().compare(a, b) < 0;
  });
  return list;
}

}  // namespace detail

/// The ideal of the leading monomials of all members, in the ring's order.
template <Field F, MonomialOrder O>
MonomialIdeal leading_ideal(const Ideal<F, O>& ideal, const GroebnerOptions& options = {}) {
  return {ideal.ring().variable_count(), ideal.basis(options).leading_monomials(), options.control};
}

/// The monomials outside the leading ideal, ascending in the ring's order. Throws
/// `InvalidArgument` in positive dimension, where they are infinitely many.
template <Field F, MonomialOrder O>
std::vector<Monomial> standard_monomials(const Ideal<F, O>& ideal,
                                         const GroebnerOptions& options = {}) {
  return detail::sorted_standard_monomials(ideal.basis(options), options.control);
}

/// The dimension of the set of zeros over the algebraic closure, or -1 if there are none.
template <Field F, MonomialOrder O>
std::int64_t dimension(const Ideal<F, O>& ideal, const GroebnerOptions& options = {}) {
  return dimension(detail::cheapest_leading_ideal(ideal, options), options.control);
}

/// The degree of the components of top dimension, with multiplicity: in dimension zero the number
/// of zeros over the algebraic closure, and 0 for the unit ideal.
template <Field F, MonomialOrder O>
mpz_class degree(const Ideal<F, O>& ideal, const GroebnerOptions& options = {}) {
  const MonomialIdeal leading = detail::cheapest_leading_ideal(ideal, options);
  if (detail::has_finite_staircase(leading)) return degree(leading, options.control);
  return degree(detail::grevlex_leading_ideal(ideal, options), options.control);
}

/// The Hilbert series of k[x]/I, whatever the ring's order. If I is not homogeneous, the
/// coefficient of t^d is what the polynomials of degree d add to the span of those below.
template <Field F, MonomialOrder O>
HilbertSeries hilbert_series(const Ideal<F, O>& ideal, const GroebnerOptions& options = {}) {
  return hilbert_series(detail::grevlex_leading_ideal(ideal, options), options.control);
}

/// The polynomial in Q[s] that gives the Hilbert series' coefficient of t^s for all large s.
template <Field F, MonomialOrder O>
Polynomial<Rationals> hilbert_polynomial(const Ideal<F, O>& ideal,
                                         const GroebnerOptions& options = {}) {
  detail::Pacer pacer(options.control);
  PolynomialBuilder<Rationals> builder(Ring<Rationals>(Rationals{}, {"s"}));
  Exponent power = 0;
  for (const mpq_class& c : detail::hilbert::polynomial(hilbert_series(ideal, options), pacer)) {
    builder.add(c, Monomial{power++});
  }
  return builder.build();
}

}  // namespace polyalg

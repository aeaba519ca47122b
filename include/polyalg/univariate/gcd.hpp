#pragma once

// Euclid's algorithm and what comes of it, over any field.

#include <polyalg/field/rationals.hpp>
#include <polyalg/univariate/convert.hpp>
#include <polyalg/univariate/integer_gcd.hpp>

#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail::dense {

/// As `Arithmetic::resultant`, but over Q by way of primes, since Euclid's fractions swell.
template <Field F>
typename F::Element fast_resultant(Arithmetic<F>& k, const std::vector<typename F::Element>& a,
                                   const std::vector<typename F::Element>& b) {
  if constexpr (std::same_as<F, Rationals>) {
    if (a.empty() || b.empty()) return 0;
    const IntegerPolynomial whole_a = primitive_part(a, k.pacer());
    const IntegerPolynomial whole_b = primitive_part(b, k.pacer());
    const mpq_class whole = integer_resultant(whole_a, whole_b, k.pacer());
    return whole * Rationals::power(a.back() / whole_a.back(), b.size() - 1) *
           Rationals::power(b.back() / whole_b.back(), a.size() - 1);
  } else {
    return k.resultant(a, b);
  }
}

}  // namespace detail::dense

/// The monic greatest common divisor of polynomials in one variable. That of 0 and 0 is 0.
template <Field F, MonomialOrder O>
Polynomial<F, O> univariate_gcd(const Polynomial<F, O>& f, const Polynomial<F, O>& g,
                                const Control& control = {}) {
  namespace dense = detail::dense;
  const dense::Line line(f, g, control);
  if constexpr (std::same_as<F, Rationals>) {
    detail::Pacer pacer(control);
    const dense::IntegerPolynomial a = dense::primitive_part(line.coefficients(f), pacer);
    const dense::IntegerPolynomial b = dense::primitive_part(line.coefficients(g), pacer);
    return line.polynomial(dense::monic_fractions(dense::integer_gcd(a, b, pacer), pacer));
  } else {
    dense::Arithmetic k(f.ring().field(), control);
    return line.polynomial(k.gcd(line.coefficients(f), line.coefficients(g)));
  }
}

/// The monic `gcd` of some f and g, as s·f + t·g.
template <Field F, MonomialOrder O = GrevLex>
struct Bezout {
  Polynomial<F, O> gcd;  ///< Zero if f and g both are.
  Polynomial<F, O> s;    ///< The multiplier of f.
  Polynomial<F, O> t;    ///< The multiplier of g.
};

/// The gcd of polynomials in one variable, with the cofactors of least degree.
template <Field F, MonomialOrder O>
Bezout<F, O> extended_gcd(const Polynomial<F, O>& f, const Polynomial<F, O>& g,
                          const Control& control = {}) {
  const detail::dense::Line line(f, g, control);
  detail::dense::Arithmetic k(f.ring().field(), control);
  const auto a = line.coefficients(f);
  const auto b = line.coefficients(g);
  const auto [gcd, s] = k.half_bezout(a, b);
  const auto t = b.empty() ? b : k.quotient(k.subtract(gcd, k.multiply(s, a)), b);
  return {line.polynomial(gcd), line.polynomial(s), line.polynomial(t)};
}

/// The determinant of Sylvester's matrix of two polynomials in one variable, which vanishes exactly
/// when they have a common factor. It is 0 if either is zero, and else 1 for two constants.
template <Field F, MonomialOrder O>
typename F::Element resultant(const Polynomial<F, O>& f, const Polynomial<F, O>& g,
                              const Control& control = {}) {
  const detail::dense::Line line(f, g, control);
  detail::dense::Arithmetic k(f.ring().field(), control);
  return detail::dense::fast_resultant(k, line.coefficients(f), line.coefficients(g));
}

/// The discriminant of a polynomial in one variable: b² - 4ac for ax² + bx + c. It vanishes exactly
/// when a root is repeated. Throws `InvalidArgument` for a constant.
template <Field F, MonomialOrder O>
typename F::Element discriminant(const Polynomial<F, O>& f, const Control& control = {}) {
  const F& field = f.ring().field();
  const auto a = detail::dense::Line(f, control).coefficients(f);
  if (a.size() <= 1) throw InvalidArgument("a constant has no discriminant");
  detail::dense::Arithmetic k(field, control);
  const auto slope = k.derivative(a);
  // In characteristic p the derivative may fall short of its formal degree.
  const std::size_t n = a.size() - 1;
  const typename F::Element formal = field.multiply(
      detail::dense::fast_resultant(k, a, slope), detail::power(field, a.back(), n - slope.size()));
  return detail::quotient(field, n % 4 < 2 ? formal : field.negate(formal), a.back());
}

}  // namespace polyalg

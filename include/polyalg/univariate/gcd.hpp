#pragma once

// Euclid's algorithm and what comes of it, over any field.

#include <polyalg/univariate/convert.hpp>
#include <polyalg/univariate/engine.hpp>

#include <utility>

namespace polyalg {

/// The monic greatest common divisor of polynomials in one variable. That of 0 and 0 is 0.
template <Field F, MonomialOrder O>
Polynomial<F, O> univariate_gcd(const Polynomial<F, O>& f, const Polynomial<F, O>& g,
                                const Control& control = {}) {
  const detail::dense::Line line(f, g, control);
  return line.polynomial(detail::dense::Euclid<F>::gcd(f.ring().field(), line.coefficients(f),
                                                       line.coefficients(g), control));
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
  auto [gcd, s, t] = detail::dense::Euclid<F>::extended_gcd(f.ring().field(), line.coefficients(f),
                                                            line.coefficients(g), control);
  return {line.polynomial(std::move(gcd)), line.polynomial(std::move(s)),
          line.polynomial(std::move(t))};
}

/// The determinant of Sylvester's matrix of two polynomials in one variable, which vanishes exactly
/// when they have a common factor. It is 0 if either is zero, and else 1 for two constants.
template <Field F, MonomialOrder O>
typename F::Element resultant(const Polynomial<F, O>& f, const Polynomial<F, O>& g,
                              const Control& control = {}) {
  const detail::dense::Line line(f, g, control);
  return detail::dense::Euclid<F>::resultant(f.ring().field(), line.coefficients(f),
                                             line.coefficients(g), control);
}

/// The discriminant of a polynomial in one variable: b² - 4ac for ax² + bx + c. It vanishes exactly
/// when a root is repeated. Throws `InvalidArgument` for a constant.
template <Field F, MonomialOrder O>
typename F::Element discriminant(const Polynomial<F, O>& f, const Control& control = {}) {
  const auto a = detail::dense::Line(f, control).coefficients(f);
  if (a.size() <= 1) throw InvalidArgument("a constant has no discriminant");
  return detail::dense::Euclid<F>::discriminant(f.ring().field(), a, control);
}

}  // namespace polyalg

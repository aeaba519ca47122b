#pragma once

// Common divisors in any number of variables, over any field. Every result is proved.

#include <polyalg/factor/engine.hpp>

#include <cstddef>

namespace polyalg {

/// The monic greatest common divisor. That of 0 and 0 is 0.
template <Field F, MonomialOrder O>
Polynomial<F, O> gcd(const Polynomial<F, O>& f, const Polynomial<F, O>& g,
                     const Control& control = {}) {
  detail::require_same_ring(f.ring(), g.ring());
  detail::Pacer pacer(control);
  return detail::sparse::gcd(f, g, pacer);
}

/// The monic `gcd` of some f and g, and what is left of each.
template <Field F, MonomialOrder O = GrevLex>
struct CommonFactor {
  Polynomial<F, O> gcd;         ///< Zero if f and g both are, and then so are the others.
  Polynomial<F, O> f_cofactor;  ///< f / gcd.
  Polynomial<F, O> g_cofactor;  ///< g / gcd.
};

/// The gcd with both cofactors, which are the fraction f / g in lowest terms.
template <Field F, MonomialOrder O>
CommonFactor<F, O> gcd_with_cofactors(const Polynomial<F, O>& f, const Polynomial<F, O>& g,
                                      const Control& control = {}) {
  const Polynomial<F, O> divisor = gcd(f, g, control);
  if (is_constant(divisor)) return {divisor, f, g};
  return {divisor, *exact_quotient(f, divisor, control), *exact_quotient(g, divisor, control)};
}

/// The monic least common multiple, or 0 if either is zero.
template <Field F, MonomialOrder O>
Polynomial<F, O> lcm(const Polynomial<F, O>& f, const Polynomial<F, O>& g,
                     const Control& control = {}) {
  const Polynomial<F, O> divisor = gcd(f, g, control);
  if (divisor.is_zero()) return f.ring().zero();
  return monic(multiply(f, *exact_quotient(g, divisor, control), control));
}

/// The monic gcd of the coefficients of `f` as a polynomial in `variable`. That of 0 is 0.
template <Field F, MonomialOrder O>
Polynomial<F, O> content(const Polynomial<F, O>& f, const Polynomial<F, O>& variable,
                         const Control& control = {}) {
  const std::size_t index = detail::variable_index(f.ring(), variable);
  detail::Pacer pacer(control);
  return f.is_zero() ? f : detail::sparse::content({&f}, {index}, pacer);
}

/// `f` over its `content` in `variable`. That of 0 is 0.
template <Field F, MonomialOrder O>
Polynomial<F, O> primitive_part(const Polynomial<F, O>& f, const Polynomial<F, O>& variable,
                                const Control& control = {}) {
  const Polynomial<F, O> divisor = content(f, variable, control);
  return is_constant(divisor) ? f : *exact_quotient(f, divisor, control);
}

/// Whether no factor is repeated over the algebraic closure, which for Q and finite fields is the
/// same as over the field itself. Zero is not square-free, and the other constants are.
template <Field F, MonomialOrder O>
bool is_square_free(const Polynomial<F, O>& f, const Control& control = {}) {
  // One partial derivative is not enough: a factor divides it if its own derivative is zero.
  Polynomial<F, O> common = f;
  for (std::size_t i = 0; i < f.ring().variable_count() && !is_constant(common); ++i) {
    common = gcd(common, derivative(f, f.ring().variable(i)), control);
  }
  return degree(common) == 0;
}

}  // namespace polyalg

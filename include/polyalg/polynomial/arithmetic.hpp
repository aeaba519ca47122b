#pragma once

// The ring operations. Mixing polynomials of unequal rings throws `RingMismatch`.

#include <polyalg/core/control.hpp>
#include <polyalg/polynomial/add.hpp>
#include <polyalg/polynomial/polynomial.hpp>
#include <polyalg/polynomial/product/multiply.hpp>
#include <polyalg/polynomial/product/power.hpp>

#include <concepts>
#include <utility>

namespace polyalg {

/// What may stand beside a polynomial in arithmetic: one of the same type, or an exact scalar.
template <class T, class F, class O>
concept OperandOf = std::same_as<T, Polynomial<F, O>> || ScalarOf<T, F>;

namespace detail {

template <Field F, MonomialOrder O>
Polynomial<F, O> scaled(Polynomial<F, O> f, const typename F::Element& factor) {
  const F& field = f.ring().field();
  if (field.is_zero(factor)) return f.ring().zero();
  for (auto& coefficient : Terms::coefficients(f)) multiply_in_place(field, coefficient, factor);
  return f;
}

}  // namespace detail

/// The negative.
template <Field F, MonomialOrder O>
Polynomial<F, O> operator-(Polynomial<F, O> f) {
  for (auto& c : detail::Terms::coefficients(f)) c = f.ring().field().negate(c);
  return f;
}

/// The sum.
template <Field F, MonomialOrder O>
Polynomial<F, O> operator+(const Polynomial<F, O>& f, const Polynomial<F, O>& g) {
  return detail::merge_terms(f, g, false);
}
/// The same with a scalar on the right.
template <Field F, MonomialOrder O, ScalarOf<F> T>
Polynomial<F, O> operator+(const Polynomial<F, O>& f, const T& c) {
  return f + f.ring().constant(c);
}
/// The same with a scalar on the left.
template <Field F, MonomialOrder O, ScalarOf<F> T>
Polynomial<F, O> operator+(const T& c, const Polynomial<F, O>& f) {
  return f + c;
}

/// The difference.
template <Field F, MonomialOrder O>
Polynomial<F, O> operator-(const Polynomial<F, O>& f, const Polynomial<F, O>& g) {
  return detail::merge_terms(f, g, true);
}
/// The same with a scalar on the right.
template <Field F, MonomialOrder O, ScalarOf<F> T>
Polynomial<F, O> operator-(const Polynomial<F, O>& f, const T& c) {
  return f - f.ring().constant(c);
}
/// The same with a scalar on the left.
template <Field F, MonomialOrder O, ScalarOf<F> T>
Polynomial<F, O> operator-(const T& c, const Polynomial<F, O>& f) {
  return f.ring().constant(c) - f;
}

/// The product.
template <Field F, MonomialOrder O>
Polynomial<F, O> operator*(const Polynomial<F, O>& f, const Polynomial<F, O>& g) {
  return multiply(f, g);
}
/// The same with a scalar on the right.
template <Field F, MonomialOrder O, ScalarOf<F> T>
Polynomial<F, O> operator*(const Polynomial<F, O>& f, const T& c) {
  return detail::scaled(f, to_element(f.ring().field(), c));
}
/// The same with a scalar on the left.
template <Field F, MonomialOrder O, ScalarOf<F> T>
Polynomial<F, O> operator*(const T& c, const Polynomial<F, O>& f) {
  return f * c;
}

/// The quotient by a scalar. Throws `DivisionByZero`.
template <Field F, MonomialOrder O, ScalarOf<F> T>
Polynomial<F, O> operator/(const Polynomial<F, O>& f, const T& c) {
  const F& field = f.ring().field();
  return detail::scaled(f, detail::quotient(field, field.one(), to_element(field, c)));
}

/// f = f + g. To add many polynomials, a `PolynomialBuilder` is faster.
template <Field F, MonomialOrder O, OperandOf<F, O> T>
Polynomial<F, O>& operator+=(Polynomial<F, O>& f, const T& g) {
  return f = f + g;
}
/// f = f - g.
template <Field F, MonomialOrder O, OperandOf<F, O> T>
Polynomial<F, O>& operator-=(Polynomial<F, O>& f, const T& g) {
  return f = f - g;
}
/// f = f·g.
template <Field F, MonomialOrder O, OperandOf<F, O> T>
Polynomial<F, O>& operator*=(Polynomial<F, O>& f, const T& g) {
  return f = f * g;
}
/// f = f / g.
template <Field F, MonomialOrder O, OperandOf<F, O> T>
Polynomial<F, O>& operator/=(Polynomial<F, O>& f, const T& g) {
  return f = f / g;
}

/// `f` divided by its leading coefficient. Zero stays zero.
template <Field F, MonomialOrder O>
[[nodiscard]] Polynomial<F, O> monic(Polynomial<F, O> f) {
  if (f.is_zero() || f.coefficient_at(0) == f.ring().field().one()) return f;
  const typename F::Element factor = f.ring().field().inverse(f.coefficient_at(0));
  return detail::scaled(std::move(f), factor);
}

}  // namespace polyalg

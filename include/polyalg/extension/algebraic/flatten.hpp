#pragma once

// A polynomial over F(a) as one over F, with a as its last variable, and the way back.

#include <polyalg/extension/algebraic/field.hpp>
#include <polyalg/factor/poly.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace polyalg::detail::algebraic {

using sparse::Dense;
using sparse::Poly;

template <BaseField F, MonomialOrder O>
Ring<F, Lex> flat_ring(const Ring<AlgebraicExtension<F>, O>& ring) {
  return sparse::plain_ring(ring.field().base(), ring.variable_count() + 1);
}

/// The terms keep their order, so the result is sorted only if `f` is in lex order.
template <BaseField F, MonomialOrder O>
Poly<F> flatten(const Polynomial<AlgebraicExtension<F>, O>& f, const Ring<F, Lex>& ring,
                Pacer& pacer) {
  Poly<F> flat(ring);
  std::vector<Exponent> exponents(ring.variable_count());
  std::size_t bytes = 0;
  for (const auto [coefficient, monomial] : f) {
    const auto& coordinates = coefficient.coordinates();
    pacer.tick(coefficient.heap_bytes() / 8);
    bytes += coefficient.heap_bytes() + coordinates.size() * exponents.size() * sizeof(Exponent);
    check_memory(pacer.control(), bytes);
    std::copy(monomial.begin(), monomial.end(), exponents.begin());
    for (std::size_t i = coordinates.size(); i-- > 0;) {
      exponents.back() = static_cast<Exponent>(i);
      if (!F::is_zero(coordinates[i])) Terms::append(flat, coordinates[i], exponents);
    }
  }
  return flat;
}

/// Replaces each coefficient of `flat`, a dense polynomial in its last variable, by its `value`.
/// The terms keep their order.
template <Field F, Field K, MonomialOrder O, std::invocable<Dense<F>> Value>
Polynomial<K, O> fold_by(const Poly<F>& flat, const Ring<K, O>& ring, Pacer& pacer,
                         const Value& value) {
  const std::size_t n = ring.variable_count();
  const auto outer = [&](std::size_t i) { return MonomialView(flat.monomial_at(i).data(), n); };
  Polynomial<K, O> f(ring);
  for (std::size_t i = 0; i < flat.size();) {
    const MonomialView monomial = outer(i);
    Dense<F> coordinates(flat.monomial_at(i)[n] + std::size_t{1});
    for (; i < flat.size() && outer(i) == monomial; ++i) {
      pacer.tick(coordinates.size() * element_work(flat.coefficient_at(i)));
      coordinates[flat.monomial_at(i)[n]] = flat.coefficient_at(i);
    }
    typename K::Element c = value(std::move(coordinates));
    if (!ring.field().is_zero(c)) Terms::append(f, std::move(c), monomial);
  }
  return f;
}

/// Puts the generator for the last variable. The terms keep their order.
template <BaseField F, MonomialOrder O>
Polynomial<AlgebraicExtension<F>, O> fold(const Poly<F>& flat,
                                          const Ring<AlgebraicExtension<F>, O>& ring,
                                          Pacer& pacer) {
  return fold_by(flat, ring, pacer, [&](Dense<F> c) { return ring.field().element(std::move(c)); });
}

/// The polynomial with these coefficients in the last variable.
template <Field F>
Poly<F> in_generator(const Dense<F>& coefficients, const Ring<F, Lex>& ring) {
  const std::size_t n = ring.variable_count();
  Poly<F> f(ring);
  for (std::size_t i = coefficients.size(); i-- > 0;) {
    if (!F::is_zero(coefficients[i]))
      Terms::append(f, coefficients[i], power_of_variable(n, n - 1, i));
  }
  return f;
}

/// Whether the generator does not occur.
template <BaseField F, MonomialOrder O>
bool lies_in_base(const Polynomial<AlgebraicExtension<F>, O>& f) {
  const auto& coefficients = Terms::coefficients(f);
  return std::all_of(coefficients.begin(), coefficients.end(),
                     [](const auto& c) { return c.coordinates().size() == 1; });
}

/// `f`, which `lies_in_base`, in a ring over the base field with its variables and order.
template <BaseField F, MonomialOrder O>
Polynomial<F, O> lower(const Polynomial<AlgebraicExtension<F>, O>& f, const Ring<F, O>& ring) {
  Polynomial<F, O> image(ring);
  for (const auto [c, monomial] : f) Terms::append(image, c.coordinates()[0], monomial);
  return image;
}

/// The way back.
template <BaseField F, MonomialOrder O>
Polynomial<AlgebraicExtension<F>, O> raise(const Polynomial<F, O>& f,
                                           const Ring<AlgebraicExtension<F>, O>& ring) {
  Polynomial<AlgebraicExtension<F>, O> image(ring);
  for (const auto [c, monomial] : f) Terms::append(image, ring.field().element({c}), monomial);
  return image;
}

}  // namespace polyalg::detail::algebraic

#pragma once

// Images of polynomials: values for some variables, and over Q residues modulo a prime.

#include <polyalg/ideal/decompose/problem.hpp>
#include <polyalg/modular/primes.hpp>

#include <concepts>
#include <cstddef>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

namespace polyalg::detail::decompose {

/// A finite field for images: the field itself, or for Q a prime field.
template <BaseField F>
using ImageField = std::conditional_t<std::same_as<F, Rationals>, PrimeField, F>;

/// A random one.
template <BaseField F>
ImageField<F> image_field(const F& field, Random& random) {
  if constexpr (std::same_as<F, Rationals>) {
    return PrimeField(PrimeSource(random.next()).next());
  } else {
    return field;
  }
}

/// Over Q, a small integer.
template <BaseField K>
typename K::Element random_scalar(const K& field, Random& random) {
  if constexpr (std::same_as<K, Rationals>) {
    return to_element(field, static_cast<long>(random.below(199)) - 99);
  } else {
    return to_element(field, random.next());
  }
}

/// A value for some of the variables.
template <Field K>
using Point = std::vector<std::optional<typename K::Element>>;

/// The polynomials at a point, in a ring that starts with the variables that have no value.
/// Nothing if a denominator vanishes.
template <Field F, Field K>
std::optional<List<K>> specialized(const List<F>& list, const Point<K>& point,
                                   const Ring<K, BlockOrder>& ring, const Control& control) try {
  const K& field = ring.field();
  Pacer pacer(control);
  List<K> images;
  std::vector<Exponent> exponents(ring.variable_count());
  for (const Poly<F>& f : list) {
    Poly<K> loose(ring);
    for (const auto [coefficient, monomial] : f) {
      pacer.tick(point.size());
      typename K::Element value = to_element(field, coefficient);
      for (std::size_t x = 0, place = 0; x < point.size(); ++x) {
        if (!point[x]) {
          exponents[place++] = monomial[x];
        } else if (monomial[x] != 0) {
          value = field.multiply(value, power(field, *point[x], monomial[x]));
        }
      }
      Terms::append(loose, std::move(value), exponents);
    }
    images.push_back(collect_terms(std::move(loose), &pacer));
  }
  return images;
} catch (const DivisionByZero&) {
  return std::nullopt;
}

/// The polynomials over the field of `ring`, unless a denominator vanishes.
template <Field F, Field K>
std::optional<List<K>> images_in(const Ring<K, BlockOrder>& ring, const List<F>& list,
                                 const Control& control) {
  return specialized(list, Point<K>(ring.variable_count()), ring, control);
}

}  // namespace polyalg::detail::decompose

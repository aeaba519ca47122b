#pragma once

// What the public functions do, on plain coefficients. `polyalg::compiled` holds it for the
// library's three fields; a user's field instantiates the templates.

#include <polyalg/core/engine.hpp>
#include <polyalg/field/rationals.hpp>
#include <polyalg/univariate/dense/square_free.hpp>
#include <polyalg/univariate/integer/gcd.hpp>

#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

namespace polyalg::detail {

/// An extension field whose `Methods` find its gcds and factors.
template <class F>
concept HasOwnFactors = requires {
  &F::Methods::gcd;
  &F::Methods::factors;
};

}  // namespace polyalg::detail

namespace polyalg::detail::dense {

/// Euclid's algorithm and what comes of it. Over Q it goes by way of primes, as fractions swell.
template <Field F>
struct Euclid {
  using Element = typename F::Element;
  using Poly = std::vector<Element>;

  // NOLINTNEXTLINE(performance-unnecessary-value-param): most fields use them up.
  POLYALG_ENGINE static Poly gcd(const F& field, Poly a, Poly b, const Control& control);
  POLYALG_ENGINE static Combination<Poly> extended_gcd(const F& field, const Poly& a, const Poly& b,
                                                       const Control& control);
  POLYALG_ENGINE static Element resultant(const F& field, const Poly& a, const Poly& b,
                                          const Control& control);
  /// For `a` that is not constant.
  POLYALG_ENGINE static Element discriminant(const F& field, const Poly& a, const Control& control);
  /// The monic square-free parts of x^zeros·a by ascending exponent, for a(0) != 0.
  POLYALG_ENGINE static std::vector<Power<Poly>> square_free(const F& field, const Poly& a,
                                                             std::size_t zeros,
                                                             const Control& control);
};

template <Field F>
auto Euclid<F>::gcd(const F& field, Poly a, Poly b, const Control& control) -> Poly {
  if constexpr (std::same_as<F, Rationals>) {
    Pacer pacer(control);
    return monic_fractions(integer_gcd(primitive_part(a, pacer), primitive_part(b, pacer), pacer),
                           pacer);
  } else if constexpr (requires { &F::Methods::dense_gcd; }) {
    return F::Methods::dense_gcd(field, a, b, control);
  } else {
    return Arithmetic(field, control).gcd(std::move(a), std::move(b));
  }
}

template <Field F>
auto Euclid<F>::extended_gcd(const F& field, const Poly& a, const Poly& b, const Control& control)
    -> Combination<Poly> {
  if constexpr (std::same_as<F, Rationals>) {
    Pacer pacer(control);
    return rational_bezout(a, b, pacer);
  } else {
    return Arithmetic(field, control).bezout(a, b);
  }
}

template <Field F>
auto Euclid<F>::resultant(const F& field, const Poly& a, const Poly& b, const Control& control)
    -> Element {
  if constexpr (std::same_as<F, Rationals>) {
    if (a.empty() || b.empty()) return 0;
    Pacer pacer(control);
    const IntegerPolynomial whole_a = primitive_part(a, pacer);
    const IntegerPolynomial whole_b = primitive_part(b, pacer);
    const mpq_class whole = integer_resultant(whole_a, whole_b, pacer);
    return whole * Rationals::power(a.back() / whole_a.back(), b.size() - 1) *
           Rationals::power(b.back() / whole_b.back(), a.size() - 1);
  } else if constexpr (requires { &F::Methods::dense_resultant; }) {
    return F::Methods::dense_resultant(field, a, b, control);
  } else {
    return Arithmetic(field, control).resultant(a, b);
  }
}

template <Field F>
auto Euclid<F>::discriminant(const F& field, const Poly& a, const Control& control) -> Element {
  const Poly slope = Arithmetic(field, control).derivative(a);
  // In characteristic p the derivative may fall short of its formal degree.
  const std::size_t n = a.size() - 1;
  const Element formal =
      field.multiply(resultant(field, a, slope, control), power(field, a.back(), n - slope.size()));
  return quotient(field, n % 4 < 2 ? formal : field.negate(formal), a.back());
}

template <Field F>
auto Euclid<F>::square_free(const F& field, const Poly& a, std::size_t zeros,
                            const Control& control) -> std::vector<Power<Poly>> {
  std::vector<Power<Poly>> parts;
  if constexpr (std::same_as<F, Rationals>) {
    Pacer pacer(control);
    for (const auto& [base, exponent] : square_free_parts(primitive_part(a, pacer), pacer)) {
      parts.push_back({monic_fractions(base, pacer), exponent});
    }
  } else {
    Arithmetic k(field, control);
    parts = square_free_parts(k, k.monic(a));
  }
  if (zeros == 0) return parts;
  auto place = parts.begin();
  while (place != parts.end() && place->exponent < zeros) ++place;
  if (place == parts.end() || place->exponent != zeros)
    place = parts.insert(place, {{field.one()}, zeros});
  place->base.insert(place->base.begin(), field.zero());
  return parts;
}

/// For Q and the prime fields. Both functions take x^zeros·a, for a(0) != 0.
template <Field F>
struct Factoring {
  using Element = typename F::Element;
  using Poly = std::vector<Element>;

  /// The monic irreducible factors, by degree and then by their coefficients from the top.
  POLYALG_ENGINE static std::vector<Power<Poly>> factors(const F& field, const Poly& a,
                                                         std::size_t zeros, const Control& control);
  /// The roots in the field, ascending.
  POLYALG_ENGINE static std::vector<Power<Element>> roots(const F& field, const Poly& a,
                                                          std::size_t zeros,
                                                          const Control& control);
};

#ifdef POLYALG_COMPILED
extern template struct Euclid<Rationals>;
extern template struct Euclid<PrimeField>;
extern template struct Euclid<BigPrimeField>;
extern template struct Factoring<Rationals>;
extern template struct Factoring<PrimeField>;
extern template struct Factoring<BigPrimeField>;
#endif

}  // namespace polyalg::detail::dense

#ifndef POLYALG_COMPILED
#include <polyalg/univariate/engine.ipp>
#endif

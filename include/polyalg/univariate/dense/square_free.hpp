#pragma once

// Square-free decomposition of dense polynomials.

#include <polyalg/field/big_prime_field.hpp>
#include <polyalg/field/prime_field.hpp>
#include <polyalg/univariate/dense/arithmetic.hpp>
#include <polyalg/univariate/dense/sort_by.hpp>

#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

namespace polyalg::detail::dense {

template <class F>
concept PrimeFieldType = std::same_as<F, PrimeField> || std::same_as<F, BigPrimeField>;

/// Musser's method. Takes out of `f` the factors whose multiplicity is not zero in the field, as
/// coprime square-free parts by ascending exponent. What is left has the derivative zero.
template <class K>
std::vector<Power<typename K::Poly>> peel_multiplicities(K& k, typename K::Poly& f) {
  using Poly = typename K::Poly;
  std::vector<Power<Poly>> parts;
  Poly repeated = k.gcd(f, k.derivative(f));
  Poly distinct = k.quotient(std::move(f), repeated);
  for (std::size_t exponent = 1; distinct.size() > 1; ++exponent) {
    Poly staying = k.gcd(repeated, distinct);
    Poly leaving = k.quotient(std::move(distinct), staying);
    if (leaving.size() > 1) parts.push_back({std::move(leaving), exponent});
    repeated = k.quotient(std::move(repeated), staying);
    distinct = std::move(staying);
  }
  f = std::move(repeated);
  return parts;
}

/// Coprime, square-free, monic parts of a monic polynomial, with distinct exponents.
template <Field F>
std::vector<Power<std::vector<typename F::Element>>> square_free_parts(
    Arithmetic<F>& k, std::vector<typename F::Element> f) {
  auto parts = peel_multiplicities(k, f);
  if (f.size() == 1) return parts;
  if constexpr (PrimeFieldType<F>) {
    // The rest is g(x^p), which over F_p is g^p.
    const std::size_t p = k.field().characteristic().get_ui();
    std::vector<typename F::Element> root;
    for (std::size_t i = 0; i < f.size(); i += p) root.push_back(f[i]);
    for (auto& [base, exponent] : square_free_parts(k, std::move(root))) {
      parts.push_back({std::move(base), exponent * p});
    }
    sort_by(parts,
            [&](std::size_t i, std::size_t j) { return parts[i].exponent < parts[j].exponent; });
    return parts;
  } else {
    throw InvalidArgument(
        "the square-free decomposition needs a p-th root here, which is known only for PrimeField "
        "and BigPrimeField");
  }
}

}  // namespace polyalg::detail::dense

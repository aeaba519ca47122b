#pragma once

// Square-free decomposition of dense polynomials.

#include <polyalg/dense/arithmetic.hpp>
#include <polyalg/univariate/dense/sort_by.hpp>

#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

namespace polyalg::detail::dense {

template <class K>
concept YunArithmetic = requires(K& k, const typename K::Poly& a) {
  k.derivative(a);
  k.subtract(a, a);
  { k.cancel(a, a) } -> std::same_as<Cancelled<typename K::Poly>>;
};

/// Yun's method: coprime square-free parts by ascending exponent. In characteristic p it knows
/// multiplicities only modulo p, and leaves out the factors where that gives zero.
template <YunArithmetic K>
std::vector<Power<typename K::Poly>> yun(K& k, const typename K::Poly& f) {
  std::vector<Power<typename K::Poly>> parts;
  // With the factors g of multiplicity m that are left, b/a is the sum of (m - exponent + 1)·g'/g.
  auto left = k.cancel(f, k.derivative(f));
  if (left.gcd.size() == 1 && f.size() > 1) {
    parts.push_back({std::move(left.a), 1});
    return parts;
  }
  for (std::size_t exponent = 1; left.a.size() > 1; ++exponent) {
    left = k.cancel(left.a, k.subtract(std::move(left.b), k.derivative(left.a)));
    if (left.gcd.size() > 1) parts.push_back({std::move(left.gcd), exponent});
  }
  return parts;
}

template <Field F>
std::vector<typename F::Element> raise(Arithmetic<F>& k, const std::vector<typename F::Element>& f,
                                       std::size_t exponent) {
  if (exponent == 1) return f;
  const auto half = raise(k, f, exponent / 2);
  const auto square = k.multiply(half, half);
  return exponent % 2 == 0 ? square : k.multiply(square, f);
}

/// Coprime, square-free, monic parts of a monic polynomial, by ascending exponent.
template <Field F>
std::vector<Power<std::vector<typename F::Element>>> square_free_parts(
    Arithmetic<F>& k, std::vector<typename F::Element> f) {
  auto parts = yun(k, f);
  std::size_t degree = 0;
  for (const auto& [base, exponent] : parts) degree += (base.size() - 1) * exponent;
  if (degree + 1 == f.size()) return parts;
  for (const auto& [base, exponent] : parts) f = k.quotient(f, raise(k, base, exponent));
  if constexpr (PrimeFieldType<F>) {
    // The rest is g(x^p), which over F_p is g^p.
    const std::size_t p = k.field().characteristic().get_ui();
    const std::size_t known = parts.size();
    for (auto& [base, exponent] : square_free_parts(k, deflate(f, p))) {
      for (std::size_t i = 0; i < known; ++i) {
        auto [common, own, other] = k.cancel(parts[i].base, base);
        parts[i].base = std::move(own);
        base = std::move(other);
        if (common.size() > 1)
          parts.push_back({std::move(common), parts[i].exponent + exponent * p});
      }
      parts.push_back({std::move(base), exponent * p});
    }
  } else {
    // With no p-th roots at hand, the rest must be made of the factors already known.
    const std::size_t p = mpz_class(k.field().characteristic()).get_ui();
    for (std::size_t i = 0; i < parts.size(); ++i) {
      auto common = k.gcd(parts[i].base, f);
      if (common.size() == 1) continue;
      auto [rest, left_over] = k.divide(f, raise(k, common, p));
      if (!left_over.empty()) break;
      f = std::move(rest);
      parts[i].base = k.quotient(parts[i].base, common);
      parts.push_back({std::move(common), parts[i].exponent + p});
    }
    if (f.size() > 1) {
      throw InvalidArgument(
          "the square-free decomposition needs a p-th root here, which is known only for "
          "the library's finite fields");
    }
  }
  std::erase_if(parts, [](const auto& part) { return part.base.size() == 1; });
  sort_by(parts,
          [&](std::size_t i, std::size_t j) { return parts[i].exponent < parts[j].exponent; });
  return parts;
}

}  // namespace polyalg::detail::dense

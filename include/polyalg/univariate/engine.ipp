#pragma once

#include <polyalg/univariate/dense/finite_factor.hpp>
#include <polyalg/univariate/engine.hpp>
#include <polyalg/univariate/integer/factor.hpp>
#include <polyalg/univariate/integer/rational_roots.hpp>

#include <algorithm>

namespace polyalg::detail::dense {

template <Field F>
auto Factoring<F>::factors(const F& field, const Poly& a, std::size_t zeros, const Control& control)
    -> std::vector<Power<Poly>> {
  std::vector<Power<Poly>> found;
  if (zeros != 0) found.push_back({{field.zero(), field.one()}, zeros});
  if constexpr (std::same_as<F, Rationals>) {
    Pacer pacer(control);
    for (auto& [base, exponent] : square_free_parts(primitive_part(a, pacer), pacer)) {
      for (const IntegerPolynomial& g : integer_factors(std::move(base), pacer)) {
        found.push_back({monic_fractions(g, pacer), exponent});
      }
    }
  } else {
    Arithmetic k(field, control);
    for (const auto& [base, exponent] : square_free_parts(k, k.monic(a))) {
      for (Poly& g : ModularFactoriser(k).factors(base)) found.push_back({std::move(g), exponent});
    }
  }
  sort_by(found, [&](std::size_t i, std::size_t j) {
    const Poly& f = found[i].base;
    const Poly& g = found[j].base;
    if (f.size() != g.size()) return f.size() < g.size();
    return std::lexicographical_compare(f.rbegin(), f.rend(), g.rbegin(), g.rend());
  });
  return found;
}

template <Field F>
auto Factoring<F>::roots(const F& field, const Poly& a, std::size_t zeros, const Control& control)
    -> std::vector<Power<Element>> {
  std::vector<Power<Element>> found;
  if (zeros != 0) found.push_back({field.zero(), zeros});
  if constexpr (std::same_as<F, Rationals>) {
    Pacer pacer(control);
    for (auto& [base, exponent] : square_free_parts(primitive_part(a, pacer), pacer)) {
      for (const Element& x : rational_roots(std::move(base), pacer))
        found.push_back({x, exponent});
    }
  } else {
    Arithmetic k(field, control);
    for (const auto& [base, exponent] : square_free_parts(k, k.monic(a))) {
      for (const Element& x : modular_roots(k, base)) found.push_back({x, exponent});
    }
  }
  sort_by(found, [&](std::size_t i, std::size_t j) { return found[i].base < found[j].base; });
  return found;
}

#ifdef POLYALG_COMPILED
template struct Euclid<Rationals>;
template struct Euclid<PrimeField>;
template struct Euclid<BigPrimeField>;
template struct Factoring<Rationals>;
template struct Factoring<PrimeField>;
template struct Factoring<BigPrimeField>;
#endif

}  // namespace polyalg::detail::dense

#pragma once

// Hensel's lifting of a factorisation modulo p to one modulo a power of p.

#include <polyalg/univariate/dense/arithmetic.hpp>
#include <polyalg/univariate/integer/integers_modulo.hpp>

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace polyalg::detail::dense {

inline mpz_class prime_power(std::uint64_t p, std::size_t exponent) {
  mpz_class result;
  mpz_ui_pow_ui(result.get_mpz_t(), p, exponent);
  return result;
}

/// Some monic f is g·h, and s·g is 1 modulo h.
struct HenselPair {
  IntegerPolynomial g;
  IntegerPolynomial h;
  IntegerPolynomial s;
};

/// Makes a pair that holds mod p hold mod p^exponent, doubling the exponent at each step.
inline void lift_pair(const IntegerPolynomial& f, HenselPair& pair, std::uint64_t p,
                      std::size_t exponent, const Control& control) {
  if (exponent == 1) return;
  lift_pair(f, pair, p, (exponent + 1) / 2, control);
  Arithmetic k(IntegersModulo(prime_power(p, exponent)), control);
  auto& [g, h, s] = pair;
  const IntegerPolynomial image = k.from_integers(f);
  h = k.add(h, k.remainder(k.multiply(s, k.remainder(image, h)), h));
  g = k.quotient(image, h);
  const IntegerPolynomial excess = k.subtract(k.remainder(k.multiply(s, g), h), k.one());
  s = k.subtract(s, k.remainder(k.multiply(s, excess), h));
}

/// The monic factors mod p^exponent of the monic `f` that reduce to its coprime `factors` mod p.
inline std::vector<IntegerPolynomial> hensel_lift(WordArithmetic& k, const IntegerPolynomial& f,
                                                  std::span<const WordPolynomial> factors,
                                                  std::size_t exponent) {
  if (factors.size() == 1) return {f};
  const std::size_t half = factors.size() / 2;
  WordPolynomial g = k.one();
  for (const WordPolynomial& factor : factors.first(half)) g = k.multiply(g, factor);
  const WordPolynomial h = k.quotient(k.from_integers(f), g);
  const WordPolynomial s = *k.inverse_modulo(g, h);
  HenselPair pair{to_integers(g), to_integers(h), to_integers(s)};
  lift_pair(f, pair, k.field().modulus(), exponent, k.pacer().control());
  std::vector<IntegerPolynomial> lifted = hensel_lift(k, pair.g, factors.first(half), exponent);
  for (IntegerPolynomial& factor : hensel_lift(k, pair.h, factors.subspan(half), exponent)) {
    lifted.push_back(std::move(factor));
  }
  return lifted;
}

}  // namespace polyalg::detail::dense

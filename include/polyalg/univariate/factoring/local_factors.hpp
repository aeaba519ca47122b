#pragma once

// What the factors modulo small primes say about those over Z.

#include <polyalg/univariate/dense/finite_factor.hpp>
#include <polyalg/univariate/dense/integers_modulo.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace polyalg::detail::dense {

struct LocalFactors {
  std::uint64_t p = 0;
  /// None if the polynomial is irreducible.
  std::vector<WordPolynomial> factors{};
  /// Bit d is set if a factor over Z may have the degree d.
  mpz_class degrees{};
};

/// The monic image of `f` if that is square-free, and else nothing.
inline WordPolynomial square_free_image(WordArithmetic& k, const IntegerPolynomial& f) {
  WordPolynomial image = k.monic(k.from_integers(f));
  if (k.gcd(image, k.derivative(image)).size() != 1) image.clear();
  return image;
}

/// The factors of `f` modulo the best of a few primes. Those divide neither end of it.
inline LocalFactors fewest_local_factors(const IntegerPolynomial& f, const Control& control) {
  const mpz_class ends = f[0] * f.back();
  LocalFactors best{.degrees = -1};
  std::vector<ModularFactoriser<PrimeField>::DegreePart> best_parts;
  std::size_t fewest = f.size();
  // The more factors there are, the more a better prime saves.
  const std::size_t least = control.thresholds->dense.factoring_primes;
  for (std::uint64_t p = 2, tried = 0;
       tried < least + std::min<std::size_t>(fewest / 16, 4 * least);) {
    p = prime_after(p, ends);
    WordArithmetic k(PrimeField(p), control);
    WordPolynomial image = square_free_image(k, f);
    if (image.empty()) {
      p += p / 8;  // Many factors of low degree collide modulo every small prime.
      continue;
    }
    ++tried;
    auto parts = ModularFactoriser(k).split_by_degree(std::move(image));
    std::size_t count = 0;
    mpz_class sums = 1;
    for (const auto& [product, degree] : parts) {
      for (std::size_t left = product.size() - 1; left != 0; left -= degree, ++count)
        sums |= sums << degree;
    }
    best.degrees &= sums;
    if (mpz_popcount(best.degrees.get_mpz_t()) == 2) return {};
    if (count > fewest) continue;
    fewest = count;
    best.p = p;
    best_parts = std::move(parts);
  }
  WordArithmetic k(PrimeField(best.p), control);
  best.factors = ModularFactoriser(k).split_parts(best_parts);
  return best;
}

/// Looks for a proof that f(x^l) is irreducible, for an irreducible `f` and a prime l.
///
/// By Capelli's theorem it is, unless a root of `f` is an l-th power in its field. The norm of that
/// root would be one too: over Q, and modulo p for each factor there.
inline bool stays_irreducible(const IntegerPolynomial& f, std::size_t l, const Control& control) {
  const auto is_power = [&](const mpz_class& n) {
    mpz_class root;
    return (l != 2 || n > 0) && mpz_root(root.get_mpz_t(), n.get_mpz_t(), l) != 0;
  };
  mpq_class norm(f.size() % 2 == 0 ? -f[0] : f[0], f.back());
  norm.canonicalize();
  if (!is_power(norm.get_num()) || !is_power(norm.get_den())) return true;
  const mpz_class ends = f[0] * f.back();
  for (std::uint64_t p = l + 1, tried = 0; tried < control.thresholds->dense.inflation_primes;
       p += l) {
    if (!is_prime(p) || mpz_divisible_ui_p(ends.get_mpz_t(), p) != 0) continue;
    WordArithmetic k(PrimeField(p), control);
    const WordPolynomial image = square_free_image(k, f);
    if (image.empty()) {
      p += p / (8 * l) * l;
      continue;
    }
    ++tried;
    for (const WordPolynomial& g : ModularFactoriser(k).factors(image)) {
      if (power(k.field(), g.size() % 2 == 0 ? p - g[0] : g[0], (p - 1) / l) != 1) return true;
    }
  }
  return false;
}

}  // namespace polyalg::detail::dense

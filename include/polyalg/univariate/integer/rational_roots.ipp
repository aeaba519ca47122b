#pragma once

#include <polyalg/univariate/dense/finite_factor.hpp>
#include <polyalg/univariate/dense/integers_modulo.hpp>
#include <polyalg/univariate/integer/rational_roots.hpp>

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

namespace polyalg::detail::dense {

/// The fraction a/b congruent to `residue` with |a|, |b| < sqrt(modulus/2) if there is one, or
/// else some other fraction.
inline mpq_class small_fraction(mpz_class residue, mpz_class modulus, Pacer& pacer) {
  const mpz_class bound = sqrt(modulus / 2);
  mpz_class previous = 0;
  mpz_class denominator = 1;
  mpz_class quotient;
  while (residue > bound) {
    pacer.tick(cost(modulus));
    mpz_tdiv_qr(quotient.get_mpz_t(), modulus.get_mpz_t(), modulus.get_mpz_t(),
                residue.get_mpz_t());
    mpz_submul(previous.get_mpz_t(), quotient.get_mpz_t(), denominator.get_mpz_t());
    modulus.swap(residue);
    previous.swap(denominator);
  }
  mpq_class fraction(residue, denominator);
  fraction.canonicalize();
  return fraction;
}

/// Turns simple roots of `f` mod p into roots modulo a power of p of over `bits` bits, by Newton's
/// iteration, and returns that power.
inline mpz_class lift_roots(const IntegerPolynomial& f, std::vector<mpz_class>& roots,
                            std::uint64_t p, std::int64_t bits, const Control& control) {
  mpz_class modulus = to_mpz(p);
  while (bit_size(modulus) <= bits) {
    modulus *= modulus;
    check_size(control, 2 * f.size(), bit_size(modulus));
    Arithmetic k(IntegersModulo(modulus), control);
    const IntegerPolynomial image = k.from_integers(f);
    const IntegerPolynomial slope = k.derivative(image);
    for (mpz_class& root : roots) {
      root = k.field().subtract(
          root, quotient(k.field(), k.evaluate(image, root), k.evaluate(slope, root)));
    }
  }
  return modulus;
}

POLYALG_ENGINE std::vector<mpq_class> remove_rational_roots(IntegerPolynomial& f, Pacer& pacer) {
  std::vector<mpq_class> found;
  if (f.size() > 1 && sgn(f[0]) == 0) {
    found.emplace_back(0);
    f.erase(f.begin());
  }
  std::uint64_t p = 1024;
  for (std::int64_t bits = 32; f.size() > 1;) {
    p = prime_after(p, f.back());
    WordArithmetic k(PrimeField(p), pacer.control());
    const WordPolynomial image = k.from_integers(f);
    const WordPolynomial slope = k.derivative(image);
    const std::vector<std::uint64_t> residues = modular_roots(k, image);
    const auto is_simple = [&](std::uint64_t root) { return k.evaluate(slope, root) != 0; };
    if (!std::all_of(residues.begin(), residues.end(), is_simple)) {
      if (p < 4 * f.size() * f.size()) p *= 4;  // Beyond this, roots seldom collide.
      continue;
    }
    if (residues.empty()) break;

    const std::int64_t enough = 2 * std::max(bit_size(f[0]), bit_size(f.back())) + 2;
    std::vector<mpz_class> lifted = to_integers(residues);
    const mpz_class modulus = lift_roots(f, lifted, p, std::min(bits, enough), pacer.control());
    const std::size_t expected = found.size() + lifted.size();
    for (const mpz_class& residue : lifted) {
      const mpq_class root = small_fraction(residue, modulus, pacer);
      if (auto rest = try_divide(f, {-root.get_num(), root.get_den()}, pacer)) {
        f = std::move(*rest);
        found.push_back(root);
      }
    }
    if (found.size() == expected || bit_size(modulus) > enough) break;
    bits += bits / 3;
  }
  sort_by(found, [&](std::size_t i, std::size_t j) { return found[i] < found[j]; });
  return found;
}

POLYALG_ENGINE std::vector<mpq_class> rational_roots(IntegerPolynomial f, Pacer& pacer) {
  return remove_rational_roots(f, pacer);
}

}  // namespace polyalg::detail::dense

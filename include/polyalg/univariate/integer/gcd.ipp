#pragma once

#include <polyalg/univariate/dense/square_free.hpp>
#include <polyalg/univariate/integer/gcd.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>

namespace polyalg::detail::dense {

POLYALG_ENGINE std::uint64_t prime_after(std::uint64_t p, const mpz_class& avoided) {
  do {
    ++p;
  } while (!is_prime(p) || mpz_divisible_ui_p(avoided.get_mpz_t(), p) != 0);
  return p;
}

/// The integers of least absolute value with given residues, by the Chinese remainder theorem.
struct Remainders {
  IntegerPolynomial values{};
  mpz_class modulus = 1;

  /// Takes in residues modulo one more prime, and says whether any value changed.
  bool add(WordArithmetic& k, const WordPolynomial& residues) {
    const PrimeField& field = k.field();
    const std::uint64_t p = field.modulus();
    const std::uint64_t inverse = field.inverse(field.from_integer(modulus));
    check_size(k.pacer().control(), residues.size(), bit_size(modulus));
    values.resize(residues.size());
    bool changed = false;
    for (std::size_t i = 0; i < values.size(); ++i) {
      k.pacer().tick(cost(modulus));
      const std::uint64_t digit =
          field.multiply(field.subtract(residues[i], field.from_integer(values[i])), inverse);
      changed = changed || digit != 0;
      if (digit <= p / 2) {
        mpz_addmul_ui(values[i].get_mpz_t(), modulus.get_mpz_t(), digit);
      } else {
        mpz_submul_ui(values[i].get_mpz_t(), modulus.get_mpz_t(), p - digit);
      }
    }
    modulus *= to_mpz(p);
    return changed;
  }
};

POLYALG_ENGINE IntegerPolynomial integer_gcd(const IntegerPolynomial& a, const IntegerPolynomial& b,
                                             Pacer& pacer) {
  if (a.empty() || b.empty()) return primitive_part(a.empty() ? b : a, pacer);
  mpz_class leading;  // A multiple of the gcd's leading coefficient.
  mpz_gcd(leading.get_mpz_t(), a.back().get_mpz_t(), b.back().get_mpz_t());
  Remainders lifted;
  for (std::uint64_t p = first_image_prime;;) {
    p = prime_after(p, leading);
    WordArithmetic k(PrimeField(p), pacer.control());
    const WordPolynomial image = k.gcd(k.from_integers(a), k.from_integers(b));
    if (image.size() == 1) return {1};
    // An unlucky prime gives too high a degree, never too low a one.
    if (image.size() < lifted.values.size()) lifted = {};
    if (!lifted.values.empty() && image.size() > lifted.values.size()) continue;
    if (lifted.add(k, k.scale(image, k.field().from_integer(leading)))) continue;
    IntegerPolynomial candidate = primitive_part(lifted.values, pacer);
    if (try_divide(b, candidate, pacer) && try_divide(a, candidate, pacer)) return candidate;
  }
}

POLYALG_ENGINE IntegerPolynomial square_free_part(const IntegerPolynomial& f, Pacer& pacer) {
  return primitive_part(*try_divide(f, integer_gcd(f, derivative(f, pacer), pacer), pacer), pacer);
}

POLYALG_ENGINE mpz_class integer_resultant(const IntegerPolynomial& a, const IntegerPolynomial& b,
                                           Pacer& pacer) {
  const std::int64_t bits = norm_bits(a) * static_cast<std::int64_t>(b.size() - 1) +
                            norm_bits(b) * static_cast<std::int64_t>(a.size() - 1);
  check_size(pacer.control(), 4, bits);
  const mpz_class leading = a.back() * b.back();
  Remainders lifted;
  for (std::uint64_t p = first_image_prime; bit_size(lifted.modulus) <= bits + 2;) {
    p = prime_after(p, leading);
    WordArithmetic k(PrimeField(p), pacer.control());
    lifted.add(k, {k.resultant(k.from_integers(a), k.from_integers(b))});
  }
  return lifted.values[0];
}

/// Primitive polynomials over Z, with the part of `Arithmetic` that `peel_multiplicities` needs.
struct PrimitiveArithmetic {
  using Poly = IntegerPolynomial;
  Pacer& pacer;

  [[nodiscard]] Poly derivative(const Poly& a) const { return dense::derivative(a, pacer); }
  [[nodiscard]] Poly gcd(const Poly& a, const Poly& b) const { return integer_gcd(a, b, pacer); }
  [[nodiscard]] Poly quotient(Poly a, const Poly& b) const {
    return *try_divide(std::move(a), b, pacer);
  }
};

POLYALG_ENGINE std::vector<Power<IntegerPolynomial>> square_free_parts(IntegerPolynomial f,
                                                                       Pacer& pacer) {
  PrimitiveArithmetic k{pacer};
  return peel_multiplicities(k, f);
}

}  // namespace polyalg::detail::dense

#pragma once

// Rational reconstruction by the first large quotient of Euclid's algorithm, an idea of Monagan's.
// It needs no bounds: the modulus must only exceed numerator times denominator by a margin.

#include <polyalg/core/control.hpp>
#include <polyalg/field/integer.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

namespace polyalg::detail {

/// A random residue passes for a fraction about once in 2^this, for each step of Euclid.
inline constexpr std::size_t reconstruction_margin = 36;

inline std::size_t bit_length(const mpz_class& n) { return mpz_sizeinbase(n.get_mpz_t(), 2); }

/// Several steps of Euclid as one matrix, found from the leading bits alone (Lehmer).
struct EuclidSteps {
  std::int64_t a = 1, b = 0, c = 0, d = 1;

  EuclidSteps(const mpz_class& larger, const mpz_class& smaller, mpz_class& scratch) {
    const std::size_t shift = bit_length(larger) > 61 ? bit_length(larger) - 61 : 0;
    scratch = larger >> shift;
    std::int64_t x = scratch.get_si();
    scratch = smaller >> shift;
    std::int64_t y = scratch.get_si();
    while (y + c > 0 && y + d > 0) {
      const std::int64_t quotient = (x + a) / (y + c);
      if (quotient >> 30 != 0 || quotient != (x + b) / (y + d)) break;
      a = std::exchange(c, a - quotient * c);
      b = std::exchange(d, b - quotient * d);
      x = std::exchange(y, x - quotient * y);
    }
  }

  void apply(mpz_class& u, mpz_class& v, mpz_class& scratch) const {
    const auto add_multiple = [](mpz_class& sum, const mpz_class& n, std::int64_t factor) {
      const auto size = static_cast<std::uint64_t>(factor < 0 ? -factor : factor);
      (factor < 0 ? mpz_submul_ui : mpz_addmul_ui)(sum.get_mpz_t(), n.get_mpz_t(), size);
    };
    mpz_mul_si(scratch.get_mpz_t(), u.get_mpz_t(), a);
    add_multiple(scratch, v, b);
    mpz_mul_si(v.get_mpz_t(), v.get_mpz_t(), d);
    add_multiple(v, u, c);
    u.swap(scratch);
  }
};

/// A small positive d for which d·residue is small too, modulo `modulus`.
inline std::optional<mpz_class> find_denominator(const mpz_class& residue, const mpz_class& modulus,
                                                 Pacer& pacer) {
  mpz_class larger = modulus;
  mpz_class smaller = abs(residue);
  mpz_class previous = 0;
  mpz_class cofactor = 1;
  mpz_class scratch;
  if (smaller == 0) return cofactor;
  while (smaller != 0) {
    pacer.tick(mpz_size(modulus.get_mpz_t()));
    if (bit_length(larger) > bit_length(smaller) + reconstruction_margin) return abs(cofactor);
    if (const EuclidSteps steps(larger, smaller, scratch); steps.b != 0) {
      steps.apply(larger, smaller, scratch);
      steps.apply(previous, cofactor, scratch);
    } else {
      mpz_tdiv_qr(scratch.get_mpz_t(), larger.get_mpz_t(), larger.get_mpz_t(), smaller.get_mpz_t());
      mpz_submul(previous.get_mpz_t(), scratch.get_mpz_t(), cofactor.get_mpz_t());
      larger.swap(smaller);
      previous.swap(cofactor);
    }
  }
  return std::nullopt;
}

}  // namespace polyalg::detail

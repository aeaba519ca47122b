#pragma once

// Signs of a polynomial over Z at binary fractions, and the narrowing of an interval around a root.

#include <polyalg/core/engine.hpp>
#include <polyalg/univariate/integer/polynomial.hpp>

#include <cstdint>

namespace polyalg::detail::dense {

/// n·2^-bits.
inline mpq_class binary_fraction(const mpz_class& n, std::int64_t bits) {
  const mpq_class value(n);
  if (bits >= 0) return value >> static_cast<mp_bitcnt_t>(bits);
  return value << static_cast<mp_bitcnt_t>(-bits);
}

/// The open interval (index, index + 1)·2^-bits, in which a polynomial has one root, or else the
/// single point index·2^-bits, which is the root. The end of an interval may be another root.
struct RootInterval {
  mpz_class index;
  std::int64_t bits = 0;
  int sign = 0;  ///< The sign of the polynomial just below the root, or 0 for a point.

  [[nodiscard]] bool is_point() const { return sign == 0; }
  [[nodiscard]] mpq_class low() const { return binary_fraction(index, bits); }
  [[nodiscard]] mpq_class high() const {
    return is_point() ? low() : binary_fraction(index + 1, bits);
  }
};

/// The number mantissa·2^scale.
struct Approximation {
  mpz_class mantissa;
  std::int64_t scale = 0;

  [[nodiscard]] std::int64_t magnitude() const { return bit_size(mantissa) + scale; }
};

/// f(n·2^-bits)·2^-scale with an error below 2·f.size(), by Horner's rule in fixed point.
POLYALG_ENGINE mpz_class evaluate_fixed(const IntegerPolynomial& f, const mpz_class& n,
                                        std::int64_t bits, std::int64_t scale, Pacer& pacer);

/// f(n·2^-bits) with a relative error below 2^-accuracy, so with the true sign, and zero only at
/// a root. `magnitude` is a guess at the logarithm of the value, and affects only the time taken.
POLYALG_ENGINE Approximation approximate(const IntegerPolynomial& f, mpz_class n, std::int64_t bits,
                                         std::int64_t accuracy, std::int64_t magnitude,
                                         Pacer& pacer);

/// The sign of f(n·2^-bits).
POLYALG_ENGINE int sign_at(const IntegerPolynomial& f, const mpz_class& n, std::int64_t bits,
                           Pacer& pacer);

/// Narrows `root`, a simple root of `f`, to a width of at most 2^-bits. This is Abbott's quadratic
/// refinement: the secant picks a cell of a grid, and two signs confirm it. The next grid then has
/// twice as many bits, or half as many after a miss. If it throws, `root` is still valid.
POLYALG_ENGINE void refine_root(const IntegerPolynomial& f, RootInterval& root, std::int64_t bits,
                                Pacer& pacer);

}  // namespace polyalg::detail::dense

#ifndef POLYALG_COMPILED
#include <polyalg/univariate/real/refine.ipp>
#endif

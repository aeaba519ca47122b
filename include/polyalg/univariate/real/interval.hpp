#pragma once

// Binary fractions, and intervals between them.

#include <polyalg/dense/integers.hpp>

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
  using MovesAsBytes = Approximation;

  mpz_class mantissa;
  std::int64_t scale = 0;

  [[nodiscard]] std::int64_t magnitude() const { return bit_size(mantissa) + scale; }
};

}  // namespace polyalg::detail::dense

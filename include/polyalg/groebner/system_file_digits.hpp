#pragma once

// Integers as decimal digits, quickly: over Q, a basis is mostly digits.

#include <polyalg/field/integer.hpp>

#include <charconv>
#include <cstddef>
#include <cstdint>
#include <cstring>

namespace polyalg::detail {

/// Writes up to 20 digits, and returns their end.
inline char* write_digits(char* out, std::uint64_t word) {
  return std::to_chars(out, out + 20, word).ptr;
}

/// Writes the digits of integers of any size, without their signs.
class DigitWriter {
 public:
  /// The bytes that `write` may touch.
  static std::size_t room(const mpz_class& integer) {
    return 20 * mpz_size(integer.get_mpz_t()) + 24;
  }

  /// Returns the end of the digits.
  char* write(char* out, const mpz_class& integer) {
    const std::size_t size = mpz_size(integer.get_mpz_t());
    if (size <= 1) return write_digits(out, mpz_getlimbn(integer.get_mpz_t(), 0));
    mpz_t magnitude;
    mpz_roinit_n(magnitude, mpz_limbs_read(integer.get_mpz_t()), static_cast<mp_size_t>(size));
    return out + std::strlen(mpz_get_str(out, 10, magnitude));
  }
};

}  // namespace polyalg::detail

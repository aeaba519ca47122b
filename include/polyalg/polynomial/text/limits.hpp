#pragma once

#include <polyalg/core/control.hpp>
#include <polyalg/order/monomial.hpp>

#include <cstddef>
#include <cstdint>

namespace polyalg {

/// What the polynomial parser accepts. Past a limit it throws `ParseError`.
struct ParseLimits {
  /// Parentheses open at once.
  std::size_t nesting = 1000;
  /// The largest exponent, written or computed. It cannot be raised past `max_exponent`.
  Exponent exponent = max_exponent;
  /// Decimal digits in a numerator or denominator, written or computed.
  std::size_t digits = 1'000'000;
  /// Decimal digits in the characteristic of a system file, which has to be tested for primality.
  std::size_t characteristic_digits = 1500;
  /// Steps that multiplying out may take, beyond 256 for each byte of text. A product of two small
  /// terms takes 20 to 50 steps, and two more for each variable of the ring.
  std::uint64_t expansion = 50'000'000;
  /// Bytes that the polynomials may take in memory, beyond 16 for each byte of text.
  std::size_t size = 150'000'000;
  /// A deadline, a stop or a memory limit. These throw their own exceptions.
  Control control{};
};

}  // namespace polyalg

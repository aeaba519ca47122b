#pragma once

#include <cstdint>

namespace polyalg::detail {

/// A factor modulo some q < 2^31, with the quotient that Shoup's multiplication needs.
struct Multiplier {
  Multiplier() = default;
  Multiplier(std::uint64_t factor, std::uint64_t q)
      : value(static_cast<std::uint32_t>(factor)),
        ratio(static_cast<std::uint32_t>((factor << 32) / q)) {}

  std::uint32_t value = 0;
  std::uint32_t ratio = 0;
};

/// A modulus below 2^31, with the weights of the two halves of a word.
struct SmallModulus {
  explicit SmallModulus(std::uint64_t n) : p(n), one(1, n), word_base((1ULL << 32) % n, n) {}

  std::uint64_t p;
  Multiplier one;
  Multiplier word_base;
};

}  // namespace polyalg::detail

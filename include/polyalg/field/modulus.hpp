#pragma once

#include <polyalg/core/wide_integer.hpp>

#include <bit>
#include <cstdint>
#include <initializer_list>

namespace polyalg::detail {

/// `value` if `condition` holds, else 0. A branch on random residues would be mispredicted.
constexpr std::uint64_t only_if(bool condition, std::uint64_t value) {
  return value & (0 - std::uint64_t{condition});
}

/// Arithmetic modulo a word n >= 2, with no division instruction. Residues lie in [0, n).
class Modulus {
 public:
  explicit Modulus(std::uint64_t n)
      : n_(n),
        shift_(std::countl_zero(n)),
        reciprocal_(static_cast<std::uint64_t>(~Uint128{0} / (n << shift_))),
        word_reciprocal_(~std::uint64_t{0} / n) {}

  [[nodiscard]] std::uint64_t value() const { return n_; }

  /// Barrett's reduction of one word.
  [[nodiscard]] std::uint64_t reduce(std::uint64_t word) const {
    const auto estimate = static_cast<std::uint64_t>((Uint128{word} * word_reciprocal_) >> 64);
    const std::uint64_t rest = word - estimate * n_;
    return rest >= n_ ? rest - n_ : rest;
  }

  /// Reduces any two words.
  [[nodiscard]] std::uint64_t reduce_wide(Uint128 wide) const {
    const Uint128 high = reduce(static_cast<std::uint64_t>(wide >> 64));
    return reduce_product(high << 64 | static_cast<std::uint64_t>(wide));
  }

  /// Reduces a number below n·2^64, by Möller and Granlund's division with a reciprocal.
  [[nodiscard]] std::uint64_t reduce_product(Uint128 wide) const {
    const std::uint64_t divisor = n_ << shift_;
    const auto low = static_cast<std::uint64_t>(wide);
    const std::uint64_t high =
        static_cast<std::uint64_t>(wide >> 64) << shift_ | low >> 1 >> (63 - shift_);
    const Uint128 estimate = Uint128{reciprocal_} * high + (Uint128{high} << 64 | low << shift_);
    const std::uint64_t quotient = static_cast<std::uint64_t>(estimate >> 64) + 1;
    std::uint64_t rest = (low << shift_) - quotient * divisor;
    rest += only_if(rest > static_cast<std::uint64_t>(estimate), divisor);
    if (rest >= divisor) rest -= divisor;
    return rest >> shift_;
  }

  [[nodiscard]] std::uint64_t add(std::uint64_t a, std::uint64_t b) const {
    return subtract(a, n_ - b);
  }
  [[nodiscard]] std::uint64_t subtract(std::uint64_t a, std::uint64_t b) const {
    return a - b + only_if(a < b, n_);
  }
  [[nodiscard]] std::uint64_t negate(std::uint64_t a) const { return a == 0 ? 0 : n_ - a; }
  [[nodiscard]] std::uint64_t multiply(std::uint64_t a, std::uint64_t b) const {
    return shift_ >= 32 ? reduce(a * b) : reduce_product(Uint128{a} * b);
  }

  [[nodiscard, gnu::noinline]] std::uint64_t power(std::uint64_t base,
                                                   std::uint64_t exponent) const {
    std::uint64_t result = 1;
    for (; exponent != 0; exponent >>= 1) {
      if ((exponent & 1) != 0) result = multiply(result, base);
      base = multiply(base, base);
    }
    return result;
  }

  /// The inverse of a unit, by Euclid. Cofactors alternate in sign, so their sizes suffice.
  [[nodiscard, gnu::noinline]] std::uint64_t inverse(std::uint64_t unit) const {
    std::uint64_t previous = n_;
    std::uint64_t previous_cofactor = 0;
    std::uint64_t cofactor = 1;
    bool positive = true;
    while (unit > 1) {
      const std::uint64_t quotient = previous / unit;
      const std::uint64_t rest = previous - quotient * unit;
      const std::uint64_t next_cofactor = previous_cofactor + quotient * cofactor;
      previous = unit;
      unit = rest;
      previous_cofactor = cofactor;
      cofactor = next_cofactor;
      positive = !positive;
    }
    return positive ? cofactor : n_ - cofactor;
  }

  friend bool operator==(const Modulus& a, const Modulus& b) { return a.n_ == b.n_; }

 private:
  std::uint64_t n_;
  int shift_;
  std::uint64_t reciprocal_;
  std::uint64_t word_reciprocal_;
};

/// Miller and Rabin's test with the first twelve primes as bases, which is exact below 2^64.
[[gnu::noinline]] inline bool is_prime(std::uint64_t n) {
  const std::initializer_list<std::uint64_t> bases = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};
  if (n < 2) return false;
  for (const std::uint64_t base : bases) {
    if (n % base == 0) return n == base;
  }
  const Modulus modulus(n);
  const int twos = std::countr_zero(n - 1);
  for (const std::uint64_t base : bases) {
    std::uint64_t x = modulus.power(base, (n - 1) >> twos);
    if (x == 1) continue;
    for (int i = 1; i < twos && x != n - 1; ++i) x = modulus.multiply(x, x);
    if (x != n - 1) return false;
  }
  return true;
}

}  // namespace polyalg::detail

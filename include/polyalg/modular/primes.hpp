#pragma once

#include <polyalg/core/array.hpp>
#include <polyalg/core/error.hpp>
#include <polyalg/core/random.hpp>
#include <polyalg/field/modulus.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>

namespace polyalg::detail {

/// Distinct random primes between 2^29 and 2^30, of which there are 26 million. At this size 30
/// products of centred residues fit in a word.
class PrimeSource {
 public:
  /// Each random prime exceeds 2 to this power.
  static constexpr std::size_t least_bits = 29;

  /// The primes `first`, distinct and below 2^31, come before the random ones.
  explicit PrimeSource(std::uint64_t seed, Array<std::uint32_t> first = {})
      : random_(seed), first_(std::move(first)) {}

  std::uint32_t next() {
    constexpr std::uint32_t least = 1U << least_bits;
    if (used_.size() > (1U << 24)) throw LimitExceeded("the coefficients need over 2^24 primes");
    while (true) {
      const std::uint32_t candidate =
          taken_ < first_.size() ? first_[taken_++]
                                 : (least + static_cast<std::uint32_t>(random_.below(least))) | 1U;
      if (is_prime(candidate) && claim(candidate)) return candidate;
    }
  }

  /// Counts a prime from elsewhere as drawn. False if it already was.
  bool claim(std::uint32_t prime) {
    bool used = false;
    for (const std::uint32_t other : used_) used |= other == prime;
    if (!used) used_.push_back(prime);
    return !used;
  }

  /// How many have been drawn.
  [[nodiscard]] std::size_t count() const { return used_.size(); }

 private:
  Random random_;
  Array<std::uint32_t> first_;
  std::size_t taken_ = 0;
  Array<std::uint32_t> used_;
};

}  // namespace polyalg::detail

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
    if (count_ > (1U << 24)) throw LimitExceeded("the coefficients need over 2^24 primes");
    while (true) {
      const std::uint32_t candidate =
          taken_ < first_.size() ? first_[taken_++]
                                 : (least + static_cast<std::uint32_t>(random_.below(least))) | 1U;
      if (is_prime(candidate) && claim(candidate)) return candidate;
    }
  }

  /// Counts a prime from elsewhere as drawn. False if it already was.
  bool claim(std::uint32_t prime) {
    if (2 * count_ >= used_.size()) {
      Array<std::uint32_t> smaller(4 * count_ + 64);
      smaller.swap(used_);
      for (const std::uint32_t other : smaller) slot_of(other) = other;
    }
    if (std::exchange(slot_of(prime), prime) != 0) return false;
    ++count_;
    return true;
  }

  /// How many have been drawn.
  [[nodiscard]] std::size_t count() const { return count_; }

 private:
  /// The slot that holds it, or the vacant one where it belongs.
  std::uint32_t& slot_of(std::uint32_t prime) {
    std::size_t place = mix(prime) % used_.size();
    while (used_[place] != 0 && used_[place] != prime) place = (place + 1) % used_.size();
    return used_[place];
  }

  Random random_;
  Array<std::uint32_t> first_;
  std::size_t taken_ = 0;
  Array<std::uint32_t> used_;  // A hash table, in which 0 is vacant.
  std::size_t count_ = 0;
};

}  // namespace polyalg::detail

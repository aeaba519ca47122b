#pragma once

#include <polyalg/core/wide_integer.hpp>

#include <chrono>
#include <cstdint>

#if __has_include(<sys/random.h>)
#include <sys/random.h>
#include <unistd.h>  // Where musl declares getentropy.
#else
#include <random>
#endif

namespace polyalg::detail {

/// A bijection of 64-bit words in which every input bit affects every output bit (SplitMix64).
constexpr std::uint64_t mix(std::uint64_t word) {
  word = (word ^ (word >> 30)) * 0xbf58476d1ce4e5b9U;
  word = (word ^ (word >> 27)) * 0x94d049bb133111ebU;
  return word ^ (word >> 31);
}

/// A seed from the system's entropy, or from the clock if there is none.
inline std::uint64_t fresh_seed() {
  std::uint64_t seed = 0;
#if __has_include(<sys/random.h>)
  if (getentropy(&seed, sizeof seed) == 0) return seed;
#else
  std::random_device device;
  seed = std::uint64_t{device()} << 32 | device();
#endif
  const auto ticks = std::chrono::steady_clock::now().time_since_epoch().count();
  return seed ^ mix(static_cast<std::uint64_t>(ticks));
}

/// A small generator that gives the same numbers on every platform.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(mix(seed)) {}

  std::uint64_t next() { return mix(state_ += 0x9e3779b97f4a7c15U); }

  /// Exactly uniform in [0, bound), for a positive bound.
  std::uint64_t below(std::uint64_t bound) {
    while (true) {
      const Uint128 scaled = Uint128{next()} * bound;
      const auto fraction = static_cast<std::uint64_t>(scaled);
      if (fraction >= bound || fraction >= (0 - bound) % bound) {
        return static_cast<std::uint64_t>(scaled >> 64);
      }
    }
  }

 private:
  std::uint64_t state_;
};

}  // namespace polyalg::detail

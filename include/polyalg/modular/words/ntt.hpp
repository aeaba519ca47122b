#pragma once

// Exact cyclic convolutions of words, by number-theoretic transforms modulo a few fixed primes.

#include <polyalg/core/array.hpp>
#include <polyalg/core/control.hpp>
#include <polyalg/modular/vectors.hpp>
#include <polyalg/modular/words/multiplier.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace polyalg::detail::ntt {

inline constexpr std::size_t shortest = 4 * lanes;
inline constexpr std::size_t longest = std::size_t{1} << 22;
/// Each is 1 modulo `longest`, and small enough for sixteen products to fit in a word.
inline constexpr std::uint32_t primes[] = {998244353, 985661441, 943718401,
                                           935329793, 918552577, 897581057};
inline constexpr std::size_t most_primes = sizeof primes / sizeof primes[0];

/// How many primes it takes to recover numbers of so many bits. The first k, for k up to 5, have a
/// product above 2^(30k - 1), and all six above 2^178.
constexpr std::size_t primes_for(std::size_t bits) { return bits / 30 + 1; }

constexpr std::uint64_t power(std::uint64_t base, std::uint64_t exponent, std::uint64_t q) {
  std::uint64_t result = 1;
  for (; exponent != 0; exponent /= 2, base = base * base % q) {
    if (exponent % 2 == 1) result = result * base % q;
  }
  return result;
}

/// Words of 64 bits, of whichever type.
struct Operand {
  const void* words;
  std::size_t size;
};

/// What the transforms modulo one prime need.
struct Tables {
  using MovesAsBytes = Tables;

  explicit Tables(std::size_t index) : q(primes[index]), word_base((1ULL << 32) % q, q) {
    for (int i = 0; i < 5; ++i) q_inverse *= 2 - q * q_inverse;
    for (std::size_t j = 0; j < index; ++j) earlier_inverses[j] = {power(primes[j], q - 2, q), q};
    while (power(non_square, q / 2, q) == 1) ++non_square;
    roots.push_back({1, q});
    inverse_roots.push_back({1, q});
  }

  void extend(std::size_t nodes, Pacer& pacer) {
    for (std::size_t size = roots.size(); size < nodes; size *= 2) {
      pacer.tick(size / 4);
      const std::uint64_t step = power(non_square, (q - 1) / (4 * size), q);
      const std::uint64_t back = power(step, 4 * size - 1, q);
      roots.reserve(2 * size);
      inverse_roots.reserve(2 * size);
      for (std::size_t i = 0; i < size; ++i) {
        roots.push_back({roots[i].value * step % q, q});
        inverse_roots.push_back({inverse_roots[i].value * back % q, q});
      }
    }
  }

  std::uint32_t q;
  std::uint32_t q_inverse = 1;  // Modulo 2^32.
  std::uint32_t non_square = 2;
  Multiplier word_base;
  Multiplier earlier_inverses[most_primes]{};
  Array<Multiplier> roots;  // Node i of any level splits x^2n - roots[i]^2 into x^n ∓ roots[i].
  Array<Multiplier> inverse_roots;
};

// NOLINTNEXTLINE(bugprone-macro-parentheses): it names a file.
#define POLYALG_KERNELS <polyalg/modular/words/ntt.inl>
#include <polyalg/modular/vectors/each_kernel.inl>

/// Keeps its tables and its space from one convolution to the next.
class Convolver {
 public:
  /// a·b mod (x^length - 1), for a power of two from `shortest` to `longest` that neither exceeds.
  /// Coefficient i is d_0 + q_0·(d_1 + q_1·(d_2 + ...)) for the first `count` primes q_j, where d_j
  /// is entry j·length + i of the result. Unless they are `wide`, the words are below 2^31.
  const std::uint32_t* run(Operand a, Operand b, bool wide, std::size_t length, std::size_t count,
                           Kernel kernel, Pacer& pacer) {
    check_memory(pacer.control(), 4 * (count + 1) * length);
    space_.clear();
    space_.resize_for_overwrite((count + 1) * length);
    for (std::size_t j = 0; j < count; ++j) {
      if (j == tables_.size()) tables_.push_back(Tables(j));
      POLYALG_DISPATCH(kernel,
                       find_digits(space_.data(), j, a, b, wide, length, tables_[j], pacer));
    }
    return space_.data();
  }

 private:
  Array<Tables> tables_;
  AlignedArray<std::uint32_t> space_;
};

}  // namespace polyalg::detail::ntt

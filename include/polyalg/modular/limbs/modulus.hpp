#pragma once

// Residues modulo a prime of any size, in limbs of 52 bits.
//
// A *line* is one limb of `lanes` numbers. A *block* is `size()` lines: so many residues side by
// side. A *sum* is 2·size() + 1 lines, with room for 2^32 products and R times a residue. Reducing
// a sum divides it by Montgomery's R = 2^(52·(size() + 1)), or for the prime 2 by R = 1.

#include <polyalg/core/array.hpp>
#include <polyalg/core/wide_integer.hpp>
#include <polyalg/modular/vectors.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace polyalg::detail::limbs {

using Limb = std::uint64_t;
inline constexpr std::size_t limb_bits = 52;
inline constexpr Limb limb_mask = (Limb{1} << limb_bits) - 1;
/// So many limbs can be added twice over in a word.
inline constexpr std::size_t capacity = 2046;

/// A limb of storage that may have been written as another type.
inline Limb limb_at(const void* number, std::size_t index) {
  Limb limb = 0;
  std::memcpy(&limb, static_cast<const char*>(number) + index * sizeof limb, sizeof limb);
  return limb;
}

/// sums[t] += Σ blocks[k]·numbers[k][offset + t], where each of `numbers` is a list of residues.
struct Products {
  Span<Limb* const> sums;
  const Limb* blocks;
  Span<const void* const> numbers;
  std::size_t offset = 0;
};

#define POLYALG_KERNELS "polyalg/modular/limbs/products.inl"
#include <polyalg/modular/vectors/each_kernel.inl>

inline bool reduce_to_parity(Span<const Limb> /*p*/, Limb /*inverse*/, Limb* sum, Limb* block) {
  Limb any = 0;
  for (std::size_t lane = 0; lane < lanes; ++lane) any |= block[lane] = sum[lane] & 1;
  zero(sum, 3 * lanes);
  return any != 0;
}

class Modulus {
 public:
  Modulus(const mpz_class& p, Kernel kernel)
      : p_(p), size_((mpz_sizeinbase(p.get_mpz_t(), 2) + 1) / limb_bits + 1), limbs_(size_) {
    if (size_ > capacity) throw LimitExceeded("the engines take primes of up to 100,000 bits");
    kernel = resolve_kernel(kernel);
    add_ = POLYALG_DISPATCH(kernel, add_products);
    reduce_ = p == 2 ? reduce_to_parity : POLYALG_DISPATCH(kernel, reduce_sum);
    write(limbs_.data(), 1, p);
    for (int step = 0; step < 6; ++step) negated_inverse_ *= 2 + limbs_[0] * negated_inverse_;
    mpz_invert(inverse_radix_.get_mpz_t(), times_radix(1).get_mpz_t(), p.get_mpz_t());
  }

  [[nodiscard]] const mpz_class& value() const { return p_; }
  /// The limbs of a residue.
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t block_words() const { return size_ * lanes; }
  [[nodiscard]] std::size_t sum_words() const { return (2 * size_ + 1) * lanes; }

  [[nodiscard]] mpz_class times_radix(const mpz_class& a) const {
    return (a << (p_ == 2 ? 0 : limb_bits * (size_ + 1))) % p_;
  }
  [[nodiscard]] mpz_class over_radix(const mpz_class& a) const { return a * inverse_radix_ % p_; }

  /// Writes the limbs of a residue, `stride` words apart.
  void write(void* number, std::size_t stride, const mpz_class& a) const {
    const auto word = [&](std::size_t i) {
      return mpz_getlimbn(a.get_mpz_t(), static_cast<mp_size_t>(i));
    };
    for (std::size_t i = 0, bit = 0; i < size_; ++i, bit += limb_bits) {
      const Uint128 both = Uint128{word(bit / 64 + 1)} << 64 | word(bit / 64);
      const Limb limb = static_cast<Limb>(both >> bit % 64) & limb_mask;
      std::memcpy(static_cast<char*>(number) + i * stride * sizeof limb, &limb, sizeof limb);
    }
  }

  /// The number that has so many limbs, `stride` words apart.
  static mpz_class read(const void* number, std::size_t stride, std::size_t count) {
    mpz_class a;
    const std::size_t words = count * limb_bits / 64 + 2;
    mp_limb_t* next = mpz_limbs_write(a.get_mpz_t(), static_cast<mp_size_t>(words));
    zero(next, words);
    for (std::size_t i = 0, bit = 0; i < count; ++i, bit += limb_bits) {
      const Uint128 both = Uint128{limb_at(number, i * stride)} << bit % 64;
      next[bit / 64] |= static_cast<Limb>(both);
      next[bit / 64 + 1] |= static_cast<Limb>(both >> 64);
    }
    mpz_limbs_finish(a.get_mpz_t(), static_cast<mp_size_t>(words));
    return a;
  }

  void add(const Products& products) const { add_(size_, products); }

  /// Adds a residue, whose limbs lie `stride` apart, to the lane of a sum that `lane` points to.
  void add_to_lane(Limb* lane, const Limb* residue, std::size_t stride) const {
    Limb carry = 0;
    for (std::size_t i = 0; i < size_ || carry != 0; ++i) {
      carry += lane[i * lanes] + (i < size_ ? residue[i * stride] : 0);
      lane[i * lanes] = carry & limb_mask;
      carry >>= limb_bits;
    }
  }

  /// Writes sum/R to a block and clears the sum. False if all its lanes are zero.
  bool reduce(Limb* sum, Limb* block) const {
    return reduce_(limbs_, negated_inverse_, sum, block);
  }

  /// Replaces each residue a of a block by p - a. Zero becomes p, which serves as a factor.
  void negate(Limb* block) const {
    Limb borrows[lanes]{};
    for (std::size_t i = 0; i < size_; ++i) {
      for (std::size_t lane = 0; lane < lanes; ++lane) {
        const Limb difference = limbs_[i] - block[i * lanes + lane] - borrows[lane];
        block[i * lanes + lane] = difference & limb_mask;
        borrows[lane] = difference >> 63;
      }
    }
  }

 private:
  mpz_class p_;
  std::size_t size_;
  Array<Limb> limbs_;
  Limb negated_inverse_ = 1;  // -1/p mod 2^64.
  mpz_class inverse_radix_;
  void (*add_)(std::size_t, const Products&) = nullptr;
  bool (*reduce_)(Span<const Limb>, Limb, Limb*, Limb*) = nullptr;
};

}  // namespace polyalg::detail::limbs

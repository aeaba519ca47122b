#pragma once

// The inner loops of dense arithmetic modulo a word.

#include <polyalg/core/wide_integer.hpp>
#include <polyalg/field/modulus.hpp>
#include <polyalg/univariate/integer/paced_multiply.hpp>

#include <gmpxx.h>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <vector>

namespace polyalg::detail::dense {

/// Residues modulo a word prime, constant term first, with no zero at the end.
using WordPolynomial = std::vector<std::uint64_t>;

class WordKernels {
 public:
  explicit WordKernels(std::uint64_t p) : modulus_(p), vectorised_(p >> 32 == 0 && has_avx2()) {}

  /// The length below which the schoolbook product beats `multiply`.
  [[nodiscard]] std::size_t schoolbook_limit() const {
    return vectorised_ && modulus_.value() >> 16 != 0 ? 96 : 24;
  }

  /// target += factor·source, by Shoup's multiplication with a precomputed quotient.
  void add_multiple(std::uint64_t* target, std::span<const std::uint64_t> source,
                    std::uint64_t factor) const {
    const Modulus modulus = modulus_;
    const std::uint64_t p = modulus.value();
    std::size_t i = 0;
#if defined(__x86_64__)
    if (vectorised_) i = add_multiple_avx2(target, source, factor, p);
#endif
    if (p >> 63 != 0 || source.size() - i < 8) {
      for (; i < source.size(); ++i) {
        target[i] = modulus.add(target[i], modulus.multiply(source[i], factor));
      }
      return;
    }
    const auto ratio = static_cast<std::uint64_t>((Uint128{factor} << 64) / p);
    for (; i < source.size(); ++i) {
      const auto quotient = static_cast<std::uint64_t>((Uint128{source[i]} * ratio) >> 64);
      const std::uint64_t product = source[i] * factor - quotient * p;
      const std::uint64_t sum = target[i] + std::min(product, product - p);
      target[i] = std::min(sum, sum - p);
    }
  }

  [[nodiscard]] std::uint64_t dot(const std::uint64_t* a, const std::uint64_t* b,
                                  std::size_t size) const {
    Uint128 sum = 0;
    std::uint64_t carries = 0;
    for (std::size_t i = 0; i < size; ++i)
      carries += __builtin_add_overflow(sum, Uint128{a[i]} * b[i], &sum) ? 1U : 0U;
    const Uint128 high = modulus_.reduce_wide(Uint128{carries} << 64 | sum >> 64);
    return modulus_.reduce_product(high << 64 | static_cast<std::uint64_t>(sum));
  }

  /// The product of polynomials that are not zero, as one product of integers (Kronecker).
  [[nodiscard]] WordPolynomial multiply(const WordPolynomial& a, const WordPolynomial& b,
                                        Pacer& pacer) const {
    const std::size_t slot =
        2 * bit_length(modulus_.value() - 1) + bit_length(std::min(a.size(), b.size()));
    const mpz_class left = pack(a, slot);
    const mpz_class right = &a == &b ? mpz_class() : pack(b, slot);
    WordPolynomial product(a.size() + b.size() - 1);
    const auto size = static_cast<mp_size_t>(product.size() * slot / 64 + 3);
    mpz_class packed;
    mpz_realloc2(packed.get_mpz_t(), 64 * static_cast<mp_bitcnt_t>(size));
    paced_multiply(packed.get_mpz_t(), left.get_mpz_t(), (&a == &b ? left : right).get_mpz_t(),
                   pacer);
    const std::size_t used = mpz_size(packed.get_mpz_t());
    mp_limb_t* limbs = mpz_limbs_modify(packed.get_mpz_t(), size);
    std::fill(limbs + used, limbs + size, 0);
    pacer.tick(product.size());
    for (std::size_t i = 0; i < product.size(); ++i) product[i] = unpack(limbs, i * slot, slot);
    return product;
  }

 private:
  static std::size_t bit_length(std::uint64_t n) {
    return static_cast<std::size_t>(64 - std::countl_zero(n));
  }

  static mpz_class pack(const WordPolynomial& a, std::size_t slot) {
    const auto size = static_cast<mp_size_t>(a.size() * slot / 64 + 2);
    mpz_class packed;
    mp_limb_t* limbs = mpz_limbs_write(packed.get_mpz_t(), size);
    std::fill_n(limbs, size, 0);
    for (std::size_t i = 0, bit = 0; i < a.size(); ++i, bit += slot) {
      const Uint128 shifted = Uint128{a[i]} << (bit % 64);
      limbs[bit / 64] |= static_cast<mp_limb_t>(shifted);
      limbs[bit / 64 + 1] |= static_cast<mp_limb_t>(shifted >> 64);
    }
    mpz_limbs_finish(packed.get_mpz_t(), size);
    return packed;
  }

  /// The residue of the `count` bits from position `first`.
  [[nodiscard]] std::uint64_t unpack(const mp_limb_t* limbs, std::size_t first,
                                     std::size_t count) const {
    const auto word_at = [&](std::size_t bit) {
      return static_cast<std::uint64_t>((Uint128{limbs[bit / 64 + 1]} << 64 | limbs[bit / 64]) >>
                                        (bit % 64));
    };
    std::size_t offset = (count - 1) / 64 * 64;
    std::uint64_t residue =
        modulus_.reduce(word_at(first + offset) & (~std::uint64_t{0} >> (offset + 64 - count)));
    while (offset != 0) {
      offset -= 64;
      residue = modulus_.reduce_product(Uint128{residue} << 64 | word_at(first + offset));
    }
    return residue;
  }

#if defined(__x86_64__)
  static bool has_avx2() {
    __builtin_cpu_init();
    return __builtin_cpu_supports("avx2");
  }

  /// For p < 2^32. Handles whole groups of four, and returns how many entries those hold.
  [[gnu::target("avx2")]] static std::size_t add_multiple_avx2(
      std::uint64_t* target, std::span<const std::uint64_t> source, std::uint64_t factor,
      std::uint64_t p) {
    using Words [[gnu::vector_size(32)]] = std::uint64_t;
    using Signed [[gnu::vector_size(32)]] = std::int64_t;
    using Halves [[gnu::vector_size(32)]] = int;
    const auto factors = Halves(Words{} + factor);
    const auto ratios = Halves(Words{} + (factor << 32) / p);
    const auto primes = Signed(Words{} + p);
    std::size_t i = 0;
    for (; i + 4 <= source.size(); i += 4) {
      Halves x;
      Signed sum;
      std::memcpy(&x, source.data() + i, sizeof x);
      std::memcpy(&sum, target + i, sizeof sum);
      const auto quotient = Halves(Words(__builtin_ia32_pmuludq256(x, ratios)) >> 32);
      sum += Signed(Words(__builtin_ia32_pmuludq256(x, factors)) -
                    Words(__builtin_ia32_pmuludq256(quotient, Halves(primes))));
      sum -= primes & ~(primes > sum);
      sum -= primes & ~(primes > sum);
      std::memcpy(target + i, &sum, sizeof sum);
    }
    return i;
  }
#else
  static bool has_avx2() { return false; }
#endif

  Modulus modulus_;
  bool vectorised_;
};

}  // namespace polyalg::detail::dense

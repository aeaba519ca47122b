#pragma once

#include <polyalg/core/array.hpp>
#include <polyalg/field/modulus.hpp>
#include <polyalg/modular/vectors.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>

namespace polyalg::detail::limbs {
class Modulus;
}

namespace polyalg::detail::f4 {

/// A coefficient takes some of these, or part of one. It is zero exactly when all its bits are.
using Digit = std::int32_t;
/// The coefficients of one polynomial, one after another. The last ends with the last digit.
using Coefficients = Array<Digit>;

/// The most rows whose products are summed in registers before they go back to memory.
inline constexpr std::size_t panel_rows = 32;

/// How coefficients are stored and multiplied.
enum class Arithmetic {
  bits,    ///< The prime 2. One bit.
  halves,  ///< One odd prime below about 2^16. Half a digit: the residue of least size.
  narrow,  ///< One prime below 2^31. One digit: the residue of least size.
  wide,    ///< One prime from 2^31 on. Two digits: low + 2^32·high.
  bundle,  ///< Eight primes below 2^31 side by side. One digit for each.
  limbs,   ///< One prime from 2^64 on. Limbs of two digits each, in Montgomery's form.
};

/// 2^16 mod p, of least size.
inline std::int32_t half_word(std::int32_t p) { return (65536 + p / 2) % p - p / 2; }

/// How many pairs of products a folded 32-bit sum can take. `Arithmetic::halves` needs at least
/// one.
inline std::size_t pair_capacity(std::uint64_t prime) {
  if (prime >> 16 != 0) return 0;
  const auto p = static_cast<std::int32_t>(prime);
  const std::int32_t folded = (std::max(half_word(p), -half_word(p)) + 2) << 15;
  return static_cast<std::size_t>((0x7fffffff - folded) / (2 * (p / 2) * (p / 2)));
}

/// The prime or primes of a run, and what the kernels need to know of them.
class Residues {
 public:
  /// Values for each lane. Outside a bundle all lanes are alike.
  using Lanes = std::array<std::int64_t, lanes>;
  /// A wide residue is multiplied in three limbs of this many bits.
  static constexpr int limb_bits = 22;

  /// For one prime below 2^64, or a bundle of odd ones.
  [[gnu::noinline]] Residues(Arithmetic arithmetic, Span<const std::uint64_t> primes)
      : arithmetic_(arithmetic),
        bits_(arithmetic == Arithmetic::bits     ? 1
              : arithmetic == Arithmetic::halves ? 16
              : arithmetic == Arithmetic::wide   ? 64
                                                 : 32 * primes.size()) {
    for (const std::uint64_t p : primes) moduli_.push_back(Modulus(p));
    one_.resize(digits(1));
    for (std::size_t which = 0; which < primes.size(); ++which) set(one_.data(), 0, 1, which);
    if (arithmetic_ == Arithmetic::wide) {
      capacity_ = 2 * panel_rows;
      const std::uint64_t top = moduli_[0].reduce_wide(Uint128{1} << (32 + 2 * limb_bits));
      for (std::size_t k = 0; k < 3; ++k) overflow_limbs[k] = limb(top, k);
      return;
    }
    for (std::size_t lane = 0; lane < lanes; ++lane) describe(lane, moduli_[lane % primes.size()]);
    if (arithmetic_ != Arithmetic::halves) return;
    capacity_ = pair_capacity(primes[0]);
    half_weights = half_word(static_cast<std::int32_t>(primes[0])) * 65536 + 1;
  }

  /// For a larger prime, whose 1 is stored so.
  Residues(std::shared_ptr<const limbs::Modulus> p, Coefficients one)
      : arithmetic_(Arithmetic::limbs),
        bits_(32 * one.size()),
        one_(std::move(one)),
        large_(std::move(p)) {}

  [[nodiscard]] Arithmetic arithmetic() const { return arithmetic_; }
  [[nodiscard]] std::size_t primes() const { return arithmetic_ == Arithmetic::bundle ? lanes : 1; }
  [[nodiscard]] const Modulus& modulus(std::size_t which = 0) const { return moduli_[which]; }
  [[nodiscard]] const limbs::Modulus& large_modulus() const { return *large_; }
  [[nodiscard]] const Coefficients& one() const { return one_; }
  /// The bits of one coefficient.
  [[nodiscard]] std::size_t bits() const { return bits_; }
  /// The digits that hold so many coefficients.
  [[nodiscard]] std::size_t digits(std::size_t count) const { return (count * bits_ + 31) / 32; }
  /// The place in a polynomial's digits where its last `count` coefficients begin.
  [[nodiscard]] std::size_t start(const Coefficients& all, std::size_t count) const {
    return all.size() * 32 / bits_ - count;
  }
  /// How many products, in halves pairs of them, a sum can take before it must be folded again.
  [[nodiscard]] std::size_t capacity() const { return capacity_; }

  /// A random multiplier is any given residue at most once in so many times. In halves it is any
  /// 16-bit number, and in limbs any 64-bit one.
  [[nodiscard]] std::uint64_t odds() const {
    if (arithmetic_ == Arithmetic::limbs) return ~std::uint64_t{0};
    const std::uint64_t p = moduli_[0].value();
    return arithmetic_ == Arithmetic::halves ? 65536 / (65535 / p + 1) : p;
  }

  /// The residue in [0, p) of the coefficient at a place, for one of the primes below 2^64.
  [[nodiscard]] std::uint64_t get(const Digit* row, std::size_t place,
                                  std::size_t which = 0) const {
    const Digit* digit = row + place * bits_ / 32 + which;
    if (arithmetic_ == Arithmetic::bits) return *digit >> place % 32 & 1;
    Int128 value = *digit;
    if (arithmetic_ == Arithmetic::halves)
      value = static_cast<std::int16_t>(*digit >> place % 2 * 16);
    if (arithmetic_ == Arithmetic::wide) value += Int128{digit[1]} * (Int128{1} << 32);
    return static_cast<std::uint64_t>(value) + only_if(value < 0, moduli_[which].value());
  }

  /// A coefficient that is part of a digit must have been zero.
  void set(Digit* row, std::size_t place, std::uint64_t residue, std::size_t which = 0) const {
    Digit* digit = row + place * bits_ / 32 + which;
    const std::uint64_t p = moduli_[which].value();
    // Two signed digits reach up to 2^63 - 2^31 - 1, and as far down as any prime then needs.
    constexpr std::uint64_t reach = (std::uint64_t{1} << 63) - (std::uint64_t{1} << 31) - 1;
    const std::uint64_t value = residue - only_if(residue > std::min(p / 2, reach), p);
    *digit = bits_ < 32 ? *digit | static_cast<Digit>((value & 0xffff) << place * bits_ % 32)
                        : static_cast<Digit>(value);
    if (arithmetic_ == Arithmetic::wide) {
      digit[1] = static_cast<Digit>((value + (std::uint64_t{1} << 31)) >> 32);
    }
  }

  static std::int64_t limb(std::uint64_t residue, std::size_t k) {
    return static_cast<std::int64_t>((residue >> (limb_bits * k)) & ((1U << limb_bits) - 1));
  }

  Lanes prime{};
  Lanes inverse{};                               ///< 1/p mod 2^32, for Montgomery's reduction.
  Lanes word{};                                  ///< 2^32 mod p.
  Lanes word_square{};                           ///< 2^64 mod p.
  std::array<std::int64_t, 3> overflow_limbs{};  ///< 2^76 mod a wide prime.
  std::int32_t half_weights = 0;                 ///< 1 below 2^16 mod p, in halves.

 private:
  void describe(std::size_t lane, const Modulus& modulus) {
    const auto p = static_cast<std::int64_t>(modulus.value());
    const auto centred = [&](Uint128 value) {
      const auto residue = static_cast<std::int64_t>(modulus.reduce_wide(value));
      return residue > p / 2 ? residue - p : residue;
    };
    prime[lane] = p;
    word[lane] = centred(Uint128{1} << 32);
    word_square[lane] = centred(Uint128{1} << 64);
    std::uint64_t reciprocal = modulus.value();  // Each Newton step doubles its correct bits.
    for (int step = 0; step < 4; ++step) reciprocal *= 2 - modulus.value() * reciprocal;
    inverse[lane] = static_cast<Digit>(reciprocal);
    const std::int64_t folded = (std::max(word[lane], -word[lane]) + 2) << 31;
    const std::int64_t room = std::numeric_limits<std::int64_t>::max() - folded;
    capacity_ = std::min(capacity_, static_cast<std::size_t>(room / ((p / 2) * (p / 2))));
  }

  Arithmetic arithmetic_;
  std::size_t bits_;
  Coefficients one_;
  Array<Modulus> moduli_;
  std::shared_ptr<const limbs::Modulus> large_;
  std::size_t capacity_ = std::size_t{1} << 40;
};

}  // namespace polyalg::detail::f4

#pragma once

#include <polyalg/core/array.hpp>
#include <polyalg/field/modulus.hpp>
#include <polyalg/modular/vectors.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>

namespace polyalg::detail::f4 {

/// A coefficient is stored as one or more of these. It is zero exactly when they all are.
using Digit = std::int32_t;
/// The coefficients of one polynomial, one after another.
using Coefficients = Array<Digit>;

/// The most rows whose products are summed in registers before they go back to memory.
inline constexpr std::size_t panel_rows = 32;

/// How coefficients are stored and multiplied.
enum class Arithmetic {
  narrow,  ///< One prime below 2^31. One digit: the residue of least size.
  wide,    ///< One prime from 2^31 on. Two digits: low + 2^32·high.
  bundle,  ///< Eight primes below 2^31 side by side. One digit for each.
};

/// The prime or primes of a run, and what the kernels need to know of them.
class Residues {
 public:
  /// Values for each lane. Outside a bundle all lanes are alike.
  using Lanes = std::array<std::int64_t, lanes>;
  /// A wide residue is multiplied in three limbs of this many bits.
  static constexpr int limb_bits = 22;

  /// One prime, or eight odd ones below 2^31.
  [[gnu::noinline]] explicit Residues(Span<const std::uint64_t> primes)
      : arithmetic_(primes.size() > 1      ? Arithmetic::bundle
                    : primes[0] >> 31 == 0 ? Arithmetic::narrow
                                           : Arithmetic::wide) {
    for (const std::uint64_t p : primes) moduli_.push_back(Modulus(p));
    if (arithmetic_ == Arithmetic::wide) {
      capacity_ = 2 * panel_rows;
      const std::uint64_t top = moduli_[0].reduce_wide(Uint128{1} << (32 + 2 * limb_bits));
      for (std::size_t k = 0; k < 3; ++k) overflow_limbs[k] = limb(top, k);
      return;
    }
    for (std::size_t lane = 0; lane < lanes; ++lane) describe(lane, moduli_[lane % primes.size()]);
  }
  explicit Residues(std::uint64_t p) : Residues(Span<const std::uint64_t>(&p, 1)) {}

  [[nodiscard]] Arithmetic arithmetic() const { return arithmetic_; }
  [[nodiscard]] std::size_t primes() const { return moduli_.size(); }
  [[nodiscard]] const Modulus& modulus(std::size_t which = 0) const { return moduli_[which]; }
  /// The digits of one coefficient.
  [[nodiscard]] std::size_t digits() const {
    return arithmetic_ == Arithmetic::wide ? 2 : primes();
  }
  /// How many products a folded 64-bit sum can take before it must be folded again.
  [[nodiscard]] std::size_t capacity() const { return capacity_; }

  /// The residue in [0, p) of a coefficient, for one of the primes.
  [[nodiscard]] std::uint64_t get(const Digit* coefficient, std::size_t which = 0) const {
    Int128 value = coefficient[which];
    if (arithmetic_ == Arithmetic::wide) value += Int128{coefficient[1]} * (Int128{1} << 32);
    return static_cast<std::uint64_t>(value) + only_if(value < 0, moduli_[which].value());
  }

  void set(Digit* coefficient, std::uint64_t residue, std::size_t which = 0) const {
    const std::uint64_t p = moduli_[which].value();
    // Two signed digits reach up to 2^63 - 2^31 - 1, and as far down as any prime then needs.
    constexpr std::uint64_t reach = (std::uint64_t{1} << 63) - (std::uint64_t{1} << 31) - 1;
    const std::uint64_t value = residue - only_if(residue > std::min(p / 2, reach), p);
    coefficient[which] = static_cast<Digit>(value);
    if (arithmetic_ == Arithmetic::wide) {
      coefficient[1] = static_cast<Digit>((value + (std::uint64_t{1} << 31)) >> 32);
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
  Array<Modulus> moduli_;
  std::size_t capacity_ = std::size_t{1} << 40;
};

}  // namespace polyalg::detail::f4

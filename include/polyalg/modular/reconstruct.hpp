#pragma once

// Rational reconstruction by the first large quotient of Euclid's algorithm, an idea of Monagan's.
// It needs no bounds: the modulus must only exceed numerator times denominator by a margin.

#include <polyalg/core/array.hpp>
#include <polyalg/core/control.hpp>
#include <polyalg/field/integer.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

namespace polyalg::detail {

/// A random residue passes for a fraction about once in 2^this, for each step of Euclid.
inline constexpr std::size_t reconstruction_margin = 36;

inline std::size_t bit_length(const mpz_class& n) { return mpz_sizeinbase(n.get_mpz_t(), 2); }

/// Several steps of Euclid as one matrix, found from the leading bits alone (Lehmer).
struct EuclidSteps {
  std::int64_t a = 1, b = 0, c = 0, d = 1;

  EuclidSteps(const mpz_class& larger, const mpz_class& smaller, mpz_class& scratch) {
    const std::size_t shift = bit_length(larger) > 61 ? bit_length(larger) - 61 : 0;
    scratch = larger >> shift;
    std::int64_t x = scratch.get_si();
    scratch = smaller >> shift;
    std::int64_t y = scratch.get_si();
    while (y + c > 0 && y + d > 0) {
      const std::int64_t quotient = (x + a) / (y + c);
      if (quotient >> 30 != 0 || quotient != (x + b) / (y + d)) break;
      a = std::exchange(c, a - quotient * c);
      b = std::exchange(d, b - quotient * d);
      x = std::exchange(y, x - quotient * y);
    }
  }

  void apply(mpz_class& u, mpz_class& v, mpz_class& scratch) const {
    const auto add_multiple = [](mpz_class& sum, const mpz_class& n, std::int64_t factor) {
      const auto size = static_cast<std::uint64_t>(factor < 0 ? -factor : factor);
      (factor < 0 ? mpz_submul_ui : mpz_addmul_ui)(sum.get_mpz_t(), n.get_mpz_t(), size);
    };
    mpz_mul_si(scratch.get_mpz_t(), u.get_mpz_t(), a);
    add_multiple(scratch, v, b);
    mpz_mul_si(v.get_mpz_t(), v.get_mpz_t(), d);
    add_multiple(v, u, c);
    u.swap(scratch);
  }
};

/// Two successive remainders of Euclid's algorithm, or their cofactors.
struct EuclidPair {
  mpz_class earlier;
  mpz_class later;

  [[nodiscard]] bool has_large_quotient() const {
    return bit_length(earlier) > bit_length(later) + reconstruction_margin;
  }
};

/// Euclid's algorithm up to the first large quotient. Long numbers take many steps at a time, which
/// it finds from their leading bits by recursion, as in Schönhage's half-gcd.
class PartialEuclid {
 public:
  explicit PartialEuclid(Pacer& pacer) : pacer_(pacer) {}

  /// Goes on while the later remainder has over `goal` bits. The `cofactors` take the same steps.
  // NOLINTNEXTLINE(misc-no-recursion): the numbers shrink at each level.
  [[gnu::noinline]] void run(EuclidPair& remainders, Span<EuclidPair> cofactors, std::size_t goal) {
    const std::size_t longest_leap = bit_length(remainders.earlier) / 4 + 1;
    while (remainders.later != 0 && bit_length(remainders.later) > goal &&
           !remainders.has_large_quotient()) {
      pacer_.tick(mpz_size(remainders.earlier.get_mpz_t()));
      const std::size_t bits = bit_length(remainders.earlier);
      const std::size_t room = bits - std::min(bits, std::max(goal + overshoot, guard_bits));
      const std::size_t leap = std::min(longest_leap, goal == 0 ? room / 3 : room);
      if (leap >= pacer_.thresholds().least_euclid_leap && 2 * leap + guard_bits < bits) {
        take_leap(remainders, cofactors, leap);
        if (bit_length(remainders.earlier) < bits) continue;
        if (remainders.later == 0 || remainders.has_large_quotient()) break;
      }
      step(remainders, cofactors);
    }
  }

 private:
  /// A run ends less than this below its goal, as its leaps aim so much short.
  static constexpr std::size_t overshoot = 2 * reconstruction_margin;
  /// The dropped bits then matter only to a remainder that is far below the one before. So they can
  /// change a quotient only just before a large one, where a leap ends anyway.
  static constexpr std::size_t guard_bits = 4 * overshoot;

  // NOLINTNEXTLINE(misc-no-recursion): see `run`.
  void take_leap(EuclidPair& remainders, Span<EuclidPair> cofactors, std::size_t bits) {
    const std::size_t dropped = bit_length(remainders.earlier) - 2 * bits - guard_bits;
    EuclidPair leading{remainders.earlier >> dropped, remainders.later >> dropped};
    EuclidPair columns[2] = {{1, 0}, {0, 1}};
    run(leading, {columns, 2}, bits + guard_bits);
    multiply(columns, remainders);
    if (remainders.later < 0) {
      remainders.later = -remainders.later;
      for (EuclidPair& column : columns) column.later = -column.later;
    }
    for (EuclidPair& pair : cofactors) multiply(columns, pair);
  }

  [[gnu::noinline]] void multiply(const EuclidPair (&columns)[2], EuclidPair& pair) {
    mpz_mul(scratch_.get_mpz_t(), columns[0].earlier.get_mpz_t(), pair.earlier.get_mpz_t());
    mpz_addmul(scratch_.get_mpz_t(), columns[1].earlier.get_mpz_t(), pair.later.get_mpz_t());
    pair.later *= columns[1].later;
    mpz_addmul(pair.later.get_mpz_t(), columns[0].later.get_mpz_t(), pair.earlier.get_mpz_t());
    pair.earlier.swap(scratch_);
  }

  void step(EuclidPair& remainders, Span<EuclidPair> cofactors) {
    if (const EuclidSteps steps(remainders.earlier, remainders.later, scratch_); steps.b != 0) {
      steps.apply(remainders.earlier, remainders.later, scratch_);
      for (EuclidPair& pair : cofactors) steps.apply(pair.earlier, pair.later, scratch_);
      return;
    }
    mpz_tdiv_qr(scratch_.get_mpz_t(), remainders.earlier.get_mpz_t(),
                remainders.earlier.get_mpz_t(), remainders.later.get_mpz_t());
    remainders.earlier.swap(remainders.later);
    for (EuclidPair& pair : cofactors) {
      mpz_submul(pair.earlier.get_mpz_t(), scratch_.get_mpz_t(), pair.later.get_mpz_t());
      pair.earlier.swap(pair.later);
    }
  }

  Pacer& pacer_;
  mpz_class scratch_;
};

/// A small positive d for which d·residue is small too, modulo `modulus`.
inline std::optional<mpz_class> find_denominator(const mpz_class& residue, const mpz_class& modulus,
                                                 Pacer& pacer) {
  if (residue == 0) return 1;
  EuclidPair remainders{modulus, abs(residue)}, cofactors{0, 1};
  PartialEuclid(pacer).run(remainders, {&cofactors, 1}, 0);
  if (remainders.later == 0) return std::nullopt;
  return abs(cofactors.later);
}

}  // namespace polyalg::detail

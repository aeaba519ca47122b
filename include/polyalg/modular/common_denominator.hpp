#pragma once

// Many fractions over one denominator, put in lowest terms with next to no gcds of their size.

#include <polyalg/core/array.hpp>
#include <polyalg/core/control.hpp>
#include <polyalg/core/wide_integer.hpp>
#include <polyalg/field/integer.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace polyalg::detail {

/// An odd word, to divide by from the lowest limb up (Hensel).
struct OddDivisor {
  std::uint64_t value = 1;
  std::uint64_t inverse = 1;  ///< Modulo 2^64.
  /// The greatest factor that keeps it a word.
  std::uint64_t limit = ~std::uint64_t{0};

  [[nodiscard]] bool divides(std::uint64_t word) const { return word * inverse <= limit; }

  /// The quotient's next limb. The last `borrow` has the same gcd with `value` as the dividend.
  std::uint64_t step(std::uint64_t limb, std::uint64_t& borrow) const {
    const std::uint64_t quotient = (limb - borrow) * inverse;
    borrow = static_cast<std::uint64_t>(Uint128{quotient} * value >> 64) + (limb < borrow ? 1 : 0);
    return quotient;
  }
};

/// For each odd prime below 256, its powers that are words, from 1 up.
[[gnu::noinline]] inline Array<Array<OddDivisor>> small_prime_powers() {
  Array<Array<OddDivisor>> table;
  for (std::uint64_t n = 3; n < 256; n += 2) {
    bool prime = true;
    for (const Array<OddDivisor>& powers : table) prime = prime && !powers[1].divides(n);
    if (!prime) continue;
    std::uint64_t inverse = n;
    while (n * inverse != 1) inverse *= 2 - n * inverse;
    Array<OddDivisor>& powers = table.push_back({});
    for (OddDivisor q; powers.push_back(q).limit >= n;)
      q = {q.value * n, q.inverse * inverse, q.limit / n};
  }
  return table;
}

/// A positive integer that grows, held as powers of small primes times a rough part. Small primes
/// cancel all the time, so they are counted in each numerator. The rough part seldom cancels, so
/// one gcd serves many numerators.
class CommonDenominator {
 public:
  [[gnu::noinline]] void multiply(mpz_class factor) {
    if (factor == 1) return;
    static const Array<Array<OddDivisor>> table = small_prime_powers();
    mpz_ptr rest = factor.get_mpz_t();
    const mp_bitcnt_t twos = mpz_scan1(rest, 0);
    mpz_tdiv_q_2exp(rest, rest, twos);
    twos_ += twos;
    for (std::size_t i = 0; i < table.size() && factor != 1; ++i) {
      const std::uint64_t prime = table[i][1].value;
      if (mpz_divisible_ui_p(rest, prime) == 0) continue;
      Power* power = powers_.begin();
      while (power != powers_.end() && power->table != table[i].data()) ++power;
      if (power == powers_.end()) power = &powers_.push_back({table[i].data()});
      const std::size_t most = table[i].size() - 1;
      for (; power->exponent < most_words * most && mpz_divisible_ui_p(rest, prime) != 0;
           ++power->exponent)
        mpz_divexact_ui(rest, rest, prime);
      power->in_word = power->exponent < most ? power->exponent : most;
    }
    rough_ *= factor;
  }

  /// Appends `numerator` over this, with the small primes cancelled. It spoils `numerator`.
  [[gnu::noinline]] void append_fraction(Array<mpq_class>& list, mpz_class& numerator) {
    mpq_class& fraction = list.push_back({});
    mpz_ptr n = numerator.get_mpz_t();
    if (mpz_sgn(n) == 0) return;
    if (twos_ == 0 && powers_.empty() && rough_ == 1) return mpz_set(fraction.get_num_mpz_t(), n);
    const mp_bitcnt_t twos = std::min(mpz_scan1(n, 0), twos_);
    mpz_tdiv_q_2exp(n, n, twos);
    mpz_ptr d = scratch_.get_mpz_t();
    mpz_set(d, rough_.get_mpz_t());
    if (!powers_.empty()) cancel_small_primes(n, d);
    mpz_mul_2exp(d, d, twos_ - twos);
    fraction.get_num() = numerator;
    fraction.get_den() = mpz_class(scratch_);  // A new block costs less than growing the old.
  }

  /// Puts fractions that `append_fraction` made in lowest terms. One gcd with the product of many
  /// numerators finds the few factors that can cancel, and leaves only small gcds for each.
  [[gnu::noinline]] void cancel_rough_part(Span<mpq_class> fractions, Pacer& pacer) {
    mpz_class product;
    mpz_ptr shared = product.get_mpz_t();
    mpz_ptr g = scratch_.get_mpz_t();
    const std::size_t work = 1 + 2 * mpz_size(rough_.get_mpz_t());
    while (rough_ != 1 && !fractions.empty()) {
      const Span<mpq_class> batch = fractions.first(std::min(gcd_batch, fractions.size()));
      fractions = fractions.subspan(batch.size());
      product = 1;
      for (const mpq_class& fraction : batch) {
        pacer.tick(work);
        if (sgn(fraction) == 0) continue;
        mpz_mul(g, shared, fraction.get_num_mpz_t());
        mpz_tdiv_r(shared, g, rough_.get_mpz_t());
      }
      mpz_gcd(shared, shared, rough_.get_mpz_t());
      if (product == 1) continue;
      for (mpq_class& fraction : batch) {
        pacer.tick(work);
        mpz_gcd(g, fraction.get_num_mpz_t(), shared);
        if (scratch_ == 1) continue;
        mpz_gcd(g, g, fraction.get_den_mpz_t());  // The rough part may have grown since.
        mpz_divexact(fraction.get_num_mpz_t(), fraction.get_num_mpz_t(), g);
        mpz_divexact(fraction.get_den_mpz_t(), fraction.get_den_mpz_t(), g);
      }
    }
  }

 private:
  static constexpr std::size_t gcd_batch = 64;
  /// What a prime's power has beyond so many words counts as rough: each costs a pass.
  static constexpr std::size_t most_words = 8;

  struct Power {
    const OddDivisor* table = nullptr;
    std::size_t exponent = 0;
    std::size_t in_word = 0;  // As much of the exponent as gives a word.
    std::uint64_t borrow = 0;

    /// How often the prime divides `borrow`, but at most `most` times.
    [[nodiscard]] std::size_t count(std::size_t most) const {
      std::size_t found = 0;
      for (std::size_t width = most + 1; width > 1; width -= width / 2)
        found += table[found + width / 2].divides(borrow) ? width / 2 : 0;
      return found;
    }
  };

  /// Divides `n` exactly, and resets `divisor` to 1.
  [[gnu::noinline]] static void divide(mpz_ptr n, OddDivisor& divisor) {
    const auto size = static_cast<mp_size_t>(mpz_size(n));
    mp_limb_t* limbs = mpz_limbs_modify(n, size);
    std::uint64_t borrow = 0;
    const OddDivisor q = divisor;
    for (mp_limb_t& limb : Span(limbs, mpz_size(n))) limb = q.step(limb, borrow);
    mpz_limbs_finish(n, mpz_sgn(n) * size);
    divisor = {};
  }

  /// Takes from `n` what it shares with the powers, and multiplies `d` by what is left of them.
  void cancel_small_primes(mpz_ptr n, mpz_ptr d) {
    for (Power& power : powers_) power.borrow = 0;
    // The primes go side by side, as each step waits for that prime's last.
    for (const mp_limb_t limb : Span(mpz_limbs_read(n), mpz_size(n))) {
      for (Power& power : powers_) power.table[power.in_word].step(limb, power.borrow);
    }
    OddDivisor cancelled;  // These two gather factors until a word is full.
    std::uint64_t kept = 1;
    for (Power& power : powers_) {
      bool divides_on = true;
      for (std::size_t left = power.exponent; left != 0;) {
        const std::size_t part = left < power.in_word ? left : power.in_word;
        const std::size_t found = divides_on ? power.count(part) : 0;
        const OddDivisor& common = power.table[found];
        const OddDivisor& rest = power.table[part - found];
        if (cancelled.value > common.limit) divide(n, cancelled);
        cancelled.value *= common.value;
        cancelled.inverse *= common.inverse;
        if (kept > rest.limit) mpz_mul_ui(d, d, std::exchange(kept, 1));
        kept *= rest.value;
        left -= part;
        divides_on = left != 0 && found == part;
        if (!divides_on) continue;
        divide(n, cancelled);
        power.borrow = 0;
        for (const mp_limb_t limb : Span(mpz_limbs_read(n), mpz_size(n)))
          power.table[power.in_word].step(limb, power.borrow);
      }
    }
    divide(n, cancelled);
    mpz_mul_ui(d, d, kept);
  }

  mp_bitcnt_t twos_ = 0;
  Array<Power> powers_;
  mpz_class rough_ = 1;
  mpz_class scratch_;
};

}  // namespace polyalg::detail

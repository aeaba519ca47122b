#pragma once

// The arithmetics with 64-bit sums, which need nothing but signed 32×32-bit products. A column is
// `column_lines` cache lines of eight lanes:
//
//                 line 0          line 1          line 2    line 3
//   narrow        rows 0 to 7     rows 8 to 15                          a lane is a row
//   wide          low limb        middle limb     top limb              a lane is a row
//   bundle        row 0           row 1           row 2     row 3       a lane is a prime

#include <polyalg/groebner/f4/arithmetic/kernels.hpp>
#include <polyalg/modular/vectors.hpp>

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>
#include <type_traits>

namespace polyalg::detail::f4::words {

/// Dense rows are padded to a multiple of this many digits.
inline constexpr std::size_t dense_step = 32;

template <Arithmetic A>
void give_multiplier(const Residues& residues, Entrance entrance, std::size_t lane,
                     std::uint64_t factor) {
  if constexpr (A == Arithmetic::wide) {
    for (std::size_t k = 0; k < 3; ++k) {
      entrance.own[k * lanes + lane] = -Residues::limb(factor, k);
      entrance.lead[k * lanes + lane] += Residues::limb(factor, k);
    }
  } else {
    const std::int64_t p = residues.prime[lane % lanes];
    const std::int64_t sum = entrance.lead[lane] + static_cast<std::int64_t>(factor) - p;
    entrance.own[lane] = -static_cast<std::int64_t>(factor);
    entrance.lead[lane] = sum + (p & (sum >> 63));
  }
}

template <Arithmetic A>
void load_row(const Residues& residues, Entrance entrance, std::size_t row) {
  for (std::size_t which = 0; which < residues.primes(); ++which)
    give_multiplier<A>(residues, entrance, row * residues.primes() + which, 1);
}

template <Arithmetic A, std::size_t Rows>
void load_combined(const Residues& residues, Entrance entrance, Random& random) {
  const std::uint64_t p = residues.modulus().value();
  for (std::size_t row = 0; row < Rows; ++row)
    give_multiplier<A>(residues, entrance, row, random.below(p));
}

/// The residue of a wide sum whose three limbs lie `lanes` apart.
inline std::uint64_t wide_residue(const Modulus& modulus, const std::int64_t* limbs) {
  constexpr std::int64_t base = std::int64_t{1} << Residues::limb_bits;
  const Int128 sum = (Int128{limbs[2 * lanes]} * base + limbs[lanes]) * base + limbs[0];
  // The sum is below 2^106 in size. A multiple of p just above that makes it positive.
  const Uint128 offset = Uint128{modulus.value() << std::countl_zero(modulus.value())} << 44;
  const Uint128 positive = static_cast<Uint128>(sum) + offset;
  return modulus.value() >> 45 != 0 ? modulus.reduce_product(positive)
                                    : modulus.reduce_wide(positive);
}

/// Moves a column of wide sums into the multipliers of a coefficient's low and high digit.
[[gnu::noinline]] inline bool take_wide_multipliers(Modulus modulus, std::int64_t* sums,
                                                    std::int64_t* multipliers) {
  std::int64_t any = 0;
  for (std::size_t i = 0; i < 3 * lanes; ++i) any |= sums[i];
  if (any == 0) return false;
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    const std::uint64_t low = modulus.negate(wide_residue(modulus, sums + lane));
    const std::uint64_t high = modulus.reduce_product(Uint128{low} << 32);
    for (std::size_t k = 0; k < 3; ++k) {
      multipliers[k * lanes + lane] = Residues::limb(low, k);
      multipliers[(3 + k) * lanes + lane] = Residues::limb(high, k);
    }
  }
  zero(sums, 3 * lanes);
  return true;
}

inline void extract_wide(const SweepState& state, Span<const Index> columns,
                         Span<Digit* const> rows) {
  for (std::size_t i = 0; i < columns.size(); ++i) {
    std::int64_t* sums = state.sums + columns[i] * 3 * lanes;
    for (std::size_t lane = 0; lane < rows.size(); ++lane) {
      state.residues->set(rows[lane], i, wide_residue(state.residues->modulus(), sums + lane));
    }
    zero(sums, 3 * lanes);
  }
}

#define POLYALG_KERNELS "polyalg/groebner/f4/arithmetic/words.inl"
#include <polyalg/modular/vectors/each_kernel.inl>

namespace portable {
#include <polyalg/groebner/f4/arithmetic/biased.inl>
}  // namespace portable

template <Arithmetic A>
Algebra algebra(Span<const std::uint64_t> primes, Kernel wanted, const Control& control) {
  const Kernel kernel = resolve_kernel(wanted);
  return {Residues(A, primes), POLYALG_DISPATCH(kernel, kernels<A>()), control,
          POLYALG_DISPATCH(kernel, slim_kernels<A>())};
}

}  // namespace polyalg::detail::f4::words

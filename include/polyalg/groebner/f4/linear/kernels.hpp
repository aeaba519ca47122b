#pragma once

// What the inner loops work on. kernel_body.inl holds the loops themselves.

#include <polyalg/groebner/f4/linear/matrix.hpp>
#include <polyalg/groebner/f4/linear/residues.hpp>
#include <polyalg/modular/vectors.hpp>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <utility>

namespace polyalg::detail::f4 {

/// The state of a sweep, which reduces several rows at once. The top of kernel_body.inl shows how
/// it is laid out.
struct SweepState {
  const Residues* residues;
  const Coefficients* polynomials;
  const Index* indices;
  std::int64_t* sums;          ///< For each column.
  std::int64_t* multipliers;   ///< For each slot, shaped as a column of sums.
  const Digit** sources;       ///< For each slot, a polynomial's last coefficient.
  std::uint8_t* slots_in_use;  ///< For each panel, at its first slot.
  bool folding;                ///< False if no sum can overflow in the whole sweep.
};

/// Dense rows are padded to a multiple of this many digits.
inline constexpr std::size_t dense_step = 32;

/// Multiples of up to `panel_rows` dense rows, to be subtracted from some others.
struct DenseUpdate {
  Digit* const* targets;
  std::size_t target_count;
  const Digit* const* sources;
  std::size_t source_count;
  const Digit* factors;  ///< For each target, room for `panel_rows` coefficients.
  std::size_t from;      ///< The digits to work on, in whole steps.
  std::size_t to;
};

/// The kernels of one instruction set and one arithmetic.
struct Kernels {
  std::size_t rows;          ///< The rows of one sweep.
  std::size_t column_words;  ///< The sums of one column.
  /// For each row in turn, cancels the sums in its lead column by adding a multiple of it.
  void (*eliminate)(const SweepState& state, const Row* rows, std::size_t count);
  /// Reduces the sums of some columns into dense rows, and clears them.
  void (*extract)(const SweepState& state, const Index* columns, std::size_t count,
                  Digit* const* rows);
  void (*subtract)(const Residues& residues, const DenseUpdate& update);
};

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

inline void extract_wide(const SweepState& state, const Index* columns, std::size_t count,
                         Digit* const* rows) {
  for (std::size_t i = 0; i < count; ++i) {
    std::int64_t* sums = state.sums + columns[i] * 3 * lanes;
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      state.residues->set(rows[lane] + 2 * i, wide_residue(state.residues->modulus(), sums + lane));
    }
    zero(sums, 3 * lanes);
  }
}

#define POLYALG_KERNELS "polyalg/groebner/f4/linear/kernel_body.inl"
#include <polyalg/modular/vectors/each_kernel.inl>

template <Arithmetic A>
Kernels kernels_for(Kernel wanted) {
  const Kernel kernel = resolve_kernel(wanted);
  return POLYALG_DISPATCH(kernel, kernels<A>());
}

}  // namespace polyalg::detail::f4

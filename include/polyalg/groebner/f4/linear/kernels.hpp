#pragma once

// The inner loops. kernel_body.inl holds the one algorithm; it is compiled here once for each
// instruction set, above a vector type and five primitives.

#include <polyalg/groebner/f4/linear/matrix.hpp>
#include <polyalg/groebner/f4/linear/residues.hpp>
#include <polyalg/modular/cpu.hpp>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <utility>

namespace polyalg::detail::f4 {

static_assert(std::endian::native == std::endian::little,
              "the kernels read two digits as one word");

/// The state of a sweep, which reduces several rows at once. They are interleaved by column, as
/// 64-bit sums in `groups` groups of eight lanes:
///
/// | arithmetic | group             | lane    |
/// | ---------- | ----------------- | ------- |
/// | narrow     | eight of the rows | a row   |
/// | wide       | a limb            | a row   |
/// | bundle     | a row             | a prime |
struct SweepState {
  const Residues* residues;
  const Coefficients* polynomials;
  const Index* indices;
  std::int64_t* sums;
  std::int64_t* multipliers;  ///< For each slot, as a column of sums; two columns if wide.
  const Digit** sources;      ///< For each slot, a polynomial's last coefficient.
  std::uint8_t* filled;       ///< For each panel's first slot, how many slots are in use.
  bool folding;               ///< False if no sum can overflow in the whole sweep.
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
  std::size_t rows;    ///< The rows of one sweep.
  std::size_t groups;  ///< See `SweepState`.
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

// Each instruction set provides:
//   Vector, Bits           64-bit lanes, signed and unsigned, with the usual operators
//   multiply(a, b)         the products of the low halves of the lanes, taken as signed
//   spread(digit)          a digit in the low half of every lane
//   widen(digits)          consecutive digits, one in the low half of each lane
//   narrow(digits, a)      the reverse
//   is_zero(a)             whether every lane is zero
//   tile_sums              how many vectors of sums fit in registers beside their operands

namespace portable {
#define POLYALG_TARGET
using Vector = std::int64_t;
using Bits = std::uint64_t;
inline constexpr std::size_t tile_sums = 8;
inline Vector multiply(Vector a, Vector b) {
  return Vector{static_cast<Digit>(a)} * static_cast<Digit>(b);
}
inline Vector spread(Digit digit) { return digit; }
inline Vector widen(const Digit* digits) { return *digits; }
inline void narrow(Digit* digits, Vector a) { *digits = static_cast<Digit>(a); }
inline bool is_zero(Vector a) { return a == 0; }
#include <polyalg/groebner/f4/linear/kernel_body.inl>
#undef POLYALG_TARGET
}  // namespace portable

// A few lines of assembly stand in for <immintrin.h>, which takes longer to compile than F4.
#if POLYALG_X86
namespace avx2 {
#define POLYALG_TARGET POLYALG_AVX2
using Vector [[gnu::vector_size(32)]] = std::int64_t;
using Bits [[gnu::vector_size(32)]] = std::uint64_t;
using Halves [[gnu::vector_size(32)]] = Digit;
using Digits [[gnu::vector_size(16)]] = Digit;
inline constexpr std::size_t tile_sums = 8;
#include <polyalg/modular/vectors_x86.inl>
POLYALG_TARGET inline bool is_zero(Vector a) {
  return __builtin_ia32_ptestz256(Longs(a), Longs(a)) != 0;
}
#include <polyalg/groebner/f4/linear/kernel_body.inl>
#undef POLYALG_TARGET
}  // namespace avx2

namespace avx512 {
#define POLYALG_TARGET POLYALG_AVX512
using Vector [[gnu::vector_size(64)]] = std::int64_t;
using Bits [[gnu::vector_size(64)]] = std::uint64_t;
using Halves [[gnu::vector_size(64)]] = Digit;
using Digits [[gnu::vector_size(32)]] = Digit;
inline constexpr std::size_t tile_sums = 16;
#include <polyalg/modular/vectors_x86.inl>
POLYALG_TARGET inline bool is_zero(Vector a) {
  std::uint8_t occupied = 0;
  asm("vptestmq %1, %1, %0" : "=k"(occupied) : "v"(a));
  return occupied == 0;
}
#include <polyalg/groebner/f4/linear/kernel_body.inl>
#undef POLYALG_TARGET
}  // namespace avx512
#endif

template <Arithmetic A>
Kernels kernels_for(Kernel wanted) {
  [[maybe_unused]] const Kernel kernel = resolve_kernel(wanted);
#if POLYALG_X86
  if (kernel == Kernel::avx512) return avx512::kernels<A>();
  if (kernel == Kernel::avx2) return avx2::kernels<A>();
#endif
  return portable::kernels<A>();
}

}  // namespace polyalg::detail::f4

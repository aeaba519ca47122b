#pragma once

// The prime 2. A column is one cache line: a bit for each of 512 rows. Long stretches go by the
// method of the four Russians: all sums of four reducers' multipliers are tabulated, and their
// four coefficients in a column say which to add.
//
// A row may have a column twice, as the products of square-free monomials need.

#include <polyalg/groebner/f4/arithmetic/kernels.hpp>
#include <polyalg/modular/vectors.hpp>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

namespace polyalg::detail::f4::bits {

inline constexpr std::size_t line_bits = 64 * lanes;
/// Tables repay their making from so many uses on.
inline constexpr std::size_t least_table_uses = 16;

inline void load_row(const Residues& /*residues*/, Entrance entrance, std::size_t row) {
  entrance.lead[row / 64] ^= entrance.own[row / 64] = std::int64_t{1} << row % 64;
}

inline void load_combined(const Residues& /*residues*/, Entrance entrance, Random& random) {
  for (std::size_t i = 0; i < lanes; ++i)
    entrance.lead[i] ^= entrance.own[i] = static_cast<std::int64_t>(random.next());
}

#define POLYALG_KERNELS "polyalg/groebner/f4/arithmetic/bits.inl"
#include <polyalg/modular/vectors/each_kernel.inl>

inline Algebra algebra(Kernel wanted, const Control& control) {
  const Kernel kernel = resolve_kernel(wanted);
  const std::uint64_t two = 2;
  return {Residues(Arithmetic::bits, {&two, 1}), POLYALG_DISPATCH(kernel, kernels()), control};
}

}  // namespace polyalg::detail::f4::bits

#pragma once

// Small odd primes: coefficients of 16 bits, and sums of 32. One instruction multiplies two
// reducers by their multipliers and adds both, so the reducers of a panel are taken in pairs, with
// their coefficients interleaved. A column is the sums of 32 rows.

#include <polyalg/groebner/f4/arithmetic/kernels.hpp>
#include <polyalg/modular/vectors.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>

namespace polyalg::detail::f4::halves {

inline constexpr std::size_t sweep_rows = 32;
inline constexpr std::size_t column_words = sweep_rows / 2;
/// The columns that are interleaved at a time.
inline constexpr std::size_t step = 64;

/// The coefficient so many places after `row`, or before it, as the bits of a lower half.
inline std::int32_t half_at(const Digit* row, std::ptrdiff_t place) {
  std::uint16_t half = 0;
  std::memcpy(&half, reinterpret_cast<const char*>(row) + 2 * place, sizeof half);
  return half;
}

#define POLYALG_KERNELS "polyalg/groebner/f4/arithmetic/halves.inl"
#include <polyalg/modular/vectors/each_kernel.inl>

inline Algebra algebra(std::uint64_t prime, Kernel wanted, const Control& control) {
  const Kernel kernel = resolve_kernel(wanted);
  return {Residues(Arithmetic::halves, {&prime, 1}), POLYALG_DISPATCH(kernel, kernels()), control};
}

}  // namespace polyalg::detail::f4::halves

#pragma once

// Sixteen rows of a sparse matrix mod p, stored by column, so that their products with a vector
// are summed in registers.

#include <polyalg/modular/accumulator.hpp>

#include <array>
#include <cstddef>
#include <cstdint>

namespace polyalg::detail::zerodim {

struct Panel {
  static constexpr std::size_t height = 16;
  /// The number of columns is a multiple of this: so many products mod p < 2^31 fit in a word.
  static constexpr std::size_t group = 4;

  struct alignas(64) Column {
    std::uint32_t entries[height];
  };

  /// Where in the vector each column's factor is.
  Array<std::uint32_t> places{};
  f4::Buffer<Column> columns{};
};

using PanelSums = std::array<Uint128, Panel::height>;

inline PanelSums multiply_portable(const Panel& panel, const std::uint64_t* vector) {
  PanelSums sums{};
  for (std::size_t j = 0; j < panel.columns.size(); j += Panel::group) {
    const auto term = [&](std::size_t k, std::size_t row) {
      return Uint128{vector[panel.places[j + k]]} * panel.columns[j + k].entries[row];
    };
    for (std::size_t row = 0; row < Panel::height; ++row) {
      sums[row] += term(0, row) + term(1, row) + term(2, row) + term(3, row);
    }
  }
  return sums;
}

#if POLYALG_X86
/// The sum of some words, from that sum mod 2^64 and the sum of their upper halves.
inline Uint128 unwrapped(std::uint64_t wrapped, std::uint64_t upper) {
  return (Uint128{upper} << 32) + (wrapped - (upper << 32));
}

/// For p < 2^31. Even and odd rows are the lower and upper halves of the same words.
POLYALG_AVX2 inline PanelSums multiply_avx2(const Panel& panel, const std::uint64_t* vector) {
  using Words [[gnu::vector_size(32)]] = std::uint64_t;
  PanelSums sums;
  for (std::size_t half = 0; half < 2; ++half) {
    Words even{}, odd{}, even_upper{}, odd_upper{};
    for (std::size_t j = 0; j < panel.columns.size(); j += Panel::group) {
      Words a{}, b{};
#pragma GCC unroll 4
      for (std::size_t k = 0; k < Panel::group; ++k) {
        const Words4 x = Words4{} + vector[panel.places[j + k]];
        const Words4 column = reinterpret_cast<const Words4*>(&panel.columns[j + k])[half];
        a += multiply_low_halves(column, x);
        b += multiply_low_halves(column >> 32, x);
      }
      even += a;
      odd += b;
      even_upper += a >> 32;
      odd_upper += b >> 32;
    }
    for (std::size_t i = 0; i < 4; ++i) {
      sums[8 * half + 2 * i] = unwrapped(even[i], even_upper[i]);
      sums[8 * half + 2 * i + 1] = unwrapped(odd[i], odd_upper[i]);
    }
  }
  return sums;
}

/// As `multiply_avx2`.
POLYALG_AVX512 inline PanelSums multiply_avx512(const Panel& panel, const std::uint64_t* vector) {
  using Words [[gnu::vector_size(64)]] = std::uint64_t;
  Words even{}, odd{}, even_upper{}, odd_upper{};
  for (std::size_t j = 0; j < panel.columns.size(); j += Panel::group) {
    Words a{}, b{};
#pragma GCC unroll 4
    for (std::size_t k = 0; k < Panel::group; ++k) {
      const Words8 x = Words8{} + vector[panel.places[j + k]];
      const Words8 column = *reinterpret_cast<const Words8*>(&panel.columns[j + k]);
      a += multiply_low_halves(column, x);
      b += multiply_low_halves(column >> 32, x);
    }
    even += a;
    odd += b;
    even_upper += a >> 32;
    odd_upper += b >> 32;
  }
  PanelSums sums;
  for (std::size_t i = 0; i < 8; ++i) {
    sums[2 * i] = unwrapped(even[i], even_upper[i]);
    sums[2 * i + 1] = unwrapped(odd[i], odd_upper[i]);
  }
  return sums;
}
#endif

/// The rows' products with a vector of residues, not yet reduced.
inline PanelSums multiply_panel(const Panel& panel, const std::uint64_t* vector,
                                [[maybe_unused]] const Modulus& modulus,
                                [[maybe_unused]] Kernel kernel) {
#if POLYALG_X86
  if (modulus.value() >> 31 == 0) {
    if (kernel == Kernel::avx512) return multiply_avx512(panel, vector);
    if (kernel == Kernel::avx2) return multiply_avx2(panel, vector);
  }
#endif
  return multiply_portable(panel, vector);
}

}  // namespace polyalg::detail::zerodim

#pragma once

// Sixteen rows of a sparse matrix mod p, stored by column, so that their products with a vector
// are summed in registers.

#include <polyalg/core/array.hpp>
#include <polyalg/field/modulus.hpp>
#include <polyalg/modular/vectors.hpp>

#include <array>
#include <cstddef>
#include <cstdint>

namespace polyalg::detail {

struct Panel {
  using MovesAsBytes = Panel;

  static constexpr std::size_t height = 16;
  /// The number of columns is a multiple of this: so many products mod p < 2^31 fit in a word.
  static constexpr std::size_t group = 4;

  struct alignas(64) Column {
    std::uint32_t entries[height];
  };

  /// Where in the vector each column's factor is.
  Array<std::uint32_t> places{};
  Array<Column> columns{};
};

using PanelSums = std::array<Uint128, Panel::height>;

/// For any modulus.
inline PanelSums multiply_any_panel(const Panel& panel, const std::uint64_t* vector) {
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

namespace panels {
#define POLYALG_KERNELS "polyalg/modular/panel.inl"
#include <polyalg/modular/vectors/each_kernel.inl>

/// The rows' products with a vector of residues, not yet reduced.
inline PanelSums multiply(const Panel& panel, const std::uint64_t* vector, const Modulus& modulus,
                          Kernel kernel) {
  if (modulus.value() >> 31 != 0) return multiply_any_panel(panel, vector);
  return POLYALG_DISPATCH(kernel, multiply_panel(panel, vector));
}
}  // namespace panels

}  // namespace polyalg::detail

#pragma once

// A sparse matrix mod p that is multiplied, again and again, by a window on a long tape of
// residues. Panels of sixteen rows are stored by column, so that their sums stay in registers.

#include <polyalg/field/prime_field.hpp>
#include <polyalg/modular/panel_columns.hpp>
#include <polyalg/modular/vectors.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace polyalg::detail {

namespace panels {

inline constexpr std::size_t height = 16;

/// Its first and its last eight rows are the lower and the upper halves of the same words.
struct alignas(64) Column {
  std::uint32_t entries[height];

  static std::size_t place(std::size_t row) { return row % lanes * 2 + row / lanes; }
  std::uint32_t& at(std::size_t row) { return entries[place(row)]; }
};

/// Writes a panel's `height` products, for any modulus.
inline void multiply_any(std::uint64_t* products, Span<const std::uint32_t> places,
                         const Column* columns, const std::uint64_t* window, const Modulus& p) {
  Uint128 sums[height]{};
  for (std::size_t j = 0; j < places.size(); j += 2) {
    const std::size_t next = j + 1 < places.size() ? j + 1 : j;
    const Uint128 a = window[places[j]];
    const Uint128 b = next != j ? window[places[next]] : 0;
    for (std::size_t row = 0; row < height; ++row)
      sums[row] += a * columns[j].entries[row] + b * columns[next].entries[row];
  }
  for (std::size_t row = 0; row < height; ++row)
    products[row] = p.reduce_product(sums[Column::place(row)]);
}

#define POLYALG_KERNELS "polyalg/modular/sliding_matrix.inl"
#include <polyalg/modular/vectors/each_kernel.inl>

inline auto kernel_for(std::uint64_t prime, Kernel kernel) {
  return prime >> 31 != 0 ? multiply_any : POLYALG_DISPATCH(kernel, multiply_panel);
}

}  // namespace panels

class SlidingMatrix {
 public:
  /// It has no rows yet, and the tape has that `length`.
  SlidingMatrix(std::size_t columns, std::size_t length, const PrimeField& field, Kernel kernel)
      : p_(field.modulus()),
        multiply_(panels::kernel_for(p_.value(), resolve_kernel(kernel))),
        shifted_(p_.value() >> 32 != 0 ? length : 0),
        tape_(length + shifted_),
        columns_(columns + shifted_) {}

  [[nodiscard]] std::size_t bytes() const { return entries_.bytes() + tape_.bytes(); }
  [[nodiscard]] std::size_t entries() const { return entries_.size() * panels::height; }
  /// Of one step, in the units of a `Pacer`.
  [[nodiscard]] std::size_t work() const { return entries_.size(); }

  void add_row() {
    if (rows_++ % panels::height == 0) columns_.add_panel();
  }

  /// Sets an entry of the last row.
  void add_entry(std::size_t column, std::uint64_t value) {
    add_half(column, value);
    if (value >> 32 != 0) add_half(shifted_ + column, value >> 32);
  }

  [[nodiscard]] std::uint64_t get(std::size_t place) const { return tape_[place]; }
  void set(std::size_t place, std::uint64_t value) {
    tape_[place] = value;
    if (shifted_ != 0) tape_[shifted_ + place] = p_.reduce_product(Uint128{value} << 32);
  }

  /// Multiplies by the window from `offset` on, and then writes each row's product at its target,
  /// counted from there too.
  void step(std::size_t offset, Span<const std::uint32_t> targets) {
    const std::size_t count = columns_.panels();
    results_.resize_for_overwrite(count * panels::height);
    std::uint64_t* const results = results_.data();
    std::uint64_t* const window = &tape_[offset];
    for (std::size_t i = 0; i < count; ++i) {
      // Every other step goes backwards, and so starts with what is still in the cache.
      const std::size_t panel = offset % 2 == 0 ? i : count - 1 - i;
      multiply_(results + panel * panels::height, columns_.of_panel(panel),
                entries_.data() + columns_.first_slot(panel), window, p_);
    }
    for (std::size_t r = 0; r < targets.size(); ++r) window[targets[r]] = results[r];
    for (std::size_t r = 0; shifted_ != 0 && r < targets.size(); ++r)
      set(offset + targets[r], results[r]);
  }

 private:
  void add_half(std::size_t column, std::uint64_t half) {
    const std::size_t slot = columns_.slot_of(column);
    if (slot == entries_.size()) *entries_.extend(1) = {};
    entries_[slot].at((rows_ - 1) % panels::height) = static_cast<std::uint32_t>(half);
  }

  Modulus p_;
  decltype(&panels::multiply_any) multiply_;
  std::size_t shifted_;  // Upper halves meet a copy of the tape times 2^32, which begins here.
  Array<std::uint64_t> tape_;
  PanelColumns columns_;
  Array<panels::Column> entries_;
  AlignedArray<std::uint64_t> results_;
  std::size_t rows_ = 0;
};

}  // namespace polyalg::detail

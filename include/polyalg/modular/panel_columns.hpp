#pragma once

#include <polyalg/core/array.hpp>

#include <cstddef>
#include <cstdint>

namespace polyalg::detail {

/// For a sparse matrix that is cut into panels of a few rows: the columns in which each panel has
/// entries. Each such column has a slot, and the slots of all panels are numbered through.
class PanelColumns {
 public:
  explicit PanelColumns(std::size_t columns) : slots_(columns) {}

  [[nodiscard]] std::size_t panels() const { return starts_.size(); }
  [[nodiscard]] std::size_t first_slot(std::size_t panel) const { return starts_[panel]; }
  [[nodiscard]] Span<const std::uint32_t> of_panel(std::size_t panel) const {
    const std::size_t end = panel + 1 < panels() ? starts_[panel + 1] : columns_.size();
    return {columns_.data() + starts_[panel], end - starts_[panel]};
  }

  void add_panel() { starts_.push_back(columns_.size()); }

  /// A column's slot in the last panel. A new one is the next number.
  std::size_t slot_of(std::size_t column) {
    if (slots_[column] <= starts_.back()) {
      columns_.push_back(static_cast<std::uint32_t>(column));
      slots_[column] = columns_.size();
    }
    return slots_[column] - 1;
  }

 private:
  Array<std::size_t> slots_;  // For each column, 1 + its latest slot.
  Array<std::uint32_t> columns_;
  Array<std::size_t> starts_;
};

}  // namespace polyalg::detail

#pragma once

// An F4 matrix without its coefficients: these stay with the polynomials, so one matrix serves
// every prime.

#include <polyalg/core/invariant.hpp>
#include <polyalg/groebner/f4/arithmetic/residues.hpp>
#include <polyalg/groebner/f4/index.hpp>

#include <array>
#include <cstddef>

namespace polyalg::detail::f4 {

/// The work of one column, in units of one entry.
inline constexpr std::size_t column_work = 64;

/// A monomial times a polynomial. The rows of a group have the same multiplier and polynomials
/// with a common support, so the columns of their tails are suffixes of one list.
struct Row {
  Index polynomial;
  Index lead;   ///< The column of its leading term, whose coefficient is 1; `none` if all is tail.
  Index first;  ///< The columns of its tail are `Matrix::indices[first, last)`,
  Index last;   ///< and the coefficients are the polynomial's last ones.
  Index group;
  Index stop;  ///< Where the tail of the next row of its panel begins; `last` if there is none.
  Index slot;  ///< Where its panel keeps its multipliers during a sweep.

  [[nodiscard]] std::size_t entries() const { return last - first + (lead != none ? 1 : 0); }
};

struct Matrix {
  Index columns = 0;
  Index groups = 0;
  Index slots = 0;
  Index longest = 0;  ///< The length of the longest tail.
  Array<Index> indices;
  Array<Row> reducers;  ///< With distinct leads, by descending monomial.
  Array<Row> lower;     ///< The rows to be reduced.
  Array<Index> free;    ///< The columns that no reducer leads, by descending monomial.
  std::size_t entries = 0;
  /// Whether the columns are numbered by descending monomial, and those of each reducer ascend.
  /// Square-free products' do not.
  bool ascending = true;

  /// In a sweep, each lower row has a column of its own past the matrix's. This one comes after
  /// those, and stands in for a missing lead.
  [[nodiscard]] Index empty_column() const { return columns + to_index(lower.size()); }
  [[nodiscard]] std::size_t bytes() const {
    return indices.bytes() + reducers.bytes() + lower.bytes() + free.bytes();
  }
};

/// What a sweep relies on, for zeros that are stored too: it passes each column once, and adds to
/// several of a row's columns at a time. `rank` gives each column's place by descending monomial.
[[gnu::cold, gnu::noinline]] inline void require_descending_monomials(const Matrix& matrix,
                                                                      Span<const Index> rank) {
  for (const Array<Row>* rows : {&matrix.reducers, &matrix.lower}) {
    for (const Row& row : *rows) {
      for (Index i = row.first; row.lead != none && i < row.last; ++i) {
        require_invariant(
            rank[matrix.indices[i]] > rank[i == row.first ? row.lead : matrix.indices[i - 1]],
            "the monomials of a row descend");
      }
    }
  }
}

/// Cuts each group into panels. A sweep applies a panel as one dense product: after each of its
/// rows, all rows so far are added to the columns up to the tail of the next. Each column is then
/// touched once for the panel, and not once for each row.
class PanelScheduler {
 public:
  /// Sets `stop` and `slot` in rows that come by descending lead. Returns the slots used.
  [[gnu::noinline]] Index schedule(Array<Row>& rows, Index groups) {
    open_.assign(groups, Panel{0, 0, none});
    // Backwards, each row learns how many rows of its panel remain, counting itself.
    for (std::size_t i = rows.size(); i-- > 0;) {
      Row& row = rows[i];
      row.stop = row.last;
      row.slot = 1;
      if (row.first == row.last) continue;
      Panel& panel = open_[row.group];
      if (panel.size == panel_rows || row.first > panel.first) panel.size = 0;
      if (panel.size != 0) row.stop = panel.first;
      panel.first = row.first;
      row.slot = ++panel.size;
    }
    // Forwards, finished panels hand their slots on, which keeps those in cache.
    Index slots = 1;
    std::array<Index, panel_rows + 1> vacant;
    for (Index& first : vacant) first = none;
    for (Row& row : rows) {
      if (row.first == row.last || (row.slot == 1 && open_[row.group].slot == none)) {
        row.slot = 0;
        continue;
      }
      Panel& panel = open_[row.group];
      if (panel.slot == none) {
        panel.size = row.slot;
        panel.slot = vacant[panel.size];
        if (panel.slot != none) {
          vacant[panel.size] = next_vacant_[panel.slot];
        } else {
          panel.slot = std::exchange(slots, slots + panel.size);
          next_vacant_.resize_for_overwrite(slots);
        }
      }
      row.slot = panel.slot;
      if (row.stop != row.last) continue;
      next_vacant_[panel.slot] = std::exchange(vacant[panel.size], panel.slot);
      panel.slot = none;
    }
    return slots;
  }

 private:
  struct Panel {
    Index size;
    Index first;
    Index slot;
  };

  Array<Panel> open_;
  Array<Index> next_vacant_;
};

}  // namespace polyalg::detail::f4

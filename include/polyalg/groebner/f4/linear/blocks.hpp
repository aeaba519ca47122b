#pragma once

// Sweeping a wide matrix a block of columns at a time, so that the sums at work stay in cache.
//
//   columns   | block 0 | block 1 | block 2 |     The sweep takes A0, then A1 and B1, then A2 and
//   A           1 A0      A1        A2            B2. A piece such as A1 is a row whose lead
//   B                       1 B1    B2            column is empty, so it brings no new multiplier.

#include <polyalg/core/control.hpp>
#include <polyalg/groebner/f4/linear/matrix.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>

namespace polyalg::detail::f4 {

/// The reducers of a matrix, or pieces of them, in the order in which a sweep applies them.
struct SweepPlan {
  Span<const Row> rows;
  Index slots;
};

inline SweepPlan plain_plan(const Matrix& matrix) { return {matrix.reducers, matrix.slots}; }

class BlockPlanner {
 public:
  /// For an `ascending` matrix. Blocks have 2^`shift` columns. The plan is valid until the next
  /// call.
  [[gnu::noinline]] SweepPlan plan(const Matrix& matrix, const Index* indices, int shift,
                                   const Control& control) {
    const std::size_t least = control.thresholds->f4.least_piece;
    const std::size_t blocks = (matrix.columns >> shift) + 1;
    Array<Array<Row>> pieces(blocks);
    Array<Row> heads = matrix.reducers;
    Array<Panel> panels(matrix.slots);  // At their first slots in the matrix's own schedule.
    Array<Index> sizes;  // Of the panels by their numbers. Short single rows share the first.
    sizes.assign(1, 1);
    Pacer pacer(control);
    for (std::size_t i = heads.size(); i-- > 0;) {
      pacer.tick(column_work);
      Row& head = heads[i];
      Panel& panel = panels[head.slot];
      if (head.stop == head.last) {
        if (head.slot == 0 && head.last - head.first < 2 * least) continue;
        panel = {to_index(sizes.size()), none};
        sizes.push_back(0);
      }
      ++sizes[head.slot = panel.number];
      // A stretch must be done before the next row of its panel joins in.
      const Index latest = std::exchange(panel.next_block, head.lead >> shift);
      const Index stop = head.stop;
      Row* piece = &head;
      for (Index block = head.lead >> shift, from = head.first; stop - from > 2 * least;) {
        const Index* const cut = std::lower_bound(indices + from + (piece == &head ? 0 : least),
                                                  indices + stop - least, (block + 1) << shift);
        block = *cut >> shift;
        if (cut == indices + stop - least || block > latest) break;
        piece->stop = from = static_cast<Index>(cut - indices);
        piece = &pieces[block].push_back(
            {head.polynomial, matrix.empty_column(), from, head.last, head.group, stop, head.slot});
      }
    }
    Index slots = 0;
    for (Index& size : sizes) slots += std::exchange(size, slots);
    rows_.clear();
    for (std::size_t block = 0, i = 0; block < blocks; ++block) {
      for (std::size_t j = pieces[block].size(); j-- > 0;) rows_.push_back(pieces[block][j]);
      pieces[block] = Array<Row>();
      for (; i < heads.size() && heads[i].lead >> shift == block; ++i) rows_.push_back(heads[i]);
    }
    for (Row& row : rows_) row.slot = sizes[row.slot];
    return {rows_, std::max(slots, matrix.slots)};  // The lower rows keep theirs.
  }

  [[nodiscard]] std::size_t bytes() const { return rows_.bytes(); }

 private:
  struct Panel {
    Index number;
    Index next_block;  // That of the lead of its next row.
  };

  Array<Row> rows_;
};

}  // namespace polyalg::detail::f4

#pragma once

// The last step of preprocessing: columns and rows are put in the order that a sweep needs.

#include <polyalg/core/control.hpp>
#include <polyalg/core/sort.hpp>
#include <polyalg/core/thread_pool.hpp>
#include <polyalg/groebner/f4/linear/matrix.hpp>
#include <polyalg/groebner/f4/monomials/sort.hpp>
#include <polyalg/groebner/f4/monomials/table.hpp>
#include <polyalg/groebner/f4/working_basis.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>

namespace polyalg::detail::f4 {

/// The rows of a matrix, as preprocessing found them.
struct FoundRows {
  Span<const Row> reducers;
  Span<const Index> reducer_of;  ///< For each column; `none` for a free one.
  std::size_t pair_rows;         ///< So many lower rows come first, and have a lead.
};

class MatrixLayout {
 public:
  MatrixLayout(const WorkingBasis& basis, ThreadPool& pool, const Control& control)
      : basis_(basis), pool_(pool), control_(control) {}

  /// Gives `matrix` its reducers, free columns and panels, and sorts its lower rows. The columns
  /// keep the numbers that they have in `table`.
  void arrange(Matrix& matrix, const MonomialTable& table, const FoundRows& found) {
    const std::size_t columns = table.size(), reducers = found.reducers.size();
    sorted_ =
        &sorter_.sort(basis_.keys, table[0], basis_.packing.words(), columns, control_, &pool_);
    matrix.columns = to_index(columns);
    matrix.reducers.resize_for_overwrite(reducers);
    matrix.free.resize_for_overwrite(columns - reducers);
    ranks_.resize_for_overwrite(columns);
    const bool shared = columns >= control_.thresholds->f4.parallel_products;
    // The two halves of the sorted columns fill the lists from either end.
    pool_.for_each_if(shared, 2, [&](std::size_t half, std::size_t) {
      const Cursor back{columns - 1, reducers - 1, columns - reducers - 1, backwards};
      list_columns(matrix, found, half == 0 ? Cursor{} : back, (columns + half) / 2);
    });
    Index slots[2];
    pool_.for_each_if(shared, 2, [&](std::size_t lower, std::size_t) {
      if (lower != 0) {
        for (Index rank = 0; rank < columns; ++rank) ranks_[column_at(rank)] = rank;
        sort_by_lead({matrix.lower.data(), found.pair_rows});
      }
      slots[lower] =
          schedulers_[lower].schedule(lower != 0 ? matrix.lower : matrix.reducers, matrix.groups);
    });
    matrix.slots = std::max(slots[0], slots[1]);
  }

  /// For each column, its place by descending monomial.
  [[nodiscard]] Span<const Index> ranks() const { return ranks_; }
  [[nodiscard]] Index column_at(std::size_t rank) const { return (*sorted_)[rank].index; }
  [[nodiscard]] std::size_t bytes() const { return sorter_.bytes() + ranks_.bytes(); }

 private:
  static constexpr std::size_t backwards = ~std::size_t{0};  // -1, as unsigned sums wrap.

  /// The next place among the sorted columns, the reducers and the free columns.
  struct Cursor {
    std::size_t rank = 0;
    std::size_t reducer = 0;
    std::size_t free = 0;
    std::size_t step = 1;
  };

  void list_columns(Matrix& matrix, FoundRows found, Cursor at, std::size_t count) const {
    for (; count != 0; --count, at.rank += at.step) {
      if (count > 32) {
        __builtin_prefetch(&found.reducer_of[column_at(at.rank + 32 * at.step)]);
        const Index soon = found.reducer_of[column_at(at.rank + 16 * at.step)];
        if (soon != none) __builtin_prefetch(&found.reducers[soon]);
      }
      const Index column = column_at(at.rank), reducer = found.reducer_of[column];
      if (reducer == none) {
        matrix.free[std::exchange(at.free, at.free + at.step)] = column;
      } else {
        matrix.reducers[std::exchange(at.reducer, at.reducer + at.step)] = found.reducers[reducer];
      }
    }
  }

  void sort_by_lead(Span<Row> rows) {
    unsorted_.clear();
    unsorted_.append({rows.data(), rows.size()});
    keys_.clear();
    for (std::size_t i = 0; i < rows.size(); ++i)
      keys_.push_back(Word{ranks_[rows[i].lead]} << 32 | i);
    sort_keys(keys_.data(), keys_.size());
    for (std::size_t i = 0; i < rows.size(); ++i) rows[i] = unsorted_[static_cast<Index>(keys_[i])];
  }

  const WorkingBasis& basis_;
  ThreadPool& pool_;
  const Control& control_;
  MonomialSorter sorter_;
  const Array<MonomialSorter::Item>* sorted_ = nullptr;
  Array<Index> ranks_;
  PanelScheduler schedulers_[2];
  Array<Word> keys_;
  Array<Row> unsorted_;
};

}  // namespace polyalg::detail::f4

#pragma once

#include <polyalg/core/control.hpp>
#include <polyalg/core/random.hpp>
#include <polyalg/groebner/f4/arithmetic/kernels.hpp>
#include <polyalg/groebner/f4/linear/blocks.hpp>
#include <polyalg/groebner/f4/linear/sampler.hpp>

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>

namespace polyalg::detail::f4 {

/// What the rows of a matrix point into.
struct RowData {
  const Index* indices;
  const Coefficients* polynomials;
};

/// Reduces a few rows at once by the reducers of a matrix. One for each thread.
class Sweep {
 public:
  using MovesAsBytes = Sweep;

  /// Once `abandon` is set, a sweep under way ends early.
  Sweep(const Algebra& algebra, const std::atomic<bool>& abandon)
      : algebra_(algebra), abandon_(abandon), kernels_(&algebra.kernels) {}

  /// The most bytes that `begin` will take.
  [[nodiscard]] std::size_t bytes_for(const Matrix& matrix, const SweepPlan& plan) const {
    return 8 * (algebra_.kernels.column_words * (matrix.empty_column() + std::size_t{1}) +
                algebra_.kernels.slot_words * plan.slots);
  }

  /// Starts with all rows zero. It can be `slim` if the algebra has such kernels.
  void begin(const Matrix& matrix, const SweepPlan& plan, RowData data, bool slim = false) {
    kernels_ = slim ? &*algebra_.slim : &algebra_.kernels;
    matrix_ = &matrix;
    reducers_ = plan.rows;
    const std::size_t sums = sum_words(matrix);  // Every sweep leaves them zero.
    sums_.reserve(sums);
    while (sums_.size() < sums) {
      check(algebra_.control);
      const std::size_t more = std::min(clearing_step, sums - sums_.size());
      zero(sums_.extend(more), more);
    }
    multipliers_.resize_for_overwrite(kernels_->slot_words * plan.slots);
    ends_.resize_for_overwrite(plan.slots);
    if (plan.slots > slots_in_use_.size()) slots_in_use_.assign(plan.slots, 0);
    state_ = {&algebra_.residues,   data.polynomials,
              data.indices,         sums_.data(),
              multipliers_.data(),  ends_.data(),
              slots_in_use_.data(), matrix.reducers.size() + matrix.lower.size(),
              &entries_reached_};
    entries_reached_ = 0;
    loading_.clear();
  }

  /// Loads the lower rows from `first` on, as many as fit.
  void load_rows(std::size_t first) {
    const std::size_t count = std::min(kernels_->rows, matrix_->lower.size() - first);
    for (std::size_t i = 0; i < count; ++i)
      kernels_->load_row(algebra_.residues, enter(matrix_->lower[first + i], true), i);
  }

  /// Needs a single prime.
  void load_combinations(std::uint64_t seed, const Sample& sample) {
    Random random(seed);
    const bool alone = !sample.is_all_of(matrix_->lower.size());
    for (std::size_t i = sample.first; i < sample.end; i += sample.stride)
      kernels_->load_combined(algebra_.residues, enter(matrix_->lower[i], alone), random);
  }

  /// Reduces what was loaded, and writes what is left in some free `columns` to `rows`. False if
  /// the sweep was abandoned.
  bool finish(Span<const Index> columns, Span<Digit* const> rows) {
    zero(column(matrix_->empty_column()), kernels_->column_words);
    eliminate(loading_);
    eliminate(reducers_);
    const bool abandoned = abandon_;
    if (!abandoned) kernels_->extract(state_, columns, rows);
    if (abandoned || columns.size() < matrix_->free.size() ||
        reducers_.size() < matrix_->reducers.size()) {
      zero(sums_.data(), sum_words(*matrix_));
      slots_in_use_.assign(slots_in_use_.size(), 0);
    }
    return !abandoned;
  }

  [[nodiscard]] std::size_t entries_reached() const { return entries_reached_; }

 private:
  static constexpr std::size_t clearing_step = std::size_t{1} << 20;
  static constexpr std::size_t entries_per_check = std::size_t{1} << 19;

  [[nodiscard]] std::size_t sum_words(const Matrix& matrix) const {
    return kernels_->column_words * (matrix.empty_column() + std::size_t{1});
  }

  std::int64_t* column(std::size_t number) { return &sums_[number * kernels_->column_words]; }

  /// Lists a lower row for loading: `alone` if its panel is not all there.
  Entrance enter(Row row, bool alone) {
    std::int64_t* lead = column(row.lead != none ? row.lead : matrix_->empty_column());
    row.lead = to_index(matrix_->columns + loading_.size());
    if (alone) {
      row.stop = row.last;
      row.slot = 0;
    }
    return {column(loading_.push_back(row).lead), lead};
  }

  void eliminate(Span<const Row> rows) {
    const std::size_t slice = 1 + entries_per_check / (matrix_->longest + std::size_t{16}) /
                                      (1 + kernels_->column_words / 32);
    for (std::size_t first = 0; first < rows.size() && !abandon_; first += slice) {
      check(algebra_.control);
      kernels_->eliminate(state_, {rows.data() + first, std::min(slice, rows.size() - first)});
    }
  }

  const Algebra& algebra_;
  const std::atomic<bool>& abandon_;
  const Kernels* kernels_;
  const Matrix* matrix_ = nullptr;
  Span<const Row> reducers_;
  SweepState state_{};
  AlignedArray<std::int64_t> sums_;
  AlignedArray<std::int64_t> multipliers_;
  Array<const Digit*> ends_;
  Array<std::uint8_t> slots_in_use_;
  Array<Row> loading_;
  alignas(cache_line) std::size_t entries_reached_ = 0;  // Away from the next thread's sweep.
};

}  // namespace polyalg::detail::f4

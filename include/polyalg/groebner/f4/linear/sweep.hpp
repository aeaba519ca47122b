#pragma once

#include <polyalg/core/control.hpp>
#include <polyalg/core/random.hpp>
#include <polyalg/groebner/f4/linear/kernels.hpp>
#include <polyalg/groebner/f4/linear/matrix.hpp>

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>

namespace polyalg::detail::f4 {

/// What the linear algebra of a run shares.
struct Algebra {
  Residues residues;
  Kernels kernels;
  const Control& control;

  [[nodiscard]] const Thresholds::F4& thresholds() const { return control.thresholds->f4; }
  /// So few rows are reduced as they are, and not in random combinations.
  [[nodiscard]] std::size_t uncombined_rows() const {
    return thresholds().uncombined_sweeps * kernels.rows;
  }
};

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
      : algebra_(algebra), abandon_(abandon), column_words_(algebra.kernels.column_words) {}

  /// The bytes that `begin` will take.
  [[nodiscard]] std::size_t bytes_for(const Matrix& matrix) const {
    return 8 * column_words_ *
           (matrix.columns + matrix.lower.size() + slots_per_reducer() * matrix.slots);
  }

  /// Starts with all rows zero.
  void begin(const Matrix& matrix, RowData data) {
    matrix_ = &matrix;
    // Every sweep leaves the sums zero. Past the matrix's columns, each lower row has one more,
    // which holds its multipliers.
    const std::size_t sums = column_words_ * (matrix.columns + matrix.lower.size());
    if (sums > sums_.size()) {
      sums_ = AlignedArray<std::int64_t>();
      sums_.resize_for_overwrite(sums + sums / 16);
      for (std::size_t at = 0; at < sums_.size(); at += clearing_step) {
        check(algebra_.control);
        zero(&sums_[at], std::min(clearing_step, sums_.size() - at));
      }
    }
    multipliers_.resize_for_overwrite(column_words_ * slots_per_reducer() * matrix.slots);
    sources_.resize_for_overwrite(slots_per_reducer() * matrix.slots);
    if (matrix.slots > slots_in_use_.size()) slots_in_use_.assign(matrix.slots, 0);
    const Residues& residues = algebra_.residues;
    const bool folding = residues.arithmetic() == Arithmetic::wide ||
                         matrix.reducers.size() + matrix.lower.size() >= residues.capacity();
    state_ = {&residues,           data.polynomials, data.indices,         sums_.data(),
              multipliers_.data(), sources_.data(),  slots_in_use_.data(), folding};
  }

  /// Loads the lower rows from `first` on, as many as fit.
  void load_rows(std::size_t first) {
    const std::size_t count = std::min(algebra_.kernels.rows, matrix_->lower.size() - first);
    loading_.clear();
    for (std::size_t i = 0; i < count; ++i) {
      Row row = matrix_->lower[first + i];
      for (std::size_t which = 0; which < algebra_.residues.primes(); ++which) {
        give_multiplier(row, i, i * algebra_.residues.primes() + which, 1);
      }
      row.lead = to_index(matrix_->columns + i);
      row.stop = row.last;
      row.slot = 0;
      loading_.push_back(row);
    }
    eliminate(loading_);
  }

  /// Loads uniformly random combinations of every `stride`-th lower row, from `first` on. Needs a
  /// single prime.
  void load_combinations(std::uint64_t seed, std::size_t first, std::size_t stride) {
    Random random(seed);
    const std::uint64_t p = algebra_.residues.modulus().value();
    loading_.clear();
    for (std::size_t i = first; i < matrix_->lower.size(); i += stride) {
      Row row = matrix_->lower[i];
      for (std::size_t lane = 0; lane < algebra_.kernels.rows; ++lane) {
        give_multiplier(row, loading_.size(), lane, random.below(p));
      }
      row.lead = to_index(matrix_->columns + loading_.size());
      if (stride != 1) {  // Its panel is not all there.
        row.stop = row.last;
        row.slot = 0;
      }
      loading_.push_back(row);
    }
    eliminate(loading_);
  }

  /// Reduces what was loaded, and writes what is left in the free columns to `rows`. False if
  /// the sweep was abandoned.
  bool finish(Digit* const* rows) {
    eliminate(matrix_->reducers);
    if (abandon_) {
      zero(sums_.data(), column_words_ * (matrix_->columns + matrix_->lower.size()));
      slots_in_use_.assign(slots_in_use_.size(), 0);
      return false;
    }
    algebra_.kernels.extract(state_, matrix_->free.data(), matrix_->free.size(), rows);
    return true;
  }

 private:
  static constexpr std::size_t clearing_step = std::size_t{1} << 20;
  static constexpr std::size_t entries_per_check = std::size_t{1} << 19;

  [[nodiscard]] std::size_t slots_per_reducer() const {
    return algebra_.residues.arithmetic() == Arithmetic::wide ? 2 : 1;
  }

  /// Adds `factor` times the leading term of a lower row to one lane, and leaves -`factor` in the
  /// row's own column: cancelling that adds the tail.
  void give_multiplier(const Row& row, std::size_t place, std::size_t lane, std::uint64_t factor) {
    std::int64_t* own = &sums_[(matrix_->columns + place) * column_words_ + lane];
    std::int64_t* lead = row.lead == none ? nullptr : &sums_[row.lead * column_words_ + lane];
    if (algebra_.residues.arithmetic() == Arithmetic::wide) {
      for (std::size_t k = 0; k < 3; ++k) {
        own[k * lanes] = -Residues::limb(factor, k);
        if (lead != nullptr) lead[k * lanes] += Residues::limb(factor, k);
      }
      return;
    }
    *own = -static_cast<std::int64_t>(factor);
    if (lead == nullptr) return;
    const std::int64_t p = algebra_.residues.prime[lane % lanes];
    const std::int64_t sum = *lead + static_cast<std::int64_t>(factor) - p;
    *lead = sum + (p & (sum >> 63));
  }

  void eliminate(const Array<Row>& rows) {
    const std::size_t slice = 1 + entries_per_check / (matrix_->longest + std::size_t{16});
    for (std::size_t first = 0; first < rows.size() && !abandon_; first += slice) {
      check(algebra_.control);
      algebra_.kernels.eliminate(state_, rows.data() + first, std::min(slice, rows.size() - first));
    }
  }

  const Algebra& algebra_;
  const std::atomic<bool>& abandon_;
  std::size_t column_words_;
  const Matrix* matrix_ = nullptr;
  SweepState state_{};
  AlignedArray<std::int64_t> sums_;
  AlignedArray<std::int64_t> multipliers_;
  Array<const Digit*> sources_;
  Array<std::uint8_t> slots_in_use_;
  Array<Row> loading_;
};

}  // namespace polyalg::detail::f4

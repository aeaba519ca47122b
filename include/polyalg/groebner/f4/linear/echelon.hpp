#pragma once

#include <polyalg/core/thread_pool.hpp>
#include <polyalg/groebner/f4/linear/row_store.hpp>
#include <polyalg/groebner/f4/linear/sweep.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

namespace polyalg::detail::f4 {

/// A row over the free columns of a matrix.
struct DenseRow {
  Digit* digits;
  Index pivot;   ///< The place, among the free columns, of its first entry; or `none`.
  Index source;  ///< The lower row, or the random combination, that it came from.
};

/// Builds a reduced row echelon form, row by row. The rows lie in blocks, each in reduced form and
/// reduced by the blocks before it. Blocks of like size merge, as the digits of a counter carry,
/// so that nearly all work is done a panel at a time.
class Echelon {
 public:
  Echelon(const Algebra& algebra, std::size_t threads)
      : store(threads),
        algebra_(&algebra),
        bits_(algebra.residues.bits()),
        step_(algebra.kernels.step),
        strip_((strip_bits / bits_ / step_ + 1) * step_),
        factor_(algebra.residues.digits(panel_rows)) {}

  /// Starts again, with room for `most` rows.
  void reset(std::size_t columns, std::size_t most) {
    rows_.clear();
    rows_.reserve(most);  // Now, so that rows never move.
    columns_ = columns;
    padded_ = (columns / step_ + 1) * step_;
    length_ = padded_ * bits_ / 32;
    block_starts_.clear();
    store.reset(length_, most + algebra_->kernels.rows);
  }

  [[nodiscard]] std::size_t rank() const { return rows_.size(); }
  [[nodiscard]] const Array<DenseRow>& rows() const { return rows_; }
  [[nodiscard]] std::size_t row_bytes() const { return length_ * sizeof(Digit); }

  /// A new row needs this before its entries are written.
  void clear_padding(Digit* row) const {
    zero(row + columns_ * bits_ / 32, length_ - columns_ * bits_ / 32);
  }

  /// How many rows lie in whole blocks, which `add` never changes or moves.
  [[nodiscard]] std::size_t settled() const { return rank() / panel_rows * panel_rows; }

  /// Reduces `targets` by so many settled rows. Another thread may add rows meanwhile.
  void reduce_by_settled(Span<const DenseRow> targets, std::size_t count) const {
    for (std::size_t first = 0; first < count; first += panel_rows)
      reduce_by_block(targets, first, first + panel_rows);
  }

  /// Reduces `targets` by the rows from `first` on.
  void reduce(Span<const DenseRow> targets, std::size_t first) const {
    for (std::size_t b = 0; b < block_starts_.size(); ++b) {
      const std::size_t end = b + 1 < block_starts_.size() ? block_starts_[b + 1] : rank();
      reduce_by_block(targets, std::max<std::size_t>(first, block_starts_[b]), end);
    }
  }

  /// The first column in which `row` is not zero, or `none`.
  [[nodiscard]] Index first_entry(const Digit* row) const {
    // The padding is zero, so whole cache lines can be skipped.
    for (std::size_t line = 0; line < length_; line += 16) {
      Digit any = 0;
      for (std::size_t i = 0; i < 16; ++i) any |= row[line + i];
      if (any == 0) continue;
      while (row[line] == 0) ++line;
      return to_index(
          (32 * line + static_cast<unsigned>(std::countr_zero(static_cast<unsigned>(row[line])))) /
          bits_);
    }
    return none;
  }

  /// A bit for each prime at which `row` has an entry before the column `end`.
  [[nodiscard]] unsigned primes_with_entries(const Digit* row, std::size_t end) const {
    if (algebra_->residues.primes() == 1) return first_entry(row) < end ? 1 : 0;
    std::array<Digit, lanes> any{};
    for (std::size_t i = 0; i < end; ++i) {
      for (std::size_t lane = 0; lane < lanes; ++lane) any[lane] |= row[i * lanes + lane];
    }
    unsigned primes = 0;
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      if (any[lane] != 0) primes |= 1U << lane;
    }
    return primes;
  }

  /// Adds a row that is reduced by all rows so far. Returns a bit for each prime at which its
  /// pivot is zero; what follows is meaningless for those.
  unsigned add(const DenseRow& row) {
    const Residues& residues = algebra_->residues;
    zero(factor_.data(), residues.digits(1));
    const unsigned singular =
        algebra_->kernels.monic_factor(residues, row.digits, row.pivot, factor_.data());
    algebra_->kernels.subtract(
        residues,
        {{&row.digits, 1}, {&row.digits, 1}, factor_.data(), start_of(row.pivot), padded_});
    block_starts_.push_back(to_index(rank()));
    rows_.push_back(row);
    while (block_starts_.size() > 1 && rank() - block_starts_.back() < panel_rows &&
           2 * block_starts_.back() == rank() + block_starts_[block_starts_.size() - 2]) {
      const std::size_t newer = block_starts_.back();
      block_starts_.pop_back();
      reduce_by_block({&rows_[block_starts_.back()], newer - block_starts_.back()}, newer, rank());
    }
    return singular;
  }

  /// Reduces every row by the later blocks too. No more rows may be added.
  void finish(ThreadPool& pool) {
    for (std::size_t end = rank(); block_starts_.size() > 1;) {
      const std::size_t first = block_starts_.back();
      block_starts_.pop_back();
      // Equal shares for all threads, of whole fours, which the kernels take together.
      const std::size_t fours = (first + 3) / 4;
      const std::size_t parts = first * length_ < algebra_->thresholds().parallel_digits
                                    ? 1
                                    : ((first - 1) / batch / pool.size() + 1) * pool.size();
      pool.for_each(parts, [&](std::size_t part, std::size_t) {
        const std::size_t from = fours * part / parts * 4;
        const std::size_t to = std::min(first, fours * (part + 1) / parts * 4);
        reduce_by_block({&rows_[from], to - from}, first, end);
      });
      end = first;
    }
  }

  RowStore store;  ///< For the rows, which are valid until `reset`.

 private:
  // So many targets take turns on one strip of a block, which stays in cache meanwhile.
  static constexpr std::size_t batch = dense_targets;
  static constexpr std::size_t strip_bits = 32'767;

  [[nodiscard]] std::size_t start_of(Index column) const { return column / step_ * step_; }

  /// Within a block each pivot column has one entry, so the factors can be read off at once.
  [[gnu::noinline]] void reduce_by_block(Span<const DenseRow> targets, std::size_t first,
                                         std::size_t end) const {
    const DenseRow* const rows = rows_.data();  // Another thread may be changing their number.
    const auto gather = algebra_->kernels.cells.gather;
    const Digit* sources[panel_rows];
    Index pivots[panel_rows];
    Digit* affected[batch];
    Digit usual[batch * panel_rows * lanes];
    Coefficients large(bits_ > 32 * lanes ? std::min(batch, targets.size()) * bits_ : 0);
    Digit* const factors = large.empty() ? usual : large.data();  // `bits_` digits a target.
    while (!targets.empty() && first < end) {
      for (std::size_t i = first; i < end; ++i) pivots[i - first] = rows[i].pivot;
      std::size_t target_count = 0;
      std::uint32_t used = 0;
      for (; !targets.empty() && target_count < batch; targets = targets.subspan(1)) {
        const std::uint32_t entries =
            gather(bits_, targets[0].digits, {pivots, end - first}, factors + target_count * bits_);
        if (entries != 0) affected[target_count++] = targets[0].digits;
        used |= entries;
      }
      if (used == 0) return;
      std::size_t count = 0;
      Index leftmost = none;
      for (; used != 0; used &= used - 1, ++count) {
        const DenseRow& source = rows[first + static_cast<unsigned>(std::countr_zero(used))];
        sources[count] = source.digits;
        leftmost = std::min(leftmost, pivots[count] = source.pivot);
      }
      for (std::size_t r = 0; count != end - first && r < target_count; ++r)
        gather(bits_, affected[r], {pivots, count}, factors + r * bits_);
      for (std::size_t from = start_of(leftmost); from < padded_; from += strip_) {
        if (padded_ > strip_) check(algebra_->control);
        algebra_->kernels.subtract(algebra_->residues, {{affected, target_count},
                                                        {sources, count},
                                                        factors,
                                                        from,
                                                        std::min(padded_, from + strip_)});
      }
    }
  }

  const Algebra* algebra_;
  std::size_t bits_;
  std::size_t step_;
  std::size_t strip_;
  Coefficients factor_;
  std::size_t columns_ = 0;
  std::size_t padded_ = 0;  // Columns.
  std::size_t length_ = 0;  // Digits.
  Array<DenseRow> rows_;
  Array<Index> block_starts_;
};

}  // namespace polyalg::detail::f4

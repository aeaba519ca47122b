#pragma once

// From dense rows back to polynomials.

#include <polyalg/core/sort.hpp>
#include <polyalg/groebner/f4/linear/echelon.hpp>
#include <polyalg/groebner/f4/monomials/packing.hpp>

#include <algorithm>
#include <bit>
#include <cstddef>

namespace polyalg::detail::f4 {

/// Which entries of some dense rows are kept. Rows with much the same entries share a support,
/// and store a few zeros: in later matrices their multiples then form groups.
///
/// A row joins only a support with which it has an entry in common. So if every row is homogeneous
/// in some grading, every support is too, stored zeros included. Dehomogenising needs that: it
/// would otherwise put two terms of a support in one column, or out of order.
struct Harvest {
  struct Tail {
    Index support;
    Index start;  ///< The row has the support's entries from this one on.
  };

  Array<Array<Index>> supports;  ///< Places among the free columns, ascending.
  Array<Index> pivots;           ///< For each row; `none` for a plain remainder.
  Array<Tail> tails;             ///< For each row.

  /// The coefficients of a row: 1, then its tail. They are cleared from the dense row.
  [[gnu::noinline]] Coefficients take(std::size_t row, Digit* dense, const Algebra& algebra) const {
    const Residues& residues = algebra.residues;
    const auto tail = Span<const Index>(supports[tails[row].support]).subspan(tails[row].start);
    Coefficients coefficients(residues.digits(1 + tail.size()));
    const std::size_t start = residues.start(coefficients, 1 + tail.size());
    const auto move = [&](Digit* from, Span<const Index> places, std::size_t first) {
      algebra.kernels.cells.take(residues.bits(), from, places, coefficients.data(), first);
    };
    if (pivots[row] != none) {
      move(dense, {&pivots[row], 1}, start);
    } else {
      const Index only = 0;
      move(Coefficients(residues.one()).data(), {&only, 1}, start);
    }
    move(dense, tail, start + 1);
    return coefficients;
  }
};

/// Sorts dense rows into supports, greedily.
class Harvester {
 public:
  [[gnu::noinline]] Harvest plan(const Array<DenseRow>& rows, std::size_t columns,
                                 const Algebra& algebra) {
    words_ = columns / 64 + 1;
    // In a small field many entries of a dense row are zero by chance.
    const double chance =
        algebra.residues.bits() > 32 ? 1 : 1 - 1 / static_cast<double>(algebra.residues.prime[0]);
    Harvest harvest;
    harvest.tails.resize_for_overwrite(rows.size());
    harvest.pivots.resize_for_overwrite(rows.size());
    unions_.clear();
    limits_.clear();
    order_.clear();
    for (std::size_t i = 0; i < rows.size(); ++i) order_.push_back(Word{rows[i].pivot} << 32 | i);
    sort_keys(order_.data(), order_.size());
    Pacer pacer(algebra.control);
    for (const Word key : order_) {
      pacer.tick(words_);
      const DenseRow& row = rows[static_cast<Index>(key)];
      mark_entries(row, columns, algebra);
      harvest.pivots[static_cast<Index>(key)] = row.pivot;
      // Starting right after the pivot makes tails shorten as leads descend, as panels need.
      const Index first = first_mark();
      const Index start = first == none || row.pivot == none ? first : row.pivot + 1;
      harvest.tails[static_cast<Index>(key)] = {join_support(start, chance, algebra.thresholds()),
                                                start};
    }
    harvest.supports.resize(limits_.size());
    for (std::size_t i = 0; i < unions_.size(); ++i) {
      for (Word bits = unions_[i]; bits != 0; bits &= bits - 1) {
        harvest.supports[i / words_].push_back(to_index(i % words_ * 64) + lowest(bits));
      }
    }
    for (Harvest::Tail& tail : harvest.tails) {
      const Array<Index>& support = harvest.supports[tail.support];
      const Index* start = std::lower_bound(support.begin(), support.end(), tail.start);
      tail.start = static_cast<Index>(start - support.begin());
    }
    return harvest;
  }

 private:
  static Index lowest(Word bits) { return static_cast<Index>(std::countr_zero(bits)); }

  /// Without a library call where the processor is not known to have an instruction for it.
  static std::size_t count_bits(Word bits) {
    bits -= (bits >> 1) & 0x5555555555555555U;
    bits = (bits & 0x3333333333333333U) + ((bits >> 2) & 0x3333333333333333U);
    return (((bits + (bits >> 4)) & 0x0f0f0f0f0f0f0f0fU) * 0x0101010101010101U) >> 56;
  }

  /// All but the pivot, before which there are none.
  void mark_entries(const DenseRow& row, std::size_t columns, const Algebra& algebra) {
    marks_.assign(words_, 0);
    algebra.kernels.cells.mark(algebra.residues.bits(), row.digits, columns, marks_.data());
    if (row.pivot != none) marks_[row.pivot / 64] &= ~(Word{1} << row.pivot % 64);
  }

  [[nodiscard]] Index first_mark() const {
    for (std::size_t w = 0; w < words_; ++w) {
      if (marks_[w] != 0) return to_index(64 * w) + lowest(marks_[w]);
    }
    return none;
  }

  /// A recent support that the marked row fills well and enlarges little, or else a new one.
  Index join_support(Index first, double chance, const Thresholds::F4& thresholds) {
    std::size_t entries = 0;
    for (const Word bits : marks_) entries += count_bits(bits);
    const auto filled = static_cast<std::size_t>(static_cast<double>(entries) / chance);
    // Stored zeros bring columns and reducers of their own, so long rows may have only a few.
    const std::size_t limit =
        filled + filled / 12 + std::min<std::size_t>(filled / 3, 128) + thresholds.spare_zeros;
    for (std::size_t s = limits_.size(); s > 0 && s + thresholds.supports_tried > limits_.size();
         --s) {
      if (first == none) return to_index(s - 1);
      Word* shared = &unions_[(s - 1) * words_];
      std::size_t size = 0;
      Word common = 0;
      for (std::size_t w = first / 64; w < words_; ++w) {
        size += count_bits(shared[w] | marks_[w]);
        common |= shared[w] & marks_[w];
      }
      if (common == 0) continue;
      const Word skipped = shared[first / 64] & ((Word{1} << (first % 64)) - 1);
      if (size - count_bits(skipped) > limit) continue;
      for (std::size_t w = 0; w < first / 64; ++w) size += count_bits(shared[w]);
      if (size > limits_[s - 1]) continue;
      for (std::size_t w = 0; w < words_; ++w) shared[w] |= marks_[w];
      return to_index(s - 1);
    }
    unions_.append({marks_.data(), words_});
    limits_.push_back(limit);
    return to_index(limits_.size() - 1);
  }

  std::size_t words_ = 0;
  Array<Word> order_;
  Array<Word> marks_;          // The entries of one row.
  Array<Word> unions_;         // The entries of each support.
  Array<std::size_t> limits_;  // How large each support may grow.
};

}  // namespace polyalg::detail::f4

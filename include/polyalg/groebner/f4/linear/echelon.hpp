#pragma once

#include <polyalg/core/thread_pool.hpp>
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
  explicit Echelon(const Algebra& algebra)
      : algebra_(algebra), digits_(algebra.residues.digits()) {}

  /// Starts again, with room for `most` rows. Storage beyond that is freed.
  void reset(std::size_t columns, std::size_t most) {
    rows_.clear();
    rows_.reserve(most);  // Now, so that rows never move.
    columns_ = columns;
    length_ = (columns * digits_ / dense_step + 1) * dense_step;
    block_starts_.clear();
    spare_.clear();
    chunk_ = used_ = 0;
    std::size_t kept = 0;
    for (std::size_t room = 0;
         kept < chunks_.size() && room < (most + 2 * lanes) * length_ + small_chunks; ++kept) {
      room += chunks_[kept].size();
    }
    chunks_.resize(kept);
  }

  [[nodiscard]] std::size_t rank() const { return rows_.size(); }
  [[nodiscard]] const Array<DenseRow>& rows() const { return rows_; }
  [[nodiscard]] std::size_t row_bytes() const { return length_ * sizeof(Digit); }

  /// Storage for one row, valid until `reset`. Its padding is zero.
  Digit* allocate() {
    if (!spare_.empty()) {
      Digit* digits = spare_.back();
      spare_.pop_back();
      return digits;
    }
    // The extra cache line keeps the same column of many rows out of a single cache set.
    const std::size_t stride = length_ + 16;
    for (; chunk_ < chunks_.size() && used_ + stride > chunks_[chunk_].size(); used_ = 0) ++chunk_;
    if (chunk_ == chunks_.size()) {
      const std::size_t grown = std::size_t{2048} << std::min<std::size_t>(2 * chunk_, 8);
      chunks_.push_back({}).resize_for_overwrite(std::max(grown, 4 * stride));
    }
    Digit* digits = &chunks_[chunk_][std::exchange(used_, used_ + stride)];
    zero(digits + columns_ * digits_, length_ - columns_ * digits_);
    return digits;
  }
  void release(Digit* digits) { spare_.push_back(digits); }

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
      return to_index(line / digits_);
    }
    return none;
  }

  /// A bit for each prime at which `row` has an entry before the column `end`.
  [[nodiscard]] unsigned primes_with_entries(const Digit* row, std::size_t end) const {
    std::array<Digit, lanes> any{};
    std::size_t i = 0;
    for (; i + lanes <= end * digits_; i += lanes) {
      for (std::size_t lane = 0; lane < lanes; ++lane) any[lane] |= row[i + lane];
    }
    for (; i < end * digits_; ++i) any[0] |= row[i];
    unsigned primes = 0;
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      if (any[lane] != 0) primes |= 1U << (lane % algebra_.residues.primes());
    }
    return primes;
  }

  /// Adds a row that is reduced by all rows so far. Returns a bit for each prime at which its
  /// pivot is zero; what follows is meaningless for those.
  unsigned add(const DenseRow& row) {
    const Residues& residues = algebra_.residues;
    std::array<Digit, lanes> factor{};
    unsigned singular = 0;
    for (std::size_t which = 0; which < residues.primes(); ++which) {
      const Modulus& p = residues.modulus(which);
      const std::uint64_t pivot = residues.get(row.digits + row.pivot * digits_, which);
      if (pivot == 0) singular |= 1U << which;
      residues.set(factor.data(), pivot == 0 ? 0 : p.subtract(1, p.inverse(pivot)), which);
    }
    algebra_.kernels.subtract(
        residues, {&row.digits, 1, &row.digits, 1, factor.data(), start_of(row.pivot), length_});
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
      const std::size_t share =
          first * length_ < algebra_.thresholds().parallel_digits ? first : batch;
      pool.for_each((first + share - 1) / share, [&](std::size_t part, std::size_t) {
        reduce_by_block({&rows_[part * share], std::min(share, first - part * share)}, first, end);
      });
      end = first;
    }
  }

 private:
  static constexpr std::size_t small_chunks = 1 << 16;  // Digits that are always kept.
  static constexpr std::size_t batch = 32;    // Targets that take turns on one strip of a block,
  static constexpr std::size_t strip = 1024;  // which stays in cache meanwhile.

  [[nodiscard]] std::size_t start_of(Index column) const {
    return column * digits_ / dense_step * dense_step;
  }

  /// Within a block each pivot column has one entry, so the factors can be read off at once.
  [[gnu::noinline]] void reduce_by_block(Span<const DenseRow> targets, std::size_t first,
                                         std::size_t end) const {
    const DenseRow* const rows = rows_.data();  // Another thread may be changing their number.
    std::array<const Digit*, panel_rows> sources;
    std::array<Digit*, batch> affected;
    std::array<Digit, batch * panel_rows * lanes> factors;
    while (!targets.empty() && first < end) {
      std::size_t target_count = 0;
      std::uint32_t used = 0;
      for (; !targets.empty() && target_count < batch; targets = targets.subspan(1)) {
        std::uint32_t entries = 0;
        for (std::size_t i = first; i < end; ++i) {
          Digit any = 0;
          for (std::size_t d = 0; d < digits_; ++d)
            any |= targets[0].digits[rows[i].pivot * digits_ + d];
          entries |= std::uint32_t{any != 0} << (i - first);
        }
        if (entries != 0) affected[target_count++] = targets[0].digits;
        used |= entries;
      }
      std::size_t count = 0;
      Index leftmost = none;
      for (; used != 0; used &= used - 1, ++count) {
        const DenseRow& source = rows[first + static_cast<unsigned>(std::countr_zero(used))];
        sources[count] = source.digits;
        leftmost = std::min(leftmost, source.pivot);
        for (std::size_t r = 0; r < target_count; ++r) {
          for (std::size_t d = 0; d < digits_; ++d) {
            factors[(r * panel_rows + count) * digits_ + d] =
                affected[r][source.pivot * digits_ + d];
          }
        }
      }
      if (count == 0) return;
      for (std::size_t from = start_of(leftmost); from < length_; from += strip) {
        if (length_ > strip) check(algebra_.control);
        algebra_.kernels.subtract(algebra_.residues,
                                  {affected.data(), target_count, sources.data(), count,
                                   factors.data(), from, std::min(length_, from + strip)});
      }
    }
  }

  const Algebra& algebra_;
  std::size_t digits_;
  std::size_t columns_ = 0;
  std::size_t length_ = 0;
  Array<DenseRow> rows_;
  Array<Index> block_starts_;
  Array<AlignedArray<Digit>> chunks_;
  std::size_t chunk_ = 0;
  std::size_t used_ = 0;
  Array<Digit*> spare_;
};

}  // namespace polyalg::detail::f4

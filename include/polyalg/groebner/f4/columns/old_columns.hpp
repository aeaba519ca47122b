#pragma once

#include <polyalg/core/thread_pool.hpp>
#include <polyalg/core/thresholds.hpp>
#include <polyalg/groebner/f4/monomials/table.hpp>

#include <algorithm>
#include <cstddef>

namespace polyalg::detail::f4 {

/// Brings those columns of the last matrix that kept groups name into the table. That takes a
/// fraction of the time of looking their products up again.
class OldColumns {
 public:
  OldColumns(MonomialTable& table, const Array<Index>& indices, std::size_t words, ThreadPool& pool,
             const Thresholds::F4& limits)
      : table_(table), indices_(indices), pool_(pool), limits_(limits), one_(words) {}

  /// Starts again. The monomials of so many old columns are to be written to the result.
  Word* reset(std::size_t columns) {
    waiting_.clear();
    entries_ = 0;
    numbers.assign(columns, none);
    monomials_.resize_for_overwrite(columns * one_.size());
    return monomials_.data();
  }

  [[nodiscard]] bool empty() const { return waiting_.empty(); }
  [[nodiscard]] std::size_t bytes() const { return numbers.bytes() + monomials_.bytes(); }

  /// The columns `indices[first, end)` will be in the table after the next `flush`.
  void add(Index first, Index end) {
    waiting_.push_back({first, end});
    entries_ += end - first;
    if (entries_ > 4 * limits_.queued_products) flush();
  }

  [[gnu::noinline]] void flush() {
    const std::size_t parts = entries_ < 4 * limits_.parallel_products ? 1 : pool_.size();
    missing_.resize(pool_.size());
    pool_.for_each(parts, [&](std::size_t part, std::size_t) {
      const std::size_t first = waiting_.size() * part / parts;
      const std::size_t end = waiting_.size() * (part + 1) / parts;
      Array<Places> missing = std::move(missing_[part]);
      missing.clear();
      for (std::size_t w = first; w < end; ++w) {
        if (w + 2 < end) prefetch(waiting_[w + 2]);
        const Index stop = waiting_[w].end;
        for (Places run{0, waiting_[w].first}; run.end != stop;) {
          run = {run.end, run.end + std::min(stop - run.end, run_length)};
          if (has_new(run)) missing.push_back(run);
        }
      }
      missing_[part] = std::move(missing);
    });
    for (std::size_t part = 0; part < parts; ++part) {
      for (const Places places : missing_[part]) insert(places);
    }
    waiting_.clear();
    entries_ = 0;
  }

  Array<Index> numbers;  ///< In the table, for each old column; `none` until it is met.

 private:
  static constexpr Index run_length = 64;

  struct Places {
    Index first;
    Index end;
  };

  void prefetch(Places places) const {
    for (std::size_t i = 0; i < std::min<std::size_t>(places.end - places.first, 256); i += 16)
      __builtin_prefetch(&indices_[places.first + i]);
  }

  [[nodiscard]] bool has_new(Places places) const {
    const Index* const columns = indices_.data();
    Index all = 0;
    __builtin_prefetch(columns + places.first + 256);
#pragma GCC unroll 8
    for (std::size_t i = places.first; i < places.end; ++i) all |= numbers[columns[i]];
    return all == none;  // A number is below 2^30.
  }

  void insert(Places places) {
    for (std::size_t i = places.first; i < places.end; ++i) {
      const std::size_t column = indices_[i];
      if (numbers[column] == none)
        table_.insert({&numbers[column], one_.data(), &monomials_[column * one_.size()], 1});
    }
  }

  MonomialTable& table_;
  const Array<Index>& indices_;
  ThreadPool& pool_;
  const Thresholds::F4& limits_;
  Array<Word> one_;
  Array<Word> monomials_;  // For each old column.
  Array<Places> waiting_;
  std::size_t entries_ = 0;
  Array<Array<Places>> missing_;  // For each part of a flush, runs with a column that is new.
};

}  // namespace polyalg::detail::f4

#pragma once

#include <polyalg/core/control.hpp>
#include <polyalg/core/thread_pool.hpp>
#include <polyalg/groebner/f4/monomials/table.hpp>

#include <algorithm>
#include <cstddef>

namespace polyalg::detail::f4 {

/// Products that wait for their numbers in a table. Looked up together, those of short rows overlap
/// their waits for memory, and threads can share them.
class ProductQueue {
 public:
  /// The numbers go to places in `numbers`.
  ProductQueue(MonomialTable& table, Array<Index>& numbers, std::size_t words, ThreadPool& pool,
               const Thresholds::F4& limits)
      : table_(table), numbers_(numbers), words_(words), pool_(pool), limits_(limits) {}

  [[nodiscard]] bool empty() const { return waiting_.empty(); }

  void clear() {
    waiting_.clear();
    factors_.clear();
    batch_starts_.clear();
    room_ = 0;
  }

  /// The monomials must stay in place until the next `flush`.
  void add(Index place, const Word* factor, const Word* monomials, std::size_t count) {
    __builtin_prefetch(monomials);
    __builtin_prefetch(monomials + 8);
    while (count != 0) {
      if (room_ == 0) {
        batch_starts_.push_back(to_index(waiting_.size()));
        room_ = MonomialTable::batch;
      }
      const std::size_t taken = std::min(count, room_);
      waiting_.push_back({monomials, place, to_index(taken), factors_.size()});
      monomials += taken * words_;
      place += to_index(taken);
      count -= taken;
      room_ -= taken;
    }
    factors_.append({factor, words_});
    if (products() > (pool_.size() == 1 ? 8 * MonomialTable::batch : limits_.queued_products))
      flush();
  }

  [[gnu::noinline]] void flush() {
    const bool shared = pool_.size() > 1 && products() >= limits_.parallel_products;
    batch_starts_.push_back(to_index(waiting_.size()));
    lists_.clear();
    for (const Waiting& list : waiting_)
      lists_.push_back({&numbers_[list.place], &factors_[list.factor], list.monomials, list.count});
    if (shared) {
      find_then_insert();
    } else {
      for (std::size_t b = 0; b + 1 < batch_starts_.size(); ++b) table_.insert(batch(b));
    }
    clear();
  }

 private:
  struct Waiting {
    const Word* monomials;
    Index place;
    Index count;
    std::size_t factor;  // Its first word in `factors_`.
  };

  [[nodiscard]] std::size_t products() const {
    return batch_starts_.size() * MonomialTable::batch - room_;
  }
  [[nodiscard]] Span<const Products> batch(std::size_t b) const {
    return {&lists_[batch_starts_[b]], batch_starts_[b + 1] - batch_starts_[b]};
  }

  /// Most products are known already: threads find those, and then this one inserts the rest.
  void find_then_insert() {
    constexpr std::size_t share = 8;
    const std::size_t batches = batch_starts_.size() - 1;
    missing_.resize((batches + share - 1) / share);
    pool_.for_each(missing_.size(), [&](std::size_t part, std::size_t) {
      Array<Products> missing = std::move(missing_[part]);
      missing.clear();
      for (std::size_t b = part * share; b < std::min(batches, (part + 1) * share); ++b) {
        if (!table_.find(batch(b))) continue;
        for (const Products& list : batch(b)) {
          for (std::size_t k = 0; k < list.count; ++k) {
            if (list.numbers[k] == none)
              missing.push_back({list.numbers + k, list.factor, list.monomials + k * words_, 1});
          }
        }
      }
      missing_[part] = std::move(missing);
    });
    for (const Array<Products>& missing : missing_) {
      for (std::size_t i = 0; i < missing.size(); i += MonomialTable::batch)
        table_.insert({&missing[i], std::min(MonomialTable::batch, missing.size() - i)});
    }
  }

  MonomialTable& table_;
  Array<Index>& numbers_;
  std::size_t words_;
  ThreadPool& pool_;
  const Thresholds::F4& limits_;
  Array<Waiting> waiting_;
  Array<Word> factors_;
  Array<Index> batch_starts_;  // Places in `waiting_`.
  std::size_t room_ = 0;       // In the last batch.
  Array<Products> lists_;
  Array<Array<Products>> missing_;
};

}  // namespace polyalg::detail::f4

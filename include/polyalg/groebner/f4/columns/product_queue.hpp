#pragma once

#include <polyalg/core/control.hpp>
#include <polyalg/core/first_touch.hpp>
#include <polyalg/core/thread_pool.hpp>
#include <polyalg/groebner/f4/monomials/table.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>

namespace polyalg::detail::f4 {

/// Products that wait for their numbers in a table. Looked up together, those of short rows overlap
/// their waits for memory.
///
/// Threads work on three loads of products at once. New monomials still enter the table in the
/// order in which they were queued.
///
///   one thread    inserts what load 1 missed, then queues load 3
///   the others    look for load 2, most of which is known
class ProductQueue {
 public:
  /// The numbers go to places in `numbers`, which grows to hold them.
  ProductQueue(MonomialTable& table, Array<Index>& numbers, std::size_t words, ThreadPool& pool,
               const Thresholds::F4& limits)
      : table_(table), numbers_(numbers), words_(words), pool_(pool), limits_(limits) {}

  /// Whether every product has its number.
  [[nodiscard]] bool empty() const { return queued_.products == 0 && missed_.empty(); }
  [[nodiscard]] bool is_full() const {
    return queued_.products > (pool_.size() == 1 ? share * batch : limits_.queued_products);
  }
  [[nodiscard]] bool is_worth_sharing() const {
    return pool_.size() > 1 && queued_.products >= limits_.parallel_products;
  }

  void clear() {
    queued_.clear();
    missed_.clear();
  }

  /// The monomials must stay in place until the queue is empty.
  void add(Index place, const Word* factor, const Word* monomials, std::size_t count) {
    queued_.places = std::max(queued_.places, place + count);
    while (count != 0) {
      const std::size_t room = batch - queued_.products % batch, taken = std::min(count, room);
      if (room == batch) queued_.batch_starts.push_back(to_index(queued_.lists.size()));
      queued_.lists.push_back({monomials, place, to_index(taken), queued_.factors.size()});
      queued_.products += taken;
      monomials += taken * words_;
      place += to_index(taken);
      count -= taken;
    }
    queued_.factors.append({factor, words_});
  }

  /// Empties the queue, on this thread.
  [[gnu::noinline]] void flush() {
    if (queued_.places > numbers_.size()) numbers_.resize_for_overwrite(queued_.places);
    insert_missed();
    Products lists[batch];
    for (std::size_t b = 0; b < queued_.batch_starts.size(); ++b)
      table_.insert(batch_of(queued_, b, lists));
    queued_.clear();
  }

  /// Moves each load one stage on. Meanwhile one thread calls `refill`, which may queue products,
  /// and any call `task` below `tasks`. Both may read the monomials that the table has now.
  [[gnu::noinline]] void advance(FunctionRef<void()> refill, std::size_t tasks,
                                 ThreadPool::Task task) {
    grow_with_threads(numbers_, queued_.places, pool_);
    std::size_t missed = 0;
    for (const Misses& misses : missed_) missed += misses.places.size();
    table_.make_room(missed);
    std::swap(queued_, sought_);
    queued_.clear();
    const std::size_t parts = (sought_.batch_starts.size() + share - 1) / share;
    missing_.resize(parts);
    pool_.for_each(1 + tasks + parts, [&](std::size_t i, std::size_t thread) {
      if (i > tasks) return find(i - tasks - 1);
      if (i > 0) return task(i - 1, thread);
      insert_missed();
      refill();
    });
    missed_.swap(missing_);
  }

 private:
  static constexpr std::size_t batch = MonomialTable::batch;
  static constexpr std::size_t share = 8;  // The batches that a thread takes at a time.

  struct Waiting {
    const Word* monomials;
    Index place;
    Index count;
    std::size_t factor;  // Its first word in `Load::factors`.
  };

  struct alignas(cache_line) Load {
    Array<Waiting> lists;
    Array<Word> factors;
    Array<Index> batch_starts;  // Places in `lists`.
    std::size_t products = 0;
    std::size_t places = 0;  // That `numbers_` must have.

    void clear() {
      lists.clear();
      factors.clear();
      batch_starts.clear();
      products = places = 0;
    }
  };

  /// Products that the table did not have.
  struct Misses {
    using MovesAsBytes = Misses;

    Array<Index> places;
    Array<Word> monomials;
  };

  Span<const Products> batch_of(const Load& load, std::size_t b, Products* lists) {
    const std::size_t first = load.batch_starts[b];
    const std::size_t end =
        b + 1 < load.batch_starts.size() ? load.batch_starts[b + 1] : load.lists.size();
    Index* const numbers = numbers_.data();
    for (std::size_t i = first; i < end; ++i) {
      const Waiting& list = load.lists[i];
      __builtin_prefetch(list.monomials);
      __builtin_prefetch(list.monomials + 8);
      __builtin_prefetch(numbers + list.place, 1);
      lists[i - first] = {numbers + list.place, &load.factors[list.factor], list.monomials,
                          list.count};
    }
    return {lists, end - first};
  }

  void find(std::size_t part) {
    Misses misses;
    Products room[batch];
    const std::size_t end = std::min(sought_.batch_starts.size(), (part + 1) * share);
    for (std::size_t b = part * share; b < end; ++b) {
      const Span<const Products> lists = batch_of(sought_, b, room);
      if (!table_.find(lists)) continue;
      for (const Products list : lists) {
        for (std::size_t k = 0; k < list.count; ++k) {
          if (list.numbers[k] != none) continue;
          misses.places.push_back(static_cast<Index>(list.numbers + k - numbers_.data()));
          table_.multiply(misses.monomials.extend(words_), list.factor,
                          list.monomials + k * words_);
        }
      }
    }
    missing_[part] = std::move(misses);
  }

  void insert_missed() {
    if (missed_.empty()) return;
    const Array<Word> one(words_);
    Array<Index> numbers;
    for (const Misses& misses : missed_) {
      numbers.resize_for_overwrite(misses.places.size());
      table_.insert({numbers.data(), one.data(), misses.monomials.data(), numbers.size()});
      for (std::size_t i = 0; i < numbers.size(); ++i) numbers_[misses.places[i]] = numbers[i];
    }
    missed_.clear();
  }

  Load queued_;
  Load sought_;
  MonomialTable& table_;
  Array<Index>& numbers_;
  std::size_t words_;
  ThreadPool& pool_;
  const Thresholds::F4& limits_;
  Array<Misses> missing_;  // Of each part of `sought_`.
  Array<Misses> missed_;   // Of the load before that.
};

}  // namespace polyalg::detail::f4

#pragma once

#include <polyalg/core/heap.hpp>
#include <polyalg/order/classic.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace polyalg::detail {

/// A sum of terms that gives up its largest first. A hash table finds like terms, so the heap holds
/// each monomial once. Slots are reused, and with them the memory of their coefficients.
template <class Coefficient, MonomialOrder O>
class TermQueue {
 public:
  /// The order must outlive the queue.
  // NOLINTNEXTLINE(performance-unnecessary-value-param): most elements can be moved.
  TermQueue(const O& order, std::size_t variables, Coefficient zero)
      : order_(&order), width_(variables), zero_(std::move(zero)) {
    grow();
  }

  [[nodiscard]] bool empty() const { return heap_.empty(); }
  [[nodiscard]] std::size_t size() const { return heap_.size(); }
  /// The terms that it holds, with `index` below `size()`. Term 0 is the largest.
  [[nodiscard]] MonomialView monomial_at(std::size_t index) const { return stored(heap_[index]); }
  [[nodiscard]] Coefficient& coefficient_at(std::size_t index) {
    return slots_[heap_[index]].coefficient;
  }

  /// The coefficient of a·b, which starts at zero.
  Coefficient& at(MonomialView a, MonomialView b) {
    if (free_ == none) grow();
    const std::size_t fresh = free_;
    multiply_into(exponents_.data() + fresh * width_, a, b);
    const std::size_t hash = hash_monomial(stored(fresh));
    std::size_t& bucket = buckets_[hash & (buckets_.size() - 1)];
    for (std::size_t slot = bucket; slot != none; slot = slots_[slot].next) {
      if (slots_[slot].hash == hash && stored(slot) == stored(fresh)) {
        return slots_[slot].coefficient;
      }
    }
    free_ = std::exchange(slots_[fresh].next, std::exchange(bucket, fresh));
    slots_[fresh].hash = hash;
    slots_[fresh].prefix = prefix(stored(fresh));
    heap_push(heap_, fresh, Smaller{this});
    return slots_[fresh].coefficient = zero_;
  }

  /// Removes the largest term.
  void pop() {
    const std::size_t slot = heap_[0];
    heap_pop(heap_, Smaller{this});
    std::size_t* link = &buckets_[slots_[slot].hash & (buckets_.size() - 1)];
    while (*link != slot) link = &slots_[*link].next;
    *link = std::exchange(slots_[slot].next, std::exchange(free_, slot));
  }

  /// The memory in use, less what the coefficients own.
  [[nodiscard]] std::size_t bytes() const {
    return slots_.size() * (sizeof(Slot) + 3 * sizeof(std::size_t) + width_ * sizeof(Exponent));
  }

 private:
  static constexpr std::size_t none = ~std::size_t{0};

  struct Slot {
    Coefficient coefficient;
    std::uint64_t prefix;
    std::size_t hash;
    std::size_t next;  ///< In its bucket, or among the free slots.
  };

  /// A word that settles most comparisons: a larger one belongs to a larger monomial.
  static std::uint64_t prefix([[maybe_unused]] MonomialView monomial) {
    if constexpr (std::same_as<O, GrevLex>) {
      auto key = static_cast<std::uint64_t>(degree(monomial));
      if (key > 255) return ~std::uint64_t{0};
      for (std::size_t i = 1; i < 8 && i < monomial.size(); ++i)
        key = key << 8 | (255 - monomial[monomial.size() - i]);
      return key;
    }
    return 0;
  }

  struct Smaller {
    const TermQueue* queue;
    bool operator()(std::size_t a, std::size_t b) const {
      const std::uint64_t x = queue->slots_[a].prefix;
      const std::uint64_t y = queue->slots_[b].prefix;
      return x != y ? x < y : queue->order_->compare(queue->stored(a), queue->stored(b)) < 0;
    }
  };

  [[nodiscard]] MonomialView stored(std::size_t slot) const {
    return {exponents_.data() + slot * width_, width_};
  }

  [[gnu::noinline]] void grow() {
    const std::size_t capacity = std::max<std::size_t>(16, 2 * slots_.size());
    exponents_.resize(capacity * width_);
    heap_.reserve(capacity);
    slots_.reserve(capacity);
    buckets_.assign(2 * capacity, none);
    for (std::size_t slot = 0; slot < slots_.size(); ++slot) {
      slots_[slot].next = std::exchange(buckets_[slots_[slot].hash & (2 * capacity - 1)], slot);
    }
    while (slots_.size() < capacity) {
      slots_.push_back({zero_, 0, 0, free_});
      free_ = slots_.size() - 1;
    }
  }

  const O* order_;
  std::size_t width_;
  Coefficient zero_;
  std::vector<Slot> slots_;  // A user's coefficient may throw when it moves.
  Array<Exponent> exponents_;
  Array<std::size_t> buckets_;
  Array<std::size_t> heap_;
  std::size_t free_ = none;
};

}  // namespace polyalg::detail

#pragma once

#include <polyalg/core/array.hpp>
#include <polyalg/core/control.hpp>
#include <polyalg/core/random.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>

namespace polyalg::detail {

/// Finds the positions of the keys in someone's list. Unlike a standard map of millions of nodes,
/// it can be interrupted while it grows, and is freed at once.
class HashIndex {
 public:
  static constexpr std::size_t none = ~std::size_t{0};

  /// The position with this hash that `matches`, or `none`.
  template <std::predicate<std::size_t> Matches>
  [[nodiscard]] std::size_t find(std::uint64_t hash, const Matches& matches) const {
    if (slots_.empty()) return none;
    for (std::size_t i = mix(hash);; ++i) {
      const Slot& slot = slots_[i & (slots_.size() - 1)];
      if (slot.position == none || (slot.hash == hash && matches(slot.position))) {
        return slot.position;
      }
    }
  }

  /// For a key that is not there yet.
  void insert(std::uint64_t hash, std::size_t position, Pacer& pacer) {
    if (4 * size_ >= 3 * slots_.size()) grow(pacer);
    place(slots_, {hash, position});
    ++size_;
  }

 private:
  struct Slot {
    std::uint64_t hash = 0;
    std::size_t position = none;
  };

  static void place(Array<Slot>& slots, const Slot& slot) {
    std::size_t i = mix(slot.hash);
    while (slots[i & (slots.size() - 1)].position != none) ++i;
    slots[i & (slots.size() - 1)] = slot;
  }

  void grow(Pacer& pacer) {
    const std::size_t count = std::max<std::size_t>(2 * slots_.size(), 8);
    Array<Slot> larger;
    larger.reserve(count);
    for (; larger.size() < count; pacer.tick()) larger.push_back({});
    for (const Slot& slot : slots_) {
      pacer.tick();
      if (slot.position != none) place(larger, slot);
    }
    slots_.swap(larger);
  }

  Array<Slot> slots_;  // A power of two of them.
  std::size_t size_ = 0;
};

}  // namespace polyalg::detail

#pragma once

// The nodes of reduced ordered binary decision diagrams, each stored once, with their collector.

#include <polyalg/boolean/bdd/edge.hpp>
#include <polyalg/core/control.hpp>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <new>
#include <type_traits>
#include <utility>
#include <vector>

namespace polyalg::detail::bdd {

/// `low` is never a complement, which makes the diagram of a function unique.
struct Node {
  Level level;
  Edge low;
  Edge high;
  std::uint32_t next;  ///< In its hash bucket or in the free list; 0 ends either.
};

/// The top `bits` bits of a hash of two words.
constexpr std::size_t hash(std::uint64_t a, std::uint64_t b, int bits) {
  return static_cast<std::size_t>((a * 0x9e3779b97f4a7c15U + b * 0xbf58476d1ce4e5b9U) >>
                                  (64 - bits));
}

/// An array that, unlike a vector, is zeroed without touching its pages and grows in steps, so
/// that neither holds up an interruption.
template <class T>
  requires std::is_trivial_v<T>
class Pages {
 public:
  explicit Pages(std::size_t size) { assign_zeros(size); }
  Pages(const Pages&) = delete;
  Pages& operator=(const Pages&) = delete;
  ~Pages() { std::free(data_); }

  void assign_zeros(std::size_t size) {
    std::free(std::exchange(data_, checked(std::calloc(size, sizeof(T)))));
  }
  /// Keeps the first `used` entries. If this throws, nothing has changed.
  void grow(std::size_t size, std::size_t used, Pacer& pacer) {
    constexpr std::size_t chunk = 4096;
    Pages larger(size);
    for (std::size_t i = 0; i < used; i += chunk) {
      pacer.tick(chunk);
      std::copy_n(data_ + i, std::min(chunk, used - i), larger.data_ + i);
    }
    std::swap(data_, larger.data_);
  }

  T& operator[](std::size_t index) { return data_[index]; }
  const T& operator[](std::size_t index) const { return data_[index]; }

 private:
  static T* checked(void* memory) {
    if (memory == nullptr) throw std::bad_alloc();
    return static_cast<T*>(memory);
  }

  T* data_ = nullptr;
};

class NodeTable {
 public:
  /// A node, its handle count and its share of the buckets, at most.
  static constexpr std::size_t bytes_per_node = sizeof(Node) + 3 * sizeof(std::uint32_t);

  explicit NodeTable(std::size_t capacity)
      : capacity_(capacity),
        bucket_bits_(bits_for(capacity)),
        nodes_(capacity),
        handles_(capacity),
        buckets_(std::size_t{1} << bucket_bits_) {
    nodes_[0] = {constant_level, zero, zero, 0};
  }

  static int bits_for(std::size_t size) {
    return static_cast<int>(std::bit_width(std::max<std::size_t>(size, 2) - 1));
  }

  [[nodiscard]] std::size_t capacity() const { return capacity_; }
  [[nodiscard]] Level level(Edge f) const { return nodes_[f >> 1].level; }
  [[nodiscard]] const Node& node(Edge f) const { return nodes_[f >> 1]; }

  /// `f` with the variable at `level`, which is not below its root, set to 0 and to 1.
  [[nodiscard]] std::pair<Edge, Edge> cofactors(Edge f, Level level) const {
    const Node& root = node(f);
    if (root.level != level) return {f, f};
    return {root.low ^ (f & 1), root.high ^ (f & 1)};
  }

  void retain(Edge f) noexcept { ++handles_[f >> 1]; }
  void release(Edge f) noexcept { --handles_[f >> 1]; }

  /// The function "if the variable at `level` then `high` else `low`", or `no_edge` if that takes
  /// a new node and the table is full.
  Edge find_or_add(Level level, Edge low, Edge high) {
    if (low == high) return low;
    const Edge sign = low & 1;
    low ^= sign;
    high ^= sign;
    std::uint32_t& first = bucket(level, low, high);
    for (std::uint32_t index = first; index != 0; index = nodes_[index].next) {
      const Node& known = nodes_[index];
      if (known.low == low && known.high == high && known.level == level) return 2 * index + sign;
    }
    std::uint32_t index = free_;
    if (index != 0) {
      free_ = nodes_[index].next;
    } else if (used_ < capacity_) {
      index = used_++;
      handles_[index] = 0;
    } else {
      return no_edge;
    }
    nodes_[index] = {level, low, high, first};
    first = index;
    return 2 * index + sign;
  }

  /// For each node, whether a handle or one of the edges in `pending` reaches it.
  [[nodiscard]] std::vector<bool> reachable(std::vector<Edge> pending, Pacer& pacer) const {
    std::vector<bool> reached(used_);
    reached[0] = true;
    for (std::uint32_t index = 1; index < used_; ++index) {
      if (handles_[index] != 0) pending.push_back(2 * index);
    }
    while (!pending.empty()) {
      pacer.tick();
      const Edge f = pending.back();
      pending.pop_back();
      if (reached[f >> 1]) continue;
      reached[f >> 1] = true;
      pending.push_back(node(f).low);
      pending.push_back(node(f).high);
    }
    return reached;
  }

  /// Frees the nodes that are not kept, and grows to `capacity`. If this throws, the diagrams can
  /// still be read, but `find_or_add` must wait for a sweep that finishes.
  void sweep(const std::vector<bool>& kept, std::size_t capacity, Pacer& pacer) {
    if (capacity > capacity_) {
      nodes_.grow(capacity, used_, pacer);
      handles_.grow(capacity, used_, pacer);
    }
    buckets_.assign_zeros(std::size_t{1} << bits_for(capacity));
    bucket_bits_ = bits_for(capacity);
    capacity_ = capacity;
    free_ = 0;
    for (std::uint32_t index = used_ - 1; index > 0; --index) {
      pacer.tick();
      Node& node = nodes_[index];
      std::uint32_t& list = kept[index] ? bucket(node.level, node.low, node.high) : free_;
      node.next = std::exchange(list, index);
    }
  }

 private:
  std::uint32_t& bucket(Level level, Edge low, Edge high) {
    return buckets_[hash(std::uint64_t{level} << 32 | low, high, bucket_bits_)];
  }

  std::size_t capacity_;
  int bucket_bits_;
  Pages<Node> nodes_;
  Pages<std::uint32_t> handles_;
  Pages<std::uint32_t> buckets_;
  std::uint32_t used_ = 1;
  std::uint32_t free_ = 0;
};

}  // namespace polyalg::detail::bdd

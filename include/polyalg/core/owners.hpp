#pragma once

// Owning pointers that are far quicker to compile than those of <memory>.

#include <atomic>
#include <cstddef>
#include <utility>

namespace polyalg::detail {

/// As `std::unique_ptr`.
template <class T>
class Box {
 public:
  Box() = default;
  Box(Box&& other) noexcept : value_(other.value_) { other.value_ = nullptr; }
  Box& operator=(Box&&) = delete;
  ~Box() { reset(); }

  template <class... Arguments>
  void emplace(Arguments&&... arguments) {
    reset();
    value_ = new T(static_cast<Arguments&&>(arguments)...);
  }

  [[gnu::noinline]] void reset() noexcept {
    delete value_;
    value_ = nullptr;
  }

  explicit operator bool() const { return value_ != nullptr; }
  T& operator*() const { return *value_; }
  T* operator->() const { return value_; }

 private:
  T* value_ = nullptr;
};

/// As a `std::shared_ptr` that is never null. It has no move.
template <class T>
class Shared {
 public:
  /// Makes a `T` of the arguments, in braces.
  template <class... Arguments>
  static Shared make(Arguments&&... arguments) {
    return Shared(new Node{T{static_cast<Arguments&&>(arguments)...}});
  }

  Shared(const Shared& other) noexcept : node_(other.node_) {
    node_->owners.fetch_add(1, std::memory_order_relaxed);
  }
  Shared& operator=(const Shared& other) noexcept {
    if (this == &other) return *this;
    Shared old(other);
    std::swap(node_, old.node_);
    return *this;
  }
  [[gnu::noinline]] ~Shared() {
    if (node_->owners.fetch_sub(1, std::memory_order_acq_rel) == 1) delete node_;
  }

  T& operator*() const { return node_->value; }
  T* operator->() const { return &node_->value; }

  /// Whether they own the same object.
  friend bool operator==(const Shared& a, const Shared& b) { return a.node_ == b.node_; }

 private:
  struct Node {
    T value;
    std::atomic<std::size_t> owners = 1;
  };

  explicit Shared(Node* node) : node_(node) {}

  Node* node_;
};

}  // namespace polyalg::detail

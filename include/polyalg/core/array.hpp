#pragma once

// A vector and a span for the library's own use. Every file that includes the
// library compiles its insides again, and the standard templates would double the time of that.

#include <polyalg/core/memory.hpp>

#include <gmpxx.h>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <initializer_list>
#include <new>
#include <utility>

// Indices are checked where those of the standard containers are.
#ifdef _GLIBCXX_ASSERTIONS
#define POLYALG_INDEX(index, size) ((index) < (size) ? (index) : (__builtin_trap(), 0))
#else
#define POLYALG_INDEX(index, size) (index)
#endif

namespace polyalg::detail {

/// A type whose values are just their bytes.
template <class T>
concept Plain = __is_trivially_copyable(T);

/// A type that may be moved by copying its bytes, as none of its values points into itself. A
/// `std::string`, a `std::map` or a user's type may. A struct `S` whose members all qualify says so
/// by `using MovesAsBytes = S;`.
template <class T>
concept ByteMovable = Plain<T> || std::same_as<T, mpz_class> || std::same_as<T, mpq_class> ||
                      std::same_as<typename T::MovesAsBytes, T>;

/// As `std::span`.
template <class T>
class Span {
 public:
  Span() = default;
  Span(T* data, std::size_t size) : data_(data), size_(size) {}
  template <class List>
    requires requires(List& list, T* data) { data = list.data(); }
  Span(List&& list) : data_(list.data()), size_(list.size()) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] T* data() const { return data_; }
  [[nodiscard]] T* begin() const { return data_; }
  [[nodiscard]] T* end() const { return data_ + size_; }
  T& operator[](std::size_t index) const { return data_[POLYALG_INDEX(index, size_)]; }
  [[nodiscard]] Span subspan(std::size_t first) const { return {data_ + first, size_ - first}; }
  [[nodiscard]] Span first(std::size_t count) const { return {data_, count}; }

 private:
  T* data_ = nullptr;
  std::size_t size_ = 0;
};

/// What an `Array` does alike for every type of element.
class ArrayBase {
 public:
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }

 protected:
  struct Layout {
    std::uint32_t width;
    std::uint32_t alignment;
  };

  [[gnu::noinline]] void swap(ArrayBase& other) noexcept {
    std::swap(data_, other.data_);
    std::swap(size_, other.size_);
    std::swap(room_, other.room_);
  }

  /// Makes room for `size` elements: exactly at first, and later by half as much again at least.
  [[gnu::noinline]] void make_room(std::size_t size, Layout element) {
    if (size <= room_) return;
    if (room_ != 0 && size < room_ + room_ / 2 + 8) size = room_ + room_ / 2 + 8;
    std::size_t bytes = 0;  // With mixed signs, clang for ARM calls a function that libgcc lacks.
    if (__builtin_mul_overflow(size, element.width, &bytes) || bytes >> 63 != 0)
      throw std::bad_alloc();
    data_ = grow_block(data_, room_ * element.width, size_ * element.width, size * element.width,
                       element.alignment);
    room_ = size;
  }

  [[gnu::noinline]] void resize_with_zeros(std::size_t size, Layout element) {
    make_room(size, element);
    if (size > size_) std::memset(at(size_, element), 0, (size - size_) * element.width);
    size_ = size;
  }

  [[gnu::noinline]] void append_bytes(const void* values, std::size_t count, Layout element) {
    make_room(size_ + count, element);
    if (count != 0) std::memcpy(at(size_, element), values, count * element.width);
    size_ += count;
  }

  void* at(std::size_t index, Layout element) {
    return static_cast<char*>(data_) + index * element.width;
  }

  void* data_ = nullptr;
  std::size_t size_ = 0;
  std::size_t room_ = 0;
};

/// As `std::vector`, with these differences:
/// - its elements must be `ByteMovable`;
/// - new plain elements have all bits zero, or on request no value yet;
/// - no argument but that of `push_back` may refer to the array's own elements.
template <class T, std::size_t Alignment = 1>
class Array : public ArrayBase {
 public:
  using MovesAsBytes = Array;

  Array() = default;
  explicit Array(std::size_t size) : Array() { resize(size); }
  Array(std::size_t size, const T& value) : Array() { assign(size, value); }
  Array(const T* first, const T* last) : Array() { append(first, last); }
  Array(std::initializer_list<T> values) : Array(values.begin(), values.end()) {}
  [[gnu::noinline]] Array(const Array& other) : Array(other.begin(), other.end()) {}
  Array(Array&& other) noexcept { ArrayBase::swap(other); }
  Array& operator=(Array other) noexcept {
    ArrayBase::swap(other);
    return *this;
  }
  ~Array() {
    static_assert(ByteMovable<T>, "an Array moves its elements as bytes: use a std::vector");
    if constexpr (!Plain<T>) destroy_from(0);
    free_block(data_, bytes());
  }

  /// The memory that it has taken, less what its elements own.
  [[nodiscard]] std::size_t bytes() const { return room_ * layout().width; }
  [[nodiscard]] T* data() { return static_cast<T*>(data_); }
  [[nodiscard]] const T* data() const { return static_cast<T*>(data_); }
  [[nodiscard]] T* begin() { return static_cast<T*>(data_); }
  [[nodiscard]] const T* begin() const { return static_cast<T*>(data_); }
  [[nodiscard]] T* end() { return static_cast<T*>(data_) + size_; }
  [[nodiscard]] const T* end() const { return static_cast<T*>(data_) + size_; }
  [[nodiscard]] T& back() { return (*this)[size_ - 1]; }
  [[nodiscard]] const T& back() const { return (*this)[size_ - 1]; }
  T& operator[](std::size_t i) { return static_cast<T*>(data_)[POLYALG_INDEX(i, size_)]; }
  const T& operator[](std::size_t i) const {
    return static_cast<T*>(data_)[POLYALG_INDEX(i, size_)];
  }

  void swap(Array& other) noexcept { ArrayBase::swap(other); }
  void reserve(std::size_t size) { make_room(size, layout()); }

  void clear() {
    if constexpr (!Plain<T>) destroy_from(0);
    size_ = 0;
  }

  void pop_back() { static_cast<T*>(data_)[--size_].~T(); }

  /// Returns the new element.
  T& push_back(T value) {
    if (size_ == room_) make_room(size_ + (layout().width <= 8 ? 4 : 1), layout());
    T& added = *new (at(size_, layout())) T(static_cast<T&&>(value));
    ++size_;
    return added;
  }

  void resize(std::size_t size) {
    if constexpr (Plain<T>) {
      resize_with_zeros(size, layout());
    } else {
      resize_each(size);
    }
  }

  /// As `resize`, but new elements have no value yet.
  void resize_for_overwrite(std::size_t size)
    requires Plain<T>
  {
    if (size > room_) make_room(size, layout());
    size_ = size;
  }

  /// Adds `count` elements with no value yet, and returns the first.
  T* extend(std::size_t count) {
    resize_for_overwrite(size_ + count);
    return end() - count;
  }

  [[gnu::noinline]] void assign(std::size_t size, const T& value) {
    clear();
    make_room(size, layout());
    if constexpr (Plain<T>) {
      size_ = size;
      const T copy = value;  // Which the stores cannot change.
      for (T& place : *this) new (&place) T(copy);
    } else {
      for (; size_ < size; ++size_) new (at(size_, layout())) T(value);
    }
  }

  void append(Span<const T> values) { append(values.begin(), values.end()); }

  void append(const T* first, const T* last) {
    if constexpr (Plain<T>) {
      append_bytes(first, static_cast<std::size_t>(last - first), layout());
    } else {
      append_each(first, last);
    }
  }

  friend bool operator==(const Array& a, const Array& b) {
    bool equal = a.size_ == b.size_;
    for (std::size_t i = 0; equal && i < a.size_; ++i) equal = a[i] == b[i];
    return equal;
  }

 private:
  static constexpr Layout layout() {
    // NOLINTNEXTLINE(bugprone-sizeof-expression): T may well be a pointer.
    return {sizeof(T), Alignment > alignof(T) ? Alignment : alignof(T)};
  }

  [[gnu::noinline]] void destroy_from(std::size_t size) noexcept {
    while (size_ > size) static_cast<T*>(data_)[--size_].~T();
  }

  [[gnu::noinline]] void resize_each(std::size_t size) {
    destroy_from(size);
    make_room(size, layout());
    for (; size_ < size; ++size_) new (at(size_, layout())) T();
  }

  [[gnu::noinline]] void append_each(const T* first, const T* last) {
    make_room(size_ + static_cast<std::size_t>(last - first), layout());
    for (; first != last; ++size_) new (at(size_, layout())) T(*first++);
  }
};

/// An array that starts on a cache line, for vector code.
template <Plain T>
using AlignedArray = Array<T, cache_line>;

/// Sets `count` integers to zero.
template <Plain T>
void zero(T* first, std::size_t count) {
  if (count != 0) std::memset(first, 0, count * sizeof(T));
}

}  // namespace polyalg::detail

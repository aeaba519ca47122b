#pragma once

// A vector and a span for the library's own use. Every file that includes the
// library compiles its insides again, and the standard templates would double the time of that.

#include <polyalg/core/memory.hpp>

#include <cstddef>
#include <cstdlib>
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

 private:
  T* data_ = nullptr;
  std::size_t size_ = 0;
};

/// What an `Array` does alike for every type of element.
class ArrayBase {
 public:
  ArrayBase() = default;
  [[gnu::noinline]] ArrayBase(ArrayBase&& other) noexcept
      : data_(other.data_), size_(other.size_), room_(other.room_) {
    other.data_ = nullptr;
    other.size_ = other.room_ = 0;
  }
  ArrayBase& operator=(ArrayBase&&) = delete;
  ~ArrayBase() { std::free(data_); }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }

 protected:
  [[gnu::noinline]] void swap(ArrayBase& other) noexcept {
    std::swap(data_, other.data_);
    std::swap(size_, other.size_);
    std::swap(room_, other.room_);
  }

  /// Makes room for `size` elements of `width` bytes. Unless it is empty, the room at least
  /// doubles.
  [[gnu::noinline]] void make_room(std::size_t size, std::size_t width) {
    if (size <= room_) return;
    if (size_ != 0 && size < 2 * size_ + 4) size = 2 * size_ + 4;
    data_ = reallocate(data_, size, width);
    room_ = size;
  }

  [[gnu::noinline]] void resize_with_zeros(std::size_t size, std::size_t width) {
    make_room(size, width);
    if (size > size_) std::memset(at(size_, width), 0, (size - size_) * width);
    size_ = size;
  }

  [[gnu::noinline]] void append_bytes(const void* values, std::size_t count, std::size_t width) {
    make_room(size_ + count, width);
    if (count != 0) std::memcpy(at(size_, width), values, count * width);
    size_ += count;
  }

  void* at(std::size_t index, std::size_t width) {
    return static_cast<char*>(data_) + index * width;
  }

  void* data_ = nullptr;
  std::size_t size_ = 0;
  std::size_t room_ = 0;
};

/// As `std::vector`, with these differences:
/// - it moves elements by copying their bytes, so none may point into itself. GMP's numbers and
///   the types here do not; a `std::string`, a `std::map` or a user's type may;
/// - new plain elements have all bits zero;
/// - no argument but that of `push_back` may refer to the array's own elements.
template <class T>
class Array : public ArrayBase {
 public:
  Array() = default;
  explicit Array(std::size_t size) : Array() { resize(size); }
  Array(std::size_t size, const T& value) : Array() { assign(size, value); }
  Array(const T* first, const T* last) : Array() { append(first, last); }
  Array(std::initializer_list<T> values) : Array(values.begin(), values.end()) {}
  [[gnu::noinline]] Array(const Array& other) : Array(other.begin(), other.end()) {}
  Array(Array&&) noexcept = default;
  Array& operator=(Array other) noexcept {
    ArrayBase::swap(other);
    return *this;
  }
  ~Array() {
    if constexpr (!Plain<T>) destroy_from(0);
  }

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
  void reserve(std::size_t size) { make_room(size, width); }

  void clear() {
    if constexpr (!Plain<T>) destroy_from(0);
    size_ = 0;
  }

  void pop_back() { static_cast<T*>(data_)[--size_].~T(); }

  /// Returns the new element.
  T& push_back(T value) {
    if (size_ == room_) make_room(size_ + 1, width);
    T& added = *new (at(size_, width)) T(static_cast<T&&>(value));
    ++size_;
    return added;
  }

  void resize(std::size_t size) {
    if constexpr (Plain<T>) {
      resize_with_zeros(size, width);
    } else {
      resize_each(size);
    }
  }

  [[gnu::noinline]] void assign(std::size_t size, const T& value) {
    clear();
    make_room(size, width);
    for (; size_ < size; ++size_) new (at(size_, width)) T(value);
  }

  void append(const T* first, const T* last) {
    if constexpr (Plain<T>) {
      append_bytes(first, static_cast<std::size_t>(last - first), width);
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
  // NOLINTNEXTLINE(bugprone-sizeof-expression): T may well be a pointer.
  static constexpr std::size_t width = sizeof(T);
  static_assert(alignof(T) <= alignof(std::max_align_t));

  [[gnu::noinline]] void destroy_from(std::size_t size) noexcept {
    while (size_ > size) static_cast<T*>(data_)[--size_].~T();
  }

  [[gnu::noinline]] void resize_each(std::size_t size) {
    destroy_from(size);
    make_room(size, width);
    for (; size_ < size; ++size_) new (at(size_, width)) T();
  }

  [[gnu::noinline]] void append_each(const T* first, const T* last) {
    make_room(size_ + static_cast<std::size_t>(last - first), width);
    for (; first != last; ++size_) new (at(size_, width)) T(*first++);
  }
};

}  // namespace polyalg::detail

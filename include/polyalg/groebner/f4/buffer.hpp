#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <new>
#include <span>
#include <type_traits>
#include <utility>

#if defined(__linux__)
#include <sys/mman.h>
#endif

namespace polyalg::detail::f4 {

/// Uninitialised memory, aligned to a cache line. Large blocks ask for huge pages: the matrices
/// are read in scattered places, and page faults would cost as much as filling them.
class RawBlock {
 public:
  RawBlock() = default;
  RawBlock(RawBlock&& other) noexcept { *this = std::move(other); }
  RawBlock& operator=(RawBlock&& other) noexcept {
    std::swap(owned_, other.owned_);
    std::swap(data_, other.data_);
    std::swap(bytes_, other.bytes_);
    return *this;
  }
  ~RawBlock() { ::operator delete(owned_); }

  [[nodiscard]] void* data() const { return data_; }
  [[nodiscard]] std::size_t bytes() const { return bytes_; }

  /// Makes room for `wanted` bytes, and keeps the first `kept`.
  [[gnu::noinline]] void grow(std::size_t wanted, std::size_t kept) {
    constexpr std::size_t huge_page = std::size_t{1} << 21;
    RawBlock larger;
    larger.bytes_ = std::max({wanted, bytes_ + bytes_ / 2, std::size_t{256}});
    const std::size_t alignment = larger.bytes_ >= huge_page ? huge_page : 64;
    larger.owned_ = ::operator new(larger.bytes_ + alignment);
    const std::size_t excess = reinterpret_cast<std::uintptr_t>(larger.owned_) % alignment;
    larger.data_ = static_cast<char*>(larger.owned_) + (alignment - excess);
#if defined(MADV_HUGEPAGE)
    if (alignment == huge_page) madvise(larger.data_, larger.bytes_, MADV_HUGEPAGE);
#endif
    if (kept != 0) std::memcpy(larger.data_, data_, kept);
    *this = std::move(larger);
  }

 private:
  void* owned_ = nullptr;
  void* data_ = nullptr;
  std::size_t bytes_ = 0;
};

/// A growing array of plain values which, unlike a vector, leaves new elements uninitialised.
template <class T>
  requires std::is_trivially_copyable_v<T>
class Buffer {
 public:
  Buffer() = default;
  Buffer(Buffer&& other) noexcept { *this = std::move(other); }
  Buffer& operator=(Buffer&& other) noexcept {
    block_ = std::move(other.block_);
    std::swap(size_, other.size_);
    return *this;
  }
  ~Buffer() = default;

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] std::size_t bytes() const { return block_.bytes(); }
  [[nodiscard]] T* data() { return static_cast<T*>(block_.data()); }
  [[nodiscard]] const T* data() const { return static_cast<const T*>(block_.data()); }
  [[nodiscard]] T* begin() { return data(); }
  [[nodiscard]] const T* begin() const { return data(); }
  [[nodiscard]] T* end() { return data() + size_; }
  [[nodiscard]] const T* end() const { return data() + size_; }
  T& operator[](std::size_t i) { return data()[i]; }
  const T& operator[](std::size_t i) const { return data()[i]; }
  [[nodiscard]] T& back() { return data()[size_ - 1]; }

  void clear() { size_ = 0; }
  void pop_back() { --size_; }
  void resize(std::size_t size) {
    // NOLINTNEXTLINE(bugprone-sizeof-expression): T may well be a pointer.
    constexpr std::size_t width = sizeof(T);
    if (size * width > block_.bytes()) block_.grow(size * width, size_ * width);
    size_ = size;
  }
  /// Adds `count` elements, and returns the first.
  T* extend(std::size_t count) {
    resize(size_ + count);
    return end() - count;
  }
  void push_back(T value) { *extend(1) = value; }
  /// The values must lie outside this buffer.
  void append(const T* values, std::size_t count) { std::copy_n(values, count, extend(count)); }
  void assign(std::size_t count, T value) {
    clear();
    std::fill_n(extend(count), count, value);
  }

 private:
  RawBlock block_;
  std::size_t size_ = 0;
};

/// A place in one of the engine's lists: a column, a polynomial, an element of the basis.
using Index = std::uint32_t;
inline constexpr Index none = ~Index{0};

/// For sizes that the owner of the list keeps below `none`.
constexpr Index to_index(std::size_t size) { return static_cast<Index>(size); }

}  // namespace polyalg::detail::f4

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <new>
#include <polyalg/core/array.hpp>
#include <utility>

#if defined(__linux__)
#include <sys/mman.h>
#endif

namespace polyalg::detail::f4 {

/// Uninitialised memory, aligned to a cache line. On Linux a large block is mapped apart, so that
/// freeing it gives it back, and in huge pages: page faults would cost as much as filling it.
class RawBlock {
 public:
  RawBlock() = default;
  RawBlock(RawBlock&&) = delete;
  RawBlock& operator=(RawBlock&& other) noexcept {
    std::swap(owned_, other.owned_);
    std::swap(data_, other.data_);
    std::swap(bytes_, other.bytes_);
    return *this;
  }
  [[gnu::noinline]] ~RawBlock() {
    if (owned_ != nullptr) release();
  }

  [[nodiscard]] void* data() const { return data_; }
  [[nodiscard]] std::size_t bytes() const { return bytes_; }

  /// Makes room for `wanted` bytes, and keeps the first `kept`.
  [[gnu::noinline]] void grow(std::size_t wanted, std::size_t kept) {
    RawBlock larger;
    larger.acquire(std::max(std::max(wanted, bytes_ + bytes_ / 2), std::size_t{256}));
    for (std::size_t at = 0; at < kept; at += huge_page) {
      const std::size_t piece = std::min(huge_page, kept - at);
      std::memcpy(static_cast<char*>(larger.data_) + at, static_cast<char*>(data_) + at, piece);
#if defined(__linux__)
      // Giving back each piece at once keeps the two copies from adding up.
      if (piece == huge_page) madvise(static_cast<char*>(data_) + at, piece, MADV_DONTNEED);
#endif
    }
    *this = std::move(larger);
  }

 private:
  static constexpr std::size_t huge_page = std::size_t{1} << 21;

  void acquire(std::size_t bytes) {
    bytes_ = bytes;
#if defined(__linux__)
    if (bytes >= huge_page) {
      void* mapped = mmap(nullptr, bytes + huge_page, PROT_READ | PROT_WRITE,
                          MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
      if (mapped == MAP_FAILED) throw std::bad_alloc();
      align(mapped, huge_page);
      madvise(data_, bytes, MADV_HUGEPAGE);
      return;
    }
#endif
    align(::operator new(bytes + 64), 64);
  }

  void release() {
#if defined(__linux__)
    if (bytes_ >= huge_page) {
      munmap(owned_, bytes_ + huge_page);
      return;
    }
#endif
    ::operator delete(owned_);
  }

  void align(void* owned, std::size_t alignment) {
    owned_ = owned;
    data_ = static_cast<char*>(owned) + (0 - reinterpret_cast<std::uintptr_t>(owned)) % alignment;
  }

  void* owned_ = nullptr;
  void* data_ = nullptr;
  std::size_t bytes_ = 0;
};

/// What a `Buffer` does alike for every type of element.
class BufferBase {
 public:
  BufferBase() = default;
  [[gnu::noinline]] BufferBase(BufferBase&& other) noexcept { *this = std::move(other); }
  [[gnu::noinline]] BufferBase& operator=(BufferBase&& other) noexcept {
    block_ = std::move(other.block_);
    std::swap(size_, other.size_);
    return *this;
  }
  ~BufferBase() = default;

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] std::size_t bytes() const { return block_.bytes(); }
  void clear() { size_ = 0; }
  void pop_back() { --size_; }

 protected:
  void resize(std::size_t size, std::size_t width) {
    if (size * width > block_.bytes()) block_.grow(size * width, size_ * width);
    size_ = size;
  }

  [[gnu::noinline]] void append(const void* values, std::size_t count, std::size_t width) {
    const std::size_t used = size_ * width;
    resize(size_ + count, width);
    if (count != 0) std::memcpy(static_cast<char*>(block_.data()) + used, values, count * width);
  }

  RawBlock block_;
  std::size_t size_ = 0;
};

/// A growing array of plain values which, unlike an `Array`, leaves new elements uninitialised.
template <Plain T>
class Buffer : public BufferBase {
 public:
  [[nodiscard]] T* data() { return static_cast<T*>(block_.data()); }
  [[nodiscard]] const T* data() const { return static_cast<T*>(block_.data()); }
  [[nodiscard]] T* begin() { return data(); }
  [[nodiscard]] const T* begin() const { return data(); }
  [[nodiscard]] T* end() { return data() + size_; }
  [[nodiscard]] const T* end() const { return data() + size_; }
  T& operator[](std::size_t i) { return data()[i]; }
  const T& operator[](std::size_t i) const { return data()[i]; }
  [[nodiscard]] T& back() { return data()[size_ - 1]; }

  void resize(std::size_t size) { BufferBase::resize(size, width); }
  /// Adds `count` elements, and returns the first.
  T* extend(std::size_t count) {
    BufferBase::resize(size_ + count, width);
    return data() + (size_ - count);
  }
  void push_back(T value) {
    BufferBase::resize(size_ + 1, width);
    data()[size_ - 1] = value;
  }
  /// The values must lie outside this buffer.
  void append(const T* values, std::size_t count) { BufferBase::append(values, count, width); }
  [[gnu::noinline]] void assign(std::size_t count, const T& value) {
    clear();
    BufferBase::resize(count, width);
    const T copy = value;  // Which the stores cannot change.
    for (T& place : *this) place = copy;
  }

 private:
  // NOLINTNEXTLINE(bugprone-sizeof-expression): T may well be a pointer.
  static constexpr std::size_t width = sizeof(T);
};

/// Sets `count` integers to zero.
template <Plain T>
void zero(T* first, std::size_t count) {
  std::memset(first, 0, count * sizeof(T));
}

/// A place in one of the engine's lists: a column, a polynomial, an element of the basis.
using Index = std::uint32_t;
inline constexpr Index none = ~Index{0};

/// For sizes that the owner of the list keeps below `none`.
constexpr Index to_index(std::size_t size) { return static_cast<Index>(size); }

}  // namespace polyalg::detail::f4

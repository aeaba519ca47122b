#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <new>
#include <type_traits>
#include <vector>

#if defined(__linux__)
#include <sys/mman.h>
#endif

namespace polyalg::detail {

/// Asks for huge pages behind a large block. First touches of small pages can cost more than the
/// arithmetic that fills them.
inline void prefer_huge_pages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  if (bytes < std::size_t{1} << 22) return;
  const std::size_t before = reinterpret_cast<std::uintptr_t>(block) % 4096;
  madvise(static_cast<char*>(block) - before, before + bytes, MADV_HUGEPAGE);
#endif
}

/// As `reserve`, with huge pages.
template <class T>
void reserve_large(std::vector<T>& values, std::size_t size) {
  values.reserve(size);
  prefer_huge_pages(values.data(), size * sizeof(T));
}

/// Memory that grows in place where the allocator can, and so without copying.
class GrowingBlock {
 public:
  GrowingBlock() = default;
  GrowingBlock(const GrowingBlock&) = delete;
  GrowingBlock& operator=(const GrowingBlock&) = delete;
  ~GrowingBlock() { std::free(data_); }

  [[nodiscard]] void* data() const { return data_; }
  [[nodiscard]] std::size_t bytes() const { return bytes_; }

  /// Doubles, and adds so many bytes at least.
  [[gnu::noinline]] void grow(std::size_t bytes) {
    bytes += 2 * bytes_ + 128;
    void* larger = std::realloc(data_, bytes);
    if (larger == nullptr) throw std::bad_alloc();
    prefer_huge_pages(data_ = larger, bytes_ = bytes);
  }

 private:
  void* data_ = nullptr;
  std::size_t bytes_ = 0;
};

/// A vector of plain data. Unlike `std::vector` it adds next to nothing to the time of compiling.
template <class T>
  requires std::is_trivially_copyable_v<T>
class PlainArray {
 public:
  PlainArray() = default;
  /// All bits zero.
  explicit PlainArray(std::size_t size) : size_(size) {
    block_.grow(size * sizeof(T));
    std::memset(block_.data(), 0, size * sizeof(T));
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] T* begin() const { return static_cast<T*>(block_.data()); }
  [[nodiscard]] T* end() const { return begin() + size_; }
  T& operator[](std::size_t index) const { return begin()[index]; }

  void push_back(T value) {
    if ((size_ + 1) * sizeof(T) > block_.bytes()) block_.grow(sizeof(T));
    begin()[size_++] = value;
  }
  T pop_back() { return begin()[--size_]; }
  void clear() { size_ = 0; }

 private:
  GrowingBlock block_;
  std::size_t size_ = 0;
};

}  // namespace polyalg::detail

#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <new>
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

/// As `realloc`, for a positive number of elements. Throws `std::bad_alloc`, and keeps the block.
[[gnu::noinline]] inline void* reallocate(void* block, std::size_t count, std::size_t width) {
  std::size_t bytes = 0;
  void* moved = __builtin_mul_overflow(count, width, &bytes) ? nullptr : std::realloc(block, bytes);
  if (moved == nullptr) throw std::bad_alloc();
  prefer_huge_pages(moved, bytes);
  return moved;
}

}  // namespace polyalg::detail

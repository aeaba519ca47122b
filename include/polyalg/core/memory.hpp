#pragma once

// Blocks of raw memory. On Linux a large block is mapped apart, so that freeing it gives it back,
// and in huge pages: first touches of small ones can cost more than the arithmetic that fills them.

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <new>
#include <vector>

#if defined(__linux__)
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace polyalg::detail {

inline constexpr std::size_t cache_line = 64;
inline constexpr std::size_t huge_page = std::size_t{1} << 21;

/// As `reserve`, with huge pages.
template <class T>
void reserve_large(std::vector<T>& values, std::size_t size) {
  values.reserve(size);
#if defined(__linux__)
  if (size * sizeof(T) < 2 * huge_page) return;
  const std::size_t before = reinterpret_cast<std::uintptr_t>(values.data()) % 4096;
  madvise(reinterpret_cast<char*>(values.data()) - before, before + size * sizeof(T),
          MADV_HUGEPAGE);
#endif
}

[[gnu::noinline]] inline void free_block(void* block, [[maybe_unused]] std::size_t bytes) noexcept {
#if defined(__linux__)
  if (bytes >= huge_page) {
    munmap(block, bytes);
    return;
  }
#endif
  std::free(block);
}

/// Null if there is no memory.
inline void* allocate_block(std::size_t bytes, std::size_t alignment) {
#if defined(__linux__)
  if (bytes >= huge_page) {
    const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
    const std::size_t size = (bytes + page - 1) / page * page;
    void* mapped =
        mmap(nullptr, size + huge_page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapped == MAP_FAILED) return nullptr;
    const std::size_t skipped = (0 - reinterpret_cast<std::uintptr_t>(mapped)) % huge_page;
    char* block = static_cast<char*>(mapped) + skipped;
    if (skipped != 0) munmap(mapped, skipped);
    munmap(block + size, huge_page - skipped);
    madvise(block, size, MADV_HUGEPAGE);
    return block;
  }
#endif
  if (alignment <= alignof(std::max_align_t)) return std::malloc(bytes);
  return std::aligned_alloc(alignment, (bytes + alignment - 1) / alignment * alignment);
}

/// A block of `wanted` bytes in the place of one of `bytes`, whose first `kept` it holds. Throws
/// `std::bad_alloc`, and then leaves the old block as it was.
inline void* grow_block(void* block, std::size_t bytes, std::size_t kept, std::size_t wanted,
                        std::size_t alignment) {
  void* larger = allocate_block(wanted, alignment);
  if (larger == nullptr) throw std::bad_alloc();
  if (block == nullptr) return larger;
#ifdef MREMAP_FIXED
  // Moving the pages themselves keeps two copies from adding up.
  if (bytes >= huge_page) {
    if (mremap(block, bytes, wanted, MREMAP_MAYMOVE | MREMAP_FIXED, larger) == larger)
      return larger;
    larger = allocate_block(wanted, alignment);  // The failed call may have unmapped the other.
    if (larger == nullptr) throw std::bad_alloc();
  }
#endif
  std::memcpy(larger, block, kept);
  free_block(block, bytes);
  return larger;
}

}  // namespace polyalg::detail

#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace examples {

/// F4 fills many blocks of middling size, and in small pages their first touches take up to a fifth
/// of a short run. So the start of glibc's heap gets huge pages, and is not given back. That is for
/// a program to decide, and not for the library.
inline void use_huge_pages_for_heap() {
#ifdef __GLIBC__
  constexpr int huge_page = 1 << 21, room = 16 * huge_page;
  char* const start = static_cast<char*>(sbrk(0));
  mallopt(M_MMAP_THRESHOLD, huge_page);
  mallopt(M_TRIM_THRESHOLD, room + huge_page);
  mallopt(M_TOP_PAD, room);
  void* volatile const block = std::malloc(huge_page / 2);  // Which makes the heap grow.
  std::free(block);
  mallopt(M_TOP_PAD, huge_page / 2);
  // A tiny run stays in the small pages at the start.
  char* const first = start + huge_page - reinterpret_cast<std::uintptr_t>(start) % 4096;
  char* const end = static_cast<char*>(sbrk(0));
  if (end > first) madvise(first, static_cast<std::size_t>(end - first), MADV_HUGEPAGE);
#endif
}

}  // namespace examples

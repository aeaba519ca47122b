#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#if defined(__linux__)
#include <sys/mman.h>
#endif

namespace polyalg::detail {

/// Asks for huge pages behind a large block. First touches of small pages can cost more than the
/// arithmetic that fills them.
inline void prefer_huge_pages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t page = std::size_t{1} << 21;
  if (bytes < 2 * page) return;
  const std::size_t skipped = (0 - reinterpret_cast<std::uintptr_t>(block)) % page;
  madvise(static_cast<char*>(block) + skipped, (bytes - skipped) / page * page, MADV_HUGEPAGE);
#endif
}

/// Makes sure that `extra` more values fit. The capacity at least doubles when it grows.
template <class T>
void make_room(std::vector<T>& values, std::size_t extra) {
  if (values.capacity() - values.size() >= extra) return;
  std::vector<T> larger;
  larger.reserve(std::max(values.size() + extra, 2 * values.capacity()));
  prefer_huge_pages(larger.data(), larger.capacity() * sizeof(T));
  for (T& value : values) larger.push_back(std::move(value));
  values.swap(larger);
}

}  // namespace polyalg::detail

#pragma once

#include <polyalg/core/array.hpp>
#include <polyalg/core/thread_pool.hpp>

#include <algorithm>
#include <cstddef>

namespace polyalg::detail {

/// Makes an array `size` long or a little more, with no values in the new places. Each thread
/// touches other pages first: two that come to one fresh huge page would both clear it.
template <Plain T>
void grow_with_threads(Array<T>& values, std::size_t size, ThreadPool& pool) {
  constexpr std::size_t per_page = huge_page / sizeof(T), per_small_page = 4096 / sizeof(T);
  const std::size_t old_size = values.size(), first_page = old_size / per_page;
  if (size <= old_size) return;
  if (size <= per_page) return values.resize_for_overwrite(size);
  const std::size_t end_page =
      std::max(size / per_page + 1, first_page + std::min(pool.size(), first_page));
  values.resize_for_overwrite(end_page * per_page);
  pool.for_each(end_page - first_page, [&](std::size_t i, std::size_t) {
    const std::size_t start = (first_page + i) * per_page;
    for (std::size_t at = std::max(start, old_size); at < start + per_page; at += per_small_page)
      values[at] = T{};
  });
}

}  // namespace polyalg::detail

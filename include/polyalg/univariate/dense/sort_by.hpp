#pragma once

#include <polyalg/core/sort.hpp>

#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

namespace polyalg::detail::dense {

/// Sorts by an order on the present places. It compiles far faster than `std::sort`.
template <std::movable T>
void sort_by(std::vector<T>& items, IndexOrder before) {
  std::vector<T> sorted;
  sorted.reserve(items.size());
  for (const std::size_t i : sorted_indices(items.size(), before))
    sorted.push_back(std::move(items[i]));
  items.swap(sorted);
}

}  // namespace polyalg::detail::dense

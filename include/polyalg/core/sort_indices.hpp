#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <vector>

namespace polyalg::detail {

/// A stable merge sort. It is quick on input with long ascending runs, compiles to little code,
/// and stays in bounds whatever a user's order answers.
template <std::predicate<std::size_t, std::size_t> Before>
void sort_indices(std::vector<std::size_t>& indices, const Before& before) {
  std::vector<std::size_t> left;
  const std::size_t count = indices.size();
  for (std::size_t run = 1; run < count; run *= 2) {
    for (std::size_t middle = run; middle < count; middle += 2 * run) {
      if (!before(indices[middle], indices[middle - 1])) continue;
      left.resize(run);
      std::copy_n(&indices[middle - run], run, left.data());
      const std::size_t end = std::min(count, middle + run);
      for (std::size_t i = 0, j = middle, out = middle - run; i < run; ++out) {
        indices[out] = j < end && before(indices[j], left[i]) ? indices[j++] : left[i++];
      }
    }
  }
}

}  // namespace polyalg::detail

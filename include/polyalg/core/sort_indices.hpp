#pragma once

#include <polyalg/core/function_ref.hpp>
#include <polyalg/core/plain_array.hpp>

#include <cstddef>
#include <cstring>
#include <vector>

namespace polyalg::detail {

using IndexOrder = FunctionRef<bool(std::size_t, std::size_t)>;

/// A stable merge sort. It is quick on long ascending runs, and stays in bounds whatever a user's
/// order answers.
[[gnu::noinline]] inline void sort_indices(std::vector<std::size_t>& list, IndexOrder before) {
  std::size_t* indices = list.data();
  const std::size_t count = list.size();
  const PlainArray<std::size_t> left(count);
  for (std::size_t run = 1; run < count; run *= 2) {
    for (std::size_t middle = run; middle < count; middle += 2 * run) {
      if (!before(indices[middle], indices[middle - 1])) continue;
      std::memcpy(left.begin(), indices + middle - run, run * sizeof(std::size_t));
      const std::size_t end = middle + run < count ? middle + run : count;
      for (std::size_t i = 0, j = middle, out = middle - run; i < run; ++out) {
        indices[out] = j < end && before(indices[j], left[i]) ? indices[j++] : left[i++];
      }
    }
  }
}

/// The numbers below `count`, sorted.
inline std::vector<std::size_t> sorted_indices(std::size_t count, IndexOrder before) {
  std::vector<std::size_t> indices(count);
  for (std::size_t i = 0; i < count; ++i) indices[i] = i;
  sort_indices(indices, before);
  return indices;
}

}  // namespace polyalg::detail

#pragma once

#include <polyalg/core/array.hpp>
#include <polyalg/core/function_ref.hpp>

#include <cstddef>
#include <cstring>

namespace polyalg::detail {

using IndexOrder = FunctionRef<bool(std::size_t, std::size_t)>;

/// A stable merge sort. It is quick on long ascending runs, and stays in bounds whatever a user's
/// order answers.
template <Plain T, class Before>
[[gnu::noinline]] void merge_sort(T* values, std::size_t count, const Before& before) {
  constexpr std::size_t shortest_run = 8;
  for (std::size_t i = 1; i < count; ++i) {
    const T value = values[i];
    std::size_t j = i;
    for (; j % shortest_run != 0 && before(value, values[j - 1]); --j) values[j] = values[j - 1];
    values[j] = value;
  }
  Array<T> left;
  for (std::size_t run = shortest_run; run < count; run *= 2) {
    for (std::size_t middle = run; middle < count; middle += 2 * run) {
      if (!before(values[middle], values[middle - 1])) continue;
      left.clear();
      left.append(values + middle - run, values + middle);
      const std::size_t end = middle + run < count ? middle + run : count;
      for (std::size_t i = 0, j = middle, out = middle - run; i < run; ++out) {
        const bool right = j < end && before(values[j], left[i]);
        values[out] = *(right ? values + j : &left[i]);
        j += right ? 1 : 0;
        i += right ? 0 : 1;
      }
    }
  }
}

/// Sorts integers, ascending.
template <Plain Key>
void sort_keys(Key* keys, std::size_t count) {
  merge_sort(keys, count, [](Key a, Key b) { return a < b; });
}

inline void sort_indices(Span<std::size_t> indices, IndexOrder before) {
  merge_sort(indices.data(), indices.size(), before);
}

/// The numbers below `count`, sorted.
inline Array<std::size_t> sorted_indices(std::size_t count, IndexOrder before) {
  Array<std::size_t> indices(count);
  for (std::size_t i = 0; i < count; ++i) indices[i] = i;
  sort_indices(indices, before);
  return indices;
}

}  // namespace polyalg::detail

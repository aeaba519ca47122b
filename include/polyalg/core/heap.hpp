#pragma once

// A binary heap in an array. No element is `less` than one of its children, so the first is the
// greatest.

#include <polyalg/core/array.hpp>

#include <cstddef>
#include <utility>

namespace polyalg::detail {

/// Puts `value` at `hole`, or as far above it as it belongs.
template <class T, class Less>
void heap_rise(Array<T>& heap, std::size_t hole, T value, const Less& less) {
  for (; hole > 0 && less(heap[(hole - 1) / 2], value); hole = (hole - 1) / 2) {
    heap[hole] = std::move(heap[(hole - 1) / 2]);
  }
  heap[hole] = std::move(value);
}

/// Puts `value` in the place of the greatest.
template <class T, class Less>
void heap_replace_top(Array<T>& heap, T value, const Less& less) {
  std::size_t hole = 0;
  for (std::size_t child = 1; child < heap.size(); child = 2 * hole + 1) {
    if (child + 1 < heap.size()) child += less(heap[child], heap[child + 1]) ? 1U : 0U;
    heap[hole] = std::move(heap[child]);
    hole = child;
  }
  heap_rise(heap, hole, std::move(value), less);
}

template <class T, class Less>
void heap_push(Array<T>& heap, T value, const Less& less) {
  T& last = heap.push_back(std::move(value));
  heap_rise(heap, heap.size() - 1, std::move(last), less);
}

/// Drops the greatest.
template <class T, class Less>
void heap_pop(Array<T>& heap, const Less& less) {
  T last = std::move(heap.back());
  heap.pop_back();
  if (!heap.empty()) heap_replace_top(heap, std::move(last), less);
}

}  // namespace polyalg::detail

#pragma once

#include <polyalg/core/control.hpp>

#include <algorithm>
#include <cstddef>
#include <iterator>

namespace polyalg::detail {

/// Makes room for `extra` more items in a vector or a string. When a long one grows by itself, the
/// move holds up an interruption. If this throws, the items are lost.
template <class List>
void reserve_more(List& list, std::size_t extra, Pacer& pacer) {
  if (list.capacity() - list.size() >= extra) return;
  List larger;
  larger.reserve(2 * (list.size() + extra));
  for (auto next = list.begin(); next != list.end();) {
    const auto count = std::min<std::ptrdiff_t>(list.end() - next, 4096);
    pacer.tick(static_cast<std::size_t>(count));
    larger.insert(larger.end(), std::move_iterator(next), std::move_iterator(next + count));
    next += count;
  }
  list.swap(larger);
}

}  // namespace polyalg::detail

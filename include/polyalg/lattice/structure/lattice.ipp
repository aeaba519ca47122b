#pragma once

#include <polyalg/lattice/structure/lattice.hpp>

#include <cstddef>
#include <optional>
#include <utility>

namespace polyalg::detail::poset {

POLYALG_LAZY_ENGINE Finding check_lattice(const FiniteOrder& order, const Control& control) {
  const auto no_join = [](std::size_t a, std::size_t b) -> Finding {
    return {"existence of joins", "a and b to have a least upper bound", {a, b}};
  };
  if (order.size() == 0) return {"non-emptiness", "at least one element", {}};
  const std::size_t last = order.size() - 1;
  for (std::size_t a = 0; a <= last; ++a) {
    if (a != 0 && order.lower_covers[a].empty()) {
      return {"existence of meets", "a and b to have a greatest lower bound", {0, a}};
    }
    if (a != last && order.upper_covers[a].empty()) return no_join(a, last);
  }
  const auto lacks_join = [&](std::size_t, std::size_t a, std::size_t b) {
    const Bits& above_first_bound = order.above[order.join(a, b)];
    const bool least =
        order.above[a].first_common_outside(order.above[b], above_first_bound) == none;
    return least ? std::nullopt : std::optional(std::pair(a, b));
  };
  const auto pair = search_cover_pairs(order, order.upper_covers, control, lacks_join);
  return pair ? no_join(pair->first, pair->second) : Finding{};
}

}  // namespace polyalg::detail::poset

#pragma once

#include <polyalg/lattice/properties.hpp>

#include <cstddef>
#include <optional>

namespace polyalg::detail::poset {

POLYALG_LAZY_ENGINE std::optional<Pentagon<std::size_t>> pentagon_in(const FiniteOrder& order,
                                                                     const Control& control) {
  using Found = std::optional<Pentagon<std::size_t>>;
  const auto between = [&](std::size_t lower, std::size_t upper) {
    const std::size_t c = order.above[lower].first_common(order.below[upper], lower + 1);
    return c == upper ? none : c;
  };
  const auto upwards = [&](std::size_t bottom, std::size_t a, std::size_t b) -> Found {
    const std::size_t top = order.join(a, b);
    if (const std::size_t c = between(a, top); c != none) return {{bottom, a, c, b, top}};
    if (const std::size_t c = between(b, top); c != none) return {{bottom, b, c, a, top}};
    return std::nullopt;
  };
  const auto downwards = [&](std::size_t top, std::size_t a, std::size_t b) -> Found {
    const std::size_t bottom = order.meet(a, b);
    if (const std::size_t c = between(bottom, a); c != none) return {{bottom, c, a, b, top}};
    if (const std::size_t c = between(bottom, b); c != none) return {{bottom, c, b, a, top}};
    return std::nullopt;
  };
  if (const Found found = search_cover_pairs(order, order.upper_covers, control, upwards)) {
    return found;
  }
  return search_cover_pairs(order, order.lower_covers, control, downwards);
}

POLYALG_LAZY_ENGINE std::optional<Diamond<std::size_t>> diamond_in_modular(const FiniteOrder& order,
                                                                           const Control& control) {
  using Found = std::optional<Diamond<std::size_t>>;
  const auto third = [&](std::size_t bottom, std::size_t a, std::size_t b) -> Found {
    const std::size_t top = order.join(a, b);
    const std::size_t c = order.above[bottom].first_common(order.below[top], b + 1);
    return c == top ? Found{} : Found{{bottom, a, b, c, top}};
  };
  return search_cover_pairs(order, order.upper_covers, control, third);
}

POLYALG_LAZY_ENGINE std::optional<Diamond<std::size_t>> diamond_in_any(const FiniteOrder& order,
                                                                       const Control& control) {
  Pacer pacer(control);
  for (std::size_t a = 0; a < order.size(); ++a) {
    for (std::size_t b = a + 1; b < order.size(); ++b) {
      pacer.tick(order.row_work());
      if (order.leq(a, b)) continue;
      const std::size_t bottom = order.meet(a, b);
      const std::size_t top = order.join(a, b);
      const Bits& interval = order.above[bottom];
      for (std::size_t c = b; (c = interval.first_common(order.below[top], c + 1)) != top;) {
        pacer.tick(order.row_work());
        if (order.meet(a, c) == bottom && order.meet(b, c) == bottom && order.join(a, c) == top &&
            order.join(b, c) == top) {
          return {{bottom, a, b, c, top}};
        }
      }
    }
  }
  return std::nullopt;
}

POLYALG_LAZY_ENGINE Finding check_modular(const FiniteOrder& order, const Control& control) {
  const auto pentagon = pentagon_in(order, control);
  if (!pentagon) return {};
  return {"modularity",
          "a ≤ c to imply a ∨ (b ∧ c) = (a ∨ b) ∧ c",
          {pentagon->low, pentagon->side, pentagon->high}};
}

POLYALG_LAZY_ENGINE Finding check_distributive(const FiniteOrder& order, const Control& control) {
  const auto broken_by = [](std::size_t a, std::size_t b, std::size_t c) -> Finding {
    return {"distributivity", "a ∧ (b ∨ c) = (a ∧ b) ∨ (a ∧ c)", {a, b, c}};
  };
  if (const auto n5 = pentagon_in(order, control)) return broken_by(n5->high, n5->low, n5->side);
  if (const auto m3 = diamond_in_modular(order, control)) return broken_by(m3->a, m3->b, m3->c);
  return {};
}

POLYALG_LAZY_ENGINE Bits complements_of(const FiniteOrder& order, std::size_t a, Pacer& pacer) {
  Bits sharing(order.size());
  for (const std::size_t atom : order.upper_covers.front()) {
    pacer.tick(order.row_work());
    if (order.leq(atom, a)) sharing.unite(order.above[atom]);
  }
  for (const std::size_t coatom : order.lower_covers.back()) {
    pacer.tick(order.row_work());
    if (order.leq(a, coatom)) sharing.unite(order.below[coatom]);
  }
  sharing.flip();
  return sharing;
}

}  // namespace polyalg::detail::poset

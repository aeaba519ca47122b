#pragma once

#include <polyalg/core/heap.hpp>
#include <polyalg/core/paced_growth.hpp>
#include <polyalg/lattice/order/finite_order.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

namespace polyalg::detail::poset {

POLYALG_LAZY_ENGINE void reserve_edges(Edges& edges, std::size_t count, Pacer& pacer) {
  pacer.tick(count);
  check_memory(pacer.control(), (edges.size() + count) * sizeof(Edges::value_type));
  reserve_more(edges, count, pacer);
}

POLYALG_ENGINE Edges FiniteOrder::covers() const {
  Edges edges;
  for (std::size_t a = 0; a < size(); ++a) {
    for (const std::size_t b : upper_covers[a]) edges.emplace_back(a, b);
  }
  return edges;
}

inline Finding not_antisymmetric(std::size_t a, std::size_t b) {
  return {"antisymmetry", "a ≤ b and b ≤ a to imply a = b", {a, b}};
}

POLYALG_ENGINE std::vector<std::size_t> inverse_of(const std::vector<std::size_t>& source) {
  std::vector<std::size_t> target(source.size());
  for (std::size_t i = 0; i < source.size(); ++i) target[source[i]] = i;
  return target;
}

/// Finds the lower covers from the reflexive relation `below`, and checks that it is an order.
/// Rows must be triangular or sorted by size. The rows before b being transitive, it is enough
/// that b's row holds those of its covers.
inline Finding find_lower_covers(FiniteOrder& order, Pacer& pacer) {
  std::size_t bytes = order_bytes(order.size());
  order.lower_covers.resize(order.size());
  for (std::size_t b = 0; b < order.size(); ++b) {
    pacer.tick(order.row_work());
    Neighbours& covers = order.lower_covers[b];
    Bits rest = order.below[b];
    rest.reset(b);
    for (std::size_t a = rest.last(); a != none; a = rest.last()) {
      pacer.tick(order.row_work());
      if (order.leq(b, a)) return not_antisymmetric(a, b);
      if (const std::size_t lower = order.below[a].first_outside(order.below[b]); lower != none) {
        return {"transitivity", "a ≤ b and b ≤ c to imply a ≤ c", {lower, a, b}};
      }
      covers.push_back(static_cast<std::uint32_t>(a));
      rest.subtract(order.below[a]);
    }
    std::reverse(covers.begin(), covers.end());
    check_memory(pacer.control(), bytes += 2 * sizeof(std::uint32_t) * covers.size());
  }
  return {};
}

/// Fills in the rest of an order of which `below` and `source` are known.
inline void complete(SortedOrder& sorted, Pacer& pacer) {
  FiniteOrder& order = sorted.order;
  sorted.finding = verdict_on(sorted.source, find_lower_covers(order, pacer));
  if (!sorted.finding) return;
  order.upper_covers.resize(order.size());
  for (std::size_t b = 0; b < order.size(); ++b) {
    pacer.tick(order.lower_covers[b].size());
    for (const std::size_t a : order.lower_covers[b]) {
      order.upper_covers[a].push_back(static_cast<std::uint32_t>(b));
    }
  }
  order.above.resize(order.size());
  for (std::size_t a = order.size(); a-- > 0;) {
    pacer.tick(order.row_work() * (1 + order.upper_covers[a].size()));
    order.above[a] = Bits(order.size());
    order.above[a].set(a);
    for (const std::size_t b : order.upper_covers[a]) order.above[a].unite(order.above[b]);
  }
}

POLYALG_LAZY_ENGINE SortedOrder order_from_rows(std::vector<Bits> below, Pacer& pacer) {
  SortedOrder sorted;
  const std::size_t size = below.size();
  std::vector<std::size_t> counts(size);
  bool triangular = true;
  for (std::size_t a = 0; a < size; ++a) {
    pacer.tick(size / 64);
    if (!below[a].test(a)) return {.finding = {"reflexivity", "a ≤ a", {a}}};
    counts[a] = below[a].count();
    triangular = triangular && below[a].last() == a;
  }
  sorted.source.resize(size);
  std::iota(sorted.source.begin(), sorted.source.end(), std::size_t{0});
  if (!triangular) {
    std::sort(sorted.source.begin(), sorted.source.end(), [&](std::size_t a, std::size_t b) {
      return std::pair(counts[a], a) < std::pair(counts[b], b);
    });
    const std::vector<std::size_t> target = inverse_of(sorted.source);
    std::vector<Bits> renumbered(size);
    for (std::size_t b = 0; b < size; ++b) {
      pacer.tick(size);
      Bits& row = renumbered[target[b]] = Bits(size);
      for (const std::size_t a : below[b].members()) row.set(target[a]);
    }
    below = std::move(renumbered);
  }
  sorted.order.below = std::move(below);
  complete(sorted, pacer);
  return sorted;
}

/// An edge on a cycle, given the positions that a topological sort left waiting.
inline Finding find_cycle(const Edges& edges, const std::vector<std::size_t>& waiting) {
  std::vector<std::size_t> previous(waiting.size(), none);
  std::size_t b = none;
  for (const auto& [lower, upper] : edges) {
    if (waiting[lower] != 0) previous[b = upper] = lower;
  }
  for (std::size_t step = 0; step < waiting.size(); ++step) b = previous[b];
  if (previous[b] == b) return {"irreflexivity", "a not to cover a", {b}};
  return not_antisymmetric(previous[b], b);
}

POLYALG_ENGINE SortedOrder order_from_edges(std::size_t size, const Edges& edges,
                                            const Control& control) {
  check_room(size, control);
  Pacer pacer(control);
  std::vector<Neighbours> uppers(size);
  std::vector<std::size_t> waiting(size);
  for (const auto& [lower, upper] : edges) {
    pacer.tick();
    uppers[lower].push_back(static_cast<std::uint32_t>(upper));
    ++waiting[upper];
  }
  Array<std::size_t> ready;  // A heap, with the least first.
  const auto later = [](std::size_t a, std::size_t b) { return a > b; };
  for (std::size_t a = 0; a < size; ++a) {
    if (waiting[a] == 0) heap_push(ready, a, later);
  }
  SortedOrder sorted;
  while (!ready.empty()) {
    sorted.source.push_back(ready[0]);
    heap_pop(ready, later);
    for (const std::size_t upper : uppers[sorted.source.back()]) {
      pacer.tick();
      if (--waiting[upper] == 0) heap_push(ready, upper, later);
    }
  }
  if (sorted.source.size() < size) return {.finding = find_cycle(edges, waiting)};

  const std::vector<std::size_t> target = inverse_of(sorted.source);
  std::vector<Bits>& below = sorted.order.below;
  for (std::size_t a = 0; a < size; ++a) {
    pacer.tick(size / 64);
    below.emplace_back(size).set(a);
  }
  for (std::size_t a = 0; a < size; ++a) {
    for (const std::size_t upper : uppers[sorted.source[a]]) {
      pacer.tick(sorted.order.row_work());
      below[target[upper]].unite(below[a]);
    }
  }
  complete(sorted, pacer);
  return sorted;
}

}  // namespace polyalg::detail::poset

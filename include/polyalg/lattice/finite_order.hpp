#pragma once

// Partial orders on the positions 0..n-1: all that a poset is, apart from its elements.

#include <polyalg/core/control.hpp>
#include <polyalg/core/paced_growth.hpp>
#include <polyalg/lattice/bits.hpp>
#include <polyalg/lattice/verdict.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numeric>
#include <queue>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

/// The most elements that a poset or a list of a lattice's elements may have.
/// An order on n elements takes n²/4 bytes: 256 MiB at this limit.
inline constexpr std::size_t max_poset_size = 32768;

namespace detail::poset {

/// The weight, for a `Pacer`, of one call to the user's code.
inline constexpr std::size_t callback_work = 64;

inline void check_size(std::size_t size) {
  if (size > max_poset_size) {
    throw LimitExceeded("too many elements to list: the limit is " +
                        std::to_string(max_poset_size));
  }
}

/// 2^exponent, if that many elements can be listed.
inline std::size_t checked_power_of_two(std::size_t exponent) {
  const std::size_t size = std::size_t{1} << std::min<std::size_t>(exponent, 31);
  check_size(size);
  return size;
}

inline std::size_t order_bytes(std::size_t size) { return size * (size / 4 + 128); }

/// Throws unless an order of this size may be built.
inline void check_room(std::size_t size, const Control& control) {
  check_size(size);
  check_memory(control, order_bytes(size));
}

using Neighbours = std::vector<std::uint32_t>;

/// Pairs (lower, upper).
using Edges = std::vector<std::pair<std::size_t, std::size_t>>;

/// Makes room for so many more. An order on n elements can have n²/4 covers.
inline void reserve_edges(Edges& edges, std::size_t count, Pacer& pacer) {
  pacer.tick(count);
  check_memory(pacer.control(), (edges.size() + count) * sizeof(Edges::value_type));
  reserve_more(edges, count, pacer);
}

/// Positions are numbered along a linear extension: a ≤ b in the order implies a <= b as numbers.
/// So the least member of a set, if it has one, is its first, and the greatest is its last.
struct FiniteOrder {
  std::vector<Bits> below;               ///< below[b] holds every a ≤ b.
  std::vector<Bits> above;               ///< above[a] holds every b ≥ a.
  std::vector<Neighbours> lower_covers;  ///< Each ascending.
  std::vector<Neighbours> upper_covers;  ///< Each ascending.

  [[nodiscard]] std::size_t size() const { return below.size(); }
  [[nodiscard]] bool leq(std::size_t a, std::size_t b) const { return below[b].test(a); }

  /// The weight, for a `Pacer`, of one pass over a row.
  [[nodiscard]] std::size_t row_work() const { return 1 + size() / 1024; }

  /// For a lattice.
  [[nodiscard]] std::size_t meet(std::size_t a, std::size_t b) const {
    return below[a].last_common(below[b], std::min(a, b));
  }

  /// For a lattice.
  [[nodiscard]] std::size_t join(std::size_t a, std::size_t b) const {
    return above[a].first_common(above[b], std::max(a, b));
  }

  [[nodiscard]] Edges covers() const {
    Edges edges;
    for (std::size_t a = 0; a < size(); ++a) {
      for (const std::size_t b : upper_covers[a]) edges.emplace_back(a, b);
    }
    return edges;
  }
};

/// An order on renumbered input, or the reason why there is none.
struct SortedOrder {
  FiniteOrder order{};
  std::vector<std::size_t> source{};  ///< Where each position stood in the input.
  Finding finding{};                  ///< In the input's numbering.
};

inline Finding not_antisymmetric(std::size_t a, std::size_t b) {
  return {"antisymmetry", "a ≤ b and b ≤ a to imply a = b", {a, b}};
}

inline std::vector<std::size_t> inverse_of(const std::vector<std::size_t>& source) {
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

/// Keeps the numbering if it is a linear extension already, and else sorts by the rows' sizes.
inline SortedOrder order_from_rows(std::vector<Bits> below, Pacer& pacer) {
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

/// Asks `leq` about every pair of positions, once.
template <class Leq>
SortedOrder order_from_relation(std::size_t size, const Leq& leq, const Control& control) {
  check_room(size, control);
  Pacer pacer(control);
  std::vector<Bits> below(size);
  for (std::size_t b = 0; b < size; ++b) {
    below[b] = Bits(size);
    for (std::size_t a = 0; a < size; ++a) {
      pacer.tick(callback_work);
      if (leq(a, b)) below[b].set(a);
    }
  }
  return order_from_rows(std::move(below), pacer);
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

/// The least order with lower < upper for each edge, numbered as near to the input as can be.
inline SortedOrder order_from_edges(std::size_t size, const Edges& edges, const Control& control) {
  check_room(size, control);
  Pacer pacer(control);
  std::vector<Neighbours> uppers(size);
  std::vector<std::size_t> waiting(size);
  for (const auto& [lower, upper] : edges) {
    pacer.tick();
    uppers[lower].push_back(static_cast<std::uint32_t>(upper));
    ++waiting[upper];
  }
  std::priority_queue<std::size_t, std::vector<std::size_t>, std::greater<>> ready;
  for (std::size_t a = 0; a < size; ++a) {
    if (waiting[a] == 0) ready.push(a);
  }
  SortedOrder sorted;
  while (!ready.empty()) {
    sorted.source.push_back(ready.top());
    ready.pop();
    for (const std::size_t upper : uppers[sorted.source.back()]) {
      pacer.tick();
      if (--waiting[upper] == 0) ready.push(upper);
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

}  // namespace detail::poset
}  // namespace polyalg

#pragma once

// Partial orders on the positions 0..n-1: all that a poset is, apart from its elements.

#include <polyalg/core/control.hpp>
#include <polyalg/core/engine.hpp>
#include <polyalg/lattice/order/bits.hpp>
#include <polyalg/lattice/order/verdict.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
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
POLYALG_LAZY_ENGINE void reserve_edges(Edges& edges, std::size_t count, Pacer& pacer);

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

  [[nodiscard]] POLYALG_ENGINE Edges covers() const;
};

/// An order on renumbered input, or the reason why there is none.
struct SortedOrder {
  FiniteOrder order{};
  std::vector<std::size_t> source{};  ///< Where each position stood in the input.
  Finding finding{};                  ///< In the input's numbering.
};

POLYALG_ENGINE std::vector<std::size_t> inverse_of(const std::vector<std::size_t>& source);

/// Keeps the numbering if it is a linear extension already, and else sorts by the rows' sizes.
POLYALG_LAZY_ENGINE SortedOrder order_from_rows(std::vector<Bits> below, Pacer& pacer);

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

/// The least order with lower < upper for each edge, numbered as near to the input as can be.
POLYALG_ENGINE SortedOrder order_from_edges(std::size_t size, const Edges& edges,
                                            const Control& control);

}  // namespace detail::poset
}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/lattice/order/finite_order.ipp>
#endif

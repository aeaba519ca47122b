#pragma once

// Bounds and extreme elements of the subsets of a poset. Lists follow `Poset::elements()`.

#include <polyalg/lattice/order/poset.hpp>

#include <cstddef>
#include <optional>
#include <vector>

namespace polyalg {

namespace detail::poset {

/// One side of each pair of dual notions.
enum class Side { lower, upper };

constexpr Side opposite(Side side) { return side == Side::lower ? Side::upper : Side::lower; }

/// `a` and all that lies on that side of it.
inline const Bits& cone(const FiniteOrder& order, std::size_t a, Side side) {
  return side == Side::lower ? order.below[a] : order.above[a];
}

inline Bits everything(std::size_t size) {
  Bits all(size);
  all.flip();
  return all;
}

template <class T>
Bits positions_of(const Poset<T>& poset, const std::vector<T>& subset) {
  Bits positions(poset.size());
  for (const T& a : subset) positions.set(poset.index_of(a));
  return positions;
}

template <class T>
Bits bounds(const Poset<T>& poset, const std::vector<T>& subset, Side side) {
  Bits result = everything(poset.size());
  for (const T& a : subset) result.intersect(cone(Access::order(poset), poset.index_of(a), side));
  return result;
}

/// The member that lies on that side of every member.
template <class T>
std::optional<T> extreme(const Poset<T>& poset, const Bits& set, Side side) {
  const std::size_t a = side == Side::lower ? set.first() : set.last();
  if (a == none || set.first_outside(cone(Access::order(poset), a, opposite(side))) != none) {
    return std::nullopt;
  }
  return std::optional<T>(std::in_place, poset.elements()[a]);
}

/// The members with no other member on that side of them.
template <class T>
std::vector<T> outermost(const Poset<T>& poset, const Bits& set, Side side) {
  std::vector<T> result;
  for (const std::size_t a : set.members()) {
    const Bits& beyond = cone(Access::order(poset), a, side);
    const std::size_t furthest =
        side == Side::lower ? set.first_common(beyond, 0) : set.last_common(beyond, set.size() - 1);
    if (furthest == a) result.push_back(poset.elements()[a]);
  }
  return result;
}

}  // namespace detail::poset

/// The elements that are ≥ every member of `subset`.
template <PosetElement T>
std::vector<T> upper_bounds(const Poset<T>& poset, const std::vector<T>& subset) {
  using namespace detail::poset;
  return pick(poset.elements(), bounds(poset, subset, Side::upper).members());
}

/// The elements that are ≤ every member of `subset`.
template <PosetElement T>
std::vector<T> lower_bounds(const Poset<T>& poset, const std::vector<T>& subset) {
  using namespace detail::poset;
  return pick(poset.elements(), bounds(poset, subset, Side::lower).members());
}

/// The least upper bound, if there is one. That of no elements is the poset's least element.
template <PosetElement T>
std::optional<T> supremum(const Poset<T>& poset, const std::vector<T>& subset) {
  using namespace detail::poset;
  return extreme(poset, bounds(poset, subset, Side::upper), Side::lower);
}

/// The greatest lower bound, if there is one. That of no elements is the greatest element.
template <PosetElement T>
std::optional<T> infimum(const Poset<T>& poset, const std::vector<T>& subset) {
  using namespace detail::poset;
  return extreme(poset, bounds(poset, subset, Side::lower), Side::upper);
}

/// The member of `subset` that is ≤ all its members, if there is one.
template <PosetElement T>
std::optional<T> least_element(const Poset<T>& poset, const std::vector<T>& subset) {
  using namespace detail::poset;
  return extreme(poset, positions_of(poset, subset), Side::lower);
}

/// The member of `subset` that is ≥ all its members, if there is one.
template <PosetElement T>
std::optional<T> greatest_element(const Poset<T>& poset, const std::vector<T>& subset) {
  using namespace detail::poset;
  return extreme(poset, positions_of(poset, subset), Side::upper);
}

/// The members of `subset` with no member below them.
template <PosetElement T>
std::vector<T> minimal_elements(const Poset<T>& poset, const std::vector<T>& subset) {
  using namespace detail::poset;
  return outermost(poset, positions_of(poset, subset), Side::lower);
}

/// The members of `subset` with no member above them.
template <PosetElement T>
std::vector<T> maximal_elements(const Poset<T>& poset, const std::vector<T>& subset) {
  using namespace detail::poset;
  return outermost(poset, positions_of(poset, subset), Side::upper);
}

/// The element that is ≤ all, if there is one.
template <PosetElement T>
std::optional<T> least_element(const Poset<T>& poset) {
  using namespace detail::poset;
  return extreme(poset, everything(poset.size()), Side::lower);
}

/// The element that is ≥ all, if there is one.
template <PosetElement T>
std::optional<T> greatest_element(const Poset<T>& poset) {
  using namespace detail::poset;
  return extreme(poset, everything(poset.size()), Side::upper);
}

/// The elements with none below them.
template <PosetElement T>
std::vector<T> minimal_elements(const Poset<T>& poset) {
  using namespace detail::poset;
  return outermost(poset, everything(poset.size()), Side::lower);
}

/// The elements with none above them.
template <PosetElement T>
std::vector<T> maximal_elements(const Poset<T>& poset) {
  using namespace detail::poset;
  return outermost(poset, everything(poset.size()), Side::upper);
}

}  // namespace polyalg

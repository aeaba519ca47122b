#pragma once

// The shape of any map of a finite set to itself.

#include <polyalg/core/engine.hpp>
#include <polyalg/core/error.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

/// A point that lies on no cycle of a map, and so in a tree that leads into one.
template <std::copyable T>
struct TreePoint {
  T point;            ///< The point itself.
  T image;            ///< Its parent in the tree.
  T root;             ///< The point at which it reaches a cycle.
  std::size_t depth;  ///< The steps that this takes.

  /// Compares member by member.
  friend bool operator==(const TreePoint&, const TreePoint&) = default;
};

/// The cycles of a map, and the trees that lead into them.
template <std::copyable T>
struct CyclesAndTrees {
  /// Fixed points included. Each starts at its least point, and those ascend.
  std::vector<std::vector<T>> cycles;
  /// All other points, by ascending depth and then ascending.
  std::vector<TreePoint<T>> trees;
};

namespace detail::symmetric {

/// For the map that takes points[i] to points[next[i]], with the points ascending.
template <std::copyable T>
CyclesAndTrees<T> decompose_map(const std::vector<T>& points,
                                const std::vector<std::size_t>& next) {
  // Plucking leaves until there are none leaves the cycles.
  std::vector<std::size_t> arrivals(next.size());
  for (const std::size_t image : next) ++arrivals[image];
  std::vector<std::size_t> plucked;
  for (std::size_t i = 0; i < next.size(); ++i) {
    if (arrivals[i] == 0) plucked.push_back(i);
  }
  for (std::size_t done = 0; done < plucked.size(); ++done) {
    if (--arrivals[next[plucked[done]]] == 0) plucked.push_back(next[plucked[done]]);
  }

  CyclesAndTrees<T> result;
  for (std::size_t first = 0; first < next.size(); ++first) {
    if (arrivals[first] != 0) result.cycles.emplace_back();
    for (std::size_t i = first; std::exchange(arrivals[i], 0) != 0; i = next[i]) {
      result.cycles.back().push_back(points[i]);
    }
  }

  std::vector<std::size_t> depth(next.size());
  std::vector<std::size_t> root(next.size());
  std::iota(root.begin(), root.end(), std::size_t{0});
  std::reverse(plucked.begin(), plucked.end());
  for (const std::size_t i : plucked) {
    depth[i] = depth[next[i]] + 1;
    root[i] = root[next[i]];
  }
  std::sort(plucked.begin(), plucked.end(), [&](std::size_t a, std::size_t b) {
    return depth[a] != depth[b] ? depth[a] < depth[b] : a < b;
  });
  for (const std::size_t i : plucked) {
    result.trees.push_back({points[i], points[next[i]], points[root[i]], depth[i]});
  }
  return result;
}

}  // namespace detail::symmetric

/// For `map` on a set, in which repeats count once. Throws `InvalidArgument` if it leaves the set.
template <std::totally_ordered T, std::invocable<const T&> Map>
CyclesAndTrees<T> cycles_and_trees(std::vector<T> set, Map map) {
  std::sort(set.begin(), set.end());
  set.erase(std::unique(set.begin(), set.end()), set.end());
  std::vector<std::size_t> next;
  for (const T& point : set) {
    const T image = map(point);
    const auto place = std::lower_bound(set.begin(), set.end(), image);
    if (place == set.end() || *place != image) {
      throw InvalidArgument("the map leaves the set at its element number " +
                            std::to_string(next.size() + 1) + ", in ascending order");
    }
    next.push_back(static_cast<std::size_t>(place - set.begin()));
  }
  return detail::symmetric::decompose_map(set, next);
}

/// For the map of 1, ..., n with these images.
POLYALG_LAZY_ENGINE CyclesAndTrees<std::size_t> cycles_and_trees(
    const std::vector<std::size_t>& images);

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/symmetric/permutations/finite_map.ipp>
#endif

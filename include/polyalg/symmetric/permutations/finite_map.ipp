#pragma once

#include <polyalg/symmetric/permutations/finite_map.hpp>

#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

namespace polyalg {

POLYALG_LAZY_ENGINE CyclesAndTrees<std::size_t> cycles_and_trees(
    const std::vector<std::size_t>& images) {
  std::vector<std::size_t> points(images.size());
  std::iota(points.begin(), points.end(), std::size_t{1});
  return cycles_and_trees(std::move(points), [&](std::size_t point) { return images[point - 1]; });
}

}  // namespace polyalg

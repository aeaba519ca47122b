#pragma once

#include <polyalg/lattice/named_lattices.hpp>

#include <cstddef>
#include <string>
#include <vector>

namespace polyalg {

namespace detail::poset {

POLYALG_LAZY_ENGINE Edges chain_product_covers(const std::vector<std::size_t>& lengths) {
  std::size_t size = 1;
  for (const std::size_t length : lengths) size *= length;
  Edges edges;
  std::size_t stride = 1;
  for (const std::size_t length : lengths) {
    for (std::size_t a = 0; a < size; ++a) {
      if (a / stride % length + 1 < length) edges.emplace_back(a, a + stride);
    }
    stride *= length;
  }
  return edges;
}

}  // namespace detail::poset

POLYALG_LAZY_ENGINE Lattice<std::size_t> chain_lattice(std::size_t size, const Control& control) {
  detail::poset::check_size(size);
  std::vector<std::size_t> elements(size);
  for (std::size_t a = 0; a < size; ++a) elements[a] = a;
  const auto edges = detail::poset::chain_product_covers({size});
  return detail::poset::lattice_from_edges(elements, edges, control);
}

POLYALG_ENGINE Lattice<std::string> diamond_lattice() {
  return detail::poset::lattice_from_edges<std::string>(
      {"0", "x", "y", "z", "1"}, {{0, 1}, {0, 2}, {0, 3}, {1, 4}, {2, 4}, {3, 4}}, {});
}

POLYALG_ENGINE Lattice<std::string> pentagon_lattice() {
  return detail::poset::lattice_from_edges<std::string>(
      {"0", "x", "y", "z", "1"}, {{0, 1}, {1, 3}, {3, 4}, {0, 2}, {2, 4}}, {});
}

}  // namespace polyalg

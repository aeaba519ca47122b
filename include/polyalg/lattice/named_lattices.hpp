#pragma once

// The lattices that every textbook draws.

#include <polyalg/core/engine.hpp>
#include <polyalg/lattice/structure/lattice.hpp>

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail::poset {

/// The covers of a product of chains, numbered in mixed radix with the first chain fastest.
POLYALG_LAZY_ENGINE Edges chain_product_covers(const std::vector<std::size_t>& lengths);

template <class T>
Lattice<T> lattice_from_edges(const std::vector<T>& elements, const Edges& edges,
                              const Control& control) {
  return Lattice<T>(Access::from_edges(elements, edges, control), control);
}

}  // namespace detail::poset

/// The chain 0 < 1 < ... < size - 1, for a positive size.
POLYALG_LAZY_ENGINE Lattice<std::size_t> chain_lattice(std::size_t size,
                                                       const Control& control = {});

/// M₃: "x", "y" and "z" side by side between "0" and "1". Modular, but not distributive.
POLYALG_ENGINE Lattice<std::string> diamond_lattice();

/// N₅: "x" < "z", and "y" beside them, between "0" and "1". Not modular.
POLYALG_ENGINE Lattice<std::string> pentagon_lattice();

/// All subsets of distinct `things` under inclusion, each a list in the order of `things`.
template <PosetElement T>
Lattice<std::vector<T>> subset_lattice(const std::vector<T>& things, const Control& control = {}) {
  detail::poset::check_room(detail::poset::checked_power_of_two(things.size()), control);
  const detail::poset::ElementIndex<T> distinct(things, control);
  std::vector<std::vector<T>> subsets(1);
  for (const T& thing : distinct.elements()) {
    for (std::size_t i = 0, count = subsets.size(); i < count; ++i) {
      std::vector<T> larger = subsets[i];
      larger.push_back(thing);
      subsets.push_back(std::move(larger));
    }
  }
  const auto edges =
      detail::poset::chain_product_covers(std::vector<std::size_t>(things.size(), 2));
  return detail::poset::lattice_from_edges(subsets, edges, control);
}

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/lattice/named_lattices.ipp>
#endif

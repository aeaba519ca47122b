#pragma once

#include <polyalg/lattice/power_set.hpp>

#include <cstddef>
#include <string>
#include <vector>

namespace polyalg {

POLYALG_ENGINE std::string to_string(const Subset& subset) {
  return detail::element_text::of(subset.members());
}

POLYALG_ENGINE std::vector<Subset> PowerSet::atoms() const {
  detail::poset::check_size(universe_);
  std::vector<Subset> singletons(universe_, bottom());
  for (std::size_t thing = 0; thing < universe_; ++thing) singletons[thing].insert(thing);
  return singletons;
}

POLYALG_ENGINE std::vector<Subset> PowerSet::elements() const {
  const std::size_t count = detail::poset::checked_power_of_two(universe_);
  std::vector<Subset> subsets(count, bottom());
  for (std::size_t code = 0; code < count; ++code) {
    for (std::size_t thing = 0; thing < universe_; ++thing) {
      if ((code >> thing & 1) != 0) subsets[code].insert(thing);
    }
  }
  return subsets;
}

}  // namespace polyalg

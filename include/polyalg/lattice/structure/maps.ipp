#pragma once

#include <polyalg/lattice/structure/maps.hpp>

#include <cstddef>
#include <vector>

namespace polyalg::detail::poset {

POLYALG_LAZY_ENGINE Finding check_isotone(const FiniteOrder& from, const FiniteOrder& to,
                                          const std::vector<std::size_t>& image,
                                          const Control& control) {
  Pacer pacer(control);
  for (std::size_t a = 0; a < from.size(); ++a) {
    for (const std::size_t b : from.upper_covers[a]) {
      pacer.tick();
      if (!to.leq(image[a], image[b])) return not_isotone(a, b);
    }
  }
  return {};
}

}  // namespace polyalg::detail::poset

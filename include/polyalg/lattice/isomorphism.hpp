#pragma once

// Isomorphism of posets, by colour refinement and backtracking on their Hasse diagrams.

#include <polyalg/core/engine.hpp>
#include <polyalg/lattice/order/poset.hpp>

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail::poset {

/// The image of each position under some isomorphism.
POLYALG_LAZY_ENGINE std::optional<std::vector<std::size_t>> match(const FiniteOrder& from,
                                                                  const FiniteOrder& to,
                                                                  const Control& control);

}  // namespace detail::poset

/// The pairs (a, f(a)) of a bijection f with a ≤ b exactly when f(a) ≤ f(b), if there is one.
/// This is as hard as graph isomorphism: quick as a rule, but exponential at worst.
template <PosetElement T, PosetElement U>
std::optional<std::vector<std::pair<T, U>>> find_isomorphism(const Poset<T>& from,
                                                             const Poset<U>& to,
                                                             const Control& control = {}) {
  using detail::poset::Access;
  const auto image = detail::poset::match(Access::order(from), Access::order(to), control);
  if (!image) return std::nullopt;
  std::vector<std::pair<T, U>> pairs;
  pairs.reserve(from.size());
  for (std::size_t a = 0; a < from.size(); ++a) {
    pairs.emplace_back(from.elements()[a], to.elements()[(*image)[a]]);
  }
  return pairs;
}

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/lattice/isomorphism.ipp>
#endif

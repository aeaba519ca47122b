#pragma once

// Modular, distributive, complemented and Boolean lattices.

#include <polyalg/core/engine.hpp>
#include <polyalg/lattice/structure/lattice.hpp>

#include <cstddef>
#include <optional>
#include <type_traits>
#include <vector>

namespace polyalg {

/// A sublattice N₅: bottom < low < high < top, and `side` meets both `low` and `high` in
/// `bottom` and joins both in `top`. A lattice is modular exactly when it has none.
template <PosetElement T>
struct Pentagon {
  T bottom;  ///< side ∧ high.
  T low;     ///< The lower element of the long flank.
  T high;    ///< The upper element of the long flank.
  T side;    ///< The one element of the short flank.
  T top;     ///< side ∨ low.
};

/// A sublattice M₃: any two of `a`, `b` and `c` meet in `bottom` and join in `top`.
/// A modular lattice is distributive exactly when it has none.
template <PosetElement T>
struct Diamond {
  T bottom;  ///< The common meet.
  T a;       ///< One of the three in the middle.
  T b;       ///< Another.
  T c;       ///< The third.
  T top;     ///< The common join.
};

namespace detail::poset {

/// A finite lattice is modular when, for a and b that cover a ∧ b, a ∨ b covers both, and dually.
/// An element between a and a ∨ b makes a pentagon.
POLYALG_LAZY_ENGINE std::optional<Pentagon<std::size_t>> pentagon_in(const FiniteOrder& order,
                                                                     const Control& control);

/// A modular lattice that has a diamond has one whose edges are covers.
POLYALG_LAZY_ENGINE std::optional<Diamond<std::size_t>> diamond_in_modular(const FiniteOrder& order,
                                                                           const Control& control);

/// Tries all triples of pairwise incomparable elements.
POLYALG_LAZY_ENGINE std::optional<Diamond<std::size_t>> diamond_in_any(const FiniteOrder& order,
                                                                       const Control& control);

POLYALG_LAZY_ENGINE Finding check_modular(const FiniteOrder& order, const Control& control);

POLYALG_LAZY_ENGINE Finding check_distributive(const FiniteOrder& order, const Control& control);

/// The complements of `a` are the elements that share no atom and no coatom with it.
POLYALG_LAZY_ENGINE Bits complements_of(const FiniteOrder& order, std::size_t a, Pacer& pacer);

template <class T>
Verdict<T> lacks_complement(const T& a) {
  return {"existence of complements", "some b with a ∧ b = ⊥ and a ∨ b = ⊤", std::vector<T>(1, a)};
}

}  // namespace detail::poset

/// A sublattice N₅, if there is one.
template <PosetElement T>
std::optional<Pentagon<T>> find_pentagon(const Lattice<T>& lattice, const Control& control = {}) {
  const auto n5 = detail::poset::pentagon_in(detail::poset::Access::order(lattice), control);
  if (!n5) return std::nullopt;
  const std::vector<T>& at = lattice.elements();
  return Pentagon<T>{at[n5->bottom], at[n5->low], at[n5->high], at[n5->side], at[n5->top]};
}

/// A sublattice M₃, if there is one. In a lattice that is not modular this may try all triples.
template <PosetElement T>
std::optional<Diamond<T>> find_diamond(const Lattice<T>& lattice, const Control& control = {}) {
  using namespace detail::poset;
  const FiniteOrder& order = Access::order(lattice);
  const auto m3 = pentagon_in(order, control) ? diamond_in_any(order, control)
                                              : diamond_in_modular(order, control);
  if (!m3) return std::nullopt;
  const std::vector<T>& at = lattice.elements();
  return Diamond<T>{at[m3->bottom], at[m3->a], at[m3->b], at[m3->c], at[m3->top]};
}

/// Whether a ≤ c implies a ∨ (b ∧ c) = (a ∨ b) ∧ c. A witness is the middle of a pentagon.
template <PosetElement T>
Verdict<T> is_modular(const Lattice<T>& lattice, const Control& control = {}) {
  using namespace detail::poset;
  return verdict_on(lattice.elements(), check_modular(Access::order(lattice), control));
}

/// Whether a ∧ (b ∨ c) = (a ∧ b) ∨ (a ∧ c). A witness is the middle of a pentagon or a diamond.
template <PosetElement T>
Verdict<T> is_distributive(const Lattice<T>& lattice, const Control& control = {}) {
  using namespace detail::poset;
  return verdict_on(lattice.elements(), check_distributive(Access::order(lattice), control));
}

/// Every b with a ∧ b = ⊥ and a ∨ b = ⊤.
template <PosetElement T>
std::vector<T> complements(const Lattice<T>& lattice, const std::type_identity_t<T>& a) {
  using namespace detail::poset;
  const Control unbounded;
  detail::Pacer pacer(unbounded);
  const Bits found = complements_of(Access::order(lattice), lattice.index_of(a), pacer);
  return pick(lattice.elements(), found.members());
}

/// Whether every element has a complement.
template <PosetElement T>
Verdict<T> is_complemented(const Lattice<T>& lattice, const Control& control = {}) {
  using namespace detail::poset;
  detail::Pacer pacer(control);
  for (std::size_t a = 0; a < lattice.size(); ++a) {
    if (complements_of(Access::order(lattice), a, pacer).first() == none) {
      return lacks_complement<T>(lattice.elements()[a]);
    }
  }
  return {};
}

/// Whether the lattice is distributive and complemented. The lattice of one element is.
template <PosetElement T>
Verdict<T> is_boolean(const Lattice<T>& lattice, const Control& control = {}) {
  if (Verdict<T> verdict = polyalg::is_distributive(lattice, control); !verdict) return verdict;
  return polyalg::is_complemented(lattice, control);
}

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/lattice/properties.ipp>
#endif

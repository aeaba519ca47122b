#pragma once

#include <polyalg/core/engine.hpp>
#include <polyalg/lattice/order/poset.hpp>
#include <polyalg/lattice/structure/bounded_lattice.hpp>

#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail::poset {

/// The first answer of `test(z, a, b)` that is not false, over distinct a, b in `covers[z]`.
template <class Test>
auto search_cover_pairs(const FiniteOrder& order, const std::vector<Neighbours>& covers,
                        const Control& control, Test test) -> decltype(test(0, 0, 0)) {
  Pacer pacer(control);
  for (std::size_t z = 0; z < order.size(); ++z) {
    for (std::size_t i = 0; i < covers[z].size(); ++i) {
      for (std::size_t j = i + 1; j < covers[z].size(); ++j) {
        pacer.tick(order.row_work());
        if (auto found = test(z, covers[z][i], covers[z][j])) return found;
      }
    }
  }
  return {};
}

/// A finite poset with a bottom and a top is a lattice as soon as any two elements that cover a
/// common one have a join (Björner, Edelman and Ziegler).
POLYALG_LAZY_ENGINE Finding check_lattice(const FiniteOrder& order, const Control& control);

}  // namespace detail::poset

/// Whether the poset is not empty and any two elements have a meet and a join.
template <PosetElement T>
Verdict<T> is_lattice(const Poset<T>& poset, const Control& control = {}) {
  using namespace detail::poset;
  return verdict_on(poset.elements(), check_lattice(Access::order(poset), control));
}

/// A finite lattice, with its elements listed. Every function on posets takes one too.
template <PosetElement T>
class Lattice : public Poset<T> {
 public:
  /// Throws `LawViolation<T>` unless `poset` is a lattice.
  explicit Lattice(Poset<T> poset, const Control& control = {}) : Poset<T>(std::move(poset)) {
    detail::poset::require("not a lattice", polyalg::is_lattice(*this, control));
  }

  /// Orders distinct `elements` by `leq(a, b)`. Throws `LawViolation<T>` unless that is a lattice.
  template <std::predicate<const T&, const T&> Leq>
  Lattice(const std::vector<T>& elements, Leq leq, const Control& control = {})
      : Lattice(Poset<T>(elements, std::move(leq), control), control) {}

  /// The least element.
  [[nodiscard]] T bottom() const { return this->elements().front(); }

  /// The greatest element.
  [[nodiscard]] T top() const { return this->elements().back(); }

  /// The greatest lower bound a ∧ b.
  [[nodiscard]] T meet(const T& a, const T& b) const {
    const auto& order = detail::poset::Access::order(*this);
    return this->elements()[order.meet(this->index_of(a), this->index_of(b))];
  }

  /// The least upper bound a ∨ b.
  [[nodiscard]] T join(const T& a, const T& b) const {
    const auto& order = detail::poset::Access::order(*this);
    return this->elements()[order.join(this->index_of(a), this->index_of(b))];
  }
};

/// The elements that cover the bottom.
template <PosetElement T>
std::vector<T> atoms(const Lattice<T>& lattice) {
  return polyalg::upper_covers(lattice, lattice.bottom());
}

/// The same elements with the order reversed.
template <PosetElement T>
Lattice<T> dual(const Lattice<T>& lattice, const Control& control = {}) {
  return Lattice<T>(polyalg::dual(static_cast<const Poset<T>&>(lattice), control), control);
}

/// All pairs, with meets and joins taken side by side.
template <PosetElement T, PosetElement U>
Lattice<std::pair<T, U>> product(const Lattice<T>& left, const Lattice<U>& right,
                                 const Control& control = {}) {
  const Poset<T>& first = left;
  const Poset<U>& second = right;
  return Lattice<std::pair<T, U>>(polyalg::product(first, second, control), control);
}

/// Lists a lattice or Boolean algebra that is given by its operations, ordered by `leq`.
template <FiniteLattice L>
Lattice<typename L::Element> induced_order(const L& lattice, const Control& control = {}) {
  using T = typename L::Element;
  const auto related = [&](const T& a, const T& b) { return polyalg::leq(lattice, a, b); };
  return Lattice<T>(lattice.elements(), related, control);
}

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/lattice/structure/lattice.ipp>
#endif

#pragma once

// Lattices given by their operations, which may be far too big to list.

#include <polyalg/lattice/order/finite_order.hpp>
#include <polyalg/lattice/order/verdict.hpp>

#include <concepts>
#include <utility>
#include <vector>

namespace polyalg {

/// An object that takes meets and joins of its `Element`s, and has a least and a greatest one.
template <class L>
concept BoundedLattice =
    PosetElement<typename L::Element> && requires(const L& lattice, const typename L::Element& a) {
      { lattice.bottom() } -> std::convertible_to<typename L::Element>;
      { lattice.top() } -> std::convertible_to<typename L::Element>;
      { lattice.meet(a, a) } -> std::convertible_to<typename L::Element>;
      { lattice.join(a, a) } -> std::convertible_to<typename L::Element>;
    };

/// A bounded lattice whose `elements()` lists each element once.
template <class L>
concept FiniteLattice = BoundedLattice<L> && requires(const L& lattice) {
  { lattice.elements() } -> std::convertible_to<std::vector<typename L::Element>>;
};

/// The induced order: a ≤ b when a ∧ b = a. The lattice's own `leq` is used if it has one.
template <BoundedLattice L>
bool leq(const L& lattice, const typename L::Element& a, const typename L::Element& b) {
  if constexpr (requires { lattice.leq(a, b); }) {
    return lattice.leq(a, b);
  } else {
    return static_cast<typename L::Element>(lattice.meet(a, b)) == a;
  }
}

namespace detail::poset {

template <class L>
concept HasComplement =
    requires(const L& lattice, const typename L::Element& a) { lattice.complement(a); };

template <class L>
concept HasAtoms = requires(const L& lattice) { lattice.atoms(); };

}  // namespace detail::poset

/// A lattice upside down: meet and join change places, as do bottom and top.
/// The dual of a Boolean algebra is a Boolean algebra.
template <BoundedLattice L>
class DualLattice {
 public:
  /// The elements are those of `L`.
  using Element = typename L::Element;

  /// Keeps a copy of `lattice`.
  explicit DualLattice(L lattice) : base_(std::move(lattice)) {}

  /// The original top.
  [[nodiscard]] Element bottom() const { return base_.top(); }
  /// The original bottom.
  [[nodiscard]] Element top() const { return base_.bottom(); }
  /// The original join.
  [[nodiscard]] Element meet(const Element& a, const Element& b) const { return base_.join(a, b); }
  /// The original meet.
  [[nodiscard]] Element join(const Element& a, const Element& b) const { return base_.meet(a, b); }
  /// Whether b ≤ a in the original.
  [[nodiscard]] bool leq(const Element& a, const Element& b) const {
    return polyalg::leq(base_, b, a);
  }

  /// The original complement.
  [[nodiscard]] Element complement(const Element& a) const
    requires detail::poset::HasComplement<L>
  {
    return base_.complement(a);
  }

  /// The original elements.
  [[nodiscard]] std::vector<Element> elements() const
    requires FiniteLattice<L>
  {
    return base_.elements();
  }

  /// The complements of the original atoms.
  [[nodiscard]] std::vector<Element> atoms() const
    requires detail::poset::HasComplement<L> && detail::poset::HasAtoms<L>
  {
    std::vector<Element> result;
    for (const Element& atom : base_.atoms()) result.push_back(base_.complement(atom));
    return result;
  }

 private:
  L base_;
};

/// Pairs, with every operation taken side by side.
/// The product of Boolean algebras is a Boolean algebra.
template <BoundedLattice L, BoundedLattice M>
class ProductLattice {
 public:
  /// An element of each factor.
  using Element = std::pair<typename L::Element, typename M::Element>;

  /// Keeps copies of the factors.
  ProductLattice(L left, M right) : left_(std::move(left)), right_(std::move(right)) {}

  /// The pair of the bottoms.
  [[nodiscard]] Element bottom() const { return {left_.bottom(), right_.bottom()}; }
  /// The pair of the tops.
  [[nodiscard]] Element top() const { return {left_.top(), right_.top()}; }
  /// The pair of the meets.
  [[nodiscard]] Element meet(const Element& a, const Element& b) const {
    return {left_.meet(a.first, b.first), right_.meet(a.second, b.second)};
  }
  /// The pair of the joins.
  [[nodiscard]] Element join(const Element& a, const Element& b) const {
    return {left_.join(a.first, b.first), right_.join(a.second, b.second)};
  }

  /// The pair of the complements.
  [[nodiscard]] Element complement(const Element& a) const
    requires detail::poset::HasComplement<L> && detail::poset::HasComplement<M>
  {
    return {left_.complement(a.first), right_.complement(a.second)};
  }

  /// All pairs. Throws `LimitExceeded` if there are more than `max_poset_size`.
  [[nodiscard]] std::vector<Element> elements() const
    requires FiniteLattice<L> && FiniteLattice<M>
  {
    const std::vector<typename L::Element> firsts = left_.elements();
    const std::vector<typename M::Element> seconds = right_.elements();
    detail::poset::check_size(firsts.size() * seconds.size());
    std::vector<Element> pairs;
    for (const auto& a : firsts) {
      for (const auto& b : seconds) pairs.emplace_back(a, b);
    }
    return pairs;
  }

  /// The atoms of each factor, paired with the other's bottom.
  [[nodiscard]] std::vector<Element> atoms() const
    requires detail::poset::HasAtoms<L> && detail::poset::HasAtoms<M>
  {
    std::vector<Element> pairs;
    for (const auto& a : left_.atoms()) pairs.emplace_back(a, right_.bottom());
    for (const auto& b : right_.atoms()) pairs.emplace_back(left_.bottom(), b);
    return pairs;
  }

 private:
  L left_;
  M right_;
};

/// `lattice` upside down, without listing it.
template <BoundedLattice L>
DualLattice<L> dual(const L& lattice) {
  return DualLattice<L>(lattice);
}

/// The product of two lattices, without listing it.
template <BoundedLattice L, BoundedLattice M>
ProductLattice<L, M> product(const L& left, const M& right) {
  return {left, right};
}

}  // namespace polyalg

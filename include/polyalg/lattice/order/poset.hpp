#pragma once

#include <polyalg/core/control.hpp>
#include <polyalg/lattice/order/element_index.hpp>
#include <polyalg/lattice/order/finite_order.hpp>
#include <polyalg/lattice/order/verdict.hpp>

#include <concepts>
#include <cstddef>
#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail::poset {

struct Access;

template <class T, class Leq>
SortedOrder order_on(const std::vector<T>& elements, Leq& leq, const Control& control) {
  const auto related = [&](std::size_t a, std::size_t b) -> bool {
    return leq(elements[a], elements[b]);
  };
  return poset::order_from_relation(elements.size(), related, control);
}

}  // namespace detail::poset

/// A finite partially ordered set: an immutable value that is cheap to copy.
/// Passing a value that is no element, here or to a function on posets, throws `InvalidArgument`.
template <PosetElement T>
class Poset {
 public:
  /// The user's element type.
  using Element = T;

  /// Orders distinct `elements` by `leq(a, b)`, which is asked once about each pair.
  /// Throws `LawViolation<T>` unless it is reflexive, antisymmetric and transitive.
  template <std::predicate<const T&, const T&> Leq>
  Poset(const std::vector<T>& elements, Leq leq, const Control& control = {})
      : Poset(detail::poset::order_on(elements, leq, control), elements, control) {}

  /// The number of elements.
  [[nodiscard]] std::size_t size() const { return data_->order.size(); }

  /// Every element, each after all that are below it: a linear extension of the order.
  /// It is the order in which they were given, if that was one.
  [[nodiscard]] const std::vector<T>& elements() const& { return data_->index.elements(); }

  /// A copy, so that a loop over the elements of a temporary is safe.
  [[nodiscard]] std::vector<T> elements() const&& { return data_->index.elements(); }

  /// Whether `a` is an element.
  [[nodiscard]] bool contains(const T& a) const {
    return data_->index.find(a) != detail::poset::none;
  }

  /// The position of `a` in `elements()`.
  [[nodiscard]] std::size_t index_of(const T& a) const { return data_->index.at(a); }

  /// Whether a ≤ b.
  [[nodiscard]] bool leq(const T& a, const T& b) const {
    return data_->order.leq(index_of(a), index_of(b));
  }

 private:
  friend struct detail::poset::Access;

  struct Data {
    detail::poset::ElementIndex<T> index;
    detail::poset::FiniteOrder order;
  };

  Poset(detail::poset::SortedOrder sorted, const std::vector<T>& elements, const Control& control) {
    if (!sorted.finding) {
      // A repeated element breaks antisymmetry too, but is better reported as what it is.
      const detail::poset::ElementIndex<T> distinct(elements, control);
      throw LawViolation<T>("not a partial order",
                            detail::poset::verdict_on(distinct.elements(), sorted.finding));
    }
    std::vector<T> ascending;
    ascending.reserve(elements.size());
    for (const std::size_t position : sorted.source) {
      detail::check(control);
      ascending.push_back(elements[position]);
    }
    data_ = std::make_shared<const Data>(
        Data{{std::move(ascending), control}, std::move(sorted.order)});
  }

  std::shared_ptr<const Data> data_;
};

namespace detail::poset {

struct Access {
  template <class T>
  static const FiniteOrder& order(const Poset<T>& poset) {
    return poset.data_->order;
  }

  template <class T>
  static Poset<T> from_edges(const std::vector<T>& elements, const Edges& edges,
                             const Control& control) {
    return Poset<T>(order_from_edges(elements.size(), edges, control), elements, control);
  }

  template <class T>
  static Poset<T> restricted(const Poset<T>& poset, const std::vector<T>& subset,
                             const Control& control) {
    std::vector<std::size_t> positions;
    for (const T& a : subset) {
      check(control);
      positions.push_back(poset.index_of(a));
    }
    const auto leq = [&](std::size_t a, std::size_t b) { return order(poset).leq(a, b); };
    return Poset<T>(order_on(positions, leq, control), subset, control);
  }
};

}  // namespace detail::poset

/// Whether `leq` is reflexive, antisymmetric and transitive on the distinct `elements`.
template <PosetElement T, std::predicate<const T&, const T&> Leq>
Verdict<T> is_partial_order(const std::vector<T>& elements, Leq leq, const Control& control = {}) {
  const detail::poset::ElementIndex<T> distinct(elements, control);
  return detail::poset::verdict_on(distinct.elements(),
                                   detail::poset::order_on(elements, leq, control).finding);
}

/// The least order in which lower < upper for each pair (lower, upper). Pairs that follow from
/// others are harmless. A cycle throws `LawViolation<T>`, with two neighbours on it as witness.
template <PosetElement T>
Poset<T> poset_from_covers(const std::vector<T>& elements,
                           const std::vector<std::pair<T, T>>& covers,
                           const Control& control = {}) {
  detail::poset::check_room(elements.size(), control);
  const detail::poset::ElementIndex<T> index(elements, control);
  detail::Pacer pacer(control);
  detail::poset::Edges edges;
  for (const auto& [lower, upper] : covers) {
    pacer.tick(detail::poset::callback_work);
    edges.emplace_back(index.at(lower), index.at(upper));
  }
  return detail::poset::Access::from_edges(elements, edges, control);
}

/// The pairs (a, b) with a < b and nothing between: the edges of the Hasse diagram.
template <PosetElement T>
std::vector<std::pair<T, T>> covers(const Poset<T>& poset) {
  std::vector<std::pair<T, T>> pairs;
  for (const auto& [a, b] : detail::poset::Access::order(poset).covers()) {
    pairs.emplace_back(poset.elements()[a], poset.elements()[b]);
  }
  return pairs;
}

/// The elements that cover `a`.
template <PosetElement T>
std::vector<T> upper_covers(const Poset<T>& poset, const std::type_identity_t<T>& a) {
  const auto& order = detail::poset::Access::order(poset);
  return detail::poset::pick(poset.elements(), order.upper_covers[poset.index_of(a)]);
}

/// The elements that `a` covers.
template <PosetElement T>
std::vector<T> lower_covers(const Poset<T>& poset, const std::type_identity_t<T>& a) {
  const auto& order = detail::poset::Access::order(poset);
  return detail::poset::pick(poset.elements(), order.lower_covers[poset.index_of(a)]);
}

/// The elements in an order in which each comes after all that are below it.
template <PosetElement T>
std::vector<T> linear_extension(const Poset<T>& poset) {
  return poset.elements();
}

/// The same elements with the order reversed.
template <PosetElement T>
Poset<T> dual(const Poset<T>& poset, const Control& control = {}) {
  const auto& upper_covers = detail::poset::Access::order(poset).upper_covers;
  detail::Pacer pacer(control);
  detail::poset::Edges edges;
  for (std::size_t a = 0; a < poset.size(); ++a) {
    detail::poset::reserve_edges(edges, upper_covers[a].size(), pacer);
    for (const std::size_t b : upper_covers[a]) edges.emplace_back(b, a);
  }
  return detail::poset::Access::from_edges(poset.elements(), edges, control);
}

/// All pairs, with (a, b) ≤ (c, d) when a ≤ c and b ≤ d.
template <PosetElement T, PosetElement U>
Poset<std::pair<T, U>> product(const Poset<T>& left, const Poset<U>& right,
                               const Control& control = {}) {
  const std::size_t width = right.size();
  detail::poset::check_room(left.size() * width, control);
  const auto& left_covers = detail::poset::Access::order(left).upper_covers;
  const auto& right_covers = detail::poset::Access::order(right).upper_covers;
  detail::Pacer pacer(control);
  std::vector<std::pair<T, U>> pairs;
  detail::poset::Edges edges;
  for (std::size_t a = 0; a < left.size(); ++a) {
    for (std::size_t b = 0; b < width; ++b) {
      pacer.tick(detail::poset::callback_work);
      detail::poset::reserve_edges(edges, left_covers[a].size() + right_covers[b].size(), pacer);
      for (const std::size_t c : left_covers[a]) edges.emplace_back(pairs.size(), c * width + b);
      for (const std::size_t d : right_covers[b]) edges.emplace_back(pairs.size(), a * width + d);
      pairs.emplace_back(left.elements()[a], right.elements()[b]);
    }
  }
  return detail::poset::Access::from_edges(pairs, edges, control);
}

/// The distinct elements `subset`, ordered as they are in `poset`.
template <PosetElement T>
Poset<T> subposet(const Poset<T>& poset, const std::vector<T>& subset,
                  const Control& control = {}) {
  return detail::poset::Access::restricted(poset, subset, control);
}

}  // namespace polyalg

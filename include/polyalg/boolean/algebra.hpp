#pragma once

#include <concepts>

namespace polyalg {

/// An object that does Boolean arithmetic on its `Element`s, which are compared with `==`.
/// The concept sees the signatures alone; `find_broken_law` checks the axioms.
template <class A>
concept BooleanAlgebra =
    std::copyable<typename A::Element> && std::equality_comparable<typename A::Element> &&
    requires(const A& algebra, const typename A::Element& a) {
      { algebra.bottom() } -> std::convertible_to<typename A::Element>;
      { algebra.top() } -> std::convertible_to<typename A::Element>;
      { algebra.meet(a, a) } -> std::convertible_to<typename A::Element>;
      { algebra.join(a, a) } -> std::convertible_to<typename A::Element>;
      { algebra.complement(a) } -> std::convertible_to<typename A::Element>;
    };

}  // namespace polyalg

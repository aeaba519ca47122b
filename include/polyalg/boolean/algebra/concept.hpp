#pragma once

#include <polyalg/lattice/structure/bounded_lattice.hpp>

#include <concepts>

namespace polyalg {

/// A `BoundedLattice` (`Element`, `bottom`, `top`, `meet`, `join`) with a `complement`.
/// The concept sees the signatures alone; `is_boolean_algebra` checks the axioms.
template <class A>
concept BooleanAlgebra =
    BoundedLattice<A> && requires(const A& algebra, const typename A::Element& a) {
      { algebra.complement(a) } -> std::convertible_to<typename A::Element>;
    };

/// A Boolean algebra that lists its `elements()`. It may also list its `atoms()`, which lets
/// the algorithms on atoms work where the elements are too many.
template <class A>
concept FiniteBooleanAlgebra = BooleanAlgebra<A> && FiniteLattice<A>;

}  // namespace polyalg

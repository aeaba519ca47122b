#pragma once

// Fixed points of monotone maps: the theorems of Knaster and Tarski, and of Kleene.

#include <polyalg/lattice/structure/lattice.hpp>
#include <polyalg/lattice/structure/maps.hpp>

#include <concepts>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

/// Bounds on an iteration towards a fixed point.
struct FixedPointOptions {
  /// The most strict steps that the chain may take, else `LimitExceeded` is thrown.
  std::size_t step_limit = 1'000'000;
  /// Looked at before every step. Memory that elements themselves allocate is not counted.
  Control control{};
};

namespace detail::poset {

inline constexpr const char* not_monotone = "the map is not monotone";

enum class Start { bottom, top };

/// Applies f until nothing changes, and shows `visit` each element of the chain.
template <class L, class F, class Visit>
typename L::Element iterate(const L& lattice, F& f, Start start, const FixedPointOptions& options,
                            Visit visit) {
  using T = typename L::Element;
  if constexpr (std::derived_from<L, Poset<T>>) {
    const auto map = [&](const T& a) -> T { return f(a); };
    poset::require(not_monotone, polyalg::is_isotone(lattice, lattice, map, options.control));
  }
  const bool rising = start == Start::bottom;
  T current = rising ? T(lattice.bottom()) : T(lattice.top());
  T previous = current;
  for (std::size_t steps = 0;; ++steps) {
    check(options.control);
    visit(std::as_const(current));
    T next = f(std::as_const(current));
    const bool onwards =
        rising ? polyalg::leq(lattice, current, next) : polyalg::leq(lattice, next, current);
    if (!onwards && steps == 0) {
      throw InvalidArgument("the map gives " + element_text::of(next, "a value") +
                            ", which is not between the lattice's bottom and top");
    }
    if (!onwards) {
      throw LawViolation<T>(not_monotone, rising ? poset::not_isotone(previous, current)
                                                 : poset::not_isotone(current, previous));
    }
    if (next == current) return current;
    if (steps == options.step_limit) {
      throw LimitExceeded("no fixed point within the limit of " + std::to_string(steps) +
                          " steps: raise step_limit");
    }
    previous = std::exchange(current, std::move(next));
  }
}

}  // namespace detail::poset

/// The least x with f(x) = x, for a monotone f, by iteration from the bottom.
/// A map found not to be monotone throws `LawViolation`. On a `Lattice` every pair is checked.
/// On other lattices only the chain is, and the result is least provided that f is monotone.
template <BoundedLattice L, ElementMap<L, L> F>
typename L::Element least_fixed_point(const L& lattice, F f,
                                      const FixedPointOptions& options = {}) {
  return detail::poset::iterate(lattice, f, detail::poset::Start::bottom, options,
                                [](const auto&) {});
}

/// The greatest x with f(x) = x, by iteration from the top. Else as `least_fixed_point`.
template <BoundedLattice L, ElementMap<L, L> F>
typename L::Element greatest_fixed_point(const L& lattice, F f,
                                         const FixedPointOptions& options = {}) {
  return detail::poset::iterate(lattice, f, detail::poset::Start::top, options, [](const auto&) {});
}

/// The chain ⊥ < f(⊥) < f(f(⊥)) < ... that ends in `least_fixed_point`.
/// On `dual(lattice)` it descends to the greatest fixed point.
template <BoundedLattice L, ElementMap<L, L> F>
std::vector<typename L::Element> kleene_chain(const L& lattice, F f,
                                              const FixedPointOptions& options = {}) {
  using T = typename L::Element;
  std::vector<T> chain;
  detail::poset::iterate(lattice, f, detail::poset::Start::bottom, options, [&](const T& a) {
    chain.push_back(a);
    detail::check_memory(options.control, chain.size() * sizeof(T));
  });
  return chain;
}

/// All fixed points of a monotone f. They form a lattice in the same order, though its meets and
/// joins may differ from those of `lattice`. Throws `LawViolation<T>` if f is not monotone.
template <PosetElement T, ElementMap<Lattice<T>, Lattice<T>> F>
Lattice<T> fixed_points(const Lattice<T>& lattice, F f, const Control& control = {}) {
  using namespace detail::poset;
  const FiniteOrder& order = Access::order(lattice);
  const std::vector<std::size_t> image = tabulate(lattice, lattice, f, control);
  require(not_monotone,
          verdict_on(lattice.elements(), check_isotone(order, order, image, control)));
  std::vector<T> fixed;
  for (std::size_t a = 0; a < image.size(); ++a) {
    if (image[a] == a) fixed.push_back(lattice.elements()[a]);
  }
  return Lattice<T>(polyalg::subposet(lattice, fixed, control), control);
}

}  // namespace polyalg

#pragma once

// A finite Boolean algebra is the power set of its atoms. All here assumes that the axioms hold.

#include <polyalg/boolean/algebra/concept.hpp>
#include <polyalg/core/control.hpp>
#include <polyalg/lattice/power_set.hpp>

#include <cstddef>
#include <utility>
#include <vector>

namespace polyalg {

/// The elements with nothing but the bottom below them. The bottom is no atom.
template <FiniteBooleanAlgebra A>
std::vector<typename A::Element> atoms(const A& algebra, const Control& control = {}) {
  using T = typename A::Element;
  detail::check(control);
  if constexpr (detail::poset::HasAtoms<A>) {
    return algebra.atoms();
  } else {
    // Cut the top into parts, by each element in turn, until no element cuts a part.
    const std::vector<T>& elements = algebra.elements();
    const T bottom = algebra.bottom();
    std::vector<T> parts(1, algebra.top());
    if (parts.front() == bottom) return {};
    for (const T& cut : elements) {
      detail::check(control);
      for (std::size_t i = 0, count = parts.size(); i < count; ++i) {
        const T part = parts[i];
        T inside = algebra.meet(part, cut);
        if (inside == bottom || inside == part) continue;
        parts[i] = std::move(inside);
        parts.push_back(algebra.meet(part, algebra.complement(cut)));
      }
      if (parts.size() >= 64 || std::size_t{1} << parts.size() > elements.size()) {
        throw InvalidArgument("the model is no Boolean algebra: is_boolean_algebra says why");
      }
    }
    return parts;
  }
}

/// The isomorphism from a finite Boolean algebra onto the power set of its atoms.
template <FiniteBooleanAlgebra A>
class PowerSetIsomorphism {
 public:
  /// Keeps a copy of `algebra`, and finds its atoms.
  explicit PowerSetIsomorphism(A algebra, const Control& control = {})
      : atoms_(polyalg::atoms(algebra, control)), algebra_(std::move(algebra)) {}

  /// The atoms: thing i of the power set stands for atom i.
  [[nodiscard]] const std::vector<typename A::Element>& atoms() const& { return atoms_; }
  /// A temporary gives a copy.
  [[nodiscard]] std::vector<typename A::Element> atoms() const&& { return atoms(); }

  /// The algebra of the images.
  [[nodiscard]] PowerSet target() const { return PowerSet(atoms_.size()); }

  /// The atoms that are ≤ `a`.
  [[nodiscard]] Subset operator()(const typename A::Element& a) const {
    Subset below(atoms_.size());
    for (std::size_t i = 0; i < atoms_.size(); ++i) {
      if (polyalg::leq(algebra_, atoms_[i], a)) below.insert(i);
    }
    return below;
  }

  /// The join of these atoms.
  [[nodiscard]] typename A::Element inverse(const Subset& subset) const {
    typename A::Element result = algebra_.bottom();
    for (const std::size_t i : (target().top() & subset).members()) {
      result = typename A::Element(algebra_.join(result, atoms_[i]));
    }
    return result;
  }

 private:
  std::vector<typename A::Element> atoms_;
  A algebra_;
};

/// The atoms that are ≤ `a`: the one set of atoms whose join is `a`.
template <FiniteBooleanAlgebra A>
std::vector<typename A::Element> atoms_below(const A& algebra, const typename A::Element& a,
                                             const Control& control = {}) {
  std::vector<typename A::Element> below = polyalg::atoms(algebra, control);
  std::erase_if(below, [&](const typename A::Element& atom) {
    detail::check(control);
    return !polyalg::leq(algebra, atom, a);
  });
  return below;
}

}  // namespace polyalg

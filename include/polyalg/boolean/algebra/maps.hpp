#pragma once

// Homomorphisms and isomorphisms of Boolean algebras.

#include <polyalg/boolean/algebra/atoms.hpp>
#include <polyalg/boolean/algebra/concept.hpp>
#include <polyalg/lattice/order/element_text.hpp>
#include <polyalg/lattice/structure/maps.hpp>

#include <functional>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg {

/// Whether f keeps meets, joins and complements, and with them bottom and top.
template <FiniteBooleanAlgebra A, BooleanAlgebra B, ElementMap<A, B> F>
Verdict<typename A::Element> is_boolean_homomorphism(const A& from, const B& to, F f,
                                                     const Control& control = {}) {
  using T = typename A::Element;
  using U = typename B::Element;
  const auto image_of = [&](const T& a) -> U { return f(a); };
  if (Verdict<T> verdict = polyalg::is_lattice_homomorphism(from, to, image_of, control);
      !verdict) {
    return verdict;
  }
  for (const auto& a : from.elements()) {
    detail::check(control);
    if (image_of(from.complement(a)) != U(to.complement(image_of(a)))) {
      return {"preservation of complements", "f(a′) = f(a)′", std::vector<T>(1, a)};
    }
  }
  return {};
}

/// Whether f is a homomorphism that is one-to-one and onto.
template <FiniteBooleanAlgebra A, FiniteBooleanAlgebra B, ElementMap<A, B> F>
Verdict<typename A::Element> is_boolean_isomorphism(const A& from, const B& to, F f,
                                                    const Control& control = {}) {
  using T = typename A::Element;
  using U = typename B::Element;
  const auto image_of = [&](const T& a) -> U { return f(a); };
  if (Verdict<T> verdict = polyalg::is_boolean_homomorphism(from, to, image_of, control);
      !verdict) {
    return verdict;
  }
  // A homomorphism is a bijection exactly when it takes atoms to atoms, and those cover the top.
  const std::vector<U> target_atoms = polyalg::atoms(to, control);
  for (const auto& atom : polyalg::atoms(from, control)) {
    const U image = image_of(atom);
    if (image == U(to.bottom())) {
      return {"injectivity", "f(a) = f(b) to imply a = b", {T(from.bottom()), atom}};
    }
    for (const auto& part : target_atoms) {
      detail::check(control);
      if (part != image && polyalg::leq(to, part, image)) {
        return {"surjectivity",
                "a preimage of " + detail::element_text::of(part, "each atom") +
                    ", which is below f(a)",
                std::vector<T>(1, atom)};
      }
    }
  }
  return {};
}

/// An isomorphism, which exists exactly when the algebras have equally many atoms.
/// It takes atom i to atom i, and holds copies of both algebras.
template <FiniteBooleanAlgebra A, FiniteBooleanAlgebra B>
std::optional<std::function<typename B::Element(const typename A::Element&)>>
find_boolean_isomorphism(const A& from, const B& to, const Control& control = {}) {
  PowerSetIsomorphism<A> left(from, control);
  PowerSetIsomorphism<B> right(to, control);
  if (left.atoms().size() != right.atoms().size()) return std::nullopt;
  return [left = std::move(left), right = std::move(right)](const typename A::Element& a) {
    return right.inverse(left(a));
  };
}

}  // namespace polyalg

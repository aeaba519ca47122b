#pragma once

// Operations on ideals that need a new variable.

#include <polyalg/ideal/arithmetic.hpp>
#include <polyalg/ideal/eliminate.hpp>

#include <concepts>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg {

/// The intersection: t·a + (1 - t)·b without t. Its zeros are those of either.
template <Field F, MonomialOrder O>
Ideal<F, O> intersection(const Ideal<F, O>& a, const Ideal<F, O>& b,
                         const GroebnerOptions& options = {}) {
  detail::require_same_ring(a.ring(), b.ring());
  const auto embedding = detail::with_new_variable(a.ring());
  const auto t = embedding.outer().variable(0);
  detail::ProductList<F, BlockOrder> generators(options.control);
  for (const Polynomial<F, O>& f : a.generators())
    generators.add(t, embedding.lift(f, options.control));
  for (const Polynomial<F, O>& g : b.generators())
    generators.add(1 - t, embedding.lift(g, options.control));
  return detail::eliminate_first(embedding, 1, generators.take(),
                                 detail::weaker(a.certainty(), b.certainty()), options);
}

namespace detail {

/// f / g, where a Gröbner basis has shown that g divides f.
template <Field F, MonomialOrder O>
Polynomial<F, O> known_quotient(const Polynomial<F, O>& f, const Polynomial<F, O>& g,
                                const Control& control) {
  if (auto exact = exact_quotient(f, g, control)) return std::move(*exact);
  throw Error("a probable Gröbner basis turned out wrong: ask for Certainty::proved");
}

/// The intersection of `part(g)` over the generators g of `by`.
template <Field F, MonomialOrder O, std::invocable<const Polynomial<F, O>&> Part>
Ideal<F, O> intersect_over(const Ideal<F, O>& by, const Part& part,
                           const GroebnerOptions& options) {
  const Ideal<F, O> whole = Ideals::derived(by.ring(), {by.ring().one()}, by.certainty());
  std::optional<Ideal<F, O>> result;
  for (const Polynomial<F, O>& g : nonzero_generators(by)) {
    result = result ? intersection(*result, part(g), options) : part(g);
  }
  if (!result) return whole;
  if (by.certainty() == Certainty::proved) return *result;
  return Ideals::derived(by.ring(), result->generators(),
                         weaker(by.certainty(), result->certainty()));
}

/// The generators of I + <1 - t·f>, whose zeros are those of I at which f is not zero.
template <Field F, MonomialOrder O>
std::vector<Polynomial<F, BlockOrder>> inverting(const Embedding<F, O>& embedding,
                                                 const Ideal<F, O>& ideal,
                                                 const Polynomial<F, O>& f,
                                                 const Control& control) {
  auto generators = embedding.lift(ideal.generators(), control);
  generators.push_back(1 - embedding.outer().variable(0) * embedding.lift(f, control));
  return generators;
}

}  // namespace detail

/// The quotient I : f, of all g for which f·g lies in I.
template <Field F, MonomialOrder O>
Ideal<F, O> quotient(const Ideal<F, O>& ideal, const Polynomial<F, O>& f,
                     const GroebnerOptions& options = {}) {
  const Ring<F, O>& ring = ideal.ring();
  detail::require_same_ring(ring, f.ring());
  if (f.is_zero()) return Ideal<F, O>(ring, {ring.one()});
  const Ideal<F, O> multiples = intersection(ideal, Ideal<F, O>(ring, {f}), options);
  std::vector<Polynomial<F, O>> generators;
  for (const Polynomial<F, O>& g : multiples.generators()) {
    generators.push_back(monic(detail::known_quotient(g, f, options.control)));
  }
  return detail::Ideals::derived(ring, std::move(generators), multiples.certainty());
}

/// The quotient I : J, of all g for which g·J lies in I.
template <Field F, MonomialOrder O>
Ideal<F, O> quotient(const Ideal<F, O>& ideal, const Ideal<F, O>& by,
                     const GroebnerOptions& options = {}) {
  detail::require_same_ring(ideal.ring(), by.ring());
  return detail::intersect_over(
      by, [&](const Polynomial<F, O>& g) { return quotient(ideal, g, options); }, options);
}

/// The saturation I : f^∞, which removes the components on which `f` vanishes.
template <Field F, MonomialOrder O>
Ideal<F, O> saturation(const Ideal<F, O>& ideal, const Polynomial<F, O>& f,
                       const GroebnerOptions& options = {}) {
  const auto embedding = detail::with_new_variable(ideal.ring());
  return detail::eliminate_first(embedding, 1,
                                 detail::inverting(embedding, ideal, f, options.control),
                                 ideal.certainty(), options);
}

/// The saturation I : J^∞, which removes the components that lie in the zeros of J.
template <Field F, MonomialOrder O>
Ideal<F, O> saturation(const Ideal<F, O>& ideal, const Ideal<F, O>& by,
                       const GroebnerOptions& options = {}) {
  detail::require_same_ring(ideal.ring(), by.ring());
  return detail::intersect_over(
      by, [&](const Polynomial<F, O>& g) { return saturation(ideal, g, options); }, options);
}

/// Whether a power of `f` is a member: whether `f` vanishes at every zero of the ideal over the
/// algebraic closure.
template <Field F, MonomialOrder O>
bool radical_contains(const Ideal<F, O>& ideal, const Polynomial<F, O>& f,
                      const GroebnerOptions& options = {}) {
  const Ring<F, O>& ring = ideal.ring();
  const auto outer = detail::auxiliary_ring(ring.field(), ring.variable_count() + 1,
                                            BlockOrder(OrderKind::grevlex));
  const auto generators =
      detail::inverting(detail::Embedding<F, O>(ring, outer, 1), ideal, f, options.control);
  return !is_consistent(Ideal<F, BlockOrder>(outer, generators), options);
}

/// The ideal of all members homogenised with `variable`, whose zeros are the projective closure.
/// It lies in the variable's ring, as for a polynomial. The generators alone may give less.
template <Field F, MonomialOrder O, MonomialOrder P>
[[nodiscard]] Ideal<F, P> homogenize(const Ideal<F, O>& ideal, const Polynomial<F, P>& variable,
                                     const GroebnerOptions& options = {}) {
  // An unfit variable is refused before the work begins.
  static_cast<void>(homogenize(ideal.ring().zero(), variable));
  for (const Polynomial<F, O>& f : ideal.generators()) static_cast<void>(homogenize(f, variable));
  const auto basis = detail::Ideals::grevlex_basis(ideal, options);
  std::vector<Polynomial<F, P>> generators;
  for (const auto& g : basis) {
    detail::check(options.control);
    generators.push_back(homogenize(g, variable));
  }
  return detail::Ideals::derived(variable.ring(), std::move(generators),
                                 detail::weaker(ideal.certainty(), basis.certainty()));
}

}  // namespace polyalg

#pragma once

// Relations among polynomials and rational functions, by elimination from a map's graph.

#include <polyalg/ideal/eliminate.hpp>
#include <polyalg/polynomial/ring_map.hpp>

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <string>
#include <vector>

namespace polyalg {

namespace detail {

/// The polynomials of `ring` that fall into `modulo` when variable i is replaced by
/// numerators[i] / denominators[i]. No denominators stand for all ones.
template <Field F, MonomialOrder O, MonomialOrder P>
Ideal<F, O> relations(const Ring<F, O>& ring, const std::vector<Polynomial<F, P>>& numerators,
                      const std::vector<Polynomial<F, P>>& denominators, const Ideal<F, P>& modulo,
                      const GroebnerOptions& options) {
  if (!(ring.field() == modulo.ring().field())) {
    throw RingMismatch("the two rings have different fields");
  }
  std::vector<Polynomial<F, P>> poles;
  for (const Polynomial<F, P>& q : denominators) {
    if (q.is_zero()) throw DivisionByZero("a denominator of the parametrisation is zero");
    if (!is_constant(q) && std::find(poles.begin(), poles.end(), monic(q)) == poles.end()) {
      poles.push_back(monic(q));
    }
  }
  // The variables are an inverse for each denominator, the parameters, and those of `ring`.
  const std::size_t count = poles.size() + modulo.ring().variable_count();
  const auto outer =
      auxiliary_ring(ring.field(), count + ring.variable_count(), BlockOrder::eliminating(count));
  const Embedding<F, P> parameters(modulo.ring(), outer, poles.size());
  auto graph = parameters.lift(modulo.generators(), options.control);
  for (std::size_t i = 0; i < poles.size(); ++i) {
    graph.push_back(1 - outer.variable(i) * parameters.lift(poles[i], options.control));
  }
  for (std::size_t i = 0; i < numerators.size(); ++i) {
    const auto q =
        denominators.empty() ? outer.one() : parameters.lift(denominators[i], options.control);
    graph.push_back(q * outer.variable(count + i) -
                    parameters.lift(numerators[i], options.control));
  }
  return eliminate_first(Embedding<F, O>(ring, outer, count), count, graph, modulo.certainty(),
                         options);
}

inline void require_one_for_each_variable(std::size_t given, std::size_t variables,
                                          const char* things) {
  if (given != variables) {
    throw InvalidArgument("a parametrisation in " + std::to_string(variables) +
                          " variables needs as many " + things + ", not " + std::to_string(given));
  }
}

}  // namespace detail

/// The polynomials that `map` sends into `ideal`: the kernel of the map on to the quotient ring.
template <Field F, MonomialOrder O, MonomialOrder P>
Ideal<F, O> preimage(const RingMap<F, O, F, P>& map, const Ideal<F, P>& ideal,
                     const GroebnerOptions& options = {}) {
  detail::require_same_ring(map.target(), ideal.ring());
  return detail::relations(map.source(), map.images(), {}, ideal, options);
}

/// The polynomials that `map` sends to zero: the relations among its images.
template <Field F, MonomialOrder O, MonomialOrder P>
Ideal<F, O> kernel(const RingMap<F, O, F, P>& map, const GroebnerOptions& options = {}) {
  return preimage(map, Ideal<F, P>(map.target(), {}), options);
}

/// The equations in `ring` of the points (numerators[i] / denominators[i]), where the parameters
/// run over the algebraic closure and no denominator is zero. The parameters have their own ring.
template <Field F, MonomialOrder O, MonomialOrder P>
Ideal<F, O> implicitize(const Ring<F, O>& ring, const std::vector<Polynomial<F, P>>& numerators,
                        const std::vector<Polynomial<F, P>>& denominators,
                        const GroebnerOptions& options = {}) {
  detail::require_one_for_each_variable(numerators.size(), ring.variable_count(), "numerators");
  detail::require_one_for_each_variable(denominators.size(), ring.variable_count(), "denominators");
  if (numerators.empty()) return Ideal<F, O>(ring, {});
  return detail::relations(ring, numerators, denominators, Ideal<F, P>(numerators[0].ring(), {}),
                           options);
}

/// The same for lists in braces.
template <Field F, MonomialOrder O, MonomialOrder P>
Ideal<F, O> implicitize(const Ring<F, O>& ring, std::initializer_list<Polynomial<F, P>> numerators,
                        std::initializer_list<Polynomial<F, P>> denominators,
                        const GroebnerOptions& options = {}) {
  return implicitize(ring, std::vector(numerators), std::vector(denominators), options);
}

/// The equations in `ring` of the points (coordinates[i]).
template <Field F, MonomialOrder O, MonomialOrder P>
Ideal<F, O> implicitize(const Ring<F, O>& ring, const std::vector<Polynomial<F, P>>& coordinates,
                        const GroebnerOptions& options = {}) {
  detail::require_one_for_each_variable(coordinates.size(), ring.variable_count(), "coordinates");
  if (coordinates.empty()) return Ideal<F, O>(ring, {});
  return detail::relations(ring, coordinates, {}, Ideal<F, P>(coordinates[0].ring(), {}), options);
}

/// The same for a list in braces.
template <Field F, MonomialOrder O, MonomialOrder P>
Ideal<F, O> implicitize(const Ring<F, O>& ring, std::initializer_list<Polynomial<F, P>> coordinates,
                        const GroebnerOptions& options = {}) {
  return implicitize(ring, std::vector(coordinates), options);
}

}  // namespace polyalg

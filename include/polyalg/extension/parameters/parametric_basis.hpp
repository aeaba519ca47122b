#pragma once

// Gröbner bases over the rational functions, and where they specialise rightly.

#include <polyalg/extension/parameters/block_order.hpp>
#include <polyalg/extension/parameters/buchberger.hpp>
#include <polyalg/factor/factor.hpp>
#include <polyalg/groebner/groebner_basis.hpp>

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <utility>
#include <vector>

namespace polyalg {

/// A basis over the rational functions, and the values of the parameters that it is good for.
template <BaseField F, MonomialOrder O = GrevLex>
struct ParametricBasis {
  /// The reduced basis. Its certainty is that of the condition too.
  GroebnerBasis<RationalFunctions<F>, O> basis;
  /// The factors of `condition()`: irreducible, monic and distinct, by ascending degree.
  std::vector<Polynomial<F>> condition_factors;

  /// A polynomial in the parameters, not zero. At any point where it does not vanish, also over an
  /// extension of F, no denominator does, and the basis specialises to the reduced basis of the
  /// specialised generators. It need not be the least such, and is far longer than its factors.
  [[nodiscard]] Polynomial<F> condition(const Control& control = {}) const {
    Polynomial<F> product = basis.ring().field().parameter_ring().one();
    for (const Polynomial<F>& f : condition_factors) product = multiply(product, f, control);
    return product;
  }
};

namespace detail::parameters {

/// Buchberger is best where the block order's basis has far more elements than are needed, and F4
/// in that order where the coefficients swell on the way.
template <BaseField F, MonomialOrder O>
ClearedBasis<F> cleared_basis(const Ring<RationalFunctions<F>, O>& ring,
                              const std::vector<Polynomial<RationalFunctions<F>, O>>& generators,
                              const GroebnerOptions& options) {
  require_ring(ring, generators);
  WorkMeter meter(options.control);
  std::vector<Cleared<F>> cleared;
  std::vector<Polynomial<F>> denominators;
  for (const auto& f : generators) {
    if (f.is_zero()) continue;
    denominators.push_back(ring.field().parameter_ring().one());
    cleared.push_back(FractionFree<F>(meter).clear(f, denominators.back()));
  }
  const auto by_buchberger = [&](std::uint64_t budget) {
    return fraction_free_basis(cleared, ring.order(), options, budget);
  };
  ClearedBasis<F> basis = [&] {
    if constexpr (WeightRowOrder<O>) {
      const auto by_blocks = [&](std::uint64_t budget) {
        return block_basis(cleared, ring, options, budget);
      };
      if (options.algorithm != Algorithm::buchberger && !options.degree_bound && !cleared.empty()) {
        const Thresholds::Certificates& turns = options.control.thresholds->certificates;
        if (options.algorithm == Algorithm::f4) return by_blocks(WorkMeter::unlimited);
        return take_turns<ClearedBasis<F>>({by_buchberger, turns.fraction_free_turn},
                                           {by_blocks, turns.block_turn});
      }
    } else if (options.algorithm == Algorithm::f4) {
      throw InvalidArgument("F4 needs an order with weight rows");
    }
    return by_buchberger(WorkMeter::unlimited);
  }();
  for (Polynomial<F>& denominator : denominators)
    basis.conditions.push_back(std::move(denominator));
  return basis;
}

template <BaseField F, MonomialOrder O>
GroebnerBasis<RationalFunctions<F>, O> monic_basis(const Ring<RationalFunctions<F>, O>& ring,
                                                   const ClearedBasis<F>& basis,
                                                   const Control& control) {
  std::vector<Polynomial<RationalFunctions<F>, O>> elements;
  WorkMeter meter(control);
  for (const Cleared<F>& g : basis.elements) {
    auto& element = elements.emplace_back(ring);
    for (const Term<F>& term : g) {
      meter.spend(term.coefficient.size());
      const auto c = ring.field().fraction(term.coefficient, g[0].coefficient, control);
      meter.keep(c.heap_bytes());
      Terms::append(element, c, term.monomial);
    }
  }
  return Bases::adopt(ring, std::move(elements), basis.certainty, basis.complete);
}

/// The distinct irreducible factors of some polynomials that are not zero, in order.
template <BaseField F>
std::vector<Polynomial<F>> distinct_factors(std::vector<Polynomial<F>> list,
                                            const Control& control) {
  std::vector<Polynomial<F>> found;
  const auto shorter = [&](std::size_t a, std::size_t b) {
    return list[a].size() < list[b].size();
  };
  for (const std::size_t i : sorted_indices(list.size(), shorter)) {
    Polynomial<F>& rest = list[i];
    for (std::size_t j = 0; j < found.size() && !is_constant(rest); ++j) {
      if (found[j].size() == 1) continue;  // Its power may be huge, and `factor` sees it at once.
      while (auto smaller = exact_quotient(rest, found[j], control)) rest = std::move(*smaller);
    }
    if (is_constant(rest)) continue;
    for (Factor<F>& part : factor(rest, control).factors) {
      auto place = found.begin();
      while (place != found.end() && sparse::precedes(*place, part.polynomial)) ++place;
      if (place == found.end() || *place != part.polynomial)
        found.insert(place, std::move(part.polynomial));
    }
  }
  return found;
}

}  // namespace detail::parameters

/// @cond
template <BaseField F>
template <WeightRowOrder O>
GroebnerBasis<RationalFunctions<F>, O> RationalFunctions<F>::Methods::basis(
    const Ring<RationalFunctions, O>& ring,
    const std::vector<Polynomial<RationalFunctions, O>>& generators,
    const GroebnerOptions& options) {
  return detail::parameters::monic_basis(
      ring, detail::parameters::cleared_basis(ring, generators, options), options.control);
}
/// @endcond

/// What `groebner_basis` gives, and a condition on the parameters under which it specialises. If a
/// degree bound cuts it short, the elements then only specialise to members of the ideal.
template <BaseField F, MonomialOrder O>
ParametricBasis<F, O> parametric_basis(
    const Ring<RationalFunctions<F>, O>& ring,
    const std::vector<Polynomial<RationalFunctions<F>, O>>& generators,
    const GroebnerOptions& options = {}) {
  namespace parameters = detail::parameters;
  detail::resolve_kernel(options.kernel);
  parameters::ClearedBasis<F> found = parameters::cleared_basis(ring, generators, options);
  return {parameters::monic_basis(ring, found, options.control),
          parameters::distinct_factors(std::move(found.conditions), options.control)};
}

/// The same for a list that is not empty.
template <BaseField F, MonomialOrder O>
ParametricBasis<F, O> parametric_basis(
    const std::vector<Polynomial<RationalFunctions<F>, O>>& generators,
    const GroebnerOptions& options = {}) {
  return parametric_basis(detail::ring_of(generators), generators, options);
}

/// The same for a list in braces.
template <BaseField F, MonomialOrder O>
ParametricBasis<F, O> parametric_basis(
    std::initializer_list<Polynomial<RationalFunctions<F>, O>> generators,
    const GroebnerOptions& options = {}) {
  return parametric_basis(std::vector(generators), options);
}

}  // namespace polyalg

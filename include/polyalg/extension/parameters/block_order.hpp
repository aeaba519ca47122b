#pragma once

// The parameters as variables, below all others. A basis in that order is one over the rational
// functions too, and any minimal part of it stays one wherever its leading coefficients do not
// vanish (Kalkbrener; Kapur, Sun and Wang).

#include <polyalg/extension/parameters/pseudo_division.hpp>
#include <polyalg/groebner/turns.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace polyalg::detail::parameters {

template <BaseField F>
Packed<typename F::Element> flatten(const std::vector<Cleared<F>>& polynomials, std::size_t width,
                                    const Control& control) {
  Packed<typename F::Element> packed{{width}};
  Pacer pacer(control);
  std::uint32_t places = 0;
  for (const Cleared<F>& f : polynomials) {
    auto& support = packed.shape.supports.push_back({});
    auto& coefficients = packed.coefficients.push_back({});
    for (const Term<F>& term : f) {
      for (const auto [c, in_parameters] : term.coefficient) {
        pacer.tick();
        support.push_back(places++);
        coefficients.push_back(c);
        packed.shape.exponents.append(term.monomial.begin(), term.monomial.end());
        packed.shape.exponents.append(in_parameters.begin(), in_parameters.end());
      }
    }
  }
  return packed;
}

template <BaseField F>
Cleared<F> gather(const engine::Basis<typename F::Element>& basis, std::size_t index,
                  const Ring<F>& parameters) {
  const Shape& shape = *basis.shape;
  const std::size_t variables = shape.variables - parameters.variable_count();
  Array<typename F::Element> coefficients = basis.coefficients(index);
  Cleared<F> f;
  for (std::size_t i = 0; i < coefficients.size(); ++i) {
    if (parameters.field().is_zero(coefficients[i])) continue;
    const MonomialView both = shape.monomial(shape.supports[index][i]);
    if (f.empty() || MonomialView(f.back().monomial) != both.part(0, variables))
      f.push_back({Monomial(both.part(0, variables)), parameters.zero()});
    Terms::append(f.back().coefficient, std::move(coefficients[i]), both.part(variables));
  }
  return f;
}

/// For generators that are not zero.
template <BaseField F, WeightRowOrder O>
ClearedBasis<F> block_basis(const std::vector<Cleared<F>>& generators,
                            const Ring<RationalFunctions<F>, O>& ring,
                            const GroebnerOptions& options, std::uint64_t budget) {
  using Flat = engine::Basis<typename F::Element>;
  const Ring<F> parameters = ring.field().parameter_ring();
  const std::size_t variables = ring.variable_count();
  const std::size_t width = variables + parameters.variable_count();
  WeightRows rows = ring.order().weight_rows(variables);
  for (const WeightRow& row : GrevLex::weight_rows(parameters.variable_count()))
    rows.push_back({variables + row.first, row.weights});
  const Flat flat = within_budget<Flat>(options, budget, [&](const GroebnerOptions& bounded) {
    return engine::Over<F>::basis(parameters.field(), flatten(generators, width, bounded.control),
                                  rows, bounded);
  });

  // The elements ascend, so each comes after its divisors, and the simplest of equal leads first.
  WorkMeter meter(options.control);
  PseudoDivision<F, O> division(ring.order(), meter);
  Array<std::size_t> minimal;
  for (std::size_t i = 0; i < flat.shape->supports.size(); ++i) {
    meter.spend(1 + minimal.size());
    const MonomialView lead = flat.shape->leading(i).part(0, variables);
    bool needed = true;
    for (const std::size_t j : minimal) needed &= !divides(division.divisor(j)[0].monomial, lead);
    if (!needed) continue;
    division.add_divisor(gather(flat, i, parameters));
    minimal.push_back(minimal.size());
  }
  ClearedBasis<F> basis{.certainty = certainty_reached(options)};
  division.finish(std::move(minimal), basis);
  return basis;
}

}  // namespace polyalg::detail::parameters

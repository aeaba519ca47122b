#pragma once

#include <polyalg/extension/parameters/pseudo_division.hpp>
#include <polyalg/groebner/textbook/critical_pairs.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace polyalg::detail::parameters {

template <BaseField F>
std::int64_t degree_of(const Cleared<F>& f) {
  std::int64_t top = 0;
  for (const Term<F>& term : f) top = std::max(top, degree(term.monomial));
  return top;
}

/// Buchberger's algorithm without fractions, on generators that are not zero. An element stays in
/// the ideal under any specialisation at which the contents that were divided out do not vanish.
template <BaseField F, MonomialOrder O>
ClearedBasis<F> fraction_free_basis(const std::vector<Cleared<F>>& generators, const O& order,
                                    const GroebnerOptions& options, std::uint64_t budget) {
  WorkMeter meter(options.control, budget);
  PseudoDivision<F, O> division(order, meter);
  CriticalPairs<O> pairs(order, degree_bound_of(options), meter);
  for (std::size_t i = 0; i < generators.size(); ++i)
    pairs.add_generator(i, generators[i][0].monomial, degree_of(generators[i]));
  ClearedBasis<F> basis;
  bool found_one = false;
  while (pairs.has_next() && !found_one) {
    const CriticalPair pair = pairs.take();
    Cleared<F> f = pair.is_generator() ? generators[pair.first] : division.divisor(pair.first);
    if (!pair.is_generator()) {
      const Monomial shift = pair.lcm / f[0].monomial;
      for (Term<F>& term : f) term.monomial = term.monomial * shift;
      division.cancel(f, 0, division.divisor(pair.second));
    }
    division.reduce(f, PseudoDivision<F, O>::Part::lead, basis.conditions);
    if (!f.empty()) {
      const Cleared<F>& g = division.add_divisor(std::move(f));
      pairs.add_element(g[0].monomial, std::max(pair.sugar, degree_of(g)), {});
      found_one = degree(g[0].monomial) == 0;
    }
    if (!pairs.has_next() || pairs.next().sugar != pair.sugar)
      report(options.control,
             {.stage = "buchberger", .degree = pair.sugar, .pairs_left = pairs.size()});
  }
  basis.complete = found_one || pairs.size() == 0;
  division.finish(pairs.active(), basis);
  return basis;
}

}  // namespace polyalg::detail::parameters

#pragma once

#include <polyalg/groebner/hilbert/pivot.hpp>
#include <polyalg/ideal/monomial/monomial_ideal.hpp>

namespace polyalg {

POLYALG_ENGINE MonomialIdeal::MonomialIdeal(std::size_t variables,
                                            const std::vector<Monomial>& monomials,
                                            const Control& control)
    : variables_(variables) {
  for (const Monomial& m : monomials) detail::require_same_length(m.size(), variables);
  detail::Pacer pacer(control);
  const std::vector<MonomialView> views(monomials.begin(), monomials.end());
  for (const MonomialView m : detail::hilbert::minimal_generators(views, pacer)) {
    generators_.emplace_back(m);
  }
}

POLYALG_ENGINE bool detail::has_finite_staircase(const MonomialIdeal& ideal) {
  std::vector<bool> bounded(ideal.variable_count());
  for (const Monomial& generator : ideal.generators()) {
    const std::int64_t total = degree(generator);
    for (std::size_t v = 0; v < bounded.size(); ++v) {
      if (generator[v] == total) bounded[v] = true;
    }
  }
  return std::find(bounded.begin(), bounded.end(), false) == bounded.end();
}

POLYALG_ENGINE MonomialIdeal radical(const MonomialIdeal& ideal, const Control& control) {
  const Monomial ones(std::vector<Exponent>(ideal.variable_count(), 1));
  std::vector<Monomial> supports;
  supports.reserve(ideal.generators().size());
  for (const Monomial& generator : ideal.generators()) supports.push_back(gcd(generator, ones));
  return {ideal.variable_count(), supports, control};
}

}  // namespace polyalg

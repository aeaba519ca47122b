#pragma once

// Two classical routes to the result of `to_elementary`.

#include <polyalg/symmetric/bases/convert.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <map>
#include <utility>
#include <vector>

namespace polyalg {

/// One subtraction of a leading term.
template <Field F, MonomialOrder O = GrevLex>
struct ElementaryStep {
  Polynomial<F, O> cancelled;     ///< The lex-leading term, with parameters as its coefficient.
  Polynomial<F, Lex> subtracted;  ///< The multiple of a product of the e_k that leads with it.
  Polynomial<F, O> result;        ///< What is left afterwards.
};

namespace detail::symmetric {

/// c·e_1^(λ1-λ2)·e_2^(λ2-λ3)···, whose leading term is c·x^λ.
template <Field F>
Polynomial<F, Lex> product_leading_with(const Partition& partition, const Polynomial<F, Lex>& c,
                                        const Ring<F, Lex>& generators) {
  std::vector<Exponent> exponents(generators.variable_count());
  for (std::size_t i = 0; i < partition.length(); ++i)
    exponents[i] = partition[i] - partition[i + 1];
  return generators.term(1, exponents) * change_ring(c, generators);
}

/// Calls `observe(λ, c, subtracted, rest)` after taking away each leading term c·x^λ.
template <Field F, class Observer>
void subtract_leading_terms(SymmetricPolynomial<F> rest, const Ring<F, Lex>& generators,
                            const Control& control, const Observer& observe) {
  Pacer pacer(control);
  while (!rest.terms().empty()) {
    const auto [partition, c] = *rest.terms().begin();
    const Polynomial<F, Lex> product = product_leading_with(partition, c, generators);
    for (const auto& [lower, amount] :
         evaluate_elementary(product, rest.parameters(), rest.basis(), control).terms()) {
      pacer.tick(8);
      rest.add(-amount, lower);
    }
    observe(partition, c, product, rest);
  }
}

/// For each degree, the partitions that a product of the e_k in `f` can lead with, descending.
template <Field F>
std::vector<Partition> possible_leaders(const SymmetricPolynomial<F>& f, const Control& control) {
  std::map<std::uint64_t, Partition> highest;
  for (const auto& term : f.terms()) highest.try_emplace(term.first.weight(), term.first);
  std::vector<Partition> leaders;
  for (const auto& [weight, top] : highest) {
    require_moderate_power(weight);
    for (Partition& partition : partitions(weight, {f.variable_count(), top[0], control})) {
      if (partition <= top) leaders.push_back(std::move(partition));
    }
  }
  return leaders;
}

}  // namespace detail::symmetric

/// Gauss's method: subtracts the product of the e_k that has the same lex-leading term, until
/// nothing is left.
template <Field F, MonomialOrder O>
Polynomial<F, Lex> to_elementary_by_leading_terms(const Polynomial<F, O>& f,
                                                  const SymmetricOptions& options = {}) {
  namespace symmetric = detail::symmetric;
  const SymmetricPolynomial<F> orbits = symmetric::in_monomial_basis(f, options);
  const auto generators = symmetric::named_generators(orbits, SymmetricBasis::elementary, options);
  PolynomialBuilder<F, Lex> sum(generators);
  symmetric::subtract_leading_terms(
      orbits, generators, options.control,
      [&](const auto&, const auto&, const auto& product, const auto&) { sum.add(product); });
  return sum.build();
}

/// The steps of `to_elementary_by_leading_terms`, whose result is the sum of what they subtract.
template <Field F, MonomialOrder O>
std::vector<ElementaryStep<F, O>> to_elementary_steps(const Polynomial<F, O>& f,
                                                      const SymmetricOptions& options = {}) {
  namespace symmetric = detail::symmetric;
  const Ring<F, O>& ring = f.ring();
  const symmetric::Roles roles(ring, options);
  const SymmetricPolynomial<F> orbits = symmetric::in_monomial_basis(f, options);
  std::vector<ElementaryStep<F, O>> steps;
  double bytes = 0;
  symmetric::subtract_leading_terms(
      orbits, symmetric::named_generators(orbits, SymmetricBasis::elementary, options),
      options.control,
      [&](const Partition& partition, const auto& c, const auto& product, const auto& rest) {
        std::vector<Exponent> leading(ring.variable_count());
        for (std::size_t i = 0; i < partition.length(); ++i)
          leading[roles.permuted[i]] = partition[i];
        steps.push_back({ring.term(1, leading) * change_ring(c, ring), product,
                         symmetric::write_out(rest, ring, roles, options.control)});
        bytes += static_cast<double>(detail::polynomial_bytes(steps.back().result));
        symmetric::require_room(options.control, bytes);
      });
  return steps;
}

/// Gives an unknown coefficient to each product of the e_k that can occur, and solves a linear
/// system for them. The equations compare coefficients of monomials, not values at points, of which
/// a small field has too few.
template <Field F, MonomialOrder O>
Polynomial<F, Lex> to_elementary_by_undetermined_coefficients(
    const Polynomial<F, O>& f, const SymmetricOptions& options = {}) {
  namespace symmetric = detail::symmetric;
  const SymmetricPolynomial<F> orbits = symmetric::in_monomial_basis(f, options);
  const Ring<F, Lex>& parameters = orbits.parameters();
  const auto generators = symmetric::named_generators(orbits, SymmetricBasis::elementary, options);
  const std::vector<Partition> leaders = symmetric::possible_leaders(orbits, options.control);

  // The equation for x^λ lists each unknown whose product holds x^λ, with its coefficient there.
  std::map<Partition, std::vector<std::pair<std::size_t, typename F::Element>>> equations;
  double bytes = 0;
  for (std::size_t j = 0; j < leaders.size(); ++j) {
    const auto product = symmetric::product_leading_with(leaders[j], parameters.one(), generators);
    for (const auto& [partition, c] :
         symmetric::evaluate_elementary(product, parameters, orbits.basis(), options.control)
             .terms()) {
      equations[partition].emplace_back(j, c.coefficient_at(0));
      bytes += static_cast<double>(8 + detail::element_bytes(c.coefficient_at(0)));
    }
    symmetric::require_room(options.control, bytes);
  }

  // The system is triangular, with ones on its diagonal.
  detail::Pacer pacer(options.control);
  std::vector<Polynomial<F, Lex>> unknowns;
  PolynomialBuilder<F, Lex> sum(generators);
  for (const Partition& leader : leaders) {
    Polynomial<F, Lex> value = orbits.coefficient(leader);
    for (const auto& [j, entry] : equations[leader]) {
      pacer.tick(1 + value.size());
      if (j < unknowns.size()) value -= unknowns[j] * entry;
    }
    sum.add(symmetric::product_leading_with(leader, value, generators));
    unknowns.push_back(std::move(value));
  }
  return sum.build();
}

}  // namespace polyalg

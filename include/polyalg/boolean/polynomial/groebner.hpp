#pragma once

// Consequence and solving by Gröbner bases. With every x² - x in it, an ideal over F_2 is radical
// and its zeros are assignments, so it holds exactly the polynomials that vanish on them.

#include <polyalg/boolean/options.hpp>
#include <polyalg/boolean/polynomial/bridge.hpp>
#include <polyalg/core/engine.hpp>
#include <polyalg/groebner/groebner_basis.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail::logic {

/// The parts that the outer conjunctions join. Each has a far smaller polynomial than the whole.
POLYALG_LAZY_ENGINE std::vector<Formula> conjuncts(const Formula& formula, const Control& control);

template <Field F, MonomialOrder O>
void require_boolean_ideal(const GroebnerBasis<F, O>& basis, const Control& control) {
  require_characteristic_two(basis.ring().field());
  for (const std::string& name : basis.ring().names()) {
    const Polynomial<F, O> x = basis.ring().variable(name);
    if (!basis.contains(x * x - x, control)) {
      throw InvalidArgument("the ideal does not hold x^2 - x for the variable '" + printable(name) +
                            "'");
    }
  }
}

}  // namespace detail::logic

/// The Gröbner basis of the polynomials that vanish on every model of the formula. It is {1} when
/// there is none. The ring has characteristic 2 and the formula's variables.
template <Field F, MonomialOrder O, std::same_as<Formula> Deduced>  // So `{}` stays an empty list.
GroebnerBasis<F, O> groebner_basis(const Ring<F, O>& ring, const Deduced& formula,
                                   const GroebnerOptions& options = {}) {
  std::vector<Polynomial<F, O>> generators;
  for (const Formula& part : detail::logic::conjuncts(formula, options.control)) {
    generators.push_back(to_polynomial(!part, ring, options.control));
  }
  detail::logic::require_characteristic_two(ring.field());
  for (const Polynomial<F, O>& x : variables(ring)) generators.push_back(x * x - x);
  return groebner_basis(ring, generators, options);
}

/// Whether the conclusion is true at every zero of the basis. Here and below, the ideal must hold
/// every x² - x, as that of a formula does.
template <Field F, MonomialOrder O>
bool entails(const GroebnerBasis<F, O>& premises, const Formula& conclusion,
             const Control& control = {}) {
  detail::logic::require_boolean_ideal(premises, control);
  bool holds = true;
  for (const Formula& part : detail::logic::conjuncts(conclusion, control)) {
    const Polynomial<F, O> denial = to_polynomial(!part, premises.ring(), control);
    holds = holds && premises.contains(denial, control);
  }
  return holds;
}

/// The first zero of the basis in the order of a truth table, if it has one.
template <Field F, MonomialOrder O>
std::optional<Assignment> find_model(GroebnerBasis<F, O> basis,
                                     const GroebnerOptions& options = {}) {
  detail::logic::require_boolean_ideal(basis, options.control);
  const Ring<F, O> ring = basis.ring();
  if (basis.contains(ring.one(), options.control)) return std::nullopt;
  Assignment model;
  for (const std::string& name : ring.names()) {
    const Polynomial<F, O> x = ring.variable(name);
    const bool forced_true = basis.contains(x - ring.one(), options.control);
    model.emplace(name, forced_true);
    if (forced_true || basis.contains(x, options.control)) continue;
    std::vector<Polynomial<F, O>> generators = basis.polynomials();
    generators.push_back(x);
    basis = groebner_basis(ring, generators, options);
  }
  return model;
}

/// All zeros of the basis, in the order of a truth table. Of the options, the literal limit and
/// the control apply.
template <Field F, MonomialOrder O>
std::vector<Assignment> all_models(const GroebnerBasis<F, O>& basis,
                                   const LogicOptions& options = {}) {
  const Control& control = options.control;
  detail::logic::require_boolean_ideal(basis, control);
  const Ring<F, O>& ring = basis.ring();
  const std::size_t n = ring.variable_count();
  // The product of x or 1 - x for the values chosen so far lies in the ideal exactly when no zero
  // extends them. Its normal form has at most as many terms as there are zeros.
  std::vector<std::pair<Polynomial<F, O>, std::vector<bool>>> pending;
  pending.emplace_back(basis.normal_form(ring.one(), control), std::vector<bool>{});
  std::vector<Assignment> models;
  while (!pending.empty()) {
    detail::check(control);
    auto [product, values] = std::move(pending.back());
    pending.pop_back();
    if (product.is_zero()) continue;
    const std::size_t literals = n * std::max(product.size(), models.size() + 1);
    if (literals > options.literal_limit) detail::logic::refuse_literals(options);
    detail::check_memory(control, literals * sizeof(detail::logic::Node));
    if (values.size() == n) {
      Assignment& model = models.emplace_back();
      for (std::size_t i = 0; i < n; ++i) model.emplace(ring.names()[i], values[i]);
      continue;
    }
    const auto if_true = basis.normal_form(product * ring.variable(values.size()), control);
    values.push_back(true);
    pending.emplace_back(if_true, values);
    values.back() = false;
    pending.emplace_back(product - if_true, std::move(values));
  }
  return models;
}

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/boolean/polynomial/groebner.ipp>
#endif

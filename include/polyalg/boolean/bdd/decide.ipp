#pragma once

#include <polyalg/boolean/bdd/decide.hpp>

#include <gmpxx.h>

#include <optional>

namespace polyalg {

POLYALG_LAZY_ENGINE bool is_satisfiable(const Formula& formula, const LogicOptions& options) {
  return !detail::bdd::is_zero(to_bdd(formula, options));
}

POLYALG_LAZY_ENGINE bool is_tautology(const Formula& formula, const LogicOptions& options) {
  return detail::bdd::is_one(to_bdd(formula, options));
}

POLYALG_LAZY_ENGINE bool equivalent(const Formula& a, const Formula& b, const LogicOptions& options) {
  return is_tautology(iff(a, b), options);
}

POLYALG_LAZY_ENGINE bool entails(const Formula& premise, const Formula& conclusion,
                            const LogicOptions& options) {
  return is_tautology(implies(premise, conclusion), options);
}

POLYALG_LAZY_ENGINE std::optional<Assignment> find_model(const Formula& formula,
                                                    const LogicOptions& options) {
  return find_model(to_bdd(formula, options));
}

POLYALG_LAZY_ENGINE std::optional<Assignment> find_counterexample(const Formula& formula,
                                                             const LogicOptions& options) {
  return find_model(!formula, options);
}

POLYALG_LAZY_ENGINE mpz_class count_models(const Formula& formula, const LogicOptions& options) {
  return count_models(to_bdd(formula, options));
}

}  // namespace polyalg

#pragma once

// Questions about formulas, answered on decision diagrams.

#include <polyalg/boolean/bdd/build.hpp>
#include <polyalg/boolean/bdd/models.hpp>

#include <gmpxx.h>

#include <optional>

namespace polyalg {

/// Whether some assignment makes the formula true. `find_model` gives one.
inline bool is_satisfiable(const Formula& formula, const LogicOptions& options = {}) {
  return !detail::bdd::is_zero(to_bdd(formula, options));
}

/// Whether every assignment makes the formula true. If not, `find_counterexample` shows it.
inline bool is_tautology(const Formula& formula, const LogicOptions& options = {}) {
  return detail::bdd::is_one(to_bdd(formula, options));
}

/// Whether they agree under every assignment. If not, `find_counterexample(iff(a, b))` shows it.
inline bool equivalent(const Formula& a, const Formula& b, const LogicOptions& options = {}) {
  return is_tautology(iff(a, b), options);
}

/// Whether every model of the premise is one of the conclusion. If not,
/// `find_counterexample(implies(premise, conclusion))` shows it.
inline bool entails(const Formula& premise, const Formula& conclusion,
                    const LogicOptions& options = {}) {
  return is_tautology(implies(premise, conclusion), options);
}

/// Values for all the variables that make the formula true, if there are any.
inline std::optional<Assignment> find_model(const Formula& formula,
                                            const LogicOptions& options = {}) {
  return find_model(to_bdd(formula, options));
}

/// Values for all the variables that make the formula false, if there are any.
inline std::optional<Assignment> find_counterexample(const Formula& formula,
                                                     const LogicOptions& options = {}) {
  return find_model(!formula, options);
}

/// The exact number of assignments that make the formula true.
inline mpz_class count_models(const Formula& formula, const LogicOptions& options = {}) {
  return count_models(to_bdd(formula, options));
}

}  // namespace polyalg

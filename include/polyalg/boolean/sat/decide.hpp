#pragma once

// Questions about formulas and CNFs, answered by search or on a decision diagram, whichever is
// first.

#include <polyalg/boolean/bdd/build.hpp>
#include <polyalg/boolean/bdd/models.hpp>
#include <polyalg/boolean/sat/cnf.hpp>
#include <polyalg/core/engine.hpp>

#include <gmpxx.h>

#include <optional>
#include <vector>

namespace polyalg {

/// Whether some assignment makes the formula true. `find_model` gives one.
POLYALG_LAZY_ENGINE bool is_satisfiable(const Formula& formula, const LogicOptions& options = {});

/// Whether every assignment makes the formula true. If not, `find_counterexample` shows it.
POLYALG_LAZY_ENGINE bool is_tautology(const Formula& formula, const LogicOptions& options = {});

/// Whether they agree under every assignment. If not, `find_counterexample(iff(a, b))` shows it.
POLYALG_LAZY_ENGINE bool equivalent(const Formula& a, const Formula& b,
                                    const LogicOptions& options = {});

/// Whether every model of the premise is one of the conclusion. If not,
/// `find_counterexample(implies(premise, conclusion))` shows it.
POLYALG_LAZY_ENGINE bool entails(const Formula& premise, const Formula& conclusion,
                                 const LogicOptions& options = {});

/// Values for all the variables that make the formula true, if there are any. They are the first
/// in a truth table of `options.variables`, or else of the variables much as they first appear.
POLYALG_LAZY_ENGINE std::optional<Assignment> find_model(const Formula& formula,
                                                         const LogicOptions& options = {});

/// Values for all the variables that make the formula false, if there are any.
POLYALG_LAZY_ENGINE std::optional<Assignment> find_counterexample(const Formula& formula,
                                                                  const LogicOptions& options = {});

/// The exact number of assignments that make the formula true.
POLYALG_LAZY_ENGINE mpz_class count_models(const Formula& formula,
                                           const LogicOptions& options = {});

/// Whether the clauses have a model. For a CNF, `options.variables` only orders the diagram.
POLYALG_LAZY_ENGINE bool is_satisfiable(const Cnf& cnf, const LogicOptions& options = {});

/// Some model, if there is one, with the value of variable k at index k - 1. It has been checked
/// against every clause.
POLYALG_LAZY_ENGINE std::optional<std::vector<bool>> find_model(const Cnf& cnf,
                                                                const LogicOptions& options = {});

/// The number of models over all `variable_count` variables, those in no clause included.
POLYALG_LAZY_ENGINE mpz_class count_models(const Cnf& cnf, const LogicOptions& options = {});

/// The number of assignments to the variables `shown` that extend to a model.
POLYALG_LAZY_ENGINE mpz_class count_projected_models(const Cnf& cnf, std::vector<int> shown,
                                                     const LogicOptions& options = {});

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/boolean/sat/decide.ipp>
#endif

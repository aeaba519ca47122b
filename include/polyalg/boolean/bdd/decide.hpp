#pragma once

// Questions about formulas, answered on decision diagrams.

#include <polyalg/boolean/bdd/build.hpp>
#include <polyalg/boolean/bdd/models.hpp>
#include <polyalg/symmetric/lazy_engine.hpp>

#include <gmpxx.h>

#include <optional>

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

/// Values for all the variables that make the formula true, if there are any.
POLYALG_LAZY_ENGINE std::optional<Assignment> find_model(const Formula& formula,
                                                    const LogicOptions& options = {});

/// Values for all the variables that make the formula false, if there are any.
POLYALG_LAZY_ENGINE std::optional<Assignment> find_counterexample(const Formula& formula,
                                                             const LogicOptions& options = {});

/// The exact number of assignments that make the formula true.
POLYALG_LAZY_ENGINE mpz_class count_models(const Formula& formula, const LogicOptions& options = {});

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/boolean/bdd/decide.ipp>
#endif

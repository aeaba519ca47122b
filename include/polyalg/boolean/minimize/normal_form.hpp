#pragma once

// The canonical forms of a function. Equivalent formulas over the same variables have equal ones.

#include <polyalg/boolean/algebra/truth_table.hpp>
#include <polyalg/boolean/formula/formula.hpp>
#include <polyalg/boolean/options.hpp>
#include <polyalg/core/engine.hpp>

#include <string>
#include <vector>

namespace polyalg {

/// Every assignment that makes the formula true, in the order of its truth table.
POLYALG_LAZY_ENGINE std::vector<Assignment> all_models(const Formula& formula,
                                                       const LogicOptions& options = {});

/// The full disjunctive normal form: the join of the atoms below the formula, a minterm for each
/// row of its truth table that is true.
POLYALG_LAZY_ENGINE Formula full_dnf(const Formula& formula, const LogicOptions& options = {});

/// The full conjunctive normal form: a maxterm for each row of its truth table that is false.
POLYALG_LAZY_ENGINE Formula full_cnf(const Formula& formula, const LogicOptions& options = {});

/// The algebraic normal form: an exclusive or of products of variables, by ascending degree.
POLYALG_LAZY_ENGINE Formula algebraic_normal_form(const Formula& formula,
                                                  const LogicOptions& options = {});

/// The conjunctions of literals that imply the formula and would not with a literal less, the
/// shortest first.
POLYALG_LAZY_ENGINE std::vector<Formula> prime_implicants(const Formula& formula,
                                                          const LogicOptions& options = {});

/// The full DNF of a truth table whose variables have these names. Of the options, the literal
/// limit and the control apply.
POLYALG_LAZY_ENGINE Formula to_formula(const TruthTable& table,
                                       const std::vector<std::string>& variables,
                                       const LogicOptions& options = {});

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/boolean/minimize/normal_form.ipp>
#endif

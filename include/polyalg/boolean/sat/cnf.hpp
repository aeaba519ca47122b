#pragma once

#include <polyalg/symmetric/lazy_engine.hpp>
#include <polyalg/boolean/formula/formula.hpp>
#include <polyalg/boolean/options.hpp>
#include <polyalg/core/engine.hpp>

#include <gmpxx.h>

#include <cstddef>
#include <limits>
#include <vector>

namespace polyalg {

/// A conjunction of clauses, as SAT solvers take it.
struct Cnf {
  /// The variables are 1 to this number, which is below 2^31. Some may be in no clause.
  std::size_t variable_count = 0;
  /// Each is a disjunction, in which k stands for variable k and -k for its negation.
  std::vector<std::vector<int>> clauses{};

  /// Whether they list the same clauses in the same order.
  friend bool operator==(const Cnf&, const Cnf&) = default;
};

namespace detail::logic {

inline constexpr std::size_t most_cnf_variables = std::numeric_limits<int>::max();

POLYALG_ENGINE void require_valid(const Cnf& cnf);

}  // namespace detail::logic

/// A CNF of linear size with as many models as the formula. Variables 1 to n are
/// `variables(formula)`; any later ones stand for subformulas, and so are fixed by the first n.
/// A formula that is a conjunction of clauses needs none.
POLYALG_LAZY_ENGINE Cnf to_cnf(const Formula& formula, const Control& control = {});

/// The formula of a CNF, in which variable k is named xk. Variables in no clause are left out.
POLYALG_LAZY_ENGINE Formula to_formula(const Cnf& cnf, const Control& control = {});

/// The number of models over all `variable_count` variables, those in no clause included.
/// `options.variables`, if given, only orders the diagram.
POLYALG_LAZY_ENGINE mpz_class count_models(const Cnf& cnf, const LogicOptions& options = {});

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/boolean/sat/cnf.ipp>
#endif

#pragma once

#include <polyalg/boolean/formula/circuit.hpp>
#include <polyalg/boolean/formula/formula.hpp>
#include <polyalg/boolean/options.hpp>
#include <polyalg/core/engine.hpp>

#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>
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

constexpr std::size_t variable_of(int literal) {
  return static_cast<std::size_t>(literal < 0 ? -std::int64_t{literal} : literal);
}

inline std::string name_of_variable(int literal) { return message({"x", variable_of(literal)}); }

POLYALG_LAZY_ENGINE void require_valid(const Cnf& cnf);

/// As `to_cnf`.
POLYALG_LAZY_ENGINE Cnf encode(const Circuit& circuit, const Control& control);

}  // namespace detail::logic

/// A CNF of linear size with as many models as the formula. Variables 1 to n are
/// `variables(formula)`; any later ones stand for subformulas, and so are fixed by the first n.
/// A formula that is a conjunction of clauses needs none.
POLYALG_LAZY_ENGINE Cnf to_cnf(const Formula& formula, const Control& control = {});

/// The formula of a CNF, in which variable k is named xk. Variables in no clause are left out.
POLYALG_LAZY_ENGINE Formula to_formula(const Cnf& cnf, const Control& control = {});

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/boolean/sat/cnf.ipp>
#endif

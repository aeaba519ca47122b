#pragma once

#include <polyalg/boolean/formula/formula.hpp>
#include <polyalg/boolean/options.hpp>
#include <polyalg/core/engine.hpp>

#include <vector>

namespace polyalg {

/// The result of `minimal_dnf`: prime implicants, none of which can be left out.
struct MinimalDnf {
  Formula formula{};             ///< The disjunction of the terms.
  std::vector<Formula> terms{};  ///< Conjunctions of literals, the shortest first.
  /// True if no DNF has fewer terms, nor as many with fewer literals. False if that is not known.
  bool exact = false;
};

/// A DNF with the fewest terms, and then the fewest literals, that agrees with `formula` wherever
/// `dont_care` is false. When the limits cut the search short, the result says so.
POLYALG_LAZY_ENGINE MinimalDnf minimal_dnf(const Formula& formula, const Formula& dont_care,
                                           const LogicOptions& options = {});

/// The same with no don't-cares.
POLYALG_LAZY_ENGINE MinimalDnf minimal_dnf(const Formula& formula,
                                           const LogicOptions& options = {});

/// The result of `minimal_cnf`: prime clauses, none of which can be left out.
struct MinimalCnf {
  Formula formula{};               ///< The conjunction of the clauses.
  std::vector<Formula> clauses{};  ///< Disjunctions of literals, the shortest first.
  /// True if no CNF has fewer clauses, nor as many with fewer literals. False if that is not known.
  bool exact = false;
};

/// The dual of `minimal_dnf`: a CNF with the fewest clauses, and then the fewest literals.
POLYALG_LAZY_ENGINE MinimalCnf minimal_cnf(const Formula& formula, const Formula& dont_care,
                                           const LogicOptions& options = {});

/// The same with no don't-cares.
POLYALG_LAZY_ENGINE MinimalCnf minimal_cnf(const Formula& formula,
                                           const LogicOptions& options = {});

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/boolean/minimize/minimal_dnf.ipp>
#endif

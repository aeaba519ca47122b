#pragma once

// Formulas made from formulas, connective by connective.

#include <polyalg/boolean/formula/formula.hpp>
#include <polyalg/core/engine.hpp>

#include <map>
#include <string>
#include <vector>

namespace polyalg {

namespace detail::logic {

POLYALG_ENGINE std::vector<Formula> variable_formulas(const std::vector<std::string>& names);

}  // namespace detail::logic

/// The formula with the named variables replaced, all at once. Other variables stay.
[[nodiscard]] POLYALG_ENGINE Formula substitute(const Formula& formula,
                                                const std::map<std::string, Formula>& replacements);

/// The dual, which is !f(!x, !y, ...). It swaps & with |, 0 with 1, ^ with <-> and nand with nor,
/// and turns A -> B into !A & B.
POLYALG_LAZY_ENGINE Formula dual(const Formula& formula);

/// An equivalent formula of & and | alone, with ! only on variables.
POLYALG_ENGINE Formula negation_normal_form(const Formula& formula);

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/boolean/formula/rewrite.ipp>
#endif

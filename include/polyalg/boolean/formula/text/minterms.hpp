#pragma once

#include <polyalg/boolean/algebra/truth_table.hpp>
#include <polyalg/boolean/options.hpp>
#include <polyalg/core/engine.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace polyalg {

/// A function that is given row by row. `to_formula(list.values, list.variables)` is its formula.
struct MintermList {
  std::vector<std::string> variables{};  ///< The first gives the leading digit of a row's number.
  TruthTable values{};                   ///< False in the rows that do not matter.
  TruthTable dont_care{};                ///< The rows that do not matter.
};

/// Reads `f(A,B,C) = Σm(1,3,5-7) + d(0)`, the maxterms `ΠM(2,4) d(0)`, or just `1,3,5-7`, or throws
/// `ParseError`. The variables, at most 24, are those of the text, else `options.variables`, else
/// as few of A, B, C, ... as the rows need. Of the other options, only `control` is used.
POLYALG_LAZY_ENGINE MintermList parse_minterms(std::string_view text,
                                               const LogicOptions& options = {});

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/boolean/formula/text/minterms.ipp>
#endif

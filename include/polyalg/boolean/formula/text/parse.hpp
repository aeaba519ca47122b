#pragma once

#include <polyalg/boolean/formula/formula.hpp>
#include <polyalg/core/control.hpp>
#include <polyalg/core/engine.hpp>

#include <cstddef>
#include <string_view>

namespace polyalg {

/// What `parse_formula` accepts. Past a limit it throws `ParseError`.
struct FormulaLimits {
  std::size_t nesting = 1'000'000;    ///< Parentheses open at once.
  std::size_t operators = 5'000'000;  ///< Connectives in all, negations included.
  Control control{};  ///< A deadline, a stop or a memory limit. These throw their own exceptions.
};

/// Reads a formula such as `!(A & B) -> C'` or `not A or (B ⇔ C)`, or throws `ParseError`.
/// From tightest to loosest: not; and, nand; xor; or, nor; implies, grouping to the right; iff.
POLYALG_LAZY_ENGINE Formula parse_formula(std::string_view text, const FormulaLimits& limits = {});

/// Reads engineers' notation, such as `A′B′C + AB′` or `(A+B)(A+C)`, or throws `ParseError`. A name
/// is one letter and its index, or is quoted; factors stand side by side, and `+` is or.
POLYALG_LAZY_ENGINE Formula parse_engineering(std::string_view text,
                                              const FormulaLimits& limits = {});

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/boolean/formula/text/parse.ipp>
#endif

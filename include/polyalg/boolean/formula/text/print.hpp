#pragma once

#include <polyalg/boolean/formula/formula.hpp>
#include <polyalg/core/control.hpp>
#include <polyalg/core/engine.hpp>

#include <ostream>
#include <string>

namespace polyalg {

/// Text such as `!A & B -> C`, from which `parse_formula` gives the same formula back. Shared
/// parts are written each time, so the text can be exponentially larger than the formula.
POLYALG_LAZY_ENGINE std::string to_string(const Formula& formula, const Control& control = {});

/// Writes `to_string(formula)`.
template <class = void>
std::ostream& operator<<(std::ostream& out, const Formula& formula) {
  return out << to_string(formula);
}

/// Text such as `A'B + C`, from which `parse_engineering` gives the same formula back.
POLYALG_LAZY_ENGINE std::string to_engineering(const Formula& formula, const Control& control = {});

/// LaTeX for math mode, such as `\lnot A \land x_{1}`.
POLYALG_LAZY_ENGINE std::string to_latex(const Formula& formula, const Control& control = {});

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/boolean/formula/text/print.ipp>
#endif

#pragma once

#include <polyalg/boolean/formula/formula.hpp>
#include <polyalg/core/engine.hpp>

#include <string>
#include <vector>

namespace polyalg {

/// The names in a formula, in alphabetical order with x2 before x10.
POLYALG_LAZY_ENGINE std::vector<std::string> variables(const Formula& formula);

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/boolean/formula/variables.ipp>
#endif

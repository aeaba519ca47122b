#pragma once

#include <polyalg/boolean/formula/formula.hpp>
#include <polyalg/boolean/options.hpp>
#include <polyalg/core/engine.hpp>

#include <string>

namespace polyalg {

/// The Karnaugh map as an SVG document, with an X where `dont_care` is true and a coloured loop for
/// each term of a minimal DNF. The first half of the variables choose the row. More than six throw
/// `LimitExceeded`.
POLYALG_LAZY_ENGINE std::string karnaugh_map(const Formula& formula, const Formula& dont_care,
                                             const LogicOptions& options = {});

/// The same with no don't-cares.
POLYALG_LAZY_ENGINE std::string karnaugh_map(const Formula& formula,
                                             const LogicOptions& options = {});

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/boolean/minimize/karnaugh.ipp>
#endif

#pragma once

// The picture of a monomial ideal in two variables.

#include <polyalg/core/engine.hpp>
#include <polyalg/ideal/monomial/monomial_ideal.hpp>

#include <string>
#include <string_view>

namespace polyalg {

/// The staircase as an SVG document: the ideal shaded, its generators as dots, and the standard
/// monomials as rings. Past exponent 22 the axes are scaled and the rings left out. Throws
/// `InvalidArgument` unless there are two variables.
POLYALG_ENGINE std::string to_svg(const MonomialIdeal& ideal, std::string_view x = "x",
                                  std::string_view y = "y");

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/ideal/monomial/staircase.ipp>
#endif

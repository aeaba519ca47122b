/// @file
/// Rational functions as coefficients, and Gröbner bases over them.
#pragma once

#include <polyalg/extension/parameters/latex.hpp>
#include <polyalg/extension/parameters/maps.hpp>
#include <polyalg/extension/parameters/parametric_basis.hpp>
#include <polyalg/extension/parameters/rational_functions.hpp>
#include <polyalg/groebner.hpp>

/// @file
/// Reduction steps, and division by an ordered list of polynomials.
#pragma once

#include <polyalg/division/divide.hpp>
#include <polyalg/division/steps.hpp>
#include <polyalg/polynomial.hpp>

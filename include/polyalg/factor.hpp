/// @file
/// Gcds, factors and resultants in any number of variables.
#pragma once

#include <polyalg/factor/factor.hpp>
#include <polyalg/factor/gcd.hpp>
#include <polyalg/factor/resultant.hpp>
#include <polyalg/polynomial.hpp>

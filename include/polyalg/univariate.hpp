/// @file
/// Polynomials in one variable: gcd, resultant, square-free parts, factors and roots.
#pragma once

#include <polyalg/factor/factor.hpp>
#include <polyalg/polynomial.hpp>
#include <polyalg/univariate/complex/roots.hpp>
#include <polyalg/univariate/gcd.hpp>
#include <polyalg/univariate/real_roots.hpp>
#include <polyalg/univariate/roots.hpp>

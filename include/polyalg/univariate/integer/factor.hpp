#pragma once

// Factoring over Z: factor modulo a prime, lift, and find which lifted factors belong together by
// lattice reduction (van Hoeij), so that no search over subsets is needed.

#include <polyalg/core/engine.hpp>
#include <polyalg/dense/integers.hpp>

#include <vector>

namespace polyalg::detail::dense {

/// The irreducible factors of a primitive square-free polynomial, themselves primitive.
POLYALG_ENGINE std::vector<IntegerPolynomial> integer_factors(IntegerPolynomial f, Pacer& pacer);

}  // namespace polyalg::detail::dense

#ifndef POLYALG_COMPILED
#include <polyalg/univariate/integer/factor.ipp>
#endif

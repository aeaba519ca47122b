#pragma once

// The rational roots of a polynomial over Z, lifted from its roots modulo a prime.

#include <polyalg/core/engine.hpp>
#include <polyalg/dense/integers.hpp>

#include <vector>

namespace polyalg::detail::dense {

/// The rational roots of a square-free polynomial, ascending. They are divided out of `f`.
///
/// Each round takes a new prime and lifts further. Most roots are small and come early, and a prime
/// modulo which nothing is left ends the search long before the bound on the size of a root does.
POLYALG_ENGINE std::vector<mpq_class> remove_rational_roots(IntegerPolynomial& f, Pacer& pacer);

/// The rational roots of a square-free polynomial, ascending.
POLYALG_ENGINE std::vector<mpq_class> rational_roots(IntegerPolynomial f, Pacer& pacer);

}  // namespace polyalg::detail::dense

#ifndef POLYALG_COMPILED
#include <polyalg/univariate/integer/rational_roots.ipp>
#endif

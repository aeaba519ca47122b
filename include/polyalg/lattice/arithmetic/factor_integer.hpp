#pragma once

// Enough integer factoring for divisor lattices: trial division, then Pollard's rho method.

#include <polyalg/core/control.hpp>
#include <polyalg/core/engine.hpp>

#include <gmpxx.h>

#include <cstddef>
#include <utility>
#include <vector>

namespace polyalg::detail::poset {

/// Rho finds a prime p in about √p steps, so this reaches 14 digits or so.
inline constexpr std::size_t max_rho_steps = std::size_t{1} << 26;

/// Exact below 2^64, with no composite known to pass above.
POLYALG_ENGINE bool is_prime_integer(const mpz_class& n);

/// The pairs (prime, exponent) of a positive integer, ascending.
POLYALG_LAZY_ENGINE std::vector<std::pair<mpz_class, std::size_t>> factor_integer(
    mpz_class n, const Control& control, std::size_t max_steps = max_rho_steps);

}  // namespace polyalg::detail::poset

#ifndef POLYALG_COMPILED
#include <polyalg/lattice/arithmetic/factor_integer.ipp>
#endif

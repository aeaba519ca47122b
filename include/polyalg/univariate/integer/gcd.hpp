#pragma once

// The gcd and the resultant over Z, from their images modulo primes.

#include <polyalg/core/engine.hpp>
#include <polyalg/univariate/integer/polynomial.hpp>

#include <cstdint>

namespace polyalg::detail::dense {

/// The least prime above `p` that does not divide `avoided`, which is not zero.
POLYALG_ENGINE std::uint64_t prime_after(std::uint64_t p, const mpz_class& avoided);

/// Primes from here on are as large as the vector kernel allows, and there are 10^8 of them.
inline constexpr std::uint64_t first_image_prime = std::uint64_t{1} << 31;

/// The gcd over Q, as a primitive polynomial. It is checked by division.
POLYALG_ENGINE IntegerPolynomial integer_gcd(const IntegerPolynomial& a, const IntegerPolynomial& b,
                                             Pacer& pacer);

/// The primitive polynomial with the roots of `f`, each once. `f` is not zero.
POLYALG_ENGINE IntegerPolynomial square_free_part(const IntegerPolynomial& f, Pacer& pacer);

/// The resultant of polynomials that are not zero, from as many primes as Hadamard's bound needs.
POLYALG_ENGINE mpz_class integer_resultant(const IntegerPolynomial& a, const IntegerPolynomial& b,
                                           Pacer& pacer);

/// Coprime, square-free, primitive parts of a primitive polynomial, by ascending exponent.
POLYALG_ENGINE std::vector<Power<IntegerPolynomial>> square_free_parts(IntegerPolynomial f,
                                                                       Pacer& pacer);

}  // namespace polyalg::detail::dense

#ifndef POLYALG_COMPILED
#include <polyalg/univariate/integer/gcd.ipp>
#endif

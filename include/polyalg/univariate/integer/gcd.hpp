#pragma once

// Gcds and resultants over Z and Q, from their images modulo primes.

#include <polyalg/core/engine.hpp>
#include <polyalg/dense/integers.hpp>

#include <vector>

namespace polyalg::detail::dense {

/// The gcd over Q as a primitive polynomial, with the quotients that prove it.
POLYALG_ENGINE Cancelled<IntegerPolynomial> integer_cancel(const IntegerPolynomial& a,
                                                           const IntegerPolynomial& b,
                                                           Pacer& pacer);

/// That gcd alone.
POLYALG_ENGINE IntegerPolynomial integer_gcd(const IntegerPolynomial& a, const IntegerPolynomial& b,
                                             Pacer& pacer);

/// The primitive polynomial with the roots of `f`, each once. `f` is not zero.
POLYALG_ENGINE IntegerPolynomial square_free_part(const IntegerPolynomial& f, Pacer& pacer);

/// Coprime, square-free, primitive parts of a primitive polynomial, by ascending exponent.
POLYALG_ENGINE std::vector<Power<IntegerPolynomial>> square_free_parts(const IntegerPolynomial& f,
                                                                       Pacer& pacer);

/// The resultant of polynomials that are not zero, from as many primes as Hadamard's bound needs.
POLYALG_ENGINE mpz_class integer_resultant(const IntegerPolynomial& a, const IntegerPolynomial& b,
                                           Pacer& pacer);

/// The monic gcd with the cofactors of least degree. It is checked by multiplying out.
POLYALG_ENGINE Combination<std::vector<mpq_class>> rational_bezout(const std::vector<mpq_class>& a,
                                                                   const std::vector<mpq_class>& b,
                                                                   Pacer& pacer);

}  // namespace polyalg::detail::dense

#ifndef POLYALG_COMPILED
#include <polyalg/univariate/integer/gcd.ipp>
#endif

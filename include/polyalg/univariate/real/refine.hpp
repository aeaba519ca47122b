#pragma once

// Signs of a polynomial over Z at binary fractions, and the narrowing of an interval around a root.

#include <polyalg/core/engine.hpp>
#include <polyalg/univariate/real/interval.hpp>

#include <cstdint>

namespace polyalg::detail::dense {

/// Whether `f` has so few terms that it is better evaluated by powers than a dense polynomial of
/// this size is by Horner's rule.
POLYALG_ENGINE bool is_sparse(const IntegerPolynomial& f, std::size_t size, const Pacer& pacer);

/// f(n·2^-bits)·2^-scale with an error below 2·f.size(), by Horner's rule in fixed point.
POLYALG_ENGINE mpz_class evaluate_fixed(const IntegerPolynomial& f, const mpz_class& n,
                                        std::int64_t bits, std::int64_t scale, Pacer& pacer);

/// f(n·2^-bits) with a relative error below 2^-accuracy, so with the true sign, and zero only at
/// a root. `magnitude` is a guess at the logarithm of the value, and affects only the time taken.
POLYALG_ENGINE Approximation approximate(const IntegerPolynomial& f, mpz_class n, std::int64_t bits,
                                         std::int64_t accuracy, std::int64_t magnitude,
                                         Pacer& pacer);

/// The sign of f(n·2^-bits).
POLYALG_ENGINE int sign_at(const IntegerPolynomial& f, const mpz_class& n, std::int64_t bits,
                           Pacer& pacer);

/// Narrows `root`, where `f` changes sign, to a width of at most 2^-bits. If it throws, `root` is
/// still valid.
POLYALG_ENGINE void refine_root(const IntegerPolynomial& f, RootInterval& root, std::int64_t bits,
                                Pacer& pacer);

}  // namespace polyalg::detail::dense

#ifndef POLYALG_COMPILED
#include <polyalg/univariate/real/refine.ipp>
#endif

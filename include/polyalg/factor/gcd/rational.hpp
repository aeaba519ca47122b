#pragma once

// The gcd over Q, from its images modulo primes.

#include <polyalg/factor/gcd/finite.hpp>
#include <polyalg/factor/interpolate/rational.hpp>

#include <algorithm>
#include <concepts>
#include <optional>
#include <vector>

namespace polyalg::detail::sparse {

/// Modulo a prime that spares a leading coefficient, the gcd's leading monomial can only grow. So a
/// common divisor with the leading monomial of such an image is the gcd.
template <std::same_as<Rationals> Q>
Poly<Q> rational_gcd(const Poly<Q>& a, const Poly<Q>& b, Pacer& pacer) {
  const Integral<Q> f(a, pacer);
  const Integral<Q> g(b, pacer);
  const mpz_class leading = ::gcd(f.integers[0], g.integers[0]);
  const auto image_at = [&](const auto& ring) {
    return std::optional(
        std::vector{monic(finite_gcd(f.in(ring, pacer), g.in(ring, pacer), pacer))});
  };
  const auto divides_both = [&](const std::vector<Poly<Q>>& d) {
    return is_constant(d[0]) ||
           (exact_quotient(a, d[0], pacer.control()) && exact_quotient(b, d[0], pacer.control()));
  };
  PrimeSource primes(a.size());
  return PolynomialLift<Q>(a.ring(), leading, image_at, divides_both, pacer)
      .run(primes, false)
      ->at(0);
}

}  // namespace polyalg::detail::sparse

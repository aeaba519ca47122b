#pragma once

// Polynomials in the first variable of a ring.

#include <polyalg/core/random.hpp>
#include <polyalg/univariate.hpp>

#include <vector>

namespace univariate_samples {

using namespace polyalg;

/// Monic, with other coefficients of either sign below 2^bits.
template <Field F>
Polynomial<F> random_monic(const Ring<F>& ring, detail::Random& random, std::size_t degree,
                           unsigned bits = 62) {
  PolynomialBuilder<F> builder(ring);
  std::vector<Exponent> monomial(ring.variable_count());
  for (; monomial[0] < degree; ++monomial[0]) {
    builder.add(static_cast<std::int64_t>(random.next()) >> (63 - bits), monomial);
  }
  builder.add(1, monomial);
  return builder.build();
}

template <Field F>
Polynomial<F> expand(const Factorization<F>& factorization) {
  Polynomial<F> product = factorization.unit;
  for (const auto& [base, exponent] : factorization.factors) product *= pow(base, exponent);
  return product;
}

template <Field F>
typename F::Element value_at(const Polynomial<F>& f, const typename F::Element& x) {
  return evaluate(f, std::vector{x});
}

/// The product of all x ± sqrt(a) ± sqrt(b) ± ..., irreducible for distinct primes a, b, ...
inline Polynomial<Rationals> swinnerton_dyer(const Ring<Rationals>& ring,
                                             const std::vector<int>& primes) {
  const auto x = ring.variable(0);
  auto f = x;
  for (const int p : primes) {
    // f(x + sqrt(p)) = even + odd·sqrt(p), by Horner's rule.
    auto even = ring.zero();
    auto odd = ring.zero();
    for (auto i = static_cast<Exponent>(degree(f) + 1); i-- > 0;) {
      const auto next = even * x + p * odd + coefficient(f, Monomial{i});
      odd = odd * x + even;
      even = next;
    }
    f = even * even - p * odd * odd;
  }
  return f;
}

}  // namespace univariate_samples

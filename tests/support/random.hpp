#pragma once

// Seeded random values, the same on every platform.

#include <polyalg/core/random.hpp>
#include <polyalg/polynomial.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace support {

/// `Random random(seed)`, then `random.below(n)` or `random.next()`.
using Random = polyalg::detail::Random;

/// A monomial of at most this total degree.
inline polyalg::Monomial random_monomial(Random& random, std::size_t variables,
                                         std::size_t max_degree) {
  std::vector<polyalg::Exponent> exponents(variables);
  for (auto left = random.below(max_degree + 1); left > 0 && variables > 0; --left) {
    ++exponents[random.below(variables)];
  }
  return polyalg::Monomial(exponents);
}

/// In characteristic 0 a small fraction, otherwise any multiple of 1. It may be zero.
template <polyalg::Field F>
typename F::Element random_element(Random& random, const F& field) {
  const mpz_class characteristic = field.characteristic();
  if (characteristic == 0) {
    const long numerator = static_cast<long>(random.below(19)) - 9;
    const auto denominator = random.below(4) == 0 ? 1 + random.below(6) : 1;
    return polyalg::to_element(field, mpq_class(mpz_class(numerator), mpz_class(denominator)));
  }
  mpz_class integer = 1;
  while (integer < characteristic << 8) integer = (integer << 64) + mpz_class(random.next());
  return field.from_integer(integer);
}

/// A polynomial of at most so many terms and this total degree. It may be zero.
template <polyalg::Field F, polyalg::MonomialOrder O>
polyalg::Polynomial<F, O> random_polynomial(Random& random, const polyalg::Ring<F, O>& ring,
                                            std::size_t terms, std::size_t max_degree) {
  polyalg::PolynomialBuilder<F, O> builder(ring);
  for (std::size_t i = 0; i < terms; ++i) {
    const polyalg::Monomial monomial = random_monomial(random, ring.variable_count(), max_degree);
    builder.add(random_element(random, ring.field()), monomial);
  }
  return builder.build();
}

/// `count` results of `random_polynomial`.
template <polyalg::Field F, polyalg::MonomialOrder O>
std::vector<polyalg::Polynomial<F, O>> random_polynomials(Random& random,
                                                          const polyalg::Ring<F, O>& ring,
                                                          std::size_t count, std::size_t terms,
                                                          std::size_t max_degree) {
  std::vector<polyalg::Polynomial<F, O>> result;
  result.reserve(count);
  while (result.size() < count)
    result.push_back(random_polynomial(random, ring, terms, max_degree));
  return result;
}

}  // namespace support

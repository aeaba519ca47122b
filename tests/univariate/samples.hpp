#pragma once

// Polynomials in the first variable of a ring.

#include <polyalg/core/random.hpp>
#include <polyalg/univariate.hpp>

#include <vector>

namespace univariate_samples {

using namespace polyalg;

/// Thresholds that send small inputs along every route. The kernels take turns.
inline detail::Thresholds lowered_thresholds(detail::Random& random, int turn) {
  detail::Thresholds thresholds;
  const auto shake = [&](std::size_t& threshold, std::size_t least, std::size_t values) {
    if (random.below(4) != 0) threshold = least + random.below(values);
  };
  detail::Thresholds::Dense& t = thresholds.dense;
  t.vector_bits = 256 * static_cast<unsigned>(turn % 3);
  shake(t.transform_length, 1, 4);
  shake(t.wide_transform_length, 1, 3);
  shake(t.portable_transform_length, 1, 4);
  shake(t.longest_transform, 32, 300);
  shake(t.packed_length, 1, 4);
  shake(t.transform_limbs, 1, 30);
  shake(t.unpaced_limbs, 16, 8);
  shake(t.packed_division, 0, 3);
  shake(t.newton_division, 0, 2);
  shake(t.half_gcd, 0, 3);
  shake(t.composition_entries, 0, 200);
  shake(t.powered_order_bits, 0, 9);
  shake(t.word_lift_bits, 0, 40);
  shake(t.factoring_primes, 1, 2);
  shake(t.inflation_primes, 0, 2);
  shake(t.cyclotomic_degree, 0, 100);
  shake(t.lattice_bits, 4, 27);
  return thresholds;
}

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

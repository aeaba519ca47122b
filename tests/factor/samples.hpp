#pragma once

// Random polynomials whose factors are known, and thresholds that reach every method with them.

#include <polyalg/factor.hpp>

#include "support/catch.hpp"
#include "support/custom.hpp"
#include "support/random.hpp"
#include "support/thresholds.hpp"

#include <cstddef>
#include <cstdint>
#include <cstdlib>

namespace factor_samples {

using namespace polyalg;
using support::Random;

/// So many rounds, times POLYALG_ROUNDS if that is set.
inline std::uint64_t rounds(std::uint64_t usual) {
  const char* text = std::getenv("POLYALG_ROUNDS");
  return text != nullptr ? usual * std::strtoull(text, nullptr, 10) : usual;
}

/// Calls `check(random, ring)` for each seed, with a ring over one of the library's fields.
template <class Check>
void for_random_rings(std::uint64_t seeds, const Check& check) {
  const std::uint64_t primes[] = {2, 3, 2, 101, 32003, 2147483647, 18446744073709551557U};
  const BigPrimeField big = support::bn254();
  for (std::uint64_t seed = 0; seed < rounds(seeds); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const auto names = numbered_names("x", 2 + random.below(4));
    if (seed % 10 < 7) {
      check(random, Ring(PrimeField(primes[seed % 10]), names));
    } else if (seed % 40 == 7) {
      check(random, Ring(big, names));
    } else {
      check(random, Ring(Rationals{}, names));
    }
  }
}

inline detail::Thresholds random_thresholds(Random& random) {
  detail::Thresholds t;
  if (random.below(3) != 0) t.sparse.share_for_terms = random.below(2) == 0 ? 0 : 1e30;
  if (random.below(3) != 0) t.sparse.share_for_subresultants = random.below(2) == 0 ? 0 : 1e30;
  support::shake(random, t.sparse.points_per_degree, 3, 1);
  support::shake(random, t.sparse.points_for_terms, 1);
  support::shake(random, t.sparse.most_tabulated_order, 64);
  support::shake(random, t.sparse.most_logarithms, 40);
  support::shake(random, t.sparse.least_vector_terms, 1);
  support::shake(random, t.sparse.terms_per_degree, 1);
  if (random.below(4) == 0) {
    t.sparse.shear_cost = 0;
    t.sparse.shear_scale = 4;
    t.sparse.share_for_terms = 1e30;
  }
  support::shake(random, t.sparse.point_bits, 2, 1);
  return t;
}

/// Not zero. Over Q, now and then with coefficients that take several primes.
template <class F>
Polynomial<F> some_polynomial(Random& random, const Ring<F>& ring, std::size_t terms = 6) {
  Polynomial<F> f = ring.zero();
  while (f.is_zero()) {
    f = support::random_polynomial(random, ring, 1 + random.below(terms), 1 + random.below(4));
    if (random.below(4) == 0) f += pow(ring.constant(random.next()), 2) * ring.variable(0);
  }
  return f;
}

/// A monic polynomial that is irreducible by Eisenstein's criterion at y + c: it is a·x^k plus
/// y + c times lower powers of x, where y is not in a, and the constant term is y + c itself.
template <class F>
Polynomial<F> some_irreducible(Random& random, const Ring<F>& ring) {
  const std::size_t n = ring.variable_count();
  const std::size_t first = random.below(n);
  const auto x = ring.variable(first);
  const auto y = ring.variable((first + 1 + random.below(n - 1)) % n);
  const auto without = [&](const Polynomial<F>& f, const Polynomial<F>& variable) {
    return substitute(f, variable, ring.zero());
  };
  const auto prime = y + random.below(3);
  const std::size_t k = 1 + random.below(4);
  auto lead = without(without(some_polynomial(random, ring, 3), x), y);
  if (lead.is_zero()) lead = ring.one();
  Polynomial<F> f = lead * pow(x, k) + prime;
  for (std::size_t i = 1; i < k; ++i) {
    if (random.below(2) == 0) f += prime * pow(x, i) * without(some_polynomial(random, ring, 3), x);
  }
  return monic(f);
}

}  // namespace factor_samples

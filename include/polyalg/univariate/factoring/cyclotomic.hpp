#pragma once

// The cyclotomic factors of a polynomial over Z. They are known to be irreducible, and have many
// factors modulo every prime. One prime suggests which they are, and division decides.

#include <polyalg/dense/arithmetic.hpp>
#include <polyalg/univariate/dense/integers_modulo.hpp>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::dense {

/// Each prime as often as it divides `n`, ascending.
inline Array<std::size_t> prime_factors(std::size_t n) {
  Array<std::size_t> primes;
  for (std::size_t p = 2; n > 1; p = p * p > n ? n : p + 1) {
    for (; n % p == 0; n /= p) primes.push_back(p);
  }
  return primes;
}

/// The product of the cyclotomic polynomials of distinct orders. That of the order m is ± the
/// product of (1 - x^(m/d))^μ(d) over its divisors d, which is worked out as a power series.
inline IntegerPolynomial cyclotomic(Span<const std::size_t> orders, Pacer& pacer) {
  Array<std::int64_t> exponents;
  std::size_t degree = 0;
  for (const std::size_t order : orders) {
    Array<std::size_t> steps{order};  // μ is the parity of the bits of an index.
    for (const std::size_t p : prime_factors(order)) {
      if (steps.size() > 1 && steps[steps.size() / 2] == order / p) continue;
      for (std::size_t i = 0, size = steps.size(); i < size; ++i) steps.push_back(steps[i] / p);
    }
    exponents.resize(std::max(exponents.size(), order + 1));
    for (std::size_t i = 0; i < steps.size(); ++i) {
      const bool even = std::popcount(i) % 2 == 0;
      exponents[steps[i]] += even ? 1 : -1;
      degree += even ? steps[i] : 0 - steps[i];
    }
  }
  IntegerPolynomial f(degree + 1);
  f[0] = std::find(orders.begin(), orders.end(), 1U) == orders.end() ? 1 : -1;
  for (std::size_t d = 1; d < exponents.size() && d <= degree; ++d) {
    for (std::int64_t n = exponents[d]; n > 0; --n) {
      for (std::size_t i = degree; i >= d; --i) pacer.tick(cost(f[i] -= f[i - d]));
    }
    for (std::int64_t n = exponents[d]; n < 0; ++n) {
      for (std::size_t i = d; i <= degree; ++i) pacer.tick(cost(f[i] += f[i - d]));
    }
  }
  return f;
}

/// The factor of the square-free `f` whose roots are roots of unity (Beukers and Smyth). Those of
/// odd order square to one another. The others have a negative of odd order, or one among the
/// roots.
inline WordPolynomial unit_root_part(WordArithmetic& k, WordPolynomial f) {
  if (f.size() == 1) return f;
  const auto mirrored = [&](WordPolynomial g) {
    for (std::size_t i = 1; i < g.size(); i += 2) g[i] = k.field().negate(g[i]);
    return g;
  };
  const auto odd_orders = [&](WordPolynomial g) {
    for (std::size_t size = 0; std::exchange(size, g.size()) != g.size();)
      g = k.gcd(inflate(g, 2), g);
    return g;
  };
  const WordPolynomial paired = inflate(unit_root_part(k, deflate(k.gcd(f, mirrored(f)), 2)), 2);
  f = k.quotient(f, paired);
  return k.multiply(paired, k.multiply(odd_orders(f), mirrored(odd_orders(mirrored(f)))));
}

/// The orders of the roots of a product of distinct cyclotomic polynomials, descending.
inline Array<std::size_t> unit_root_orders(WordArithmetic& k, const WordPolynomial& f) {
  // With f = ±Π (1 - x^d)^e_d, the k-th coefficient of -x·f'/f is the sum of d·e_d over d | k.
  const std::size_t most = 6 * (f.size() - 1);  // Below 10^8, an order is under 6 times its degree.
  WordPolynomial sums =
      k.subtract({}, k.slice(k.derivative(f), k.inverse_series(f, most), 0, most));
  k.pacer().tick(most);
  sums.resize(most);
  for (std::size_t d = 1; d <= most; ++d) {
    k.pacer().tick();
    if (sums[d - 1] == 0) continue;
    k.pacer().tick(most / d);
    for (std::size_t m = 2 * d; m <= most; m += d)
      sums[m - 1] = k.field().subtract(sums[m - 1], sums[d - 1]);
    sums[d - 1] = quotient(k.field(), sums[d - 1], d);
  }
  Array<std::size_t> orders;
  for (std::size_t d = most; d > 0; --d) {
    k.pacer().tick(1 + most / d / 16);
    std::uint64_t multiplicity = 0;
    for (std::size_t m = d; m <= most; m += d)
      multiplicity = k.field().add(multiplicity, sums[m - 1]);
    if (multiplicity == 1) orders.push_back(d);
  }
  return orders;
}

/// Moves the cyclotomic factors of the square-free `f` to `found`, unless the prime is unlucky.
inline void take_cyclotomic_factors(IntegerPolynomial& f, std::vector<IntegerPolynomial>& found,
                                    Pacer& pacer) {
  WordArithmetic k(PrimeField(prime_after(1U << 30, f[0] * f.back())), pacer.control());
  const WordPolynomial image = k.from_integers(f);
  const WordPolynomial part = unit_root_part(k, k.gcd(image, k.reverse(image, image.size())));
  if (part.size() == 1) return;
  const Array<std::size_t> orders = unit_root_orders(k, part);
  std::optional<IntegerPolynomial> rest = try_divide(f, cyclotomic(orders, pacer), pacer);
  if (!rest) return;
  f = std::move(*rest);
  for (const std::size_t& order : orders) found.push_back(cyclotomic({&order, 1}, pacer));
}

}  // namespace polyalg::detail::dense

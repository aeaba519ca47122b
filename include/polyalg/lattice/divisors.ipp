#pragma once

#include <polyalg/lattice/divisors.hpp>

#include <gmpxx.h>

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail::poset {

POLYALG_ENGINE std::optional<mpz_class> Divisibility<mpz_class>::cofactor(const mpz_class& n,
                                                                          const mpz_class& d,
                                                                          const Options&) {
  if (d <= 0 || n % d != 0) return std::nullopt;
  return mpz_class(n / d);
}

POLYALG_LAZY_ENGINE PrimePowers<mpz_class> Divisibility<mpz_class>::prime_powers(
    const mpz_class& n, const Options& options) {
  return factor_integer(n, options);
}

POLYALG_LAZY_ENGINE std::optional<mpz_class> Divisibility<mpz_class>::uncomplemented(
    const mpz_class& n, const Options& options) {
  for (const auto& [prime, exponent] : factor_integer(n, options)) {
    if (exponent > 1) return prime;
  }
  return std::nullopt;
}

POLYALG_LAZY_ENGINE Lattice<mpz_class> integer_divisor_lattice(
    const PrimePowers<mpz_class>& factors, const Control& control) {
  const std::vector<mpz_class> divisors = list_divisors<mpz_class>(1, factors, control);
  std::vector<std::size_t> source(divisors.size());
  std::iota(source.begin(), source.end(), std::size_t{0});
  std::sort(source.begin(), source.end(),
            [&](std::size_t a, std::size_t b) { return divisors[a] < divisors[b]; });
  const std::vector<std::size_t> target = inverse_of(source);
  Edges edges = chain_product_covers(chain_lengths(factors));
  for (auto& edge : edges) edge = {target[edge.first], target[edge.second]};
  return lattice_from_edges(pick(divisors, source), edges, control);
}

}  // namespace detail::poset

POLYALG_LAZY_ENGINE Lattice<mpz_class> divisor_lattice(
    const std::vector<std::pair<mpz_class, std::size_t>>& factors, const Control& control) {
  std::vector<mpz_class> primes;
  for (const auto& factor : factors) {
    detail::check(control);
    if (!detail::poset::is_prime_integer(factor.first)) {
      throw InvalidArgument("the factor " + factor.first.get_str() + " is not prime");
    }
    primes.push_back(factor.first);
  }
  const detail::poset::ElementIndex<mpz_class> distinct(std::move(primes), control);
  return detail::poset::integer_divisor_lattice(factors, control);
}

}  // namespace polyalg

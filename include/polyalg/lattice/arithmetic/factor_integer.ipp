#pragma once

#include <polyalg/lattice/arithmetic/factor_integer.hpp>

#include <gmpxx.h>

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace polyalg::detail::poset {

/// A primality test cannot be interrupted, and beyond this size takes long.
inline constexpr std::size_t max_cofactor_bits = 4096;

[[noreturn]] inline void refuse_to_factor(const mpz_class& n) {
  throw LimitExceeded("a factor of " + std::to_string(mpz_sizeinbase(n.get_mpz_t(), 2)) +
                      " bits is too hard to split: give the factorisation instead");
}

POLYALG_ENGINE bool is_prime_integer(const mpz_class& n) {
  return n > 1 && mpz_probab_prime_p(n.get_mpz_t(), 25) != 0;
}

/// A proper divisor of the composite `n`, with Brent's search for a cycle of x² + shift.
template <class = void>
mpz_class rho_divisor(const mpz_class& n, std::size_t max_steps, Pacer& pacer) {
  std::size_t steps = 0;
  for (unsigned long shift = 1;; ++shift) {
    // A batch that holds every prime at once gives n itself, which is likely only for small n.
    const std::size_t batch = shift < 3 ? 64 : 1;
    mpz_class hare = 2;
    mpz_class tortoise = 2;
    mpz_class differences = 1;
    mpz_class divisor = 1;
    for (std::size_t step = 1; divisor == 1; ++step) {
      pacer.tick(mpz_size(n.get_mpz_t()));
      if (++steps > max_steps) refuse_to_factor(n);
      hare = (hare * hare + shift) % n;
      differences = differences * (hare - tortoise) % n;
      if (step % batch == 0) divisor = gcd(differences, n);
      if ((step & (step - 1)) == 0) tortoise = hare;
    }
    if (divisor != n) return divisor;
  }
}

/// A prime that divides `n`, which is more than 1.
template <class = void>
mpz_class prime_divisor(mpz_class n, std::size_t max_steps, Pacer& pacer) {
  while (true) {
    check(pacer.control());
    if (mpz_perfect_power_p(n.get_mpz_t()) != 0) {
      mpz_class root;
      for (unsigned long k = 2; mpz_root(root.get_mpz_t(), n.get_mpz_t(), k) == 0; ++k) {
        check(pacer.control());
      }
      n = root;
      continue;
    }
    if (mpz_sizeinbase(n.get_mpz_t(), 2) > max_cofactor_bits) refuse_to_factor(n);
    if (is_prime_integer(n)) return n;
    n = rho_divisor(n, max_steps / mpz_size(n.get_mpz_t()), pacer);
  }
}

POLYALG_LAZY_ENGINE std::vector<std::pair<mpz_class, std::size_t>> factor_integer(
    mpz_class n, const Control& control, std::size_t max_steps) {
  constexpr unsigned long trial_bound = 1U << 16;
  Pacer pacer(control);
  std::vector<std::pair<mpz_class, std::size_t>> factors;
  const auto divide_out = [&](const mpz_class& prime) {
    factors.emplace_back(prime, mpz_remove(n.get_mpz_t(), n.get_mpz_t(), prime.get_mpz_t()));
  };
  for (unsigned long d = 2; d < trial_bound && n >= d * d; ++d) {
    pacer.tick(mpz_size(n.get_mpz_t()));
    if (mpz_divisible_ui_p(n.get_mpz_t(), d) != 0) divide_out(d);
  }
  while (n != 1) divide_out(prime_divisor(n, max_steps, pacer));
  std::sort(factors.begin(), factors.end());
  return factors;
}

}  // namespace polyalg::detail::poset

#pragma once

#include <polyalg/univariate/factoring/cyclotomic.hpp>
#include <polyalg/univariate/factoring/recombine.hpp>
#include <polyalg/univariate/integer/factor.hpp>
#include <polyalg/univariate/integer/rational_roots.hpp>

#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

namespace polyalg::detail::dense {

/// Appends the irreducible factors of `f`, whatever its form.
inline void factor_by_lifting(IntegerPolynomial f, std::vector<IntegerPolynomial>& found,
                              Pacer& pacer) {
  LocalFactors local = f.size() == 2 ? LocalFactors() : fewest_local_factors(f, pacer.control());
  if (local.factors.empty()) return found.push_back(std::move(f));
  Recombination(std::move(f), std::move(local), found, pacer).run();
}

/// Appends the irreducible factors of `f`. If that is g(x^l), those of g are found first.
inline void factor_by_deflation(IntegerPolynomial f, std::vector<IntegerPolynomial>& found,
                                Pacer& pacer) {
  std::size_t step = 0;
  for (std::size_t i = 1; i < f.size() && step != 1; ++i)
    step = sgn(f[i]) == 0 ? step : std::gcd(step, i);
  if (step == 1) {
    for (const mpq_class& root : remove_rational_roots(f, pacer))
      found.push_back({-root.get_num(), root.get_den()});
    if (f.size() > 4) return factor_by_lifting(std::move(f), found, pacer);
    if (f.size() > 1) found.push_back(std::move(f));
    return;
  }
  const std::size_t l = prime_factors(step).back();
  std::vector<IntegerPolynomial> deflated;
  factor_by_deflation(deflate(f, l), deflated, pacer);
  for (const IntegerPolynomial& g : deflated) {
    if (stays_irreducible(g, l, pacer.control())) {
      found.push_back(inflate(g, l));
    } else {
      factor_by_lifting(inflate(g, l), found, pacer);
    }
  }
}

POLYALG_ENGINE std::vector<IntegerPolynomial> integer_factors(IntegerPolynomial f, Pacer& pacer) {
  std::vector<IntegerPolynomial> found;
  if (f.size() > 1 && sgn(f[0]) == 0) {
    found.push_back({0, 1});
    f.erase(f.begin());
  }
  if (f.size() > pacer.thresholds().dense.cyclotomic_degree)
    take_cyclotomic_factors(f, found, pacer);
  if (f.size() > 1) factor_by_deflation(std::move(f), found, pacer);
  return found;
}

}  // namespace polyalg::detail::dense

#pragma once

// Abbott's quadratic refinement of an interval in which a function changes sign.

#include <polyalg/core/function_ref.hpp>
#include <polyalg/univariate/real/interval.hpp>

#include <algorithm>
#include <cstdint>
#include <utility>

namespace polyalg::detail::dense {

/// Where the secant meets the axis, on a grid of 2^step cells: a point strictly inside.
inline mpz_class secant_point(const Approximation& low, const Approximation& high,
                              std::int64_t step) {
  if (sgn(low.mantissa) == 0 || sgn(high.mantissa) == 0) {
    return mpz_class(1) << static_cast<mp_bitcnt_t>(step - 1);
  }
  const std::int64_t scale = std::max(low.magnitude(), high.magnitude()) - step - 8;
  mpz_class left;
  mpz_class right;
  shift(left, abs(low.mantissa), low.scale - scale);
  shift(right, abs(high.mantissa), high.scale - scale);
  const mpz_class cells = mpz_class(1) << static_cast<mp_bitcnt_t>(step);
  const mpz_class nearest = (2 * cells * left / (left + right) + 1) / 2;
  return std::clamp<mpz_class>(nearest, 1, cells - 1);
}

/// The value at n·2^-bits, from the arguments n, bits, accuracy and magnitude of `approximate`.
using Evaluator =
    FunctionRef<Approximation(const mpz_class&, std::int64_t, std::int64_t, std::int64_t)>;

/// As `refine_root`, given a guess at the logarithm of the values. The secant picks a cell of a
/// grid, and two signs confirm it. The next grid has twice as many bits, or half after a miss.
inline void refine_by_secants(Evaluator value, std::int64_t guess, RootInterval& root,
                              std::int64_t bits, Pacer& pacer) {
  if (root.is_point() || root.bits >= bits) return;
  check_size(pacer.control(), 16, std::max<std::int64_t>(bits, 0));
  // An interval that is narrow already is most likely within reach of the secant.
  std::int64_t step = std::clamp<std::int64_t>(bit_size(root.index) / 2, 1, bits - root.bits);
  Approximation low = value(root.index, root.bits, step + 4, guess);
  Approximation high = value(root.index + 1, root.bits, step + 4, low.magnitude());
  while (root.bits < bits) {
    step = std::min(step, bits - root.bits);
    const std::int64_t finer = root.bits + step;
    const std::int64_t next_step = std::min(2 * step, bits - finer);
    const std::int64_t magnitude = std::max(low.magnitude(), high.magnitude()) - step;
    const mpz_class point =
        (root.index << static_cast<mp_bitcnt_t>(step)) + secant_point(low, high, step);
    Approximation first = value(point, finer, next_step + 4, magnitude);
    if (sgn(first.mantissa) == 0) {
      root = {point, finer, 0};
      return;
    }
    const bool below = sgn(first.mantissa) == root.sign;
    const mpz_class other = point + (below ? 1 : -1);
    const bool at_end = mpz_divisible_2exp_p(other.get_mpz_t(), static_cast<mp_bitcnt_t>(step));
    Approximation second = value(other, finer, next_step + 4, magnitude);
    if (!at_end && sgn(second.mantissa) == 0) {
      root = {other, finer, 0};
      return;
    }
    if (!at_end && sgn(second.mantissa) == sgn(first.mantissa)) {
      step /= 2;  // A step of 1 is bisection, which never misses.
      continue;
    }
    root.index = below ? point : other;
    root.bits = finer;
    low = std::move(below ? first : second);
    high = std::move(below ? second : first);
    step *= 2;
  }
}

}  // namespace polyalg::detail::dense

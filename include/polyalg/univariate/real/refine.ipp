#pragma once

#include <polyalg/univariate/integer/paced_multiply.hpp>
#include <polyalg/univariate/real/refine.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace polyalg::detail::dense {

POLYALG_ENGINE mpz_class evaluate_fixed(const IntegerPolynomial& f, const mpz_class& n,
                                        std::int64_t bits, std::int64_t scale, Pacer& pacer) {
  // The point is t·2^size with |t| < 1, so that no step magnifies the errors before it.
  const std::int64_t length = bit_size(n);
  const std::int64_t size = length - bits;
  mpz_class value;
  mpz_class term;
  for (std::size_t i = f.size(); i-- > 0;) {
    pacer.tick(cost(value));
    paced_multiply(term.get_mpz_t(), value.get_mpz_t(), n.get_mpz_t(), pacer);
    shift(value, term, -length);
    shift(term, f[i], static_cast<std::int64_t>(i) * size - scale);
    value += term;
  }
  return value;
}

POLYALG_ENGINE Approximation approximate(const IntegerPolynomial& f, mpz_class n, std::int64_t bits,
                                         std::int64_t accuracy, std::int64_t magnitude,
                                         Pacer& pacer) {
  if (sgn(n) == 0) return {f[0], 0};
  const mp_bitcnt_t twos = mpz_scan1(n.get_mpz_t(), 0);
  n >>= twos;
  bits -= static_cast<std::int64_t>(twos);
  const auto degree = static_cast<std::int64_t>(f.size() - 1);
  const std::int64_t error_bits = bit_size(mpz_class(4 * f.size()));
  // A value that is not zero is at least 2^least.
  const std::int64_t least = -std::max<std::int64_t>(bits, 0) * degree;
  for (std::int64_t margin = 32;; margin *= 4) {
    const std::int64_t scale = std::max(magnitude - margin, least) - accuracy - error_bits - 2;
    check_size(
        pacer.control(), 4,
        std::max<std::int64_t>(-scale, 0) + degree * std::max<std::int64_t>(bit_size(n) - bits, 0));
    Approximation value{evaluate_fixed(f, n, bits, scale, pacer), scale};
    if (bit_size(value.mantissa) > accuracy + error_bits) return value;
    if (magnitude - margin <= least) return {0, magnitude};
  }
}

POLYALG_ENGINE int sign_at(const IntegerPolynomial& f, const mpz_class& n, std::int64_t bits,
                           Pacer& pacer) {
  return sgn(approximate(f, n, bits, 1, bit_size(f), pacer).mantissa);
}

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

POLYALG_ENGINE void refine_root(const IntegerPolynomial& f, RootInterval& root, std::int64_t bits,
                                Pacer& pacer) {
  if (root.is_point() || root.bits >= bits) return;
  check_size(pacer.control(), 16, std::max<std::int64_t>(bits, 0));
  // An interval that is narrow already is most likely within reach of the secant.
  std::int64_t step = std::clamp<std::int64_t>(bit_size(root.index) / 2, 1, bits - root.bits);
  Approximation low = approximate(f, root.index, root.bits, step + 4, bit_size(f), pacer);
  Approximation high = approximate(f, root.index + 1, root.bits, step + 4, low.magnitude(), pacer);
  while (root.bits < bits) {
    step = std::min(step, bits - root.bits);
    const std::int64_t finer = root.bits + step;
    const std::int64_t next_step = std::min(2 * step, bits - finer);
    const std::int64_t magnitude = std::max(low.magnitude(), high.magnitude()) - step;
    const mpz_class point =
        (root.index << static_cast<mp_bitcnt_t>(step)) + secant_point(low, high, step);
    Approximation first = approximate(f, point, finer, next_step + 4, magnitude, pacer);
    if (sgn(first.mantissa) == 0) {
      root = {point, finer, 0};
      return;
    }
    const bool below = sgn(first.mantissa) == root.sign;
    const mpz_class other = point + (below ? 1 : -1);
    const bool at_end = mpz_divisible_2exp_p(other.get_mpz_t(), static_cast<mp_bitcnt_t>(step));
    Approximation second = approximate(f, other, finer, next_step + 4, magnitude, pacer);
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

#pragma once

// From an interval around a root t to a box around its solution, with every rounding bounded.

#include <polyalg/solve/represent/lift.hpp>
#include <polyalg/univariate/real/refine.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace polyalg::detail::zerodim {

/// The numbers from low·2^scale to high·2^scale.
struct Enclosure {
  mpz_class low;
  mpz_class high;
  std::int64_t scale = 0;
};

/// Holds the values of `g` on the interval: its value at one end, give or take the width times a
/// bound on the derivative.
inline Enclosure enclose_values(const IntegerPolynomial& g, const dense::RootInterval& root,
                                Pacer& pacer) {
  if (g.empty()) return {};
  long exponent = 0;
  const mpz_class far_end = abs(root.index) + 1;
  const double mantissa = mpz_get_d_2exp(&exponent, far_end.get_mpz_t());
  // The constant outweighs the rounding of these doubles.
  const double log_t = std::log2(mantissa) + static_cast<double>(exponent - root.bits) + 1e-4;
  double log_largest = 0;
  for (std::size_t i = 1; i < g.size(); ++i) {
    const std::size_t limbs = mpz_size(g[i].get_mpz_t());
    const mp_limb_t top = mpz_getlimbn(g[i].get_mpz_t(), static_cast<mp_size_t>(limbs) - 1);
    const auto length = static_cast<std::int64_t>(64 * limbs) - std::countl_zero(top);
    log_largest =
        std::max(log_largest, static_cast<double>(length) + static_cast<double>(i - 1) * log_t);
  }
  const auto log_term = static_cast<std::int64_t>(std::ceil(log_largest));
  const std::int64_t scale = log_term - root.bits;
  const mpz_class value = dense::evaluate_fixed(g, root.index, root.bits, scale, pacer);
  const mpz_class error = mpz_class(g.size()) * (g.size() + 2);
  return {value - error, value + error, scale};
}

/// Holds a/b on the grid of 2^scale, for a `b` without 0.
inline Enclosure enclose_quotient(Enclosure a, Enclosure b, std::int64_t scale) {
  if (sgn(b.low) < 0) {
    a = {-a.high, -a.low, a.scale};
    b = {-b.high, -b.low, b.scale};
  }
  const std::int64_t shift = a.scale - b.scale - scale;
  Enclosure& shifted = shift > 0 ? a : b;
  dense::shift(shifted.low, shifted.low, std::abs(shift));
  dense::shift(shifted.high, shifted.high, std::abs(shift));
  Enclosure result{0, 0, scale};
  mpz_fdiv_q(result.low.get_mpz_t(), a.low.get_mpz_t(), (a.low < 0 ? b.low : b.high).get_mpz_t());
  mpz_cdiv_q(result.high.get_mpz_t(), a.high.get_mpz_t(),
             (a.high < 0 ? b.high : b.low).get_mpz_t());
  return result;
}

/// Enclosures of width at most 2^-bits for the coordinates at an irrational root of `f`, which it
/// narrows as far as that takes.
inline std::vector<Enclosure> enclose_solution(const Representation& points,
                                               const IntegerPolynomial& f,
                                               dense::RootInterval& root, std::int64_t bits,
                                               Pacer& pacer) {
  constexpr std::int64_t spare = 32;
  for (std::int64_t precision = std::max(root.bits, bits + 2 * spare);;) {
    dense::refine_root(f, root, precision, pacer);
    const Enclosure denominator = enclose_values(points.denominator, root, pacer);
    if (sgn(denominator.low) * sgn(denominator.high) <= 0) {
      precision *= 2;
      continue;
    }
    std::vector<Enclosure> box;
    for (const IntegerPolynomial& numerator : points.numerators) {
      Enclosure side =
          enclose_quotient(enclose_values(numerator, root, pacer), denominator, -bits - 2);
      if (side.high - side.low > 4) {
        precision += dense::bit_size(mpz_class(side.high - side.low)) + spare;
        break;
      }
      box.push_back(std::move(side));
    }
    if (box.size() == points.numerators.size()) return box;
  }
}

}  // namespace polyalg::detail::zerodim

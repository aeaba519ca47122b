#pragma once

// A polynomial on an interval, in the Bernstein basis and in fixed point with a proved error.

#include <polyalg/dense/integers.hpp>
#include <polyalg/dense/paced_multiply.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace polyalg::detail::dense {

/// Each true coefficient, times 2^-scale, is within `error` of the stored one.
struct Bernstein {
  IntegerPolynomial coefficients;
  std::int64_t scale = 0;
  std::uint64_t error = 0;

  /// The sign of a coefficient, or 0 if the error hides it.
  [[nodiscard]] int sign(std::size_t i) const {
    return mpz_cmpabs_ui(coefficients[i].get_mpz_t(), error) > 0 ? sgn(coefficients[i]) : 0;
  }

  /// Gives up this many bits of precision.
  void coarsen(std::int64_t bits) {
    if (bits <= 0) return;
    for (mpz_class& c : coefficients) shift(c, c, -bits);
    scale += bits;
    error = (bits < 64 ? error >> bits : 0) + 2;
  }
};

/// The polynomial f(2^range·x) on [index, index + 1]·2^-depth, which lies within [0, 1].
inline Bernstein to_bernstein(const IntegerPolynomial& f, std::int64_t range,
                              const mpz_class& index, std::int64_t depth, std::int64_t scale,
                              Pacer& pacer) {
  const std::size_t n = f.size() - 1;
  const auto degree = static_cast<std::int64_t>(n);
  // Each of under (n+1)^2 roundings reaches a Taylor coefficient along at most 2^n paths, and the
  // change of basis sums n+1 of those with weights up to 1. Its own roundings add up to 2^(n+1).
  const std::int64_t slack = degree + 3 * bit_size(mpz_class(n + 1)) + 2;
  const std::int64_t growth = std::max<std::int64_t>(range, 0) * degree + slack - scale;
  check_size(pacer.control(), 4 * f.size(), std::max<std::int64_t>(bit_size(f) + growth, 0));
  IntegerPolynomial c(n + 1);
  for (std::size_t i = 0; i <= n; ++i) {
    shift(c[i], f[i], range * static_cast<std::int64_t>(i) + slack - scale);
    pacer.tick(cost(c[i]));
  }

  // Taylor's expansion at the left end. On a narrow interval all but its first terms round to 0.
  const std::int64_t ceiling = bit_size(c) + degree + 2;
  mpz_class binomial = 1;
  mpz_class term;
  for (std::size_t i = 0; i <= n; ++i) {
    const std::int64_t shrink = depth * static_cast<std::int64_t>(i);
    if (shrink >= ceiling) {
      c[i] = 0;
      continue;
    }
    for (std::size_t j = n; j > i && sgn(index) != 0; --j) {
      pacer.tick(cost(c[j]));
      paced_multiply(term.get_mpz_t(), c[j].get_mpz_t(), index.get_mpz_t(), pacer);
      shift(term, term, -depth);
      c[j - 1] += term;
    }
    shift(c[i], c[i], -shrink);
    pacer.tick(cost(c[i]));
    c[i] /= binomial;
    binomial = binomial * (n - i) / (i + 1);
  }

  for (std::size_t round = 0; round < n; ++round) {
    for (std::size_t k = n; k > round; --k) {
      pacer.tick(1 + mpz_size(c[k].get_mpz_t()) / 16);
      c[k] += c[k - 1];
    }
  }
  for (mpz_class& coefficient : c) shift(coefficient, coefficient, -slack);
  return {std::move(c), scale, 2};
}

/// The same polynomial on the two halves of its interval, by de Casteljau's repeated averages.
///
/// A bias, which averaging preserves, makes the coefficients positive. They then lie side by side
/// in one long integer, and a whole round is one addition. A spare limb in each cell lets the
/// halving wait for 64 rounds.
inline std::pair<Bernstein, Bernstein> bisect(const Bernstein& whole, Pacer& pacer) {
  const std::size_t n = whole.coefficients.size() - 1;
  const std::size_t limbs = static_cast<std::size_t>(bit_size(whole.coefficients)) / 64 + 1;
  const std::size_t cell = limbs + 1;
  const mpz_class bias = mpz_class(1) << (64 * limbs - 1);
  std::vector<mp_limb_t> row((n + 1) * cell);
  std::vector<mp_limb_t> next(row.size());
  mpz_class biased;
  for (std::size_t i = 0; i <= n; ++i) {
    pacer.tick(1 + cell / 16);
    biased = whole.coefficients[i] + bias;
    std::copy_n(mpz_limbs_read(biased.get_mpz_t()), mpz_size(biased.get_mpz_t()), &row[i * cell]);
  }

  Bernstein left{IntegerPolynomial(n + 1), whole.scale, whole.error + n / 64 + 1};
  Bernstein right = left;
  for (std::size_t round = 0;; ++round) {
    const std::size_t last = n - round;
    const auto read = [&](mpz_class& result, std::size_t i) {
      mpz_t view;
      mpz_roinit_n(view, &row[i * cell], static_cast<mp_size_t>(cell));
      mpz_tdiv_q_2exp(result.get_mpz_t(), view, round % 64);
      result -= bias;
    };
    read(left.coefficients[round], 0);
    read(right.coefficients[last], last);
    if (last == 0) return {std::move(left), std::move(right)};
    pacer.tick(1 + last * cell / 64);
    mpn_add_n(next.data(), row.data(), &row[cell], static_cast<mp_size_t>(last * cell));
    if (round % 64 == 63) {
      std::copy_n(&next[1], last * cell - 1, row.data());
      for (std::size_t i = 0; i < last; ++i) row[i * cell + limbs] = 0;
    } else {
      row.swap(next);
    }
  }
}

}  // namespace polyalg::detail::dense

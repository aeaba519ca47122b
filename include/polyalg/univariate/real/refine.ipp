#pragma once

#include <polyalg/dense/paced_multiply.hpp>
#include <polyalg/univariate/real/refine.hpp>
#include <polyalg/univariate/real/sparse.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace polyalg::detail::dense {

POLYALG_ENGINE mpz_class evaluate_fixed(const IntegerPolynomial& f, const mpz_class& n,
                                        std::int64_t bits, std::int64_t scale, Pacer& pacer) {
  // The point is t·2^size with |t| < 1, so that no step magnifies the errors before it.
  // t fills whole limbs, so that a product is cut by dropping some.
  const std::int64_t length = bit_size(n);
  const std::int64_t size = length - bits;
  const auto limbs = static_cast<mp_size_t>(mpz_size(n.get_mpz_t()));
  mpz_class t;
  shift(t, n, 64 * limbs - length);
  mpz_class value;
  mpz_class product;
  for (std::size_t i = f.size(); i-- > 0;) {
    pacer.tick(cost(value));
    paced_multiply(product.get_mpz_t(), value.get_mpz_t(), t.get_mpz_t(), pacer);
    const std::int64_t places = static_cast<std::int64_t>(i) * size - scale;
    (places < 0 ? mpz_tdiv_q_2exp : mpz_mul_2exp)(value.get_mpz_t(), f[i].get_mpz_t(),
                                                  static_cast<mp_bitcnt_t>(std::abs(places)));
    const mp_size_t kept = static_cast<mp_size_t>(mpz_size(product.get_mpz_t())) - limbs;
    if (kept <= 0) continue;
    mpz_t cut;
    mpz_add(value.get_mpz_t(), value.get_mpz_t(),
            mpz_roinit_n(cut, mpz_limbs_read(product.get_mpz_t()) + limbs, sgn(product) * kept));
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

POLYALG_ENGINE bool is_sparse(const IntegerPolynomial& f, std::size_t size, const Pacer& pacer) {
  std::size_t terms = 0;
  for (const mpz_class& c : f) terms += sgn(c) != 0 ? 1U : 0U;
  return size > terms * pacer.thresholds().dense.sparse_degree_per_term;
}

POLYALG_ENGINE void refine_root(const IntegerPolynomial& f, RootInterval& root, std::int64_t bits,
                                Pacer& pacer) {
  if (root.is_point() || root.bits >= bits) return;
  if (is_sparse(f, f.size(), pacer)) return refine_sparse_root(to_sparse(f), root, bits, pacer);
  const auto value = [&](const mpz_class& n, std::int64_t places, std::int64_t accuracy,
                         std::int64_t magnitude) {
    return approximate(f, n, places, accuracy, magnitude, pacer);
  };
  refine_by_secants(value, bit_size(f), root, bits, pacer);
}

}  // namespace polyalg::detail::dense

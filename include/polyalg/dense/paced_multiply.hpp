#pragma once

// Products and exact quotients of long integers. GMP cannot be interrupted, so they go by vector
// transforms, or else are made of short products (Toom and Cook).

#include <polyalg/core/control.hpp>
#include <polyalg/core/wide_integer.hpp>
#include <polyalg/dense/kernel.hpp>
#include <polyalg/modular/words/ntt.hpp>

#include <gmpxx.h>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::dense {

/// product = a·b by a convolution of limbs, for no more of those than the longest transform has.
inline void multiply_by_transforms(mpz_ptr product, mpz_srcptr a, mpz_srcptr b, Kernel kernel,
                                   Pacer& pacer) {
  const std::size_t size = mpz_size(a) + mpz_size(b);
  const std::size_t length = std::bit_ceil(std::max(size, ntt::shortest));
  ntt::Convolver convolver;
  static_assert(ntt::primes_for(128 + 21) == 5 && ntt::longest / 2 == 1U << 21);
  const std::uint32_t* digits =
      convolver.run({mpz_limbs_read(a), mpz_size(a)}, {mpz_limbs_read(b), mpz_size(b)}, true,
                    length, 5, kernel, pacer);
  const auto limbs = static_cast<mp_size_t>(size);
  mp_limb_t* sum = mpz_limbs_write(product, limbs);
  constexpr std::uint64_t q[] = {ntt::primes[0], ntt::primes[1], ntt::primes[2], ntt::primes[3]};
  Uint128 carry = 0;
  for (std::size_t i = 0; i < size; ++i, ++digits) {
    const Uint128 upper = Uint128{digits[4 * length]} * (q[2] * q[3]) +
                          (digits[3 * length] * q[2] + digits[2 * length]);
    carry += Uint128{static_cast<std::uint64_t>(upper)} * (q[0] * q[1]) +
             (digits[length] * q[0] + digits[0]);
    sum[i] = static_cast<mp_limb_t>(carry);
    carry = (carry >> 64) + (upper >> 64) * (q[0] * q[1]);
  }
  mpz_limbs_finish(product, mpz_sgn(a) == mpz_sgn(b) ? limbs : -limbs);
}

/// The digits of |n| in base 2^(64·limbs), lowest first, as a polynomial, at `point`.
inline mpz_class digits_at(mpz_srcptr n, std::size_t limbs, std::size_t point, Pacer& pacer) {
  mpz_class value;
  for (std::size_t i = (mpz_size(n) + limbs - 1) / limbs; i-- > 0;) {
    pacer.tick(limbs);
    const auto size = static_cast<mp_size_t>(std::min(limbs, mpz_size(n) - i * limbs));
    mpz_t digit;
    value *= point;
    mpz_add(value.get_mpz_t(), value.get_mpz_t(),
            mpz_roinit_n(digit, mpz_limbs_read(n) + i * limbs, size));
  }
  return value;
}

/// From the values at 0, 1, 2, ... of a polynomial over Z to its coefficients, by Newton's form.
inline void interpolate(std::vector<mpz_class>& c, Pacer& pacer) {
  for (std::size_t gap = 1; gap < c.size(); ++gap) {
    for (std::size_t i = c.size() - 1; i >= gap; --i) {
      pacer.tick(mpz_size(c[i].get_mpz_t()));
      c[i] -= c[i - 1];
      mpz_divexact_ui(c[i].get_mpz_t(), c[i].get_mpz_t(), gap);
    }
  }
  for (std::size_t point = c.size() - 1; point > 0; --point) {
    for (std::size_t i = point; i + 1 < c.size(); ++i) {
      pacer.tick(mpz_size(c[i].get_mpz_t()));
      mpz_submul_ui(c[i].get_mpz_t(), c[i + 1].get_mpz_t(), point);
    }
  }
}

/// product = a·b, for a `product` that is neither.
inline void paced_multiply(mpz_ptr product, mpz_srcptr a, mpz_srcptr b, Pacer& pacer) {
  if (mpz_size(a) < mpz_size(b)) std::swap(a, b);
  const std::size_t size = mpz_size(a) + mpz_size(b);
  if (mpz_size(b) <= 8) return mpz_mul(product, a, b);
  const Thresholds::Dense& limits = pacer.thresholds().dense;
  std::size_t piece = limits.unpaced_limbs;
  if (mpz_size(b) >= limits.transform_limbs) {
    if (const Kernel kernel = dense_kernel(pacer.thresholds()); has_wide_vectors(kernel)) {
      piece = std::min(limits.longest_transform, ntt::longest) / 2;
      if (size <= 2 * piece) return multiply_by_transforms(product, a, b, kernel, pacer);
    }
  }
  const Control& control = pacer.control();
  if (size <= 2 * piece || (!control.deadline && control.stop == nullptr))
    return mpz_mul(product, a, b);
  // A digit leaves room for the two limbs by which a value outgrows it.
  constexpr std::size_t most_digits = 12;
  const std::size_t digits = std::min(mpz_size(a) / (piece - 2) + 1, most_digits);
  const std::size_t limbs = (mpz_size(a) + digits - 1) / digits;
  std::vector<mpz_class> c((mpz_size(a) - 1) / limbs + (mpz_size(b) - 1) / limbs + 1);
  for (std::size_t point = 0; point < c.size(); ++point) {
    const mpz_class left = digits_at(a, limbs, point, pacer);
    const mpz_class right = a == b ? mpz_class() : digits_at(b, limbs, point, pacer);
    paced_multiply(c[point].get_mpz_t(), left.get_mpz_t(), (a == b ? left : right).get_mpz_t(),
                   pacer);
  }
  interpolate(c, pacer);

  const auto length = static_cast<mp_size_t>(size);
  mp_limb_t* sum = mpz_limbs_write(product, length);
  for (std::size_t i = 0, filled = 0; i < c.size(); ++i) {
    pacer.tick(limbs);
    const std::size_t end = std::min(size, (i + 2) * limbs + 1);
    std::fill(sum + std::exchange(filled, end), sum + end, 0);
    if (sgn(c[i]) == 0) continue;
    mpn_add(sum + i * limbs, sum + i * limbs, static_cast<mp_size_t>(end - i * limbs),
            mpz_limbs_read(c[i].get_mpz_t()), static_cast<mp_size_t>(mpz_size(c[i].get_mpz_t())));
  }
  mpz_limbs_finish(product, mpz_sgn(a) == mpz_sgn(b) ? length : -length);
}

/// a·b mod 2^bits.
inline mpz_class low_product(mpz_class a, mpz_class b, mp_bitcnt_t bits, Pacer& pacer) {
  mpz_class product;
  mpz_tdiv_r_2exp(a.get_mpz_t(), a.get_mpz_t(), bits);
  mpz_tdiv_r_2exp(b.get_mpz_t(), b.get_mpz_t(), bits);
  paced_multiply(product.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t(), pacer);
  mpz_fdiv_r_2exp(product.get_mpz_t(), product.get_mpz_t(), bits);
  return product;
}

/// 1/odd mod 2^bits, by Newton's iteration.
inline mpz_class low_inverse(const mpz_class& odd, mp_bitcnt_t bits, Pacer& pacer) {
  if (bits <= 1) return 1;
  const mpz_class half = low_inverse(odd, (bits + 1) / 2, pacer);
  return low_product(half, 2 - low_product(odd, half, bits, pacer), bits, pacer);
}

/// a/b if that is an integer. Neither is zero.
inline std::optional<mpz_class> exact_quotient(const mpz_class& a, const mpz_class& b,
                                               Pacer& pacer) {
  mpz_class quotient;
  mpz_class rest;
  const std::size_t size = mpz_size(a.get_mpz_t());
  pacer.tick(size);
  if (size <= pacer.thresholds().dense.unpaced_limbs || size < mpz_size(b.get_mpz_t())) {
    mpz_tdiv_qr(quotient.get_mpz_t(), rest.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
  } else {
    const mp_bitcnt_t twos = mpz_scan1(b.get_mpz_t(), 0);
    const mp_bitcnt_t bits = 64 * (size - mpz_size(b.get_mpz_t()) + 1);
    quotient = low_product(abs(a) >> twos, low_inverse(abs(b) >> twos, bits, pacer), bits, pacer);
    if (sgn(a) != sgn(b)) quotient = -quotient;
    paced_multiply(rest.get_mpz_t(), quotient.get_mpz_t(), b.get_mpz_t(), pacer);
    rest -= a;
  }
  if (sgn(rest) != 0) return std::nullopt;
  return quotient;
}

}  // namespace polyalg::detail::dense

#pragma once

// GMP cannot be interrupted, so a long product of integers is made of short ones (Toom and Cook).

#include <polyalg/core/control.hpp>

#include <gmpxx.h>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace polyalg::detail::dense {

/// GMP multiplies two numbers of so many limbs in some 20 milliseconds.
inline constexpr std::size_t longest_piece = std::size_t{1} << 16;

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

/// product = a·b, for a `product` that is neither. Under a deadline or a stop flag, GMP is given
/// only factors of about `piece` limbs, which is at least 16.
inline void paced_multiply(mpz_ptr product, mpz_srcptr a, mpz_srcptr b, Pacer& pacer,
                           std::size_t piece = longest_piece) {
  if (mpz_size(a) < mpz_size(b)) std::swap(a, b);
  const std::size_t size = mpz_size(a) + mpz_size(b);
  const Control& control = pacer.control();
  if (size <= 2 * piece || mpz_size(b) <= 8 || (!control.deadline && control.stop == nullptr)) {
    return mpz_mul(product, a, b);
  }
  // A digit leaves room for the two limbs by which a value outgrows it.
  constexpr std::size_t most_digits = 12;
  const std::size_t digits = std::min(mpz_size(a) / (piece - 2) + 1, most_digits);
  const std::size_t limbs = (mpz_size(a) + digits - 1) / digits;
  std::vector<mpz_class> c((mpz_size(a) - 1) / limbs + (mpz_size(b) - 1) / limbs + 1);
  for (std::size_t point = 0; point < c.size(); ++point) {
    const mpz_class left = digits_at(a, limbs, point, pacer);
    const mpz_class right = a == b ? mpz_class() : digits_at(b, limbs, point, pacer);
    paced_multiply(c[point].get_mpz_t(), left.get_mpz_t(), (a == b ? left : right).get_mpz_t(),
                   pacer, piece);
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

}  // namespace polyalg::detail::dense

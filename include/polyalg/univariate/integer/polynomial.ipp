#pragma once

#include <polyalg/core/array.hpp>
#include <polyalg/core/control.hpp>
#include <polyalg/univariate/integer/paced_multiply.hpp>
#include <polyalg/univariate/integer/polynomial.hpp>

#include <gmpxx.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::dense {

POLYALG_ENGINE IntegerPolynomial derivative(const IntegerPolynomial& f, Pacer& pacer) {
  IntegerPolynomial result;
  for (std::size_t i = 1; i < f.size(); ++i) {
    pacer.tick(cost(f[i]));
    result.emplace_back(f[i] * i);
  }
  return result;
}

POLYALG_ENGINE IntegerPolynomial primitive_part(IntegerPolynomial f, Pacer& pacer) {
  if (f.empty()) return f;
  mpz_class content = abs(f.back());
  for (std::size_t i = 0; i < f.size() && content != 1; ++i) {
    pacer.tick(cost(f[i]));
    mpz_gcd(content.get_mpz_t(), content.get_mpz_t(), f[i].get_mpz_t());
  }
  if (f.back() < 0) content = -content;
  if (content == 1) return f;
  for (mpz_class& c : f) {
    pacer.tick(cost(c));
    mpz_divexact(c.get_mpz_t(), c.get_mpz_t(), content.get_mpz_t());
  }
  return f;
}

POLYALG_ENGINE IntegerPolynomial primitive_part(Span<const mpq_class> f, Pacer& pacer) {
  mpz_class common = 1;
  for (const mpq_class& c : f) {
    pacer.tick(cost(common));
    if (!is_multiple(common, c.get_den())) {
      mpz_lcm(common.get_mpz_t(), common.get_mpz_t(), c.get_den_mpz_t());
    }
  }
  check_size(pacer.control(), f.size(), bit_size(common));
  IntegerPolynomial result;
  result.reserve(f.size());
  for (const mpq_class& c : f) {
    pacer.tick(cost(common) + cost(c.get_num()));
    result.emplace_back(common / c.get_den() * c.get_num());
  }
  return primitive_part(std::move(result), pacer);
}

POLYALG_ENGINE std::vector<mpq_class> monic_fractions(const IntegerPolynomial& f, Pacer& pacer) {
  std::vector<mpq_class> result;
  result.reserve(f.size());
  for (const mpz_class& c : f) {
    pacer.tick(8 * cost(c));
    result.emplace_back(c, f.back()).canonicalize();
  }
  return result;
}

/// f(2^(64·slot)), for coefficients that fit in `slot` limbs.
inline mpz_class pack_limbs(const IntegerPolynomial& f, std::size_t slot, Pacer& pacer) {
  mpz_class packed;
  const auto size = static_cast<mp_size_t>(f.size() * slot);
  mp_limb_t* limbs = mpz_limbs_write(packed.get_mpz_t(), size);
  int sign = 0;  // Of the value, whose size the limbs hold.
  for (std::size_t i = f.size(); sign == 0 && i-- > 0;) sign = sgn(f[i]);
  mp_limb_t borrow = 0;
  for (const mpz_class& c : f) {
    pacer.tick(1 + slot / 16);
    const std::size_t used = mpz_size(c.get_mpz_t());
    std::fill_n(std::copy_n(mpz_limbs_read(c.get_mpz_t()), used, limbs), slot - used, 0);
    const auto width = static_cast<mp_size_t>(slot);
    const mp_limb_t negated = sgn(c) == -sign ? mpn_neg(limbs, limbs, width) : 0;
    borrow = negated | mpn_sub_1(limbs, limbs, width, borrow);
    limbs += slot;
  }
  mpz_limbs_finish(packed.get_mpz_t(), sign * size);
  return packed;
}

/// The `count` digits of `n` in base 2^(64·slot), each of least absolute value.
inline IntegerPolynomial unpack_limbs(const mpz_class& n, std::size_t slot, std::size_t count,
                                      Pacer& pacer) {
  const mp_limb_t* limbs = mpz_limbs_read(n.get_mpz_t());
  const std::size_t size = mpz_size(n.get_mpz_t());
  const mpz_class base = mpz_class(1) << (64 * slot);
  IntegerPolynomial digits(count);
  bool borrowed = false;
  for (std::size_t i = 0; i < count; ++i) {
    pacer.tick(1 + slot / 16);
    mpz_class& digit = digits[i];
    if (i * slot < size) {
      mpz_import(digit.get_mpz_t(), std::min(slot, size - i * slot), -1, sizeof(mp_limb_t), 0, 0,
                 limbs + i * slot);
    }
    if (borrowed) ++digit;
    borrowed = bit_size(digit) >= static_cast<std::int64_t>(64 * slot);
    if (borrowed) digit -= base;
    if (n < 0) digit = -digit;
  }
  return digits;
}

POLYALG_ENGINE IntegerPolynomial multiply(const IntegerPolynomial& a, const IntegerPolynomial& b,
                                          Pacer& pacer) {
  if (a.empty() || b.empty()) return {};
  const std::size_t count = a.size() + b.size() - 1;
  const std::int64_t bits = bit_size(a) + bit_size(b) + bit_size(mpz_class(count)) + 1;
  check_size(pacer.control(), count, 3 * bits);
  const std::size_t slot = static_cast<std::size_t>(bits) / 64 + 1;
  const mpz_class left = pack_limbs(a, slot, pacer);
  const mpz_class right = &a == &b ? mpz_class() : pack_limbs(b, slot, pacer);
  mpz_class product;
  paced_multiply(product.get_mpz_t(), left.get_mpz_t(), (&a == &b ? left : right).get_mpz_t(),
                 pacer);
  pacer.tick(count * slot);
  return unpack_limbs(product, slot, count, pacer);
}

POLYALG_ENGINE std::optional<IntegerPolynomial> try_divide(IntegerPolynomial a,
                                                           const IntegerPolynomial& b,
                                                           Pacer& pacer) {
  if (a.empty()) return a;
  if (a.size() < b.size() || !is_multiple(a[0], b[0])) return std::nullopt;
  const std::size_t degree = b.size() - 1;
  IntegerPolynomial quotient(a.size() - degree);
  // Mignotte's bound on a factor stops a failing division before its numbers swell.
  const std::int64_t most_bits = norm_bits(a) + static_cast<std::int64_t>(quotient.size());
  for (std::size_t i = quotient.size(); i-- > 0;) {
    pacer.tick(cost(a[i + degree]));
    if (!is_multiple(a[i + degree], b.back())) return std::nullopt;
    mpz_divexact(quotient[i].get_mpz_t(), a[i + degree].get_mpz_t(), b.back().get_mpz_t());
    if (bit_size(quotient[i]) > most_bits) return std::nullopt;
    for (std::size_t j = 0; j < degree && sgn(quotient[i]) != 0; ++j) {
      pacer.tick(cost(quotient[i]) + cost(b[j]));
      mpz_submul(a[i + j].get_mpz_t(), quotient[i].get_mpz_t(), b[j].get_mpz_t());
    }
  }
  for (std::size_t i = 0; i < degree; ++i) {
    if (sgn(a[i]) != 0) return std::nullopt;
  }
  return quotient;
}

}  // namespace polyalg::detail::dense

#pragma once

#include <polyalg/core/array.hpp>
#include <polyalg/core/control.hpp>
#include <polyalg/dense/integers.hpp>
#include <polyalg/dense/paced_multiply.hpp>

#include <gmpxx.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::dense {

POLYALG_ENGINE IntegerPolynomial derivative(const IntegerPolynomial& f, Pacer& pacer) {
  IntegerPolynomial result(f.empty() ? 0 : f.size() - 1);
  for (std::size_t i = 1; i < f.size(); ++i) {
    pacer.tick(cost(f[i]));
    if (sgn(f[i]) != 0) result[i - 1] = f[i] * i;
  }
  return result;
}

POLYALG_ENGINE IntegerPolynomial primitive_part(IntegerPolynomial f, Pacer& pacer) {
  while (!f.empty() && sgn(f.back()) == 0) f.pop_back();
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
inline mpz_class pack_limbs(Span<const mpz_class> f, std::size_t slot, Pacer& pacer) {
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

/// The digits of `n` in base 2^(64·slot) from `first` up to `last`, each of least absolute value.
inline IntegerPolynomial unpack_limbs(const mpz_class& n, std::size_t slot, std::size_t first,
                                      std::size_t last, Pacer& pacer) {
  const std::size_t size = mpz_size(n.get_mpz_t());
  const auto width = static_cast<mp_size_t>(slot);
  IntegerPolynomial digits(last - first);
  for (std::size_t i = first; i < last && i * slot <= size; ++i) {
    pacer.tick(1 + slot / 16);
    const mp_limb_t* source = mpz_limbs_read(n.get_mpz_t()) + i * slot;
    const std::size_t used = std::min(slot, size - i * slot);
    mp_limb_t* limbs = mpz_limbs_write(digits[i - first].get_mpz_t(), width);
    std::fill_n(std::copy_n(source, used, limbs), slot - used, 0);
    const bool negative = limbs[slot - 1] >> 63 != 0;
    if (i != 0) mpn_add_1(limbs, limbs, width, source[-1] >> 63);  // What the one below borrowed.
    if (negative) mpn_neg(limbs, limbs, width);
    mpz_limbs_finish(digits[i - first].get_mpz_t(), negative == (sgn(n) < 0) ? width : -width);
  }
  return digits;
}

POLYALG_ENGINE IntegerPolynomial integer_slice(Span<const mpz_class> a, Span<const mpz_class> b,
                                               std::size_t first, std::size_t last, Pacer& pacer) {
  a = a.first(std::min(a.size(), last));
  b = b.first(std::min(b.size(), last));
  if (a.size() < b.size()) std::swap(a, b);
  const std::int64_t bits = bit_size(a) + bit_size(b) + bit_size(mpz_class(b.size())) + 1;
  check_size(pacer.control(), a.size() + b.size(), 3 * bits);
  if (b.size() < pacer.thresholds().dense.packed_length) {
    IntegerPolynomial result(last - first);
    mpz_class term;
    for (std::size_t i = first; i < last; ++i) {
      for (std::size_t j = i < a.size() ? 0 : i + 1 - a.size(); j <= i && j < b.size(); ++j) {
        pacer.tick(cost(a[i - j]) + cost(b[j]));
        paced_multiply(term.get_mpz_t(), a[i - j].get_mpz_t(), b[j].get_mpz_t(), pacer);
        result[i - first] += term;
      }
    }
    return result;
  }
  // One product of integers (Kronecker).
  const std::size_t slot = static_cast<std::size_t>(bits) / 64 + 1;
  const bool square = a.data() == b.data() && a.size() == b.size();
  const mpz_class left = pack_limbs(a, slot, pacer);
  const mpz_class right = square ? mpz_class() : pack_limbs(b, slot, pacer);
  mpz_class product;
  paced_multiply(product.get_mpz_t(), left.get_mpz_t(), (square ? left : right).get_mpz_t(), pacer);
  return unpack_limbs(product, slot, first, last, pacer);
}

POLYALG_ENGINE IntegerPolynomial subtract(IntegerPolynomial a, const IntegerPolynomial& b,
                                          Pacer& pacer) {
  if (a.size() < b.size()) a.resize(b.size());
  for (std::size_t i = 0; i < b.size(); ++i) pacer.tick(cost(a[i] -= b[i]));
  while (!a.empty() && sgn(a.back()) == 0) a.pop_back();
  return a;
}

POLYALG_ENGINE IntegerPolynomial multiply(const IntegerPolynomial& a, const IntegerPolynomial& b,
                                          Pacer& pacer) {
  if (a.empty() || b.empty()) return {};
  return integer_slice(a, b, 0, a.size() + b.size() - 1, pacer);
}

/// As `try_divide`, term by term. `places` are those of the terms of `b` below the leading one.
inline std::optional<IntegerPolynomial> divide_by_terms(IntegerPolynomial a,
                                                        const IntegerPolynomial& b,
                                                        const Array<std::size_t>& places,
                                                        Pacer& pacer) {
  const std::size_t degree = b.size() - 1;
  IntegerPolynomial quotient(a.size() - degree);
  // Mignotte's bound on a factor stops a failing division before its numbers swell.
  const std::int64_t most_bits = norm_bits(a) + static_cast<std::int64_t>(quotient.size());
  for (std::size_t i = quotient.size(), bytes = 0; i-- > 0;) {
    pacer.tick(cost(a[i + degree]));
    if (!is_multiple(a[i + degree], b.back())) return std::nullopt;
    mpz_divexact(quotient[i].get_mpz_t(), a[i + degree].get_mpz_t(), b.back().get_mpz_t());
    if (bit_size(quotient[i]) > most_bits) return std::nullopt;
    if (sgn(quotient[i]) == 0) continue;
    check_memory(pacer.control(), bytes += 16 * mpz_size(quotient[i].get_mpz_t()));
    for (const std::size_t j : places) {
      pacer.tick(cost(quotient[i]) + cost(b[j]));
      mpz_submul(a[i + j].get_mpz_t(), quotient[i].get_mpz_t(), b[j].get_mpz_t());
    }
  }
  for (std::size_t i = 0; i < degree; ++i) {
    if (sgn(a[i]) != 0) return std::nullopt;
  }
  return quotient;
}

/// As `try_divide` for a primitive `b`, by one division of integers. If the digits of the quotient
/// are so small that their product with `b` has no carries, then that product is `a`. Wider slots
/// bring either that or a remainder.
inline std::optional<IntegerPolynomial> divide_packed(const IntegerPolynomial& a,
                                                      const IntegerPolynomial& b, Pacer& pacer) {
  const std::size_t length = a.size() - b.size() + 1;
  const std::int64_t spare = bit_size(mpz_class(b.size())) + 2;
  for (auto slot =
           static_cast<std::size_t>(std::max(bit_size(a), bit_size(b)) + spare + 8) / 64 + 1;
       ; slot *= 2) {
    const auto bits = static_cast<std::int64_t>(64 * slot);
    check_size(pacer.control(), a.size(), 4 * bits);
    const auto packed =
        exact_quotient(pack_limbs(a, slot, pacer), pack_limbs(b, slot, pacer), pacer);
    if (!packed) return std::nullopt;
    if (bit_size(*packed) >= bits * static_cast<std::int64_t>(length)) continue;
    IntegerPolynomial quotient = unpack_limbs(*packed, slot, 0, length, pacer);
    if (bit_size(quotient) + bit_size(b) + spare <= bits) return quotient;
    if (sgn(quotient.back()) != 0 && multiply(quotient, b, pacer) == a) return quotient;
  }
}

POLYALG_ENGINE std::optional<IntegerPolynomial> try_divide(const IntegerPolynomial& a,
                                                           const IntegerPolynomial& b,
                                                           Pacer& pacer) {
  if (a.empty()) return a;
  if (a.size() < b.size() || !is_multiple(a[0], b[0]) || !is_multiple(a.back(), b.back()))
    return std::nullopt;
  Array<std::size_t> places;
  for (std::size_t j = 0; j + 1 < b.size(); ++j) {
    if (sgn(b[j]) != 0) places.push_back(j);
  }
  if (std::min(places.size(), a.size() - b.size()) <= pacer.thresholds().dense.packed_division) {
    return divide_by_terms(paced_copy(a, pacer), b, places, pacer);
  }
  const IntegerPolynomial primitive = primitive_part(b, pacer);
  auto quotient = divide_packed(a, primitive, pacer);
  if (!quotient || primitive.back() == b.back()) return quotient;
  return divide_by_terms(std::move(*quotient), {b.back() / primitive.back()}, {}, pacer);
}

}  // namespace polyalg::detail::dense

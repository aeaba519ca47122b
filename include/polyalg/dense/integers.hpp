#pragma once

// Dense polynomials over Z.

#include <polyalg/core/array.hpp>
#include <polyalg/core/control.hpp>
#include <polyalg/core/engine.hpp>
#include <polyalg/field/integer.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace polyalg::detail::dense {

/// Constant term first, with no zero at the end.
using IntegerPolynomial = std::vector<mpz_class>;

template <std::movable Base>
struct Power {
  Base base;
  std::size_t exponent;
};

/// gcd = s·a + t·b, for some a and b.
template <std::movable Poly>
struct Combination {
  Poly gcd;
  Poly s;
  Poly t;
};

/// Some a and b, divided by their gcd.
template <std::movable Poly>
struct Cancelled {
  Poly gcd;
  Poly a;
  Poly b;
};

/// The g with f = g(x^step).
template <std::copyable T>
std::vector<T> deflate(const std::vector<T>& f, std::size_t step) {
  std::vector<T> g((f.size() - 1) / step + 1);
  for (std::size_t i = 0; i < g.size(); ++i) g[i] = f[i * step];
  return g;
}

/// f(x^step), over integers or their residues.
template <std::copyable T>
std::vector<T> inflate(const std::vector<T>& f, std::size_t step) {
  std::vector<T> g((f.size() - 1) * step + 1);
  for (std::size_t i = 0; i < f.size(); ++i) g[i * step] = f[i];
  return g;
}

/// The bits of |n|: 0 for zero.
inline std::int64_t bit_size(const mpz_class& n) {
  return sgn(n) == 0 ? 0 : static_cast<std::int64_t>(mpz_sizeinbase(n.get_mpz_t(), 2));
}

/// The bits of the largest coefficient.
inline std::int64_t bit_size(Span<const mpz_class> f) {
  std::int64_t largest = 0;
  for (const mpz_class& c : f) largest = std::max(largest, bit_size(c));
  return largest;
}

/// Bits enough for the Euclidean norm.
inline std::int64_t norm_bits(const IntegerPolynomial& f) {
  return bit_size(f) + (bit_size(mpz_class(f.size())) + 1) / 2;
}

/// The `Pacer` steps that arithmetic on a number of this size counts as.
inline std::size_t cost(const mpz_class& n) {
  const std::size_t limbs = mpz_size(n.get_mpz_t());
  return 1 + limbs / 4 + limbs * limbs / 256;
}

/// Throws if `count` numbers of so many bits are over the memory limit, or more than GMP can hold.
inline void check_size(const Control& control, std::size_t count, std::int64_t bits) {
  const std::size_t each = static_cast<std::size_t>(bits) / 8 + 32;
  if (each > (std::size_t{1} << 33) / std::max<std::size_t>(count, 1)) {
    throw LimitExceeded("the integers of a dense polynomial would take over 8 GiB");
  }
  check_memory(control, count * each);
}

/// result = floor(n·2^bits), for `bits` of either sign.
inline void shift(mpz_class& result, const mpz_class& n, std::int64_t bits) {
  if (bits >= 0) {
    mpz_mul_2exp(result.get_mpz_t(), n.get_mpz_t(), static_cast<mp_bitcnt_t>(bits));
  } else {
    mpz_fdiv_q_2exp(result.get_mpz_t(), n.get_mpz_t(), static_cast<mp_bitcnt_t>(-bits));
  }
}

inline IntegerPolynomial to_integers(const std::vector<std::uint64_t>& words) {
  IntegerPolynomial result(words.size());
  for (std::size_t i = 0; i < words.size(); ++i) mpz_set_ui(result[i].get_mpz_t(), words[i]);
  return result;
}

inline IntegerPolynomial paced_copy(const IntegerPolynomial& f, Pacer& pacer) {
  IntegerPolynomial result(f.size());
  for (std::size_t i = 0; i < f.size(); ++i) {
    pacer.tick(1 + mpz_size(f[i].get_mpz_t()) / 16);
    if (sgn(f[i]) != 0) result[i] = f[i];
  }
  return result;
}

inline bool is_multiple(const mpz_class& n, const mpz_class& divisor) {
  return mpz_divisible_p(n.get_mpz_t(), divisor.get_mpz_t()) != 0;
}

/// Replaces `n` by its residue of least absolute value.
inline void balance(mpz_class& n, const mpz_class& modulus) {
  mpz_mod(n.get_mpz_t(), n.get_mpz_t(), modulus.get_mpz_t());
  if (2 * n > modulus) n -= modulus;
}

POLYALG_ENGINE IntegerPolynomial derivative(const IntegerPolynomial& f, Pacer& pacer);

/// The multiple of `f` with coprime coefficients, the leading one positive.
POLYALG_ENGINE IntegerPolynomial primitive_part(IntegerPolynomial f, Pacer& pacer);

/// The primitive part of a polynomial over Q.
POLYALG_ENGINE IntegerPolynomial primitive_part(Span<const mpq_class> f, Pacer& pacer);

/// The monic multiple over Q.
POLYALG_ENGINE std::vector<mpq_class> monic_fractions(const IntegerPolynomial& f, Pacer& pacer);

/// The coefficients of a·b from `first` up to `last`, which all exist.
POLYALG_ENGINE IntegerPolynomial integer_slice(Span<const mpz_class> a, Span<const mpz_class> b,
                                               std::size_t first, std::size_t last, Pacer& pacer);

POLYALG_ENGINE IntegerPolynomial subtract(IntegerPolynomial a, const IntegerPolynomial& b,
                                          Pacer& pacer);

POLYALG_ENGINE IntegerPolynomial multiply(const IntegerPolynomial& a, const IntegerPolynomial& b,
                                          Pacer& pacer);

/// a / b if that is a polynomial over Z. `b` is not zero.
POLYALG_ENGINE std::optional<IntegerPolynomial> try_divide(const IntegerPolynomial& a,
                                                           const IntegerPolynomial& b,
                                                           Pacer& pacer);

}  // namespace polyalg::detail::dense

#ifndef POLYALG_COMPILED
#include <polyalg/dense/integers.ipp>
#endif

#pragma once

// The values of a polynomial of few terms and high degree, in floating point with proved errors.

#include <polyalg/dense/paced_multiply.hpp>
#include <polyalg/univariate/real/secant.hpp>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

namespace polyalg::detail::dense {

struct SparseTerm {
  using MovesAsBytes = SparseTerm;

  mpz_class coefficient;
  std::size_t exponent = 0;
};

/// The terms that are not zero, ascending.
using SparsePolynomial = Array<SparseTerm>;

inline SparsePolynomial to_sparse(const IntegerPolynomial& f) {
  SparsePolynomial terms;
  for (std::size_t i = 0; i < f.size(); ++i) {
    if (sgn(f[i]) != 0) terms.push_back({f[i], i});
  }
  return terms;
}

/// An exponent e with every positive root below 2^e (Kioustelidis), or nothing if the signs of the
/// coefficients allow no such root.
inline std::optional<std::int64_t> positive_root_bound(const SparsePolynomial& f) {
  const auto& [leading, degree] = f.back();
  std::optional<std::int64_t> bound;
  for (const auto& [coefficient, place] : f) {
    if (sgn(coefficient) == sgn(leading)) continue;
    const auto gap = static_cast<std::int64_t>(degree - place);
    const std::int64_t ratio = bit_size(coefficient) - bit_size(leading) + 1;
    const std::int64_t exponent = (ratio > 0 ? ratio + gap - 1 : ratio) / gap + 1;
    bound = std::max(bound.value_or(exponent), exponent);
  }
  return bound;
}

/// a·b, cut to `precision` bits.
inline Approximation rounded_product(const Approximation& a, const Approximation& b,
                                     std::int64_t precision, Pacer& pacer) {
  Approximation product{0, a.scale + b.scale};
  pacer.tick(cost(a.mantissa));
  paced_multiply(product.mantissa.get_mpz_t(), a.mantissa.get_mpz_t(), b.mantissa.get_mpz_t(),
                 pacer);
  const std::int64_t excess = std::max<std::int64_t>(bit_size(product.mantissa) - precision, 0);
  shift(product.mantissa, product.mantissa, -excess);
  product.scale += excess;
  return product;
}

struct SparseValue {
  Approximation sum;     ///< Its error is below twice the number of terms.
  std::int64_t ceiling;  ///< Every term is below 2 to this power.
};

/// f(n·2^-bits) to `precision` bits below its largest term, for n != 0.
inline SparseValue evaluate_sparse(const SparsePolynomial& f, const mpz_class& n, std::int64_t bits,
                                   std::int64_t precision, Pacer& pacer) {
  // The roundings in a term, each as often as later products repeat it, are under 4·(degree + 1).
  const std::int64_t working = precision + bit_size(mpz_class(f.back().exponent + 1)) + 5;
  check_size(pacer.control(), f.size() + 8, working);
  const Approximation one{1, 0};
  const Approximation x = rounded_product({n, -bits}, one, working, pacer);
  Array<Approximation> terms;
  Approximation power = one;
  std::int64_t ceiling = 0;
  for (std::size_t i = 0; i < f.size(); ++i) {
    const std::size_t gap = f[i].exponent - (i == 0 ? 0 : f[i - 1].exponent);
    Approximation step = one;
    for (std::size_t bit = std::bit_floor(gap); bit != 0; bit /= 2) {
      step = rounded_product(step, step, working, pacer);
      if ((gap & bit) != 0) step = rounded_product(step, x, working, pacer);
    }
    power = rounded_product(power, step, working, pacer);
    const std::int64_t size =
        terms.push_back(rounded_product(power, {f[i].coefficient, 0}, working, pacer)).magnitude() +
        1;
    ceiling = i == 0 ? size : std::max(ceiling, size);
  }
  Approximation sum{0, ceiling - precision};
  for (Approximation& term : terms) {
    shift(term.mantissa, term.mantissa, term.scale - sum.scale);
    sum.mantissa += term.mantissa;
  }
  return {std::move(sum), ceiling};
}

/// As `approximate` for a dense polynomial.
inline Approximation approximate_sparse(const SparsePolynomial& f, mpz_class n, std::int64_t bits,
                                        std::int64_t accuracy, Pacer& pacer) {
  if (sgn(n) == 0) return {f[0].exponent == 0 ? f[0].coefficient : 0, 0};
  const mp_bitcnt_t twos = mpz_scan1(n.get_mpz_t(), 0);
  n >>= twos;
  bits -= static_cast<std::int64_t>(twos);
  const std::int64_t error_bits = bit_size(mpz_class(4 * f.size()));
  // A value that is not zero is at least 2^least.
  const std::int64_t least =
      -std::max<std::int64_t>(bits, 0) * static_cast<std::int64_t>(f.back().exponent);
  for (std::int64_t margin = 32 + bit_size(n);; margin *= 2) {
    Approximation value = evaluate_sparse(f, n, bits, margin + accuracy + error_bits, pacer).sum;
    if (bit_size(value.mantissa) > accuracy + error_bits) return value;
    if (value.scale + accuracy + error_bits + 2 <= least) return {0, value.scale};
  }
}

inline void refine_sparse_root(const SparsePolynomial& f, RootInterval& root, std::int64_t bits,
                               Pacer& pacer) {
  const auto value = [&](const mpz_class& n, std::int64_t places, std::int64_t accuracy,
                         std::int64_t) {
    return approximate_sparse(f, n, places, accuracy, pacer);
  };
  refine_by_secants(value, 0, root, bits, pacer);
}

}  // namespace polyalg::detail::dense

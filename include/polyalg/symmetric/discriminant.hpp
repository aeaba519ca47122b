#pragma once

// The product of (x_i - x_j)² over all i < j.

#include <polyalg/symmetric/bases/families.hpp>

#include <bit>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace polyalg {

namespace detail::symmetric {

/// The coefficient of x^λ in the square of Vandermonde's determinant: the signed count of the ways
/// to write λ as a sum of two arrangements of 0, ..., n-1. The masks hold what the first `done`
/// places have used.
inline std::int64_t squared_vandermonde(const Parts& exponents, std::size_t done,
                                        std::uint32_t left, std::uint32_t right, Pacer& pacer) {
  const std::size_t n = exponents.size();
  if (done == n) return 1;
  pacer.tick();
  std::int64_t sum = 0;
  for (std::uint32_t a = 0; a < n && a <= exponents[done]; ++a) {
    const std::uint32_t b = exponents[done] - a;
    if (b >= n || ((left >> a | right >> b) & 1) != 0) continue;
    const int inversions = std::popcount(left >> a) + std::popcount(right >> b);
    sum += (inversions % 2 == 0 ? 1 : -1) *
           squared_vandermonde(exponents, done + 1, left | 1U << a, right | 1U << b, pacer);
  }
  return sum;
}

}  // namespace detail::symmetric

/// The discriminant of n variables, in the monomial basis. Throws `LimitExceeded` past n = 12.
template <Field F>
SymmetricPolynomial<F> discriminant(const F& field, std::size_t n, const Control& control = {}) {
  if (n > 12) throw LimitExceeded("the discriminant is built for at most 12 variables");
  SymmetricPolynomial<F> result({field, std::vector<std::string>()}, n, SymmetricBasis::monomial);
  detail::Pacer pacer(control);
  detail::symmetric::for_each_partition(
      n * (n - 1), n, 2 * (n - 1), pacer, [&](detail::symmetric::Parts exponents) {
        exponents.resize(n);
        result.add(detail::symmetric::squared_vandermonde(exponents, 0, 0, 0, pacer),
                   Partition(exponents));
        detail::check_memory(control, 256 * result.terms().size());
      });
  return result;
}

/// The discriminant of the variables of `ring`, written out.
template <Field F, MonomialOrder O>
Polynomial<F, O> discriminant(const Ring<F, O>& ring, const SymmetricOptions& options = {}) {
  const std::size_t n = detail::symmetric::permuted_count(ring, options);
  return expand(discriminant(ring.field(), n, options.control), ring, options);
}

}  // namespace polyalg

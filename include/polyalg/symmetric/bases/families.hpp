#pragma once

// The classical symmetric polynomials, written out in the variables of a ring.

#include <polyalg/symmetric/bases/convert.hpp>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <vector>

namespace polyalg {

namespace detail::symmetric {

template <Field F, MonomialOrder O>
std::size_t permuted_count(const Ring<F, O>& ring, const SymmetricOptions& options) {
  return Roles(ring, options).permuted.size();
}

template <Field F, MonomialOrder O>
Polynomial<F, O> member(const Ring<F, O>& ring, SymmetricBasis basis, const Partition& partition,
                        const SymmetricOptions& options) {
  const SymmetricPolynomial<F> f(ring.field(), permuted_count(ring, options), basis, partition);
  return expand(f, ring, options);
}

}  // namespace detail::symmetric

/// m_λ, the sum of the distinct monomials with these exponents. It is 0 if they outnumber the
/// variables.
template <Field F, MonomialOrder O>
Polynomial<F, O> monomial_symmetric(const Ring<F, O>& ring, const Partition& partition,
                                    const SymmetricOptions& options = {}) {
  return detail::symmetric::member(ring, SymmetricBasis::monomial, partition, options);
}

/// The Schur polynomial s_λ. It is 0 if the parts outnumber the variables.
template <Field F, MonomialOrder O>
Polynomial<F, O> schur(const Ring<F, O>& ring, const Partition& partition,
                       const SymmetricOptions& options = {}) {
  return detail::symmetric::member(ring, SymmetricBasis::schur, partition, options);
}

/// e_k, the sum of the products of k distinct variables: 1 for k = 0, and 0 for k > n.
template <Field F, MonomialOrder O>
Polynomial<F, O> elementary(const Ring<F, O>& ring, std::size_t k,
                            const SymmetricOptions& options = {}) {
  const std::size_t length = std::min(k, ring.variable_count() + 1);
  return monomial_symmetric(ring, Partition(std::vector<Exponent>(length, 1)), options);
}

/// p_k, the sum of the k-th powers of the variables: n for k = 0.
template <Field F, MonomialOrder O>
Polynomial<F, O> power_sum(const Ring<F, O>& ring, std::size_t k,
                           const SymmetricOptions& options = {}) {
  if (k > max_exponent) throw ExponentOverflow();
  if (k == 0) return ring.constant(detail::symmetric::permuted_count(ring, options));
  return monomial_symmetric(ring, {static_cast<Exponent>(k)}, options);
}

/// h_k, the sum of all monomials of degree k.
template <Field F, MonomialOrder O>
Polynomial<F, O> complete_homogeneous(const Ring<F, O>& ring, std::size_t k,
                                      const SymmetricOptions& options = {}) {
  const std::size_t n = detail::symmetric::permuted_count(ring, options);
  double terms = 1;
  for (std::size_t i = 1; i < n; ++i) terms *= 1 + static_cast<double>(k) / static_cast<double>(i);
  detail::symmetric::require_room(options.control, 32 * terms);
  detail::Pacer pacer(options.control);
  SymmetricPolynomial<F> f({ring.field(), std::vector<std::string>()}, n, SymmetricBasis::monomial);
  detail::symmetric::for_each_partition(k, n, k, pacer,
                                        [&](const auto& parts) { f.add(1, Partition(parts)); });
  return expand(f, ring, options);
}

/// The sum of the images of `f` under all n! permutations. A monomial gives its m_λ times the
/// number of permutations that fix it, so the sum can vanish in characteristic p.
template <Field F, MonomialOrder O>
Polynomial<F, O> sum_over_permutations(const Polynomial<F, O>& f,
                                       const SymmetricOptions& options = {}) {
  namespace symmetric = detail::symmetric;
  const F& field = f.ring().field();
  const symmetric::Roles roles(f.ring(), options);
  detail::Pacer pacer(options.control);
  symmetric::Collector<F> sum(roles.parameter_ring(f.ring()), roles.permuted.size(),
                              SymmetricBasis::monomial);
  symmetric::Parts parts;
  symmetric::Parts rest;
  for (const auto [coefficient, monomial] : f) {
    pacer.tick(1 + monomial.size());
    symmetric::gather(monomial, roles.permuted, parts);
    symmetric::gather(monomial, roles.parameters, rest);
    std::sort(parts.begin(), parts.end(), std::greater<>());
    mpz_class fixing = 1;
    symmetric::for_each_run(
        parts, [&](Exponent, std::size_t count) { fixing *= mpz_class::factorial(count); });
    sum.add(field.multiply(coefficient, field.from_integer(fixing)), rest, parts);
  }
  return expand(sum.finish(pacer), f.ring(), options);
}

}  // namespace polyalg

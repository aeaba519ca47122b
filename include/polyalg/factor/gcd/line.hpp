#pragma once

#include <polyalg/factor/poly.hpp>
#include <polyalg/univariate/gcd.hpp>

#include <utility>

namespace polyalg::detail::sparse {

/// The monic gcd of polynomials, not zero, in one variable. Euclid works on their terms while they
/// are too long to be written out.
template <Field F, MonomialOrder O>
Polynomial<F, O> gcd_on_a_line(Polynomial<F, O> f, Polynomial<F, O> g, Pacer& pacer) {
  const auto last = [](const Polynomial<F, O>& h) { return h.monomial_at(h.size() - 1); };
  const auto power = [ring = f.ring()](MonomialView m) { return from_monomial(ring, m); };
  Polynomial<F, O> common = power(polyalg::gcd(last(f), last(g)));
  const auto is_short = [&](const Polynomial<F, O>& h) {
    return degree(h.monomial_at(0)) <= pacer.thresholds().most_dense_degree;
  };
  while (!f.is_zero()) {
    if (degree(last(f)) != 0) f = cofactor(f, power(last(f)), pacer);
    if (degree(last(g)) != 0) g = cofactor(g, power(last(g)), pacer);
    if (f.size() == 1 || g.size() == 1) return common;
    if (is_short(f) && is_short(g)) return common * univariate_gcd(f, g, pacer.control());
    if (!divides(g.monomial_at(0), f.monomial_at(0))) std::swap(f, g);
    pacer.tick((f.size() + g.size()) * element_work(f.coefficient_at(0)));
    const auto factor = quotient(f.ring().field(), f.coefficient_at(0), g.coefficient_at(0));
    f -= scaled(power(f.monomial_at(0) / g.monomial_at(0)) * g, factor);
  }
  return common * monic(g);
}

}  // namespace polyalg::detail::sparse

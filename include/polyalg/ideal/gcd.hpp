#pragma once

// Common divisors and multiples in several variables, from <lcm(f, g)> = <f> ∩ <g>.

#include <polyalg/core/random.hpp>
#include <polyalg/ideal/operations.hpp>
#include <polyalg/univariate/gcd.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail {

/// The largest monomial that divides `f`, which is not zero.
template <Field F, MonomialOrder O>
Polynomial<F, O> monomial_content(const Polynomial<F, O>& f) {
  Monomial content(f.monomial_at(0));
  for (const auto term : f) content = polyalg::gcd(content, term.monomial);
  return f.ring().term(1, content);
}

/// Whether images in one variable prove that `f` and `g` have no common factor, as they usually do
/// when there is none. A common factor keeps its degree in every image in which `f` keeps its own.
template <Field F, MonomialOrder O>
bool coprime_by_images(const Polynomial<F, O>& f, const Polynomial<F, O>& g,
                       const Control& control) {
  constexpr int attempts = 4;
  const Ring<F, O>& ring = f.ring();
  Random random(0);
  const auto is_absent_from_gcd = [&](std::size_t kept) {
    const Polynomial<F, O> x = ring.variable(kept);
    if (degree(f, x) == 0 || degree(g, x) == 0) return true;
    for (int attempt = 0; attempt < attempts; ++attempt) {
      std::vector<Polynomial<F, O>> point(ring.variable_count(), x);
      for (std::size_t i = 0; i < point.size(); ++i) {
        if (i != kept) point[i] = ring.constant(random.below(256));
      }
      const RingMap<F, O> at(ring, ring, std::move(point));
      const Polynomial<F, O> image = at(f, control);
      if (degree(image) != degree(f, x)) continue;
      if (is_constant(univariate_gcd(image, at(g, control), control))) return true;
    }
    return false;
  };
  for (std::size_t i = 0; i < ring.variable_count(); ++i) {
    if (!is_absent_from_gcd(i)) return false;
  }
  return true;
}

/// A gcd of polynomials that no variable divides.
template <Field F, MonomialOrder O>
Polynomial<F, O> gcd_without_monomials(const Polynomial<F, O>& f, const Polynomial<F, O>& g,
                                       const GroebnerOptions& options) {
  constexpr std::int64_t largest_dense_degree = 1 << 14;
  const Ring<F, O>& ring = f.ring();
  const Control& control = options.control;
  if (is_constant(f) || is_constant(g)) return ring.one();
  if (std::max(degree(f), degree(g)) <= largest_dense_degree) {
    const Monomial degrees = polyalg::lcm(variable_degrees(f), variable_degrees(g));
    if (std::count_if(degrees.begin(), degrees.end(), [](Exponent e) { return e != 0; }) == 1) {
      return univariate_gcd(f, g, control);
    }
    if (coprime_by_images(f, g, control)) return ring.one();
  }
  if (exact_quotient(f, g, control)) return g;
  if (exact_quotient(g, f, control)) return f;
  const Ideal<F, O> multiples = intersection(Ideal<F, O>({f}), Ideal<F, O>({g}), options);
  return known_quotient(g, known_quotient(multiples.generators().at(0), f, control), control);
}

}  // namespace detail

/// The monic greatest common divisor, in any number of variables. That of 0 and 0 is 0.
template <Field F, MonomialOrder O>
Polynomial<F, O> gcd(const Polynomial<F, O>& f, const Polynomial<F, O>& g,
                     const GroebnerOptions& options = {}) {
  detail::require_same_ring(f.ring(), g.ring());
  if (f.is_zero() || g.is_zero()) return monic(f + g);
  const Polynomial<F, O> a = detail::monomial_content(f);
  const Polynomial<F, O> b = detail::monomial_content(g);
  return f.ring().term(1, polyalg::gcd(a.monomial_at(0), b.monomial_at(0))) *
         monic(detail::gcd_without_monomials(detail::known_quotient(f, a, options.control),
                                             detail::known_quotient(g, b, options.control),
                                             options));
}

/// The monic least common multiple, or 0 if either is zero.
template <Field F, MonomialOrder O>
Polynomial<F, O> lcm(const Polynomial<F, O>& f, const Polynomial<F, O>& g,
                     const GroebnerOptions& options = {}) {
  const Polynomial<F, O> divisor = gcd(f, g, options);
  if (divisor.is_zero()) return f.ring().zero();
  return monic(multiply(f, detail::known_quotient(g, divisor, options.control), options.control));
}

/// Whether no factor is repeated over the algebraic closure, which for Q and finite fields is the
/// same as over the field itself. Zero is not square-free, and the other constants are.
template <Field F, MonomialOrder O>
bool is_square_free(const Polynomial<F, O>& f, const GroebnerOptions& options = {}) {
  // One partial derivative is not enough: a factor divides it if its own derivative is zero.
  Polynomial<F, O> common = f;
  for (std::size_t i = 0; i < f.ring().variable_count() && !is_constant(common); ++i) {
    common = gcd(common, derivative(f, f.ring().variable(i)), options);
  }
  return degree(common) == 0;
}

}  // namespace polyalg

#pragma once

// Exact checks of a representation.

#include <polyalg/groebner/fglm/proof.hpp>
#include <polyalg/solve/engine.hpp>
#include <polyalg/univariate/integer/gcd.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace polyalg::detail::zerodim {

/// sum += factor·f.
inline void add_multiple(IntegerPolynomial& sum, const IntegerPolynomial& f,
                         const mpz_class& factor, Pacer& pacer) {
  if (sum.size() < f.size()) sum.resize(f.size());
  for (std::size_t i = 0; i < f.size(); ++i) {
    pacer.tick(dense::cost(f[i]) + dense::cost(factor));
    sum[i] += factor * f[i];
  }
  while (!sum.empty() && sgn(sum.back()) == 0) sum.pop_back();
}

/// Whether the points are distinct and solve the equations. If they are as many as the ideal's
/// degree they are all its solutions.
inline bool solves(const Representation& points, const Packed<mpq_class>& equations, Pacer& pacer) {
  const IntegerPolynomial f = dense::primitive_part(points.polynomial, pacer);
  if (dense::integer_gcd(f, points.denominator, pacer).size() > 1) return false;
  IntegerPolynomial sum = dense::multiply(points.denominator, {0, -1}, pacer);
  for (std::size_t k = 0; k < points.form.size(); ++k) {
    add_multiple(sum, points.numerators[k], to_mpz(points.form[k]), pacer);
  }
  if (!dense::try_divide(sum, f, pacer)) return false;

  for (std::size_t i = 0; i < equations.size(); ++i) {
    const Array<mpz_class> integers =
        clear_denominators(equations.coefficients[i], pacer).numerators;
    const auto monomial = [&](std::size_t j) {
      return equations.shape.monomial(equations.shape.supports[i][j]);
    };
    std::int64_t top = 0;
    for (std::size_t j = 0; j < integers.size(); ++j) top = std::max(top, degree(monomial(j)));
    // Horner's rule in the denominator, by ascending degree.
    sum.clear();
    for (std::int64_t level = 0; level <= top; ++level) {
      sum = dense::multiply(sum, points.denominator, pacer);
      for (std::size_t j = 0; j < integers.size(); ++j) {
        if (degree(monomial(j)) != level) continue;
        IntegerPolynomial product{1};
        for (std::size_t k = 0; k < points.form.size(); ++k) {
          for (Exponent e = 0; e < monomial(j)[k]; ++e) {
            product = dense::multiply(product, points.numerators[k], pacer);
          }
        }
        add_multiple(sum, product, integers[j], pacer);
      }
    }
    if (!dense::try_divide(sum, f, pacer)) return false;
  }
  return true;
}

/// Whether f(t) and each f'(t)·x - numerator(t) lie in the ideal. If t separates as many solutions
/// as the degree of f, they are then the points represented.
inline bool follows_from(const Representation& points, const IntegerBasis& basis,
                         const Control& control) {
  Quotient<RationalSum> quotient = rational_quotient(basis, control);
  RationalSum sum(control);
  std::vector<RationalRow> powers{quotient.one()};
  while (powers.size() < points.polynomial.size()) {
    for (std::size_t k = 0; k < points.form.size(); ++k) {
      if (points.form[k] != 0) sum.add(quotient.multiply(k, powers.back()), to_mpz(points.form[k]));
    }
    quotient.charge(powers.emplace_back(sum.take()).bytes());
  }
  const auto at_t = [&](const IntegerPolynomial& g) {
    for (std::size_t i = 0; i < g.size(); ++i) sum.add(powers[i], g[i]);
    return sum.take();
  };
  if (!at_t(points.polynomial).numerators.empty()) return false;
  const RationalRow denominator = at_t(points.denominator);
  for (std::size_t k = 0; k < points.form.size(); ++k) {
    sum.add(quotient.multiply(k, denominator), -1);
    if (!at_t(points.numerators[k]).numerators.empty()) return false;
  }
  return true;
}

}  // namespace polyalg::detail::zerodim

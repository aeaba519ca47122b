#pragma once

// The rational univariate representation over plain data: its images, its lifting and its proof.

#include <polyalg/groebner/fglm/images.hpp>
#include <polyalg/groebner/fglm/proof.hpp>
#include <polyalg/solve/separate.hpp>
#include <polyalg/univariate/integer/gcd.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::zerodim {

/// The monic polynomial, then the numerators. Solutions can only merge mod p, so the more there
/// are, the luckier the prime. For a radical ideal any minimal polynomial of full degree will do.
inline bool representation_image(Image& image, const IntegerBasis& basis, const Separator& t,
                                 const PrimeField& field, const GroebnerOptions& options) {
  auto quotient = basis.modulo(field, options);
  if (!quotient) return false;
  dense::WordArithmetic k(field, options.control);
  const auto shape = parametrize(*quotient, in_field(t.form, field), k, options);
  WordPolynomial f = shape.polynomial();
  if (f.size() <= basis.staircase().size()) return false;
  if (!t.radical) f = k.quotient(f, k.gcd(f, k.derivative(f)));
  image.luck = {f.size()};
  image.add_row(f);
  for (WordPolynomial& numerator : shape.coordinates(k.derivative(f))) {
    numerator = k.remainder(std::move(numerator), f);
    numerator.resize(f.size() - 1);
    image.add_row(numerator);
  }
  return true;
}

/// Brings what `representation_image` gives, lifted to Q, to one denominator.
inline Representation over_integers(const LinearForm& form, const Fractions& lifted, Pacer& pacer) {
  std::vector<mpq_class> fractions;
  fractions.reserve(lifted.size() * lifted[0].size());
  for (const auto& part : lifted) {
    check(pacer.control());
    fractions.insert(fractions.end(), part.begin(), part.end());
  }
  Array<mpz_class> integers = clear_denominators(fractions, pacer).numerators;
  Representation result{form};
  std::size_t next = 0;
  for (std::size_t i = 0; i < lifted.size(); ++i) {
    IntegerPolynomial& part = i == 0 ? result.polynomial : result.numerators.emplace_back();
    part.resize(lifted[i].size());
    for (mpz_class& c : part) c.swap(integers[next++]);
    while (!part.empty() && sgn(part.back()) == 0) part.pop_back();
  }
  result.denominator = dense::derivative(result.polynomial, pacer);
  return result;
}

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

/// The representation by the form `t`. `equations` have the same solutions as `basis`. Only for a
/// radical ideal can it be proved.
inline Representation lift_representation(const IntegerBasis& basis, const Separator& t,
                                          const Packed<mpq_class>& equations, PrimeSource& primes,
                                          const GroebnerOptions& options) {
  std::int64_t top = 0;
  for (const auto& support : equations.shape.supports) {
    for (const auto place : support) top = std::max(top, degree(equations.shape.monomial(place)));
  }
  // Substitution swells with the square of the equations' degree, normal forms with the ideal's.
  const bool substitute = Int128{top} * top <= Int128{basis.staircase().size()};
  Pacer pacer(options.control);
  Representation result;
  const auto image_at = [&](Image& image, const PrimeField& field, const GroebnerOptions& local) {
    return representation_image(image, basis, t, field, local);
  };
  const auto accept = [&](const Fractions& lifted) {
    result = over_integers(t.form, lifted, pacer);
    if (options.certainty != Certainty::proved) return true;
    report(options.control, {.stage = "proof"});
    return substitute ? solves(result, equations, pacer)
                      : follows_from(result, basis, options.control);
  };
  lift_in_quotient(image_at, accept, primes, options);
  return result;
}

}  // namespace polyalg::detail::zerodim

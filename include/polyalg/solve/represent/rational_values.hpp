#pragma once

// Which coordinates are rational. At a rational root t all are. At any other root, a rational
// coordinate is shared with the conjugate solutions, and so is among the coordinate's repeated
// values. Those are few as a rule, and their polynomial is small.

#include <polyalg/groebner/fglm/proof.hpp>
#include <polyalg/solve/represent/lift.hpp>
#include <polyalg/univariate/integer/rational_roots.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::zerodim {

/// The coordinates of the solution at a rational root.
inline std::vector<mpq_class> solution_at(const Representation& points, const mpq_class& t,
                                          Pacer& pacer) {
  // g(t) times the denominator of t to a power that is the same for every g.
  const auto scaled_value = [&](const IntegerPolynomial& g) {
    mpz_class value;
    mpz_class power = 1;
    for (std::size_t i = points.denominator.size(); i-- > 0; power *= t.get_den()) {
      pacer.tick(dense::cost(value));
      value *= t.get_num();
      if (i < g.size()) value += g[i] * power;
    }
    return value;
  };
  const mpz_class denominator = scaled_value(points.denominator);
  std::vector<mpq_class> coordinates;
  for (const IntegerPolynomial& numerator : points.numerators) {
    coordinates.emplace_back(scaled_value(numerator), denominator).canonicalize();
  }
  return coordinates;
}

/// The product of X - v(t) over the roots t of the monic f, for p > deg f. The traces of the powers
/// of v take about 2·sqrt(deg f) products, and Newton's identities do the rest.
inline WordPolynomial characteristic_polynomial(const WordPolynomial& v,
                                                const dense::ResidueRing<PrimeField>& ring) {
  dense::WordArithmetic& k = ring.arithmetic();
  const std::size_t size = ring.degree();
  std::vector<WordPolynomial> powers{k.one(), v};
  while (powers.size() * powers.size() <= size) powers.push_back(ring.multiply(powers.back(), v));
  const WordPolynomial stride = std::move(powers.back());
  powers.pop_back();

  WordPolynomial traces;
  const WordPolynomial series = k.inverse_series(k.reverse(ring.modulus(), size + 1), size);
  for (WordPolynomial weight = k.derivative(ring.modulus()); traces.size() <= size;) {
    const WordPolynomial functional = k.slice(k.reverse(weight, size), series, 0, size);
    for (const WordPolynomial& power : powers)
      traces.push_back(
          k.dot(functional.data(), power.data(), std::min(functional.size(), power.size())));
    weight = ring.multiply(weight, stride);
  }
  WordPolynomial result(size + 1, 1);
  for (std::size_t i = 1; i <= size; ++i)
    result[size - i] =
        k.field().negate(quotient(k.field(), k.dot(&result[size - i + 1], &traces[1], i), i));
  return result;
}

/// The monic square-free polynomial of the values that a coordinate takes more than once, or with
/// `whole` of all its values if any is repeated. Values can only merge mod p, so the more there
/// are, the luckier the prime.
inline bool repeated_values_image(Image& image, const Representation& points, std::size_t variable,
                                  bool whole, const PrimeField& field,
                                  const GroebnerOptions& options) {
  dense::WordArithmetic k(field, options.control);
  const WordPolynomial f = k.from_integers(points.polynomial);
  if (f.size() != points.polynomial.size()) return false;
  const std::optional<WordPolynomial> inverse = k.inverse_modulo(k.derivative(f), f);
  if (!inverse) return false;
  const dense::ResidueRing ring(k, k.monic(f));
  const WordPolynomial all = characteristic_polynomial(
      ring.multiply(k.from_integers(points.numerators[variable]), *inverse), ring);
  const WordPolynomial excess = k.gcd(all, k.derivative(all));
  const WordPolynomial repeated = k.quotient(excess, k.gcd(excess, k.derivative(excess)));
  image.luck = {all.size() - excess.size(), repeated.size()};
  image.add_row(whole && repeated.size() > 1 ? k.quotient(all, excess) : repeated);
  return true;
}

/// Whether a polynomial in one coordinate lies in the ideal of `basis`.
inline bool vanishes(const Array<mpq_class>& f, std::size_t variable,
                     const engine::Basis<mpq_class>& basis, const Control& control) {
  engine::OverQ packed;
  const std::size_t variables = packed.shape.variables = basis.shape->variables;
  packed.shape.exponents.resize(f.size() * variables);
  packed.shape.supports.resize(1);
  for (std::uint32_t i = 0; i < f.size(); ++i) {
    packed.shape.exponents[i * variables + variable] = i;
    packed.shape.supports[0].push_back(i);
  }
  packed.coefficients.push_back(f);
  return lies_in_ideal(packed, IntegerBasis(basis, control), control);
}

/// A list that holds the rational values that a coordinate takes at more than one complex solution.
/// Unlucky primes can hide one of those. So a proof lifts the polynomial of all values, and checks
/// that it vanishes.
inline std::vector<mpq_class> repeated_rational_values(const Representation& points,
                                                       std::size_t variable,
                                                       const GroebnerOptions& options) {
  const bool proves = options.certainty == Certainty::proved && points.proved_radical.shape;
  const auto image_at = [&](Image& image, const PrimeField& field, const GroebnerOptions& local) {
    return repeated_values_image(image, points, variable, proves, field, local);
  };
  const auto accept = [&](const Fractions& f) {
    return !proves || f[0].size() == 1 ||
           vanishes(f[0], variable, points.proved_radical, options.control);
  };
  PrimeSource primes(seed_of(options));
  // Values can only merge mod p, so one image in which none repeats settles it.
  Image first{primes.next()};
  if (!image_at(first, PrimeField(first.prime), options)) first = {};
  if (first.prime != 0 && first.luck[1] == 1) return {};
  const auto lifted = lift_in_quotient(image_at, accept, primes, options, std::move(first));
  Pacer pacer(options.control);
  return dense::rational_roots(dense::primitive_part(lifted[0], pacer), pacer);
}

/// A polynomial that vanishes at the roots where a coordinate has this value.
inline IntegerPolynomial difference_from(const Representation& points, std::size_t variable,
                                         const mpq_class& value, Pacer& pacer) {
  IntegerPolynomial difference;
  add_multiple(difference, points.numerators[variable], value.get_den(), pacer);
  add_multiple(difference, points.denominator, -value.get_num(), pacer);
  return difference;
}

}  // namespace polyalg::detail::zerodim

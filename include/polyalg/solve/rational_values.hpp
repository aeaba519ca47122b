#pragma once

// Which coordinates are rational. At a rational root t all are. At any other root, a rational
// coordinate is shared with the conjugate solutions, and so is among the coordinate's repeated
// values. Those are few as a rule, and their polynomial is small.

#include <polyalg/solve/lift_representation.hpp>
#include <polyalg/univariate/integer/factor.hpp>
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
inline Residues characteristic_polynomial(const Residues& v, const Residues& f, Residues derivative,
                                          const Modulus& modulus, const GroebnerOptions& options) {
  const std::size_t size = f.size() - 1;
  ResidueRing ring(f, modulus, options);
  std::vector<Residues> powers{{1}, v};
  while (powers.size() * powers.size() <= size) powers.push_back(ring.multiply(powers.back(), v));
  const Residues stride = std::move(powers.back());
  powers.pop_back();

  Residues traces;
  for (Residues weight = std::move(derivative); traces.size() <= size;) {
    const Residues functional = ring.terms(weight);
    for (const Residues& power : powers) {
      traces.push_back(dot_product(functional.data(), power.data(), power.size(), modulus));
    }
    weight = ring.multiply(weight, stride);
  }
  Residues result(size + 1, 1);
  Pacer pacer(options.control);
  for (std::size_t i = 1; i <= size; ++i) {
    pacer.tick(i);
    const std::uint64_t sum = dot_product(&result[size - i + 1], &traces[1], i, modulus);
    result[size - i] = modulus.negate(modulus.multiply(sum, modulus.inverse(i)));
  }
  return result;
}

/// The monic square-free polynomial of the values that a coordinate takes more than once. Values
/// can only merge mod p, so the more there are, the luckier the prime.
inline bool repeated_values_image(Image& image, const Representation& points, std::size_t variable,
                                  const Modulus& modulus, const GroebnerOptions& options) {
  dense::WordArithmetic k(PrimeField(modulus.value()), options.control);
  const WordPolynomial f = k.from_integers(points.polynomial);
  if (f.size() != points.polynomial.size()) return false;
  const std::optional<WordPolynomial> inverse = k.inverse_modulo(k.derivative(f), f);
  if (!inverse) return false;
  const WordPolynomial monic = k.monic(f);
  const Residues coordinate =
      ResidueRing(as_residues(monic), modulus, options)
          .multiply(as_residues(k.from_integers(points.numerators[variable])),
                    as_residues(*inverse));
  const WordPolynomial all = as_polynomial(characteristic_polynomial(
      coordinate, as_residues(monic), as_residues(k.derivative(monic)), modulus, options));
  const WordPolynomial excess = k.gcd(all, k.derivative(all));
  const WordPolynomial repeated = k.quotient(excess, k.gcd(excess, k.derivative(excess)));
  image.luck = {all.size() - excess.size(), repeated.size()};
  image.add_row(repeated);
  return true;
}

/// The rational values that a coordinate takes at more than one complex solution. Unlucky primes
/// can hide one, so this is only probable.
inline std::vector<mpq_class> repeated_rational_values(const Representation& points,
                                                       std::size_t variable,
                                                       const GroebnerOptions& options) {
  const auto image_at = [&](Image& image, const Modulus& modulus, const GroebnerOptions& local) {
    return repeated_values_image(image, points, variable, modulus, local);
  };
  PrimeSource primes(seed_of(options));
  const auto lifted =
      lift_in_quotient(image_at, [](const Fractions&) { return true; }, primes, options);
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

/// The value of a coordinate at all roots of a primitive `factor`, if it has only one. Modulo the
/// factor its numerator is then a multiple of the denominator. One prime can disprove that, and a
/// division proves it.
inline std::optional<mpq_class> constant_value(const Representation& points, std::size_t variable,
                                               const IntegerPolynomial& factor,
                                               const GroebnerOptions& options) {
  const auto compute = [&](const ImageRequest& request) {
    Image& image = request.images[0];
    dense::WordArithmetic k(PrimeField(image.prime), options.control);
    const WordPolynomial g = k.from_integers(factor);
    const auto modulo = [&](const IntegerPolynomial& h) {
      return g.size() == factor.size() ? k.remainder(k.from_integers(h), g) : WordPolynomial();
    };
    const WordPolynomial below = modulo(points.denominator);
    if (below.empty()) {
      image.prime = 0;
      return;
    }
    const auto [value, rest] = k.divide(modulo(points.numerators[variable]), below);
    const bool varies = value.size() > 1 || !rest.empty();
    image.luck = {varies ? 1U : 0U};
    if (!varies) image.add_row(value.empty() ? WordPolynomial{0} : value);
  };
  Pacer pacer(options.control);
  const auto accept = [&](const Fractions& value) {
    return value.empty() ||
           dense::try_divide(difference_from(points, variable, value[0][0], pacer), factor, pacer);
  };
  PrimeSource primes(seed_of(options));
  const Fractions value = *lift_images({.compute = compute, .accept = accept, .confirm = false},
                                       primes, options.control);
  return value.empty() ? std::nullopt : std::optional(value[0][0]);
}

/// For each coordinate, a list that holds its rational values at the roots of `f`, which has no
/// rational one. For a proof it factors `f`: a rational value is constant on an irreducible factor.
inline std::vector<std::vector<mpq_class>> rational_values(const Representation& points,
                                                           const IntegerPolynomial& f,
                                                           const GroebnerOptions& options) {
  std::vector<std::vector<mpq_class>> values(points.form.size());
  if (options.certainty != Certainty::proved) {
    for (std::size_t k = 0; k < values.size(); ++k) {
      values[k] = repeated_rational_values(points, k, options);
    }
    return values;
  }
  Pacer pacer(options.control);
  for (const IntegerPolynomial& factor : dense::integer_factors(f, pacer)) {
    for (std::size_t k = 0; k < values.size(); ++k) {
      if (auto value = constant_value(points, k, factor, options)) values[k].push_back(*value);
    }
  }
  return values;
}

}  // namespace polyalg::detail::zerodim

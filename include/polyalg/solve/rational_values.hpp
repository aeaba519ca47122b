#pragma once

// Which coordinates are rational. At a rational root t all are. At any other root, a rational
// coordinate is shared with the conjugate solutions, and so is among the coordinate's repeated
// values. Those are few as a rule, and their polynomial is small.

#include <polyalg/solve/lift_representation.hpp>
#include <polyalg/univariate/rational_roots.hpp>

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
inline std::optional<Image> repeated_values_image(const Representation& points,
                                                  std::size_t variable, const Modulus& modulus,
                                                  const GroebnerOptions& options) {
  dense::WordArithmetic k(PrimeField(modulus.value()), options.control);
  const WordPolynomial f = k.from_integers(points.polynomial);
  if (f.size() != points.polynomial.size()) return std::nullopt;
  const std::optional<WordPolynomial> inverse = k.inverse_modulo(k.derivative(f), f);
  if (!inverse) return std::nullopt;
  const WordPolynomial monic = k.monic(f);
  const Residues coordinate =
      ResidueRing(as_residues(monic), modulus, options)
          .multiply(as_residues(k.from_integers(points.numerators[variable])),
                    as_residues(*inverse));
  const WordPolynomial all = as_polynomial(characteristic_polynomial(
      coordinate, as_residues(monic), as_residues(k.derivative(monic)), modulus, options));
  const WordPolynomial excess = k.gcd(all, k.derivative(all));
  const WordPolynomial repeated = k.quotient(excess, k.gcd(excess, k.derivative(excess)));
  return Image{{all.size() - excess.size(), repeated.size()}, {{}, {as_residues(repeated)}}};
}

/// The rational values that a coordinate takes at more than one complex solution.
inline std::vector<mpq_class> repeated_rational_values(const Representation& points,
                                                       std::size_t variable,
                                                       const GroebnerOptions& options) {
  const auto image_at = [&](const Modulus& modulus, const GroebnerOptions& local) {
    return repeated_values_image(points, variable, modulus, local);
  };
  PrimeSource primes(seed_of(options));
  const auto lifted =
      lift_images(image_at, [](const Packed<mpq_class>&) { return true; }, primes, options);
  Pacer pacer(options.control);
  return dense::rational_roots(dense::primitive_part(lifted.coefficients[0], pacer), pacer);
}

/// The factor of `f` at whose roots a coordinate has this value.
inline IntegerPolynomial where_equal(const Representation& points, const IntegerPolynomial& f,
                                     std::size_t variable, const mpq_class& value, Pacer& pacer) {
  IntegerPolynomial difference;
  add_multiple(difference, points.numerators[variable], value.get_den(), pacer);
  add_multiple(difference, points.denominator, -value.get_num(), pacer);
  return dense::integer_gcd(f, difference, pacer);
}

}  // namespace polyalg::detail::zerodim

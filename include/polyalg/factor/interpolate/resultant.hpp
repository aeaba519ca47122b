#pragma once

// The resultant in the main variable, from its values on a grid. Nothing is left to chance.

#include <polyalg/factor/interpolate/dense.hpp>
#include <polyalg/factor/interpolate/rational.hpp>
#include <polyalg/factor/subresultants.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::sparse {

/// Bounds on its degrees, from the rows of Sylvester's matrix.
template <Field F>
Output resultant_bounds(const Poly<F>& a, const Poly<F>& b) {
  const Exponent m = main_degree(a);
  const Exponent n = main_degree(b);
  const Int128 total = std::min<Int128>(resultant_degree(a, m, b, n), max_exponent);
  const std::vector<Exponent> in_b = variable_degrees(b);
  Output output{0, variable_degrees(a)};
  for (std::size_t x = 0; x < in_b.size(); ++x) {
    const Int128 bound = x == 0 ? 0 : Int128{n} * output.degrees[x] + Int128{m} * in_b[x];
    output.degrees[x] = static_cast<Exponent>(std::min(bound, total));
  }
  return output;
}

template <Field F>
Poly<F> finite_resultant(const Poly<F>& a, const Poly<F>& b, const Output& output, Pacer& pacer) {
  const Exponent degree = *std::max_element(output.degrees.begin(), output.degrees.end());
  return in_large_field(
      a.ring().field(), degree / 8, 0, pacer.control(), [&]<Field K>(Space<K>& k) {
        const auto rule = [&](std::vector<Dense<K>>& images) -> std::optional<Dense<K>> {
          if (k.field().is_zero(images[0].back()) || k.field().is_zero(images[1].back()))
            return std::nullopt;
          return Dense<K>{k.resultant(std::move(images[0]), std::move(images[1]))};
        };
        BlackBox<K> box{{}, rule, 0};
        box.inputs.emplace_back(k.field(), a, pacer);
        box.inputs.emplace_back(k.field(), b, pacer);
        const auto found =
            DenseInterpolation<K>(k, box, output, true).run({k.field(), a.ring().names()});
        return found ? restrict_all(*found, a.ring(), pacer) : std::nullopt;
      });
}

/// The bits of the sum of the sizes of some integers.
inline std::size_t sum_bits(const Primitive& integers) {
  mpz_class sum;
  for (std::size_t i = 0; i < integers.size(); ++i) sum += abs(integers[i]);
  return mpz_sizeinbase(sum.get_mpz_t(), 2);
}

/// Bits enough for its coefficients: each row of Sylvester's matrix gives a factor.
template <std::same_as<Rationals> Q>
std::size_t resultant_bits(const Integral<Q>& f, const Integral<Q>& g) {
  return main_degree(g.terms) * sum_bits(f.integers) + main_degree(f.terms) * sum_bits(g.integers);
}

template <std::same_as<Rationals> Q, std::same_as<PrimeField> P = PrimeField>
Poly<Q> rational_resultant(const Integral<Q>& f, const Integral<Q>& g, const Output& output,
                           Pacer& pacer) {
  const Poly<Q>& a = f.terms;
  const Poly<Q>& b = g.terms;
  std::size_t size = 1;
  for (const Exponent degree : output.degrees) size *= degree + std::size_t{1};
  const auto compute = [&](const ImageRequest& request) {
    Image& image = request.images[0];
    const Ring<P, Lex> ring(P(image.prime), a.ring().names());
    if (ring.field().from_integer(f.integers[0] * g.integers[0]) == 0) {
      image.prime = 0;
      return;
    }
    Array<std::uint32_t>& row = image.rows.push_back(Array<std::uint32_t>(size));
    for (const auto term : finite_resultant(f.in(ring, pacer), g.in(ring, pacer), output, pacer)) {
      std::size_t place = 0;
      for (std::size_t x = 1; x < term.monomial.size(); ++x) {
        place = place * (output.degrees[x] + std::size_t{1}) + term.monomial[x];
      }
      row[place] = static_cast<std::uint32_t>(term.coefficient);
    }
  };
  PrimeSource primes(size);
  Fractions grid =
      *lift_images({.compute = compute, .confirm = false, .integer_bits = resultant_bits(f, g)},
                   primes, pacer.control());
  const mpq_class scale =
      Q::power(f.integers.scale(), main_degree(b)) * Q::power(g.integers.scale(), main_degree(a));
  return scaled(from_grid<Q>(a.ring(), grid[0], output.degrees, pacer), scale);
}

}  // namespace polyalg::detail::sparse

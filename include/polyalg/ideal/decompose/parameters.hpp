#pragma once

// The choice of a fibre. One of a low degree has a small basis, and one of degree 1 is prime.

#include <polyalg/ideal/decompose/fibre.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::decompose {

/// With all parameters but one at random values, an image of the zeros is a curve. This is the
/// variable that has the fewest points on it for one value, and how many, if any does.
template <BaseField F>
std::optional<std::pair<std::size_t, mpz_class>> best_exchange(Workspace<F>& work,
                                                               const Basis<F>& ideal,
                                                               const Variables& parameters,
                                                               std::size_t leaving) {
  using K = ImageField<F>;
  const K field = image_field(ideal.ring().field(), work.random);
  const auto value = [&] {
    const auto scalar = random_scalar(field, work.random);
    return field.is_zero(scalar) ? field.one() : scalar;
  };
  Variables fixed = parameters;
  std::erase(fixed, leaving);
  const Variables candidates = complement(ideal.ring(), fixed);
  Point<K> point(ideal.ring().variable_count());
  for (const std::size_t u : fixed) point[u] = value();
  const auto ring = grevlex_ring(field, candidates.size());
  const auto image = specialized(ideal.polynomials(), point, ring, work.control());
  if (!image) return std::nullopt;
  const Basis<K> curve = complete_basis(ring, *image, work.options);

  std::optional<std::pair<std::size_t, mpz_class>> best;
  const auto consider = [&](std::size_t i) {
    const Poly<K> level = ring.variable(i) - scaled(ring.one(), value());
    const Size size =
        work.size(complete_basis(ring, joined(curve.polynomials(), {level}), work.options));
    if (size.dimension == 0 && (!best || size.degree < best->second))
      best = {candidates[i], size.degree};
  };
  const auto own =
      static_cast<std::size_t>(std::ranges::find(candidates, leaving) - candidates.begin());
  consider(own);
  for (std::size_t i = candidates.size(); i-- > 0 && !(best && best->second == 1);) {
    if (i != own) consider(i);
  }
  return best;
}

/// Exchanges each parameter that occurs in the ideal, if that lowers the degree of the images.
template <BaseField F>
Variables parameters_of_low_degree(Workspace<F>& work, const Basis<F>& ideal,
                                   const Variables& start) {
  std::vector<Exponent> degrees(ideal.ring().variable_count());
  for (const Poly<F>& f : ideal) raise_degrees(degrees.data(), degrees.size(), Terms::exponents(f));
  Variables parameters = start;
  for (const std::size_t u : start) {
    if (degrees[u] == 0) continue;
    const auto best = best_exchange(work, ideal, parameters, u);
    if (!best) continue;
    std::erase(parameters, u);
    parameters.insert(std::ranges::lower_bound(parameters, best->first), best->first);
    if (best->second == 1) break;
  }
  return parameters;
}

/// A fibre that sees at least one component of the top dimension. The ideal must not be <1>.
template <BaseField F>
Fibre<F> top_fibre(Workspace<F>& work, const Basis<F>& ideal) {
  const Variables sure = independent_sets(work.leading(ideal), 1, work.control())[0];
  if (work.size(ideal).degree >= work.thresholds().least_degree_for_choice) {
    Fibre<F> fibre(work, ideal, parameters_of_low_degree(work, ideal, sure));
    if (fibre.degree() != 0) return fibre;  // Else the images misled.
  }
  return {work, ideal, sure};
}

}  // namespace polyalg::detail::decompose

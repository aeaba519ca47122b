#pragma once

#include <polyalg/symmetric/permutations/action.hpp>

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

namespace polyalg {

POLYALG_ENGINE NotSymmetric::NotSymmetric(const std::string& message,
                                          const Permutation& permutation)
    : InvalidArgument(message), permutation_(std::make_shared<const Permutation>(permutation)) {}

namespace detail::symmetric {

POLYALG_ENGINE std::vector<std::size_t> destinations(const Permutation& sigma,
                                                     std::size_t variables) {
  for (std::size_t point = variables + 1; point <= sigma.size(); ++point) {
    if (sigma(point) == point) continue;
    throw InvalidArgument("the permutation moves the point " + std::to_string(point) +
                          ", but there are only " + std::to_string(variables) + " variables");
  }
  std::vector<std::size_t> places(variables);
  for (std::size_t i = 0; i < variables; ++i) places[i] = sigma(i + 1) - 1;
  return places;
}

}  // namespace detail::symmetric

POLYALG_ENGINE Monomial permute(MonomialView monomial, const Permutation& sigma) {
  std::vector<Exponent> image(monomial.size());
  detail::symmetric::scatter(monomial, detail::symmetric::destinations(sigma, image.size()), image);
  return Monomial(image);
}

}  // namespace polyalg

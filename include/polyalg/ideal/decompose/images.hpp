#pragma once

// Cheap proofs from images: that a fibre is a field, or that it or a component has no multiplicity.

#include <polyalg/factor/gcd.hpp>
#include <polyalg/groebner/normal_forms.hpp>
#include <polyalg/ideal/decompose/fibre.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::decompose {

using Weights = std::vector<std::int64_t>;

/// The minimal polynomial of a linear form in the unknowns, at a random point where the fibre keeps
/// its degree. Without weights, they are random too. Nothing if the point was bad.
template <BaseField F, BaseField K>
std::optional<Poly<K>> minimal_polynomial_at_a_point(Workspace<F>& work, const Fibre<F>& fibre,
                                                     const K& field, const Weights& weights = {}) {
  const std::size_t n = fibre.unknowns().size();
  const auto ring = auxiliary_ring(field, n + 1, BlockOrder::eliminating(n));
  Point<K> point(n);
  while (point.size() < n + fibre.parameters().size())
    point.emplace_back(random_scalar(field, work.random));
  std::optional<List<K>> images = specialized(fibre.elements(), point, ring, work.control());
  if (!images) return std::nullopt;
  for (std::size_t i = 0; i < images->size(); ++i) {
    const Poly<K>& image = (*images)[i];
    if (image.is_zero() || image.monomial_at(0).part(0, n) != fibre.lead(fibre.elements()[i]))
      return std::nullopt;
  }
  Poly<K> form(ring);
  for (std::size_t x = 0; x < n; ++x)
    form += scaled(ring.variable(x), weights.empty() ? random_scalar(field, work.random)
                                                     : to_element(field, weights[x]));
  images->push_back(ring.variable(n) - form);
  return work.basis(ring, *images)[0];
}

/// The degrees of its factors, each as often as it divides. None if the point was bad.
template <BaseField F, BaseField K>
Array<std::size_t> factor_degrees_at_a_point(Workspace<F>& work, const Fibre<F>& fibre,
                                             const K& field, const Weights& weights = {}) {
  const std::optional<Poly<K>> minimal = minimal_polynomial_at_a_point(work, fibre, field, weights);
  if (!minimal) return {};
  Array<std::size_t> degrees;
  for (const auto& part : factor(*minimal, work.control()).factors) {
    for (std::size_t i = 0; i < part.multiplicity; ++i)
      degrees.push_back(static_cast<std::size_t>(degree(part.polynomial)));
  }
  return degrees;
}

/// Tries to prove that the fibre has no multiple zero, by an image that has none.
template <BaseField F>
bool images_prove_reduced(Workspace<F>& work, const Fibre<F>& fibre) {
  if (fibre.degree() > work.control().thresholds->quotients.most_for_fglm) return false;
  for (std::size_t i = 0; i < work.thresholds().fruitless_images; ++i) {
    const auto minimal = minimal_polynomial_at_a_point(
        work, fibre, image_field(fibre.ideal().ring().field(), work.random));
    if (minimal && to_mpz(degree(*minimal)) == fibre.degree() &&
        is_square_free(*minimal, work.control()))
      return true;
  }
  return false;
}

/// Tries to prove that the fibre's quotient ring is a field. If it is not, it has an ideal of some
/// dimension d in between, and every characteristic polynomial has a factor of degree d, as do its
/// images. So it is a field if no d is a sum of factors' degrees in all images.
template <BaseField F>
bool images_prove_a_field(Workspace<F>& work, const Fibre<F>& fibre) {
  if (fibre.degree() > work.control().thresholds->quotients.most_for_fglm) return false;
  const F& field = fibre.ideal().ring().field();
  const std::size_t whole = fibre.degree().get_ui();
  mpz_class possible = (mpz_class(1) << whole) - 2;  // Bit d stands for the dimension d.
  const auto narrows = [&](const Array<std::size_t>& degrees) {
    mpz_class sums = 1;
    for (const std::size_t d : degrees) sums |= sums << d;
    if ((sums >> whole) == 0 || (possible & sums) == possible) return false;
    possible &= sums;
    return true;
  };
  const std::size_t patience = work.thresholds().fruitless_images;
  for (std::size_t fruitless = 0; possible != 0 && fruitless < patience; ++fruitless) {
    if (narrows(factor_degrees_at_a_point(work, fibre, image_field(field, work.random))))
      fruitless = 0;
  }
  if constexpr (std::same_as<F, Rationals>) {
    // Some irreducible polynomials split modulo every prime, but at few rational points.
    if (possible != 0 && patience > 0 && !fibre.parameters().empty())
      narrows(factor_degrees_at_a_point(work, fibre, field));
  }
  return possible == 0;
}

/// Tries to prove that a minimal prime of the generators is its own primary component. So it is if
/// their Jacobian matrix has full rank at one of its zeros. Here that is a slice of an image, and
/// elimination without division finds a multiple of a minor that does not vanish on it.
template <BaseField F>
bool jacobian_proves_reduced(Workspace<F>& work, const List<F>& generators, const Basis<F>& prime) {
  using K = ImageField<F>;
  const Control& control = work.control();
  if (work.size(prime).degree > work.thresholds().most_degree_for_jacobian) return false;
  const Variables parameters = independent_sets(work.leading(prime), 1, control)[0];
  const Variables unknowns = complement(prime.ring(), parameters);
  const auto ring = grevlex_ring(image_field(prime.ring().field(), work.random), unknowns.size());
  Point<K> point(prime.ring().variable_count());
  for (const std::size_t u : parameters) point[u] = random_scalar(ring.field(), work.random);
  const auto cut = specialized(prime.polynomials(), point, ring, control);
  const auto equations = specialized(generators, point, ring, control);
  if (!cut || !equations) return false;
  const Basis<K> slice = work.basis(ring, *cut);

  const std::size_t n = unknowns.size();
  List<K> matrix;  // Row by row. Each step drops a column and its pivot's row.
  for (const Poly<K>& f : *equations) {
    for (std::size_t x = 0; x < n; ++x) matrix.push_back(derivative(f, ring.variable(x)));
  }
  for (std::size_t width = n; width > 0; --width) {
    matrix = normal_forms(slice, matrix, work.options);
    std::size_t pivot = 0;
    while (pivot < matrix.size() && matrix[pivot].is_zero()) pivot += width;
    if (pivot == matrix.size()) return false;
    List<K> rest;
    for (std::size_t row = 0; row < matrix.size(); row += width) {
      for (std::size_t k = 1; row != pivot && k < width; ++k) {
        rest.push_back(multiply(matrix[pivot], matrix[row + k], control) -
                       multiply(matrix[row], matrix[pivot + k], control));
      }
    }
    matrix = std::move(rest);
  }
  return true;
}

}  // namespace polyalg::detail::decompose

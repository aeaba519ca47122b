#pragma once

// What can be learned cheaply by giving the parameters values, and over Q by going modulo a prime.

#include <polyalg/ideal/decompose/fibre.hpp>
#include <polyalg/modular/primes.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::decompose {

/// A finite field for images: the field itself, or for Q a random prime.
template <FactoringField F>
auto image_field(const F& field, Random& random) {
  if constexpr (std::same_as<F, Rationals>) {
    return PrimeField(PrimeSource(random.next()).next());
  } else {
    return field;
  }
}

/// Over Q, a small integer.
template <FactoringField K>
typename K::Element random_scalar(const K& field, Random& random) {
  if constexpr (std::same_as<K, Rationals>) {
    return to_element(field, static_cast<long>(random.below(199)) - 99);
  } else {
    return to_element(field, random.next());
  }
}

/// A value for some of the variables.
template <Field K>
using Point = std::vector<std::optional<typename K::Element>>;

/// The polynomials at a point, in a ring that starts with the variables that have no value.
/// Nothing if a denominator vanishes.
template <Field F, Field K>
std::optional<List<K>> specialized(const List<F>& list, const Point<K>& point,
                                   const Ring<K, BlockOrder>& ring, const Control& control) try {
  const K& field = ring.field();
  Pacer pacer(control);
  List<K> images;
  std::vector<Exponent> exponents(ring.variable_count());
  for (const Poly<F>& f : list) {
    Poly<K> loose(ring);
    for (const auto [coefficient, monomial] : f) {
      pacer.tick(point.size());
      typename K::Element value = to_element(field, coefficient);
      for (std::size_t x = 0, place = 0; x < point.size(); ++x) {
        if (!point[x]) {
          exponents[place++] = monomial[x];
        } else if (monomial[x] != 0) {
          value = field.multiply(value, power(field, *point[x], monomial[x]));
        }
      }
      Terms::append(loose, std::move(value), exponents);
    }
    images.push_back(collect_terms(std::move(loose), &pacer));
  }
  return images;
} catch (const DivisionByZero&) {
  return std::nullopt;
}

/// The degrees of the factors, each as often as it divides, of the minimal polynomial of an element
/// at a random point where the fibre keeps its degree. The element is the unknown at `position`, or
/// else a random linear form. The list is empty if the point was bad.
template <FactoringField F, FactoringField K>
Array<std::size_t> factor_degrees_at_a_point(Workspace<F>& work, const Fibre<F>& fibre,
                                             const K& field,
                                             std::optional<std::size_t> position = {}) {
  const std::size_t n = fibre.unknowns().size();
  const auto ring = auxiliary_ring(field, n + 1, BlockOrder::eliminating(n));
  Point<K> point(n);
  while (point.size() < n + fibre.parameters().size())
    point.emplace_back(random_scalar(field, work.random));
  std::optional<List<K>> images = specialized(fibre.elements(), point, ring, work.control());
  if (!images) return {};
  for (std::size_t i = 0; i < images->size(); ++i) {
    const Poly<K>& image = (*images)[i];
    if (image.is_zero() || image.monomial_at(0).part(0, n) != fibre.lead(fibre.elements()[i]))
      return {};
  }
  Poly<K> form = ring.variable(position.value_or(n - 1));
  for (std::size_t x = 0; !position && x + 1 < n; ++x)
    form += scaled(ring.variable(x), random_scalar(field, work.random));
  images->push_back(ring.variable(n) - form);
  Array<std::size_t> degrees;
  for (const auto& part : factor(work.basis(ring, *images)[0], work.control()).factors) {
    for (std::size_t i = 0; i < part.multiplicity; ++i)
      degrees.push_back(static_cast<std::size_t>(degree(part.polynomial)));
  }
  return degrees;
}

/// Tries to prove that the fibre's quotient ring is a field. If it is not, it has an ideal of some
/// dimension d in between, and every characteristic polynomial has a factor of degree d, as do its
/// images. So it is a field if no d is a sum of factors' degrees in all images.
template <FactoringField F>
bool images_prove_a_field(Workspace<F>& work, const Fibre<F>& fibre) {
  if (fibre.degree() > work.control().thresholds->quotients.most_for_fglm) return false;
  const F& field = fibre.ideal().ring().field();
  const std::size_t whole = fibre.degree().get_ui();
  mpz_class possible = (mpz_class(1) << whole) - 2;  // Bit d stands for the dimension d.
  const auto narrows = [&](const Array<std::size_t>& degrees) {
    mpz_class sums = 1;
    for (const std::size_t d : degrees) sums |= sums << d;
    if (sums >> whole == 0 || (possible & sums) == possible) return false;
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

/// Parameters over which the fibre is likely to have a low degree. Each in turn is the variable at
/// a random value of which the fewest zeros are left. Nothing if the images were unlucky.
template <FactoringField F>
std::optional<Variables> parameters_of_low_degree(Workspace<F>& work, const Basis<F>& ideal) {
  const auto field = image_field(ideal.ring().field(), work.random);
  using K = std::remove_const_t<decltype(field)>;
  const std::size_t n = ideal.ring().variable_count();
  const auto ring = auxiliary_ring(field, n, BlockOrder(OrderKind::grevlex));
  const auto image = specialized(ideal.polynomials(), Point<K>(n), ring, work.control());
  if (!image) return std::nullopt;

  // A variable that does not occur is a parameter. One that leads a linear element need not be.
  std::vector<Exponent> occurs(n);
  for (const Poly<F>& f : ideal) raise_degrees(occurs.data(), n, Terms::exponents(f));
  Variables chosen;
  Variables candidates;
  List<K> slice = *image;
  for (std::size_t x = n; x-- > 0;) {
    const auto& leads = ideal.leading_monomials();
    if (occurs[x] == 0) {
      chosen.push_back(x);
      slice.push_back(ring.variable(x));
    } else if (std::find(leads.begin(), leads.end(), power_of_variable(n, x, 1)) == leads.end()) {
      candidates.push_back(x);
    }
  }
  for (auto left = work.size(ideal).dimension - std::ssize(chosen); left > 0; --left) {
    std::optional<Basis<K>> best;
    mpz_class least;
    Variables still_free;
    std::size_t choice = 0;
    for (const std::size_t x : candidates) {
      auto value = random_scalar(field, work.random);
      if (field.is_zero(value)) value = field.one();
      const Basis<K> cut = complete_basis(
          ring, joined(slice, {ring.variable(x) - scaled(ring.one(), value)}), work.options);
      const Size size = work.size(cut);
      if (size.dimension != left - 1) continue;
      still_free.push_back(x);
      if (best && size.degree >= least) continue;
      best = cut;
      least = size.degree;
      choice = x;
    }
    if (!best) return std::nullopt;
    slice = best->polynomials();
    chosen.push_back(choice);
    std::erase(still_free, choice);
    candidates = std::move(still_free);
  }
  Variables ascending;
  for (std::size_t x = 0; x < n; ++x) {
    if (std::find(chosen.begin(), chosen.end(), x) != chosen.end()) ascending.push_back(x);
  }
  return ascending;
}

/// A fibre that sees at least one component of the top dimension. The ideal must not be <1>.
template <FactoringField F>
Fibre<F> top_fibre(Workspace<F>& work, const Basis<F>& ideal) {
  const Variables sure = independent_sets(work.leading(ideal), work.control(), 1)[0];
  if (!sure.empty() && work.size(ideal).degree >= work.thresholds().least_degree_for_choice) {
    if (const auto parameters = parameters_of_low_degree(work, ideal)) {
      Fibre<F> fibre(work, ideal, *parameters);
      if (fibre.degree() != 0) return fibre;
    }
  }
  return {work, ideal, sure};
}

}  // namespace polyalg::detail::decompose

#pragma once

// The choice among the methods, and the order of the results.

#include <polyalg/field/big_prime_field.hpp>
#include <polyalg/ideal/decompose/engine.hpp>
#include <polyalg/ideal/decompose/primary_search.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::decompose {

/// The ideal of a list, if it has only monomials.
template <Field F>
std::optional<MonomialIdeal> as_monomial(const Problem<F>& problem, const List<F>& generators) {
  std::vector<Monomial> monomials;
  for (const Poly<F>& f : generators) {
    if (f.size() > 1) return std::nullopt;
    monomials.emplace_back(f.monomial_at(0));
  }
  return MonomialIdeal(problem.ring.variable_count(), monomials, problem.options.control);
}

template <BaseField F>
Basis<F> from_monomial(Workspace<F>& work, const Ring<F, BlockOrder>& ring,
                       const MonomialIdeal& ideal) {
  const std::vector<Monomial>& monomials = ideal.generators();
  List<F> elements;
  for (const std::size_t i : sorted_indices(monomials.size(), [&](std::size_t a, std::size_t b) {
         return GrevLex::compare(monomials[a], monomials[b]) < 0;
       })) {
    elements.push_back(ring.term(1, monomials[i]));
  }
  work.keep(elements);
  return Bases::adopt(ring, std::move(elements), Certainty::proved);
}

/// Sorted by their primes, and as sure as the work that found them.
template <BaseField F>
std::vector<Component<F>> finished(const Workspace<F>& work,
                                   const std::vector<Component<F>>& components) {
  std::vector<Size> sizes;
  sizes.reserve(components.size());
  for (const Component<F>& component : components) sizes.push_back(work.size(component.prime));
  Pacer pacer(work.control());
  const auto before = [&](std::size_t a, std::size_t b) {
    pacer.tick();
    if (sizes[a].dimension != sizes[b].dimension) return sizes[a].dimension > sizes[b].dimension;
    if (sizes[a].degree != sizes[b].degree) return sizes[a].degree < sizes[b].degree;
    const List<F>& first = components[a].prime.polynomials();
    const List<F>& second = components[b].prime.polynomials();
    const auto [f, g] = std::mismatch(first.begin(), first.end(), second.begin(), second.end());
    if (f == first.end() || g == second.end()) return g != second.end();
    const auto leads = GrevLex::compare(f->monomial_at(0), g->monomial_at(0));
    return leads != 0 ? leads > 0 : sparse::precedes(*f, *g);
  };
  std::vector<Component<F>> sorted;
  for (const std::size_t i : sorted_indices(components.size(), before))
    sorted.push_back(
        {work.signed_off(components[i].primary), work.signed_off(components[i].prime)});
  return sorted;
}

template <BaseField F>
std::vector<Basis<F>> sorted_primes(Workspace<F>& work, const Problem<F>& problem) {
  std::vector<Basis<F>> primes;
  if (const auto monomial = as_monomial(problem, problem.generators)) {
    for (const MonomialIdeal& prime : polyalg::minimal_primes(*monomial, work.control())) {
      primes.push_back(from_monomial(work, problem.ring, prime));
    }
  } else {
    primes = PrimeSearch<F>(work, problem).run();
  }
  std::vector<Component<F>> components;
  components.reserve(primes.size());
  for (const Basis<F>& prime : primes) components.push_back({prime, prime});
  primes.clear();
  for (const Component<F>& component : finished(work, components))
    primes.push_back(component.prime);
  return primes;
}

/// Whether it has as few generators as its dimension allows. By Macaulay's theorem all its
/// components then have that dimension.
template <BaseField F>
bool is_complete_intersection(const Workspace<F>& work, const Problem<F>& problem,
                              const Basis<F>& ideal) {
  const auto generators = std::min(std::ssize(problem.generators), std::ssize(ideal));
  return generators + work.size(ideal).dimension == std::ssize(problem.ring.names());
}

template <BaseField F>
POLYALG_ENGINE std::vector<Basis<F>> minimal_primes(const Problem<F>& problem) {
  Workspace<F> work(problem.options);
  return sorted_primes(work, problem);
}

template <BaseField F>
POLYALG_ENGINE std::optional<Basis<F>> radical(const Problem<F>& problem) {
  Workspace<F> work(problem.options);
  if (const auto monomial = as_monomial(problem, problem.generators)) {
    if (has_finite_staircase(*monomial)) return std::nullopt;
    return from_monomial(work, problem.ring, polyalg::radical(*monomial, work.control()));
  }
  if (problem.generators.size() == 1 && problem.ring.variable_count() > 1) {
    Poly<F> product = problem.ring.one();
    for (const auto& part :
         square_free_decomposition(problem.generators[0], work.control()).factors)
      product = multiply(product, part.polynomial, work.control());
    return Bases::adopt(problem.ring, {product}, Certainty::proved);
  }
  PrimeSearch<F> search(work, problem, Goal::radical_ideals);
  if (!search.has_positive_dimension()) return std::nullopt;
  return work.signed_off(work.intersection(search.run()));
}

template <BaseField F>
POLYALG_ENGINE std::vector<Component<F>> primary_decomposition(const Problem<F>& problem) {
  Workspace<F> work(problem.options);
  const Basis<F> ideal = work.noted(problem.basis());
  if (is_unit(ideal)) return {};
  std::vector<Component<F>> components;
  if (const auto monomial = as_monomial(problem, ideal.polynomials())) {
    for (const auto& [primary, prime] : polyalg::primary_decomposition(*monomial, work.control())) {
      components.push_back(
          {from_monomial(work, problem.ring, primary), from_monomial(work, problem.ring, prime)});
    }
    return finished(work, components);
  }
  const std::vector<Basis<F>> primes = sorted_primes(work, problem);
  if (is_plainly_radical(ideal)) {
    for (const Basis<F>& prime : primes) components.push_back({prime, prime});
    return components;
  }
  PrimarySearch<F> search(work, problem);
  components = search.isolated(primes, primes.size());
  if (!is_complete_intersection(work, problem, ideal)) search.add_embedded(components);
  return finished(work, components);
}

template <BaseField F>
POLYALG_ENGINE Basis<F> equidimensional_hull(const Problem<F>& problem) {
  Workspace<F> work(problem.options);
  const Basis<F> ideal = work.noted(problem.basis());
  const std::int64_t top = work.size(ideal).dimension;
  if (top <= 0 || is_complete_intersection(work, problem, ideal)) return ideal;
  const std::vector<Basis<F>> primes = sorted_primes(work, problem);
  std::size_t count = 0;
  while (count < primes.size() && work.size(primes[count]).dimension == top) ++count;
  std::vector<Basis<F>> parts;
  for (const Component<F>& component : PrimarySearch<F>(work, problem).isolated(primes, count))
    parts.push_back(component.primary);
  return work.signed_off(work.intersection(parts));
}

template <BaseField F>
POLYALG_ENGINE std::vector<Basis<F>> equidimensional_parts(const Problem<F>& problem) {
  Workspace<F> work(problem.options);
  const Basis<F> ideal = work.noted(problem.basis());
  if (is_unit(ideal)) return {};
  if (work.size(ideal).dimension == 0 || is_complete_intersection(work, problem, ideal))
    return {ideal};
  const std::vector<Component<F>> components = primary_decomposition(problem);
  std::vector<Basis<F>> parts;
  for (std::size_t i = 0; i < components.size();) {
    const std::int64_t dimension = work.size(components[i].prime).dimension;
    std::vector<Basis<F>> alike;
    for (; i < components.size() && work.size(components[i].prime).dimension == dimension; ++i)
      alike.push_back(work.noted(components[i].primary));
    parts.push_back(work.signed_off(work.intersection(std::move(alike))));
  }
  return parts;
}

#ifdef POLYALG_COMPILED
// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a type.
#define POLYALG_INSTANTIATE(F)                                                 \
  template std::vector<Basis<F>> minimal_primes(const Problem<F>&);            \
  template std::optional<Basis<F>> radical(const Problem<F>&);                 \
  template std::vector<Component<F>> primary_decomposition(const Problem<F>&); \
  template Basis<F> equidimensional_hull(const Problem<F>&);                   \
  template std::vector<Basis<F>> equidimensional_parts(const Problem<F>&);
// NOLINTEND(bugprone-macro-parentheses)
POLYALG_INSTANTIATE(Rationals)
POLYALG_INSTANTIATE(PrimeField)
POLYALG_INSTANTIATE(BigPrimeField)
#undef POLYALG_INSTANTIATE
#endif

}  // namespace polyalg::detail::decompose

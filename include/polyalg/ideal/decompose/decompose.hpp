#pragma once

// Taking an ideal apart. "Prime" means over the ideal's own field: x^2 + y^2 is prime over Q.

#include <polyalg/ideal/decompose/bridge.hpp>
#include <polyalg/ideal/decompose/monomial.hpp>
#include <polyalg/ideal/invariants.hpp>

#include <cstddef>
#include <limits>
#include <vector>

namespace polyalg {

/// The ideals of the irreducible components of the zeros; none for the unit ideal. Each is generated
/// by its reduced grevlex basis. They come by descending dimension, then by ascending degree, then
/// by those bases.
template <FactoringField F, MonomialOrder O>
std::vector<Ideal<F, O>> minimal_primes(const Ideal<F, O>& ideal,
                                        const GroebnerOptions& options = {}) {
  const detail::decompose::Bridge bridge(ideal, options);
  return bridge.results(detail::decompose::minimal_primes(bridge.problem()));
}

/// Primary ideals whose intersection is the ideal. None is needless, and their primes differ and
/// are ordered as by `minimal_primes`. The component of an embedded prime is one of many possible,
/// but always the same.
template <FactoringField F, MonomialOrder O>
std::vector<PrimaryComponent<Ideal<F, O>>> primary_decomposition(
    const Ideal<F, O>& ideal, const GroebnerOptions& options = {}) {
  const detail::decompose::Bridge bridge(ideal, options);
  std::vector<PrimaryComponent<Ideal<F, O>>> components;
  for (const auto& [primary, prime] : detail::decompose::primary_decomposition(bridge.problem()))
    components.push_back({bridge.result(primary), bridge.result(prime)});
  return components;
}

/// The primes of `primary_decomposition`: the minimal ones and the embedded ones.
template <FactoringField F, MonomialOrder O>
std::vector<Ideal<F, O>> associated_primes(const Ideal<F, O>& ideal,
                                           const GroebnerOptions& options = {}) {
  std::vector<Ideal<F, O>> primes;
  for (const auto& component : primary_decomposition(ideal, options))
    primes.push_back(component.prime);
  return primes;
}

/// The intersection of the primary components of the top dimension. That of <1> is <1>.
template <FactoringField F, MonomialOrder O>
Ideal<F, O> equidimensional_hull(const Ideal<F, O>& ideal, const GroebnerOptions& options = {}) {
  const detail::decompose::Bridge bridge(ideal, options);
  return bridge.result(detail::decompose::equidimensional_hull(bridge.problem()));
}

/// For each dimension that has primary components, from the top, their intersection. Embedded ones
/// count: for the zeros alone, take the `radical` first.
template <FactoringField F, MonomialOrder O>
std::vector<Ideal<F, O>> equidimensional_parts(const Ideal<F, O>& ideal,
                                               const GroebnerOptions& options = {}) {
  const detail::decompose::Bridge bridge(ideal, options);
  return bridge.results(detail::decompose::equidimensional_parts(bridge.problem()));
}

/// Whether it is not <1>, and holds f or g whenever it holds f·g.
template <FactoringField F, MonomialOrder O>
bool is_prime(const Ideal<F, O>& ideal, const GroebnerOptions& options = {}) {
  const std::vector<Ideal<F, O>> primes = minimal_primes(ideal, options);
  return primes.size() == 1 && ideal.equals(primes[0], options);
}

/// Whether it is not <1>, and holds f or a power of g whenever it holds f·g.
template <FactoringField F, MonomialOrder O>
bool is_primary(const Ideal<F, O>& ideal, const GroebnerOptions& options = {}) {
  return minimal_primes(ideal, options).size() == 1 &&
         ideal.equals(equidimensional_hull(ideal, options), options);
}

/// Sets of `dimension(ideal)` variables among which the ideal holds no relation, so that they can
/// be chosen freely on some component. These are the sets that the grevlex leading ideal shows, up
/// to `most` of them; there may be others. Only the unit ideal has none.
template <Field F, MonomialOrder O>
std::vector<std::vector<Polynomial<F, O>>> independent_sets(
    const Ideal<F, O>& ideal, const GroebnerOptions& options = {},
    std::size_t most = std::numeric_limits<std::size_t>::max()) {
  std::vector<std::vector<Polynomial<F, O>>> sets;
  std::size_t bytes = 0;
  for (const std::vector<std::size_t>& positions :
       independent_sets(detail::grevlex_leading_ideal(ideal, options), options.control, most)) {
    detail::check(options.control);
    std::vector<Polynomial<F, O>>& set = sets.emplace_back();
    for (const std::size_t x : positions) {
      set.push_back(ideal.ring().variable(x));
      detail::check_memory(options.control, bytes += detail::polynomial_bytes(set.back()));
    }
  }
  return sets;
}

/// The first of the `independent_sets`. Throws `InvalidArgument` for the unit ideal.
template <Field F, MonomialOrder O>
std::vector<Polynomial<F, O>> independent_set(const Ideal<F, O>& ideal,
                                              const GroebnerOptions& options = {}) {
  auto sets = independent_sets(ideal, options, 1);
  if (sets.empty()) throw InvalidArgument("the unit ideal has no independent set of variables");
  return std::move(sets[0]);
}

}  // namespace polyalg

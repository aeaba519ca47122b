#pragma once

#include <polyalg/polynomial/builder.hpp>
#include <polyalg/polynomial/change_ring.hpp>
#include <polyalg/polynomial/inspect.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace polyalg {

/// The terms of `f` that have this total degree.
template <Field F, MonomialOrder O, MachineInteger N>
Polynomial<F, O> homogeneous_component(const Polynomial<F, O>& f, N total_degree) {
  Polynomial<F, O> component(f.ring());
  for (const auto [coefficient, monomial] : f) {
    if (std::cmp_equal(degree(monomial), +total_degree))
      detail::Terms::append(component, coefficient, monomial);
  }
  return component;
}

/// The homogeneous components that are not zero, by ascending degree.
template <Field F, MonomialOrder O>
std::vector<Polynomial<F, O>> homogeneous_components(const Polynomial<F, O>& f) {
  std::vector<std::int64_t> degrees;
  for (const auto term : f) degrees.push_back(degree(term.monomial));
  std::sort(degrees.begin(), degrees.end());
  degrees.erase(std::unique(degrees.begin(), degrees.end()), degrees.end());
  std::vector<Polynomial<F, O>> components(degrees.size(), f.ring().zero());
  for (const auto [coefficient, monomial] : f) {
    const auto place = std::lower_bound(degrees.begin(), degrees.end(), degree(monomial));
    detail::Terms::append(components[static_cast<std::size_t>(place - degrees.begin())],
                          coefficient, monomial);
  }
  return components;
}

/// Raises each term to the degree of `f` with a power of `variable`, which must not occur in `f`.
/// The result lies in the variable's ring, to which `f` is moved by `change_ring`.
template <Field F, MonomialOrder O, MonomialOrder P>
[[nodiscard]] Polynomial<F, P> homogenize(const Polynomial<F, O>& f,
                                          const Polynomial<F, P>& variable) {
  const Ring<F, P>& ring = variable.ring();
  const std::size_t index = detail::variable_index(ring, variable);
  Polynomial<F, P> loose = change_ring(f, ring);
  const std::int64_t top = degree(loose);
  for (std::size_t i = 0; i < loose.size(); ++i) {
    Exponent& exponent = detail::Terms::exponents(loose)[i * ring.variable_count() + index];
    if (exponent != 0) {
      throw InvalidArgument(detail::message(
          {"cannot homogenise with '", ring.names()[index], "', which occurs in the polynomial"}));
    }
    exponent =
        detail::checked_exponent(static_cast<std::uint64_t>(top - degree(loose.monomial_at(i))));
  }
  return detail::collect_terms(std::move(loose));
}

/// `f` with 1 in place of `variable`, in the same ring.
template <Field F, MonomialOrder O>
[[nodiscard]] Polynomial<F, O> dehomogenize(Polynomial<F, O> f, const Polynomial<F, O>& variable) {
  const std::size_t index = detail::variable_index(f.ring(), variable);
  for (std::size_t i = 0; i < f.size(); ++i) {
    detail::Terms::exponents(f)[i * f.ring().variable_count() + index] = 0;
  }
  return detail::collect_terms(std::move(f));
}

}  // namespace polyalg

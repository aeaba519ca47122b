#pragma once

// What the typed front asks of the decomposition. Every ideal comes back as its reduced grevlex
// basis. Lists go by descending dimension, then by degree, then by the primes' bases.

#include <polyalg/core/engine.hpp>
#include <polyalg/ideal/decompose/problem.hpp>

#include <optional>
#include <vector>

namespace polyalg::detail::decompose {

template <BaseField F>
POLYALG_ENGINE std::vector<Basis<F>> minimal_primes(const Problem<F>& problem);

/// Nothing if the zeros are finitely many: the front has a method for those, over any field.
template <BaseField F>
POLYALG_ENGINE std::optional<Basis<F>> radical(const Problem<F>& problem);

template <BaseField F>
POLYALG_ENGINE std::vector<Component<F>> primary_decomposition(const Problem<F>& problem);

/// The intersection of the components of the top dimension.
template <BaseField F>
POLYALG_ENGINE Basis<F> equidimensional_hull(const Problem<F>& problem);

/// That of the components of each dimension.
template <BaseField F>
POLYALG_ENGINE std::vector<Basis<F>> equidimensional_parts(const Problem<F>& problem);

}  // namespace polyalg::detail::decompose

#ifndef POLYALG_COMPILED
#include <polyalg/ideal/decompose/engine.ipp>
#endif

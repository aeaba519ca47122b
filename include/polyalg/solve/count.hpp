#pragma once

#include <polyalg/ideal.hpp>
#include <polyalg/solve/engine.hpp>
#include <polyalg/solve/finite.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>

namespace polyalg {

/// How many solutions a system has over the algebraic closure of its field.
struct SolutionCount {
  /// -1 for no solution, 0 for finitely many, and otherwise the dimension of their set.
  std::int64_t dimension = -1;
  /// Their number with multiplicity. In positive dimension, the degree of the ideal.
  mpz_class degree = 0;
  /// Their number without multiplicity, unless they are infinitely many.
  std::optional<mpz_class> distinct{};

  /// Compares member by member.
  friend bool operator==(const SolutionCount&, const SolutionCount&) = default;
};

/// Tells whether the solutions are none, finitely many or infinitely many, and counts them.
template <Field F, MonomialOrder O>
SolutionCount count_solutions(const Ideal<F, O>& ideal, const GroebnerOptions& options = {}) {
  if constexpr (detail::PrimeFieldType<F>) {
    if (const auto census = detail::zerodim::census(ideal, options))
      return {census->degree == 0 ? -1 : 0, detail::to_mpz(census->degree),
              detail::to_mpz(census->distinct)};
  }
  SolutionCount count{dimension(ideal, options), degree(ideal, options)};
  if (count.dimension > 0) return count;
  if (count.degree <= 1) {
    count.distinct = count.degree;
    return count;
  }
  if constexpr (std::same_as<F, Rationals>) {
    count.distinct = detail::zerodim::OverRationals<F>::count(
        detail::Ideals::plain_basis(ideal, options), options);
  } else {
    count.distinct = degree(detail::radical_of_points(ideal, options), options);
  }
  return count;
}

}  // namespace polyalg

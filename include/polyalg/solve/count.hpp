#pragma once

#include <polyalg/ideal.hpp>
#include <polyalg/solve/finite.hpp>
#include <polyalg/solve/separate.hpp>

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

  friend bool operator==(const SolutionCount&, const SolutionCount&) = default;
};

namespace detail::zerodim {

/// Whether a separating form proves at little cost that this zero-dimensional ideal is radical.
template <Field F, MonomialOrder O>
bool is_evidently_radical(const Ideal<F, O>& ideal, const GroebnerOptions& options) {
  constexpr std::size_t largest_degree = 1 << 15;
  if constexpr (std::same_as<F, Rationals> || std::same_as<F, PrimeField>) {
    if (degree(ideal, options) > largest_degree) return false;
    const auto basis = packed_basis(ideal, options);
    if constexpr (std::same_as<F, Rationals>) {
      PrimeSource primes(seed_of(options));
      return separating_form(IntegerBasis(basis, options.control), primes, options).has_value();
    } else {
      const Modulus modulus(ideal.ring().field().modulus());
      const Staircase staircase(basis.shape, options.control);
      ModularQuotient quotient = modular_quotient(basis, staircase, modulus, options);
      return separating_form(quotient, modulus, staircase.variables() + 16, options).has_value();
    }
  } else {
    return false;
  }
}

}  // namespace detail::zerodim

/// Tells whether the solutions are none, finitely many or infinitely many, and counts them.
template <Field F, MonomialOrder O>
SolutionCount count_solutions(const Ideal<F, O>& ideal, const GroebnerOptions& options = {}) {
  SolutionCount count{dimension(ideal, options), degree(ideal, options)};
  if (count.dimension > 0) return count;
  const bool simple = count.degree <= 1 || detail::zerodim::is_evidently_radical(ideal, options);
  count.distinct = simple ? count.degree : degree(radical(ideal, options), options);
  return count;
}

}  // namespace polyalg

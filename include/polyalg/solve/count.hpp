#pragma once

#include <polyalg/ideal.hpp>
#include <polyalg/solve/finite.hpp>
#include <polyalg/solve/lift_representation.hpp>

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

namespace detail::zerodim {

/// The number of distinct solutions in dimension zero, if a separating form gives it sooner than
/// the radical would.
template <Field F, MonomialOrder O>
std::optional<std::size_t> count_by_separating(const Ideal<F, O>& ideal,
                                               const GroebnerOptions& options) {
  if (is_large_and_sparse(ideal, options)) return std::nullopt;
  if constexpr (std::same_as<F, Rationals>) {
    const auto packed = packed_basis(ideal, options);
    const IntegerBasis basis(packed, options.control);
    PrimeSource primes(seed_of(options));
    const auto t = find_separator(basis, primes, options.certainty == Certainty::proved, options);
    if (t && t->radical) return basis.staircase().size();
    if (t) return lift_representation(basis, *t, {}, primes, options).polynomial.size() - 1;
  } else if constexpr (std::same_as<F, PrimeField>) {
    const auto packed = packed_basis(ideal, options);
    const Modulus modulus(ideal.ring().field().modulus());
    const Staircase staircase(packed.shape, options.control);
    ModularQuotient quotient = modular_quotient(packed, staircase, modulus, options);
    if (find_separator(quotient, modulus, staircase.variables() + 16, true, options)) {
      return staircase.size();
    }
  }
  return std::nullopt;
}

}  // namespace detail::zerodim

/// Tells whether the solutions are none, finitely many or infinitely many, and counts them.
template <Field F, MonomialOrder O>
SolutionCount count_solutions(const Ideal<F, O>& ideal, const GroebnerOptions& options = {}) {
  SolutionCount count{dimension(ideal, options), degree(ideal, options)};
  if (count.dimension > 0) return count;
  if (count.degree <= 1) {
    count.distinct = count.degree;
  } else if (const auto distinct = detail::zerodim::count_by_separating(ideal, options)) {
    count.distinct = *distinct;
  } else {
    count.distinct = degree(radical(ideal, options), options);
  }
  return count;
}

}  // namespace polyalg

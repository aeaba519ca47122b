#pragma once

#include <polyalg/ideal/radical.hpp>
#include <polyalg/solve/engine.hpp>
#include <polyalg/solve/lift_representation.hpp>
#include <polyalg/univariate/convert.hpp>
#include <polyalg/univariate/integer/gcd.hpp>

#include <algorithm>
#include <memory>
#include <utility>

namespace polyalg::detail::zerodim {

/// Whether the basis has so few terms for its many solutions that its radical is likely to cost
/// less than one Krylov sequence, which takes the square of their number.
inline bool is_large_and_sparse(const Shape& basis, const Control& control) {
  std::size_t terms = 0;
  for (const auto& support : basis.supports) terms += support.size();
  return !quotient_dimension(
      basis, std::max(terms, control.thresholds->quotients.most_for_sparse_sequences));
}

POLYALG_ENGINE std::optional<std::size_t> count_by_separating(const PrimeField& field,
                                                              const Packed<std::uint64_t>& basis,
                                                              const GroebnerOptions& options) {
  if (is_large_and_sparse(basis.shape, options.control)) return std::nullopt;
  const Staircase staircase(basis.shape, options.control);
  auto quotient = modular_quotient(basis, staircase, field, options);
  if (!find_separator(quotient, field, staircase.variables() + 16, true, options)) {
    return std::nullopt;
  }
  return staircase.size();
}

POLYALG_ENGINE std::optional<std::size_t> count_by_separating(const Rationals& /*field*/,
                                                              const engine::OverQ& basis,
                                                              const GroebnerOptions& options) {
  if (is_large_and_sparse(basis.shape, options.control)) return std::nullopt;
  const IntegerBasis integers(basis, options.control);
  PrimeSource primes(seed_of(options));
  const auto t = find_separator(integers, primes, options.certainty == Certainty::proved, options);
  if (!t) return std::nullopt;
  if (t->radical) return integers.staircase().size();
  return lift_representation(integers, *t, {}, primes, options).polynomial.size() - 1;
}

/// The basis of the radical of the ideal of `equations`, whose basis is given.
inline engine::OverQ radical_basis(const engine::OverQ& basis, const engine::OverQ& equations,
                                   const GroebnerOptions& options) {
  const auto ring =
      auxiliary_ring(Rationals{}, basis.shape.variables, BlockOrder(OrderKind::grevlex));
  const auto typed = [&](const engine::OverQ& packed) {
    std::vector<Polynomial<Rationals, BlockOrder>> list;
    for (std::size_t i = 0; i < packed.size(); ++i) {
      check(options.control);
      list.push_back(
          collect_terms(unpack_polynomial(ring, packed.shape, i, packed.coefficients[i])));
    }
    return list;
  };
  const Ideal ideal(ring, typed(equations));
  Ideals::keep_grevlex_basis(ideal, Bases::adopt(ring, typed(basis), certainty_reached(options)));
  // Sparse methods would gain nothing, as the solutions are written out densely.
  const auto simplify = [&](const Polynomial<Rationals, BlockOrder>& f, const auto& /*x*/) {
    Pacer pacer(options.control);
    const dense::Line<Rationals, BlockOrder> line(f, options.control);
    const Exponent surplus = std::max<Exponent>(line.valuation(f), 1) - 1;
    const IntegerPolynomial simple =
        dense::square_free_part(dense::primitive_part(line.coefficients(f, surplus), pacer), pacer);
    return line.polynomial(dense::monic_fractions(simple, pacer));
  };
  return pack_basis(radical_by(simplify, ideal, options).basis(options), options.control);
}

POLYALG_ENGINE Representation represent(engine::OverQ basis, const engine::OverQ& equations,
                                        const GroebnerOptions& options) {
  PrimeSource primes(seed_of(options));
  const engine::OverQ* generators = &equations;
  const auto take_radical = [&] {
    basis = radical_basis(basis, *std::exchange(generators, &basis), options);
  };
  if (is_large_and_sparse(basis.shape, options.control)) take_radical();
  for (;; take_radical()) {
    const IntegerBasis integers(basis, options.control);
    const bool only_radical = options.certainty == Certainty::proved;
    if (const auto t = find_separator(integers, primes, only_radical, options)) {
      Representation points = lift_representation(integers, *t, equations, primes, options);
      if (only_radical) points.proved_radical = std::make_shared<engine::OverQ>(std::move(basis));
      return points;
    }
  }
}

}  // namespace polyalg::detail::zerodim

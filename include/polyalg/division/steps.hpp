#pragma once

// Division one step at a time, as it is done by hand.

#include <polyalg/core/control.hpp>
#include <polyalg/polynomial/arithmetic.hpp>

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg {

/// One step of a division: result = f - multiplier·divisors[divisor].
template <Field F, MonomialOrder O = GrevLex>
struct ReductionStep {
  Polynomial<F, O> cancelled;   ///< The term of f that the step removes.
  std::size_t divisor;          ///< The position of the divisor used, counted from 0.
  Polynomial<F, O> multiplier;  ///< The term that joins this divisor's quotient.
  Polynomial<F, O> result;      ///< What is left of f.
};

/// Cancels the largest reducible term of `f` with the first divisor that can, if there is one.
template <Field F, MonomialOrder O>
std::optional<ReductionStep<F, O>> reduction_step(const Polynomial<F, O>& f,
                                                  const std::vector<Polynomial<F, O>>& divisors) {
  const Ring<F, O>& ring = f.ring();
  detail::require_ring(ring, divisors);
  for (const auto [coefficient, monomial] : f) {
    for (std::size_t i = 0; i < divisors.size(); ++i) {
      const Polynomial<F, O>& g = divisors[i];
      if (g.is_zero() || !divides(g.monomial_at(0), monomial)) continue;
      const Polynomial<F, O> multiplier =
          ring.term(detail::quotient(ring.field(), coefficient, g.coefficient_at(0)),
                    monomial / g.monomial_at(0));
      return ReductionStep<F, O>{ring.term(coefficient, monomial), i, multiplier,
                                 f - multiplier * g};
    }
  }
  return std::nullopt;
}

/// The steps of `divide(f, divisors)`. The last one's result is the remainder.
template <Field F, MonomialOrder O>
std::vector<ReductionStep<F, O>> division_steps(const Polynomial<F, O>& f,
                                                const std::vector<Polynomial<F, O>>& divisors,
                                                const Control& control = {}) {
  std::vector<ReductionStep<F, O>> steps;
  std::size_t bytes = 0;
  while (auto step = reduction_step(steps.empty() ? f : steps.back().result, divisors)) {
    detail::check(control);
    detail::check_memory(control, bytes += sizeof *step + detail::polynomial_bytes(step->result));
    steps.push_back(std::move(*step));
  }
  return steps;
}

}  // namespace polyalg

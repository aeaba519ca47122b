#pragma once

#include <polyalg/groebner/basis.hpp>
#include <polyalg/groebner/options.hpp>
#include <polyalg/groebner/textbook/run.hpp>

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <vector>

namespace polyalg {

/// The reduced Gröbner basis, by Buchberger's algorithm with Gebauer and Möller's criteria and the
/// sugar strategy. For any field and order, and always proved. Of the options it uses
/// `degree_bound` and `control`.
template <Field F, MonomialOrder O>
GroebnerBasis<F, O> buchberger(const Ring<F, O>& ring,
                               const std::vector<Polynomial<F, O>>& generators,
                               const GroebnerOptions& options = {}) {
  detail::WorkMeter meter(options.control);
  return detail::BuchbergerRun<F, O>(ring, options, meter).run(generators);
}

/// The same for a list that is not empty.
template <Field F, MonomialOrder O>
GroebnerBasis<F, O> buchberger(const std::vector<Polynomial<F, O>>& generators,
                               const GroebnerOptions& options = {}) {
  return buchberger(detail::ring_of(generators), generators, options);
}

/// The same for a list in braces.
template <Field F, MonomialOrder O>
GroebnerBasis<F, O> buchberger(std::initializer_list<Polynomial<F, O>> generators,
                               const GroebnerOptions& options = {}) {
  return buchberger(std::vector(generators), options);
}

namespace detail {

/// As `buchberger`, but gives up after `budget` units of a `WorkMeter`, on every machine alike.
template <Field F, MonomialOrder O>
std::optional<GroebnerBasis<F, O>> buchberger_within(
    const Ring<F, O>& ring, const std::vector<Polynomial<F, O>>& generators, std::uint64_t budget,
    const GroebnerOptions& options = {}) {
  WorkMeter meter(options.control, budget);
  try {
    return BuchbergerRun<F, O>(ring, options, meter).run(generators);
  } catch (const BudgetSpent&) {
    return std::nullopt;
  }
}

}  // namespace detail
}  // namespace polyalg

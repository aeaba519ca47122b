#pragma once

#include <polyalg/core/invariant.hpp>
#include <polyalg/polynomial/evaluate.hpp>
#include <polyalg/solve/search/search.hpp>

#include <concepts>
#include <vector>

namespace polyalg {

/// The answer of `find_solution`.
template <Field F>
struct SearchResult {
  /// Whether there is a point, there is none, or the search gave up.
  SearchStatus status = SearchStatus::not_found;
  /// The coordinates in the ring's variable order, if a point was found.
  std::vector<typename F::Element> point{};
  /// How sure `found` or `none` is.
  Certainty certainty = Certainty::probable;

  /// Whether a point was found.
  explicit operator bool() const { return status == SearchStatus::found; }
};

/// Looks for one solution with all coordinates in F_p, in a set of any dimension. A point is
/// checked in the generators before it is returned. The search gives up only in positive dimension.
/// Which point it finds depends on `options.seed`.
template <Field F, MonomialOrder O>
  requires std::same_as<F, PrimeField> || std::same_as<F, BigPrimeField>
SearchResult<F> find_solution(const Ideal<F, O>& ideal, const GroebnerOptions& options = {}) {
  const auto graded = detail::search::graded(ideal, options.control);
  detail::search::Search search(graded.ring(), options);
  const SearchStatus status = search.run(graded);
  if (status != SearchStatus::found) {
    return {status, {}, detail::weaker(ideal.certainty(), detail::certainty_reached(options))};
  }
  for (const Polynomial<F, O>& f : ideal.generators()) {
    detail::check(options.control);
    detail::require_invariant(ideal.ring().field().is_zero(evaluate(f, search.point())),
                              "the point found solves the equations");
  }
  return {status, search.point(), ideal.certainty()};
}

}  // namespace polyalg

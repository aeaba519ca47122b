#pragma once

#include <polyalg/core/engine.hpp>
#include <polyalg/groebner/basis.hpp>
#include <polyalg/groebner/conversion.hpp>
#include <polyalg/groebner/fglm/generic.hpp>
#include <polyalg/groebner/options.hpp>
#include <polyalg/groebner/textbook/buchberger.hpp>
#include <polyalg/groebner/turns.hpp>
#include <polyalg/polynomial/common_rings.hpp>

#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg {

template <Field F, MonomialOrder O>
GroebnerBasis<F, O> groebner_basis(const Ring<F, O>& ring,
                                   const std::vector<Polynomial<F, O>>& generators,
                                   const GroebnerOptions& options = {});

namespace detail {

/// An extension field, which brings its own way to F4 in the field below it.
template <class F, class O>
concept HasOwnBasis = WeightRowOrder<O> && requires { &F::Methods::template basis<O>; };

template <Field F, WeightRowOrder O>
GroebnerBasis<F, O> f4_basis(const Ring<F, O>& ring,
                             const std::vector<Polynomial<F, O>>& generators,
                             const GroebnerOptions& options) {
  if (std::same_as<F, Rationals> && options.certainty == Certainty::proved &&
      options.degree_bound) {
    return buchberger(ring, generators, options);
  }
  auto packed = pack_polynomials(ring, generators, options.control);
  if constexpr (std::same_as<O, GrevLex>) {
    return wrap_basis(ring,
                      engine::Over<F>::grevlex_basis(ring.field(), std::move(packed), options),
                      certainty_reached(options));
  } else {
    return wrap_basis(
        ring,
        engine::Over<F>::basis(ring.field(), std::move(packed), weight_rows_of(ring), options),
        certainty_reached(options));
  }
}

/// A head start for Buchberger settles small systems, with a proof.
template <Field F, MonomialOrder O>
std::optional<GroebnerBasis<F, O>> head_start(const Ring<F, O>& ring,
                                              const std::vector<Polynomial<F, O>>& generators,
                                              const GroebnerOptions& options) {
  if (options.algorithm != Algorithm::automatic) return std::nullopt;
  const Thresholds::Routes& routes = options.control.thresholds->routes;
  std::uint64_t budget = PrimeFieldType<F> ? routes.head_start_mod_p : routes.head_start_over_q;
  for (const Polynomial<F, O>& f : generators)
    budget += routes.head_start_per_degree * static_cast<std::uint64_t>(degree(f) + 1);
  return buchberger_within(ring, generators, budget, options);
}

/// A small system with huge coefficients may not repay a lift. So F4 pauses at its reports, and
/// Buchberger has turns with a share of its work: the larger, the fewer pairs the last turn left,
/// and the more fractions the lift still lacks.
template <WeightRowOrder O>
GroebnerBasis<Rationals, O> f4_or_buchberger(
    const Ring<Rationals, O>& ring, const std::vector<Polynomial<Rationals, O>>& generators,
    const GroebnerOptions& options) {
  const Thresholds::Races& races = options.control.thresholds->races;
  std::optional<GroebnerBasis<Rationals, O>> found;
  ReportedWork work;
  double due = races.first_textbook_turn;
  std::size_t pairs_left = generators.size();
  bool in_turn = false;
  GroebnerOptions watched = options;
  watched.control.progress = [&](const Progress& step) {
    report(options.control, step);
    if (in_turn) return void(pairs_left = step.pairs_left);
    work.add(step);
    const double budget = (work.reducing() / 96 + work.lifting() / 6) * races.textbook_share *
                          (1 - step.recovered) / static_cast<double>(pairs_left + 6);
    if (budget < due || budget > 1e18) return;
    due = 3 * budget;
    in_turn = true;
    try {
      if (auto basis =
              buchberger_within(ring, generators, static_cast<std::uint64_t>(budget), watched))
        found.emplace(std::move(*basis));
    } catch (const LimitExceeded&) {
      due = 1e18;
    }
    in_turn = false;
    if (found) throw TurnOver();
  };
  try {
    return f4_basis(ring, generators, watched);
  } catch (const TurnOver&) {
    if (!found) throw;
    return std::move(*found);
  }
}

/// For a field or an order that F4 does not take: through grevlex, if Buchberger alone is slow.
template <Field F, MonomialOrder O>
GroebnerBasis<F, O> generic_basis(const Ring<F, O>& ring,
                                  const std::vector<Polynomial<F, O>>& generators,
                                  const GroebnerOptions& options) {
  if constexpr (!std::same_as<O, GrevLex>) {
    bool direct = options.degree_bound.has_value();
    if constexpr (WeightRowOrder<O>)
      direct = direct || is_graded(weight_rows_of(ring), ring.variable_count());
    if (!direct) {
      const std::size_t budget = options.control.thresholds->routes.head_start_on_detour;
      if (auto basis = buchberger_within(ring, generators, budget, options)) return *basis;
      const Ring<F, GrevLex> graded(ring.field(), ring.names());
      const GroebnerBasis<F, GrevLex> basis =
          groebner_basis(graded, change_ring(generators, graded), options);
      if (engine::suits_fglm(basis.leading_monomials(), ring.variable_count(), options.control))
        return fglm(basis, ring, options.control);
    }
  }
  return buchberger(ring, generators, options);
}

template <Field F, MonomialOrder O>
POLYALG_ENGINE GroebnerBasis<F, O> fastest_basis(const Ring<F, O>& ring,
                                                 const std::vector<Polynomial<F, O>>& generators,
                                                 const GroebnerOptions& options) {
  resolve_kernel(options.kernel);
  if (options.algorithm == Algorithm::buchberger) return buchberger(ring, generators, options);
  if constexpr (SupportsF4<F, O> || HasOwnBasis<F, O>) {
    if (HasOwnBasis<F, O> && options.degree_bound) return buchberger(ring, generators, options);
    if (auto basis = head_start(ring, generators, options)) return *basis;
    if constexpr (SupportsF4<F, O>) {
      if constexpr (std::same_as<F, Rationals>) {
        // A lift that is shared or kept must run to its end.
        if (options.algorithm == Algorithm::automatic && !options.degree_bound &&
            options.cluster == nullptr && options.checkpoint == nullptr)
          return f4_or_buchberger(ring, generators, options);
      }
      return f4_basis(ring, generators, options);
    } else {
      return F::Methods::basis(ring, generators, options);
    }
  } else {
    if (options.algorithm == Algorithm::f4) {
      throw InvalidArgument("F4 needs one of the library's fields, and an order with weight rows");
    }
    return generic_basis(ring, generators, options);
  }
}

#ifdef POLYALG_COMPILED
// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types.
#define POLYALG_BASIS(F, O)                   \
  template GroebnerBasis<F, O> fastest_basis( \
      const Ring<F, O>&, const std::vector<Polynomial<F, O>>&, const GroebnerOptions&);
// NOLINTEND(bugprone-macro-parentheses)
#define POLYALG_EXTERN(F, O) extern POLYALG_BASIS(F, O)
POLYALG_FOR_COMMON_RINGS(POLYALG_EXTERN)
#undef POLYALG_EXTERN
#endif

}  // namespace detail

/// The reduced Gröbner basis of the ideal of `generators`, by the fastest method that applies.
/// Throws `InvalidArgument` for `Algorithm::f4` with a user's field, or an order without weight
/// rows.
template <Field F, MonomialOrder O>
GroebnerBasis<F, O> groebner_basis(const Ring<F, O>& ring,
                                   const std::vector<Polynomial<F, O>>& generators,
                                   const GroebnerOptions& options) {
  return detail::fastest_basis(ring, generators, options);
}

/// The same for a list that is not empty.
template <Field F, MonomialOrder O>
GroebnerBasis<F, O> groebner_basis(const std::vector<Polynomial<F, O>>& generators,
                                   const GroebnerOptions& options = {}) {
  return groebner_basis(detail::ring_of(generators), generators, options);
}

/// The same for a list in braces.
template <Field F, MonomialOrder O>
GroebnerBasis<F, O> groebner_basis(std::initializer_list<Polynomial<F, O>> generators,
                                   const GroebnerOptions& options = {}) {
  return groebner_basis(std::vector(generators), options);
}

}  // namespace polyalg

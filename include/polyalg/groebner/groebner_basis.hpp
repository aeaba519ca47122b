#pragma once

#include <polyalg/groebner/basis.hpp>
#include <polyalg/groebner/conversion.hpp>
#include <polyalg/groebner/fglm/generic.hpp>
#include <polyalg/groebner/lift/rational_basis.hpp>
#include <polyalg/groebner/options.hpp>
#include <polyalg/groebner/textbook/buchberger.hpp>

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

template <WeightRowOrder O>
GroebnerBasis<PrimeField, O> f4_basis(const Ring<PrimeField, O>& ring,
                                      const std::vector<Polynomial<PrimeField, O>>& generators,
                                      const GroebnerOptions& options) {
  ThreadPool pool(options.threads);
  f4::Session session(ring.field().modulus(), options, pool, options.seed);
  const f4::Residues& residues = session.algebra.residues;
  const WeightRows order = weight_rows_of(ring);
  f4::Solution found = solver_for<O>()(
      session, f4::encode(pack_polynomials(ring, generators, options.control), residues), order,
      false, f4::Route::undecided);
  if constexpr (has_routes<O>) {
    found.basis = f4::finish_route(std::move(found.basis), found.route, order, residues, options);
  }
  return wrap_basis(ring, std::move(found.basis), residues, certainty_reached(options),
                    found.complete);
}

template <WeightRowOrder O>
GroebnerBasis<Rationals, O> f4_basis(const Ring<Rationals, O>& ring,
                                     const std::vector<Polynomial<Rationals, O>>& generators,
                                     const GroebnerOptions& options) {
  if (options.certainty == Certainty::proved && options.degree_bound)
    return buchberger(ring, generators, options);
  MultiModular method(solver_for<O>(), options, seed_of(options));
  RationalBasis found = rational_basis<has_routes<O>>(
      method, pack_polynomials(ring, generators, options.control), weight_rows_of(ring), options);
  return wrap_basis(ring, std::move(found.basis), certainty_reached(options), found.complete);
}

/// Whether the leading monomials leave finitely many standard ones, and few enough for FGLM.
inline bool suits_fglm(const std::vector<Monomial>& leading, std::size_t variables) {
  Shape shape{variables};
  for (const Monomial& lead : leading) {
    shape.supports.push_back({f4::to_index(shape.supports.size())});
    shape.exponents.append(lead.begin(), lead.end());
  }
  return quotient_dimension(shape, f4::fglm_limit).has_value();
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
      if (auto basis = buchberger_within(ring, generators, 1'000'000, options)) return *basis;
      const Ring<F, GrevLex> graded(ring.field(), ring.names());
      const GroebnerBasis<F, GrevLex> basis =
          groebner_basis(graded, change_ring(generators, graded), options);
      if (suits_fglm(basis.leading_monomials(), ring.variable_count()))
        return fglm(basis, ring, options.control);
    }
  }
  return buchberger(ring, generators, options);
}

}  // namespace detail

/// The reduced Gröbner basis of the ideal of `generators`, by the fastest method that applies.
/// Throws `InvalidArgument` for `Algorithm::f4` unless `SupportsF4<F, O>`.
template <Field F, MonomialOrder O>
GroebnerBasis<F, O> groebner_basis(const Ring<F, O>& ring,
                                   const std::vector<Polynomial<F, O>>& generators,
                                   const GroebnerOptions& options) {
  detail::resolve_kernel(options.kernel);
  if (options.algorithm == Algorithm::buchberger) return buchberger(ring, generators, options);
  if constexpr (SupportsF4<F, O>) {
    // Buchberger gets about as long as F4 takes to set up. That settles small systems, with a
    // proof. F4 also keeps a column for every step of a division, so huge exponents earn it more.
    std::uint64_t head_start = std::same_as<F, Rationals> ? 40'000 : 1'500;
    for (const Polynomial<F, O>& f : generators)
      head_start += 8 * static_cast<std::uint64_t>(degree(f) + 1);
    if (options.algorithm == Algorithm::automatic) {
      if (auto basis = detail::buchberger_within(ring, generators, head_start, options))
        return *basis;
    }
    return detail::f4_basis(ring, generators, options);
  } else {
    if (options.algorithm == Algorithm::f4) {
      throw InvalidArgument(
          "F4 needs the rationals or a prime below 2^64, and an order with weight rows");
    }
    return detail::generic_basis(ring, generators, options);
  }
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

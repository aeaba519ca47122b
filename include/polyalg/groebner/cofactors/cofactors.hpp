#pragma once

// How a basis, or a member of the ideal, is made of the original generators.

#include <polyalg/groebner/cofactors/engine.hpp>
#include <polyalg/groebner/groebner_basis.hpp>
#include <polyalg/groebner/normal_forms.hpp>
#include <polyalg/groebner/textbook/cofactors.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg {

/// basis[i] = Σ cofactors[i][j]·generators[j].
template <Field F, MonomialOrder O = GrevLex>
struct BasisWithCofactors {
  GroebnerBasis<F, O> basis;                             ///< The reduced basis.
  std::vector<std::vector<Polynomial<F, O>>> cofactors;  ///< A row for each element.
};

namespace detail {

/// Whether the options leave cofactors to F4, where it takes the field and the order.
inline bool allows_trace(const GroebnerOptions& options) {
  return options.algorithm != Algorithm::buchberger && !options.degree_bound;
}

/// The budget in which Buchberger may settle a small system before F4 starts.
template <Field F, MonomialOrder O>
std::uint64_t derivation_head_start(const std::vector<Polynomial<F, O>>& generators,
                                    const GroebnerOptions& options) {
  if (options.algorithm == Algorithm::f4) return 0;
  const Thresholds& thresholds = *options.control.thresholds;
  std::uint64_t budget = thresholds.certificates.head_start;
  for (const Polynomial<F, O>& f : generators)
    budget += thresholds.routes.head_start_per_degree * static_cast<std::uint64_t>(degree(f) + 1);
  return budget;
}

/// The rows that `engine::Combinations::of` gives.
template <Field F, WeightRowOrder O>
std::optional<std::vector<std::vector<Polynomial<F, O>>>> traced_combinations(
    const Ring<F, O>& ring, std::vector<Polynomial<F, O>> inputs,
    const std::vector<Polynomial<F, O>>& members, const GroebnerOptions& options) {
  const std::size_t count = inputs.size();
  if (count == 0) return std::nullopt;
  inputs.insert(inputs.end(), members.begin(), members.end());
  auto packed =
      engine::Combinations<F>::of(ring.field(), pack_polynomials(ring, inputs, options.control),
                                  count, weight_rows_of(ring), options);
  if (!packed) return std::nullopt;
  std::vector<std::vector<Polynomial<F, O>>> rows;
  std::size_t bytes = 0;
  for (std::size_t r = 0; r < packed->size(); ++r) {
    check(options.control);
    std::vector<Polynomial<F, O>>& row = rows.emplace_back(count, ring.zero());
    Array<typename F::Element> coefficients = std::move(packed->coefficients[r]);
    const auto term = [&](std::size_t i) {
      return packed->shape.monomial(packed->shape.supports[r][i]);
    };
    for (std::size_t i = 0, end = 0; i < coefficients.size();) {
      while (end < coefficients.size() && term(end)[0] == term(i)[0]) ++end;
      Polynomial<F, O>& cofactor = row[term(i)[0]];
      Terms::reserve(cofactor, end - i);
      for (; i < end; ++i) {
        // Unlike a move, a swap of fractions allocates nothing.
        using std::swap;
        swap(Terms::coefficients(cofactor).emplace_back(), coefficients[i]);
        append_exponents(Terms::exponents(cofactor), term(i).part(1));
      }
      if (options.control.memory_limit)
        check_memory(options.control, bytes += polynomial_bytes(cofactor));
    }
  }
  return rows;
}

template <Field F, MonomialOrder O>
BasisWithCofactors<F, O> derived_basis(const Ring<F, O>& ring,
                                       const std::vector<Polynomial<F, O>>& generators,
                                       const GroebnerOptions& options, std::uint64_t budget) {
  Derivation<F, O> derivation(ring, generators, options, budget);
  BasisWithCofactors<F, O> result{derivation.basis(), {}};
  std::vector<Polynomial<F, O>> multipliers(result.basis.size(), ring.zero());
  for (Polynomial<F, O>& multiplier : multipliers) {
    multiplier = ring.one();
    result.cofactors.push_back(derivation.expand(multipliers));
    multiplier = ring.zero();
  }
  return result;
}

template <Field F, MonomialOrder O>
std::optional<std::vector<Polynomial<F, O>>> derived_cofactors(
    const Polynomial<F, O>& f, const std::vector<Polynomial<F, O>>& generators,
    const GroebnerOptions& options, std::uint64_t budget) {
  Derivation<F, O> derivation(f.ring(), generators, options, budget);
  const Division<F, O> division = divide(f, derivation.basis().polynomials(), options.control);
  if (division.remainder.is_zero()) return derivation.expand(division.quotients);
  if (derivation.basis().is_complete()) return std::nullopt;
  throw LimitExceeded("the degree bound is too low to decide whether the polynomial is a member");
}

/// Decides in grevlex.
template <Field F, MonomialOrder O>
bool is_member(const Polynomial<F, O>& f, const std::vector<Polynomial<F, O>>& generators,
               const GroebnerOptions& options) {
  if constexpr (std::same_as<O, GrevLex> || std::same_as<O, BlockOrder>) {
    if (is_graded(weight_rows_of(f.ring()), f.ring().variable_count()))
      return normal_forms(groebner_basis(f.ring(), generators, options), {f}, options)[0].is_zero();
  }
  if constexpr (std::same_as<O, GrevLex>) {
    return false;  // It is graded.
  } else {
    const Ring graded(f.ring().field(), f.ring().names(), BlockOrder(OrderKind::grevlex));
    return is_member(change_ring(f, graded), change_ring(generators, graded), options);
  }
}

/// As `cofactors`. A caller who knows that `f` is a member spares the basis that would tell.
template <Field F, MonomialOrder O>
std::optional<std::vector<Polynomial<F, O>>> find_cofactors(
    const Polynomial<F, O>& f, const std::vector<Polynomial<F, O>>& generators, bool known_member,
    const GroebnerOptions& options) {
  require_ring(f.ring(), generators);
  if constexpr (SupportsF4<F, O>) {
    if (allows_trace(options)) {
      try {
        return derived_cofactors(f, generators, options,
                                 derivation_head_start(generators, options));
      } catch (const BudgetSpent&) {
        if (!known_member && !is_member(f, generators, options)) return std::nullopt;
      }
      if (auto rows = traced_combinations(f.ring(), generators, {f}, options))
        return std::move(rows->front());
    }
  }
  return derived_cofactors(f, generators, options, WorkMeter::unlimited);
}

}  // namespace detail

/// The reduced Gröbner basis, with each element written in the generators. The identities are
/// exact, and the basis says how sure it is that no element is missing. Where `SupportsF4<F, O>`
/// they come from F4's trace, and otherwise or under a degree bound from `buchberger`.
template <Field F, MonomialOrder O>
BasisWithCofactors<F, O> basis_with_cofactors(const Ring<F, O>& ring,
                                              const std::vector<Polynomial<F, O>>& generators,
                                              const GroebnerOptions& options = {}) {
  if constexpr (SupportsF4<F, O>) {
    if (detail::allows_trace(options)) {
      try {
        return detail::derived_basis(ring, generators, options,
                                     detail::derivation_head_start(generators, options));
      } catch (const detail::BudgetSpent&) {
        const GroebnerBasis<F, O> basis = groebner_basis(ring, generators, options);
        if (basis.size() == 0) return {basis, {}};
        const auto& elements = detail::Bases::elements(basis, options.control);
        if (auto rows = detail::traced_combinations(ring, generators, elements, options))
          return {basis, std::move(*rows)};
      }
    }
  }
  return detail::derived_basis(ring, generators, options, detail::WorkMeter::unlimited);
}

/// The same for a list that is not empty.
template <Field F, MonomialOrder O>
BasisWithCofactors<F, O> basis_with_cofactors(const std::vector<Polynomial<F, O>>& generators,
                                              const GroebnerOptions& options = {}) {
  return basis_with_cofactors(detail::ring_of(generators), generators, options);
}

/// The same for a list in braces.
template <Field F, MonomialOrder O>
BasisWithCofactors<F, O> basis_with_cofactors(std::initializer_list<Polynomial<F, O>> generators,
                                              const GroebnerOptions& options = {}) {
  return basis_with_cofactors(std::vector(generators), options);
}

/// Polynomials c with f = Σ c[j]·generators[j], or nothing if `f` is not in the ideal. The identity
/// is exact, and a refusal is as sure as `options.certainty`. Throws `LimitExceeded` if a degree
/// bound leaves the question open.
template <Field F, MonomialOrder O>
std::optional<std::vector<Polynomial<F, O>>> cofactors(
    const Polynomial<F, O>& f, const std::vector<Polynomial<F, O>>& generators,
    const GroebnerOptions& options = {}) {
  return detail::find_cofactors(f, generators, false, options);
}

}  // namespace polyalg

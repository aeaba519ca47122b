#pragma once

// Combinations of the generators: those that give a member, and those that give zero.

#include <polyalg/groebner/cofactors/cofactors.hpp>
#include <polyalg/groebner/turns.hpp>
#include <polyalg/ideal/eliminate.hpp>
#include <polyalg/ideal/invariants.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg {

/// Polynomials c with f = c_1·f_1 + ... + c_m·f_m for the generators f_i, or nothing if `f` is no
/// member. The ideal's type is deduced apart, so that a list in braces means generators.
template <Field F, MonomialOrder O, std::same_as<Ideal<F, O>> I>
std::optional<std::vector<Polynomial<F, O>>> cofactors(const Polynomial<F, O>& f, const I& ideal,
                                                       const GroebnerOptions& options = {}) {
  if (!ideal.contains(f, options)) return std::nullopt;
  const auto graded = detail::grevlex_ring(ideal.ring());
  const auto found = detail::find_cofactors(
      detail::reordered(f, graded, options.control),
      detail::reordered(ideal.generators(), graded, options.control), true, options);
  if (!found) return std::nullopt;
  return detail::reordered(*found, ideal.ring(), options.control);
}

namespace detail {

/// A Gröbner basis of the syzygies, over any field.
template <Field F, MonomialOrder O>
std::vector<std::vector<Polynomial<F, O>>> eliminated_syzygies(const Ideal<F, O>& ideal,
                                                               const GroebnerOptions& options) {
  // Unit vectors become variables e_0, ..., e_m whose products are zero. A combination of the
  // f_i·e_0 + e_i is a syzygy when it lacks e_0. The variables are e_0, the ring's, then the rest.
  const Ring<F, O>& ring = ideal.ring();
  const std::size_t first = 1 + ring.variable_count();
  const std::size_t count = ideal.generators().size();
  const auto outer = auxiliary_ring(ring.field(), first + count, BlockOrder::eliminating(1));
  const Embedding<F, O> embedding(ring, outer, 1);
  const auto e = [&](std::size_t i) { return outer.variable(i == 0 ? 0 : first + i - 1); };
  std::vector<Polynomial<F, BlockOrder>> generators;
  for (std::size_t i = 0; i <= count; ++i) {
    check(options.control);
    if (i > 0)
      generators.push_back(embedding.lift(ideal.generators()[i - 1], options.control) * e(0) +
                           e(i));
    for (std::size_t j = 0; j <= i; ++j) generators.push_back(e(i) * e(j));
    check_memory(options.control, generators.size() * (first + count) * sizeof(Exponent));
  }

  const auto basis = complete_basis(outer, generators, options);
  const std::size_t size = count_free_of_first(basis.leading_monomials(), 1);
  std::vector<std::vector<Polynomial<F, O>>> result;
  Pacer pacer(options.control);
  for (std::size_t k = 0; k < size; ++k) {
    check(options.control);
    if (degree(MonomialView(basis.leading_monomials()[k]).part(first)) != 1) continue;
    std::vector<Polynomial<F, O>> syzygy(count, ring.zero());
    for (const auto [coefficient, monomial] : basis[k]) {
      const MonomialView unit = monomial.part(first);
      const auto i =
          static_cast<std::size_t>(std::find(unit.begin(), unit.end(), 1U) - unit.begin());
      Terms::append(syzygy[i], coefficient, monomial.part(1, first - 1));
    }
    for (Polynomial<F, O>& entry : syzygy) entry = collect_terms(std::move(entry), &pacer);
    result.push_back(std::move(syzygy));
  }
  return result;
}

/// Appends f_j·e_i - f_i·e_j for all i < j, unless that is zero.
template <Field F, MonomialOrder O>
void append_trivial_syzygies(std::vector<std::vector<Polynomial<F, O>>>& list,
                             const std::vector<Polynomial<F, O>>& generators,
                             const Control& control) {
  std::size_t bytes = 0;
  for (std::size_t j = 0; j < generators.size(); ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      if (generators[i].is_zero() || generators[j].is_zero()) continue;
      check(control);
      auto& syzygy = list.emplace_back(generators.size(), generators[0].ring().zero());
      syzygy[i] = generators[j];
      syzygy[j] = -generators[i];
      for (const Polynomial<F, O>& entry : syzygy) bytes += polynomial_bytes(entry);
      check_memory(control, bytes);
    }
  }
}

/// By Schreyer's theorem, from F4's trace.
template <Field F, WeightRowOrder O>
std::vector<std::vector<Polynomial<F, O>>> traced_syzygies(const Ideal<F, O>& ideal,
                                                           const GroebnerOptions& options) {
  auto rows = traced_combinations(ideal.ring(), ideal.generators(), {}, options);
  if (!rows) return eliminated_syzygies(ideal, options);
  std::vector<std::vector<Polynomial<F, O>>> result;
  for (std::vector<Polynomial<F, O>>& row : *rows) {
    if (std::any_of(row.begin(), row.end(), [](const auto& entry) { return !entry.is_zero(); }))
      result.push_back(std::move(row));
  }
  append_trivial_syzygies(result, ideal.generators(), options.control);
  return result;
}

/// The trace is often far faster, but gives more syzygies than are needed, and at times huge ones.
template <Field F, WeightRowOrder O>
std::vector<std::vector<Polynomial<F, O>>> fastest_syzygies(const Ideal<F, O>& ideal,
                                                            const GroebnerOptions& options) {
  using Result = std::vector<std::vector<Polynomial<F, O>>>;
  const auto eliminating = [&](std::uint64_t budget) {
    return within_budget<Result>(options, budget, [&](const GroebnerOptions& bounded) {
      return eliminated_syzygies(ideal, bounded);
    });
  };
  const auto tracing = [&](std::uint64_t budget) {
    return within_budget<Result>(options, budget, [&](const GroebnerOptions& bounded) {
      const auto count = static_cast<std::int64_t>(ideal.generators().size());
      const auto variables = static_cast<std::int64_t>(ideal.ring().variable_count());
      if (count > variables || dimension(ideal, bounded) != variables - count)
        return traced_syzygies(ideal, bounded);
      Result trivial;  // A complete intersection has no others.
      append_trivial_syzygies(trivial, ideal.generators(), bounded.control);
      return trivial;
    });
  };
  const Thresholds::Certificates& turns = options.control.thresholds->certificates;
  return take_turns<Result>({eliminating, turns.elimination_turn}, {tracing, turns.trace_turn});
}

}  // namespace detail

/// Vectors (a_1, ..., a_m) with a_1·f_1 + ... + a_m·f_m = 0 for the generators f_i, of which all
/// such vectors are combinations. They need not be the fewest.
template <Field F, MonomialOrder O>
std::vector<std::vector<Polynomial<F, O>>> syzygies(const Ideal<F, O>& ideal,
                                                    const GroebnerOptions& options = {}) {
  if constexpr (SupportsF4<F, O>) {
    // Over Q, the trace leaves it to chance that none is missing.
    const bool unproved = std::same_as<F, Rationals> && options.certainty == Certainty::proved;
    if (detail::allows_trace(options) && !unproved) return detail::fastest_syzygies(ideal, options);
  }
  return detail::eliminated_syzygies(ideal, options);
}

}  // namespace polyalg

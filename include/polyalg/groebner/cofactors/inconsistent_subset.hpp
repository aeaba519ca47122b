#pragma once

#include <polyalg/groebner/cofactors/cofactors.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <vector>

namespace polyalg {

namespace detail {

/// Asks of subsets of some generators whether they give 1. Its arguments must outlive it.
template <Field F, MonomialOrder O>
class SubsetTest {
 public:
  using Subset = std::vector<std::size_t>;

  SubsetTest(const std::vector<Polynomial<F, O>>& generators, const GroebnerOptions& options)
      : ring_(ring_of(generators)), generators_(generators), options_(options) {
    if (options.degree_bound) throw InvalidArgument("inconsistent_subset takes no degree bound");
  }

  /// Nothing if the budget does not suffice to tell.
  [[nodiscard]] std::optional<bool> gives_one(const Subset& subset, std::uint64_t budget) const {
    if constexpr (BaseField<F>) {
      if (options_.algorithm != Algorithm::buchberger) {
        constexpr std::uint64_t entries_per_unit = 8;
        return engine::Combinations<F>::give_one(
            ring_.field(), pack_polynomials(ring_, pick(subset), options_.control),
            budget * entries_per_unit, options_);
      }
    }
    const auto basis = buchberger_within(ring_, pick(subset), budget, options_);
    return basis ? std::optional(is_unit(*basis)) : std::nullopt;
  }

  /// Whether an answer of `gives_one` is as sure as was asked, and if not, whether it is right.
  [[nodiscard]] bool confirms(const Subset& subset, bool answer) const {
    if constexpr (std::same_as<F, Rationals>) {
      if (options_.certainty == Certainty::proved && options_.algorithm != Algorithm::buchberger)
        return is_member(ring_.one(), pick(subset), options_) == answer;
    }
    return true;
  }

 private:
  static bool is_unit(const GroebnerBasis<F, O>& basis) {
    return basis.size() == 1 && degree(basis.leading_monomials()[0]) == 0;
  }

  [[nodiscard]] std::vector<Polynomial<F, O>> pick(const Subset& subset) const {
    std::vector<Polynomial<F, O>> picked;
    picked.reserve(subset.size());
    for (const std::size_t i : subset) picked.push_back(generators_[i]);
    return picked;
  }

  Ring<F, O> ring_;
  const std::vector<Polynomial<F, O>>& generators_;
  const GroebnerOptions& options_;
};

}  // namespace detail

/// The positions, ascending, of generators that already give 1; or nothing if all of them together
/// do not. Either answer is as sure as `options.certainty`. None of those named can be spared,
/// unless it would take far longer to tell than for the whole list. Throws `InvalidArgument` for a
/// degree bound.
template <Field F, MonomialOrder O>
std::optional<std::vector<std::size_t>> inconsistent_subset(
    const std::vector<Polynomial<F, O>>& generators, const GroebnerOptions& options = {}) {
  if (generators.empty()) return std::nullopt;
  const detail::SubsetTest<F, O> test(generators, options);
  std::vector<std::size_t> all(generators.size());
  for (std::size_t i = 0; i < all.size(); ++i) all[i] = i;
  std::uint64_t budget = options.control.thresholds->certificates.subset_budget;
  std::optional<bool> inconsistent;
  for (; !inconsistent; budget *= 4) inconsistent = test.gives_one(all, budget);
  if (!*inconsistent) return test.confirms(all, false) ? std::nullopt : std::optional(all);

  // Leaves out ever shorter runs of generators, the last ones first.
  std::vector<std::size_t> subset = all;
  for (std::size_t run = subset.size(); run > 1;) {
    run = (std::min(run, subset.size()) + 1) / 2;
    for (std::size_t end = subset.size(); end > 0; end -= std::min(run, end)) {
      std::vector<std::size_t> rest;
      for (std::size_t i = 0; i < subset.size(); ++i) {
        if (i >= end || i + run < end) rest.push_back(subset[i]);
      }
      if (test.gives_one(rest, budget).value_or(false)) subset.swap(rest);
    }
  }
  if (test.confirms(subset, true)) return subset;
  return test.confirms(all, true) ? std::optional(all) : std::nullopt;
}

/// The same for a list in braces.
template <Field F, MonomialOrder O>
std::optional<std::vector<std::size_t>> inconsistent_subset(
    std::initializer_list<Polynomial<F, O>> generators, const GroebnerOptions& options = {}) {
  return inconsistent_subset(std::vector(generators), options);
}

}  // namespace polyalg

#pragma once

#include <polyalg/boolean/minimize/implicants.hpp>
#include <polyalg/boolean/minimize/minimal_dnf.hpp>
#include <polyalg/boolean/minimize/set_cover.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail::logic {

/// The chart of Quine and McCluskey: for each kind of model of `f`, the primes that cover it.
/// Models that agree on the variables that tell primes apart share a row, so there can be far
/// fewer rows than models. Empty if the chart is too large for the options.
template <class = void>
std::optional<std::vector<CoverSearch<>::Indices>> prime_chart(const Bdd& f,
                                                               const std::vector<Cube>& primes,
                                                               const LogicOptions& options) {
  /// A subcube: `f` on it, and the primes that meet it, each with its first literal not yet fixed.
  struct Region {
    Bdd function;
    std::vector<std::pair<CoverSearch<>::Index, std::size_t>> primes;
  };
  Pacer pacer(options.control);
  std::vector<CoverSearch<>::Indices> rows;
  std::vector<Region> pending{{f, {}}};
  for (CoverSearch<>::Index i = 0; i < primes.size(); ++i) pending[0].primes.emplace_back(i, 0);
  std::size_t steps = 0;
  std::size_t entries = 0;
  while (!pending.empty()) {
    const Region region = std::move(pending.back());
    pending.pop_back();
    if (bdd::is_zero(region.function)) continue;
    pacer.tick(region.primes.size());
    steps += 64 + region.primes.size();
    if (steps > options.search_steps || entries > options.literal_limit) return std::nullopt;
    bdd::Level level = bdd::constant_level;
    CoverSearch<>::Indices whole;
    for (const auto& [prime, fixed] : region.primes) {
      if (fixed == primes[prime].size()) {
        whole.push_back(prime);
      } else {
        level = std::min(level, primes[prime][fixed] / 2);
      }
    }
    if (level == bdd::constant_level) {
      entries += whole.size();
      check_memory(options.control, (rows.size() + entries) * sizeof(CoverSearch<>::Indices));
      rows.push_back(std::move(whole));
      continue;
    }
    if (const bdd::Level top = bdd::Access::level(region.function); top < level) {
      pending.push_back({bdd::Access::cofactor(region.function, top, false) |
                             bdd::Access::cofactor(region.function, top, true),
                         region.primes});
      continue;
    }
    for (const Literal literal : {2 * level, 2 * level + 1}) {
      Region half{bdd::Access::cofactor(region.function, level, literal % 2 != 0), {}};
      for (const auto& [prime, fixed] : region.primes) {
        if (fixed == primes[prime].size() || primes[prime][fixed] / 2 != level) {
          half.primes.emplace_back(prime, fixed);
        } else if (primes[prime][fixed] == literal) {
          half.primes.emplace_back(prime, fixed + 1);
        }
      }
      pending.push_back(std::move(half));
    }
  }
  return rows;
}

/// Replaces an irredundant cover of `lower` by the cheapest found, and says whether it is the best.
template <class = void>
bool improve_cover(std::vector<Cube>& cover, const Bdd& lower, const Bdd& upper,
                   const LogicOptions& options) {
  if (cover.empty()) return true;
  const auto primes = prime_cubes(upper, options);
  if (!primes) return false;
  if (primes->size() == cover.size()) return true;
  auto chart = prime_chart(lower, *primes, options);
  if (!chart) return false;
  // One more term outweighs any number of literals.
  CoverSearch<>::Cost term_cost = 1;
  for (const Cube& prime : *primes) term_cost += prime.size();
  std::vector<CoverSearch<>::Cost> costs;
  for (const Cube& prime : *primes) costs.push_back(term_cost + prime.size());
  CoverSearch<>::Cost bound = 0;
  for (const Cube& cube : cover) bound += term_cost + cube.size();
  const auto [columns, exact] =
      CoverSearch<>(std::move(costs), options.search_steps, options.control)
          .run(*std::move(chart), bound);
  if (columns) {
    cover.clear();
    for (const CoverSearch<>::Index column : *columns) cover.push_back((*primes)[column]);
  }
  return exact;
}

/// The terms of a minimal DNF, or their negations as clauses, and whether they are proved minimal.
template <class = void>
std::pair<std::vector<Formula>, bool> minimal_cover(const Formula& formula,
                                                    const Formula& dont_care, bool negated,
                                                    const LogicOptions& options) {
  const auto [algebra, upper] =
      bdd::build_diagram(flatten(formula | dont_care, options.control), options, [] {});
  const Bdd lower = upper & ~to_bdd(dont_care, algebra);
  auto cover = irredundant_cubes(lower, upper, options);
  if (!cover) refuse_literals(options);
  const bool exact = improve_cover(*cover, lower, upper, options);
  return {CubeWriter<>(upper, options).formulas(*std::move(cover), negated), exact};
}

}  // namespace detail::logic

POLYALG_LAZY_ENGINE MinimalCnf minimal_cnf(const Formula& formula, const Formula& dont_care,
                                           const LogicOptions& options) {
  auto [clauses, exact] =
      detail::logic::minimal_cover(!formula, dont_care, /*negated=*/true, options);
  return {.formula = conjoin(clauses), .clauses = std::move(clauses), .exact = exact};
}

POLYALG_LAZY_ENGINE MinimalCnf minimal_cnf(const Formula& formula, const LogicOptions& options) {
  return minimal_cnf(formula, Formula::constant(false), options);
}

POLYALG_LAZY_ENGINE MinimalDnf minimal_dnf(const Formula& formula, const Formula& dont_care,
                                           const LogicOptions& options) {
  auto [terms, exact] =
      detail::logic::minimal_cover(formula, dont_care, /*negated=*/false, options);
  return {.formula = disjoin(terms), .terms = std::move(terms), .exact = exact};
}

POLYALG_LAZY_ENGINE MinimalDnf minimal_dnf(const Formula& formula, const LogicOptions& options) {
  return minimal_dnf(formula, Formula::constant(false), options);
}

}  // namespace polyalg

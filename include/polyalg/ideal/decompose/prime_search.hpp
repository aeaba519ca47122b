#pragma once

// The minimal primes. Factors split the zeros into branches for as long as they can. A branch that
// is left gives the primes of one fibre, and new branches for what that fibre does not see.

#include <polyalg/ideal/decompose/fibre_primes.hpp>
#include <polyalg/ideal/decompose/parameters.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::decompose {

/// A square-free leading ideal shows it.
template <Field F>
bool is_plainly_radical(const Basis<F>& ideal) {
  return std::ranges::all_of(ideal.leading_monomials(), [](const Monomial& lead) {
    return std::all_of(lead.begin(), lead.end(), [](Exponent exponent) { return exponent < 2; });
  });
}

/// The radical needs no primes: any radical ideals with the same zeros will do.
enum class Goal : std::uint8_t { primes, radical_ideals };

template <BaseField F>
class PrimeSearch {
 public:
  /// A search for the components of at least this dimension.
  PrimeSearch(Workspace<F>& work, const Problem<F>& problem, Goal goal = Goal::primes,
              std::int64_t least_dimension = 0)
      : work_(work), goal_(goal) {
    for (const Poly<F>& f : problem.generators)
      generators_.push_back(is_worth_factoring(f) ? product(problem.ring, factors_outside(f, {}))
                                                  : monic(f));
    plant(problem, std::max(least_dimension, krull_bound(problem.ring, generators_.size())));
  }

  /// Before the run, whether the zeros are infinitely many.
  [[nodiscard]] bool has_positive_dimension() const {
    return std::ranges::any_of(branches_, [](const Branch& b) { return b.dimension > 0; });
  }

  /// The components, by descending dimension.
  std::vector<Basis<F>> run() {
    while (!branches_.empty()) explore(take_largest());
    return std::move(found_);
  }

 private:
  /// It answers for the minimal primes that contain its ideal and none of `nonzero`.
  struct Branch {
    Basis<F> ideal;
    List<F> nonzero;
    std::int64_t least_dimension;  ///< Of those primes.
    std::int64_t dimension;
    bool saturated;  ///< By `nonzero`.
  };

  /// No minimal prime of so many generators has a lower dimension.
  static std::int64_t krull_bound(const Ring<F, BlockOrder>& ring, std::size_t generators) {
    return static_cast<std::int64_t>(ring.variable_count()) - static_cast<std::int64_t>(generators);
  }

  /// The first branches. The factors of a few generators split the ideal before its basis is known,
  /// which often costs more than theirs. To split all could leave exponentially many empty
  /// branches.
  void plant(const Problem<F>& problem, std::int64_t least_dimension) {
    struct Seed {
      List<F> generators;
      List<F> nonzero;
    };
    std::vector<Seed> seeds(1);
    bool simplified = false;
    for (const std::size_t i : simplest_first(generators_)) {
      const Poly<F>& f = generators_[i];
      List<F> factors{f};
      if (is_worth_factoring(f) &&
          seeds.size() * work_.factors(f).size() <= work_.thresholds().most_early_branches)
        factors = factors_outside(f, {});
      simplified = simplified || factors.size() > 1 || degree(f) < degree(problem.generators[i]);
      std::vector<Seed> next;
      for (Seed& seed : seeds) {
        if (std::ranges::any_of(factors, [&](auto& g) { return has(seed.generators, g); })) {
          next.push_back(std::move(seed));
          continue;
        }
        for (const Poly<F>& g : factors) {
          if (has(seed.nonzero, g)) continue;
          next.push_back({joined(seed.generators, {g}), seed.nonzero});
          seed.nonzero.push_back(g);
        }
      }
      seeds = std::move(next);
    }
    if (!simplified) return add_branch(work_.noted(problem.basis()), {}, least_dimension);
    for (const Seed& seed : seeds)
      add_branch(work_.basis(problem.ring, seed.generators), seed.nonzero, least_dimension);
  }

  void add_branch(const Basis<F>& ideal, List<F> nonzero, std::int64_t least_dimension,
                  bool saturated = false) {
    const std::int64_t top = dimension(work_.leading(ideal), work_.control());
    if (top < least_dimension) return;
    for (const Poly<F>& f : nonzero) {
      if (work_.contains(ideal, f)) return;
    }
    work_.keep(ideal.polynomials());
    saturated = saturated || nonzero.empty();
    branches_.push_back({ideal, std::move(nonzero),
                         std::max(least_dimension, krull_bound(ideal.ring(), ideal.size())), top,
                         saturated});
  }

  /// So primes are found by descending dimension, and each is minimal unless it holds an earlier
  /// one.
  Branch take_largest() {
    std::size_t largest = 0;
    for (std::size_t i = 1; i < branches_.size(); ++i) {
      if (branches_[i].dimension >= branches_[largest].dimension) largest = i;
    }
    std::swap(branches_[largest], branches_.back());
    Branch branch = std::move(branches_.back());
    branches_.pop_back();
    work_.release(branch.ideal.polynomials());
    return branch;
  }

  void explore(const Branch& branch) {
    check(work_.control());
    if (is_covered(branch.ideal)) return;
    if (goal_ == Goal::radical_ideals && is_plainly_radical(branch.ideal))
      return add_component(branch.ideal);
    if (split_by_factors(branch)) return;
    if (is_plainly_prime(branch.ideal)) return add_component(branch.ideal);
    if (!branch.saturated) {
      const Basis<F> saturated = work_.saturation(branch.ideal, branch.nonzero);
      if (saturated != branch.ideal)
        return add_branch(saturated, branch.nonzero, branch.least_dimension, true);
    }
    split_by_fibre(branch);
  }

  /// Whether its zeros lie in a component that was found.
  [[nodiscard]] bool is_covered(const Basis<F>& ideal) const {
    return std::any_of(found_.begin(), found_.end(),
                       [&](const Basis<F>& known) { return work_.contains(ideal, known); });
  }

  void add_component(const Basis<F>& component) {
    if (is_covered(component)) return;
    work_.keep(component.polynomials());
    found_.push_back(component);
  }

  /// Whether it is a linear space, or an irreducible hypersurface in one.
  bool is_plainly_prime(const Basis<F>& ideal) {
    const std::size_t n = ideal.size();
    if (n == 0 || degree(ideal.leading_monomials()[n - 1]) == 1) return true;
    if (n > 1 && degree(ideal.leading_monomials()[n - 2]) > 1) return false;
    const auto& factors = work_.factors(ideal.polynomials().back());
    return factors.size() == 1 && factors[0].multiplicity == 1;
  }

  [[nodiscard]] bool is_worth_factoring(const Poly<F>& f) const {
    return degree(f) > 1 && f.size() <= work_.thresholds().most_factored_terms &&
           degree(f) <= work_.thresholds().most_factored_degree;
  }

  List<F> factors_outside(const Poly<F>& f, const List<F>& nonzero) {
    List<F> factors;
    for (const auto& part : work_.factors(f)) {
      if (!has(nonzero, part.polynomial)) factors.push_back(part.polynomial);
    }
    return factors;
  }

  [[nodiscard]] Poly<F> product(const Ring<F, BlockOrder>& ring, const List<F>& factors) const {
    Poly<F> result = ring.one();
    for (const Poly<F>& f : factors) result = multiply(result, f, work_.control());
    return result;
  }

  /// Drops repeated and non-zero factors from members, or else branches on the factors of one.
  bool split_by_factors(const Branch& branch) {
    const Basis<F>& ideal = branch.ideal;
    const List<F> members = joined(ideal.polynomials(), generators_);
    const auto is_member = [&](const Poly<F>& f) { return work_.contains(ideal, f); };
    List<F> smaller;
    List<F> best;
    std::size_t irreducible = 0;
    for (const std::size_t i : simplest_first(members)) {
      const Poly<F>& f = members[i];
      if (!is_worth_factoring(f)) continue;
      const List<F> factors = factors_outside(f, branch.nonzero);
      if (factors.size() == 1 && degree(factors[0]) == degree(f)) {
        if (++irreducible > work_.thresholds().fruitless_factorings) break;
        continue;
      }
      if (std::any_of(factors.begin(), factors.end(), is_member)) continue;
      Poly<F> rest = product(ideal.ring(), factors);
      if (degree(rest) < degree(f) && !is_member(rest)) smaller.push_back(std::move(rest));
      if (best.empty()) best = factors;
    }
    if (!smaller.empty()) {
      add_branch(work_.sum(ideal, smaller), branch.nonzero, branch.least_dimension);
      return true;
    }
    List<F> nonzero = branch.nonzero;
    for (const std::size_t i : simplest_first(best)) {
      add_branch(work_.sum(ideal, {best[i]}), nonzero, branch.least_dimension);
      nonzero.push_back(best[i]);
    }
    return !best.empty();
  }

  void split_by_fibre(const Branch& branch) {
    const Fibre<F> fibre = top_fibre(work_, branch.ideal);
    const List<F> denominators = fibre.denominators(work_);
    Basis<F> rest = branch.ideal;
    List<F> nonzero = branch.nonzero;
    for (const std::size_t i : simplest_first(denominators)) {
      const Poly<F>& h = denominators[i];
      if (has(nonzero, h)) continue;
      const Basis<F> saturated = work_.saturation(rest, h);
      if (saturated == rest) continue;
      add_branch(work_.sum(rest, {h}), nonzero, branch.least_dimension);
      nonzero.push_back(h);
      rest = saturated;
    }
    if (goal_ == Goal::radical_ideals && images_prove_reduced(work_, fibre))
      return add_component(rest);
    for (const Basis<F>& prime :
         FibrePrimes<F>(work_, rest.ring(), fibre.parameters()).run(fibre, rest)) {
      add_component(prime);
    }
  }

  Workspace<F>& work_;
  Goal goal_;
  List<F> generators_;
  std::vector<Branch> branches_;
  std::vector<Basis<F>> found_;
};

}  // namespace polyalg::detail::decompose

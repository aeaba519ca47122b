#pragma once

// How a basis, or a member of the ideal, is made of the original generators.

#include <polyalg/division.hpp>
#include <polyalg/groebner/textbook/run.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace polyalg::detail {

/// Runs Buchberger's algorithm and notes how each element is made of earlier ones. Cofactors are
/// far larger than these notes, so only those that are asked for get multiplied out.
template <Field F, MonomialOrder O>
class Derivation {
 public:
  /// A sum of multiples of nodes. The nodes are the generators, then the elements of the run.
  using Sum = std::vector<std::pair<std::size_t, Polynomial<F, O>>>;

  /// It throws `BudgetSpent` once the run and the expansions together exceed the budget.
  Derivation(const Ring<F, O>& ring, const std::vector<Polynomial<F, O>>& generators,
             const GroebnerOptions& options, std::uint64_t budget = WorkMeter::unlimited)
      : ring_(ring),
        meter_(options.control, budget),
        generator_count_(generators.size()),
        nodes_(generator_count_),
        basis_(run(generators, options)) {}

  [[nodiscard]] const GroebnerBasis<F, O>& basis() const { return basis_; }

  /// The cofactors of Σ multipliers[i]·basis[i], by substituting from the last node to the first.
  std::vector<Polynomial<F, O>> expand(const std::vector<Polynomial<F, O>>& multipliers) {
    std::vector<Polynomial<F, O>> weights(nodes_.size() - basis_.size(), ring_.zero());
    weights.insert(weights.end(), multipliers.begin(), multipliers.end());
    std::size_t bytes = 0;
    for (const Polynomial<F, O>& weight : weights) bytes += polynomial_bytes(weight);
    for (; weights.size() > generator_count_; weights.pop_back()) {
      if (weights.back().is_zero()) continue;
      for (const auto& [node, multiplier] : nodes_[weights.size() - 1]) {
        meter_.spend(weights.back().size() * multiplier.size() + weights[node].size());
        bytes -= polynomial_bytes(weights[node]);
        weights[node] += multiply(weights.back(), multiplier, meter_.pacer().control());
        meter_.borrow(bytes += polynomial_bytes(weights[node]));
      }
      bytes -= polynomial_bytes(weights.back());
    }
    meter_.keep(bytes);
    return weights;
  }

 private:
  GroebnerBasis<F, O> run(const std::vector<Polynomial<F, O>>& generators,
                          const GroebnerOptions& options) {
    const F& field = ring_.field();
    std::vector<Monomial> leading;
    BuchbergerHooks<F, O> hooks;
    hooks.subtracted = [&](std::size_t element, const auto& coefficient, MonomialView shift) {
      Terms::append(multiplier_of(generator_count_ + element), field.negate(coefficient), shift);
    };
    hooks.reduced = [&](const CriticalPair& pair, const Polynomial<F, O>& rest) {
      if (rest.is_zero()) return current_.clear();
      if (pair.is_generator()) {
        multiplier_of(pair.first) = ring_.one();
      } else {
        multiplier_of(generator_count_ + pair.first) +=
            ring_.term(1, pair.lcm / leading[pair.first]);
      }
      leading.emplace_back(rest.monomial_at(0));
      close_node(field.inverse(rest.coefficient_at(0)));
    };
    hooks.finished = [&](std::size_t element) {
      multiplier_of(generator_count_ + element) += ring_.one();
      close_node(field.one());
    };
    return BuchbergerRun<F, O>(ring_, options, meter_, std::move(hooks)).run(generators);
  }

  Polynomial<F, O>& multiplier_of(std::size_t node) {
    for (auto& [known, multiplier] : current_) {
      if (known == node) return multiplier;
    }
    return current_.emplace_back(node, ring_.zero()).second;
  }

  void close_node(const typename F::Element& factor) {
    for (auto& [node, multiplier] : current_) {
      meter_.spend(multiplier.size() * element_work(factor));
      multiplier = scaled(std::move(multiplier), factor);
      meter_.keep(polynomial_bytes(multiplier));
    }
    nodes_.push_back(std::exchange(current_, {}));
  }

  Ring<F, O> ring_;
  WorkMeter meter_;
  std::size_t generator_count_;
  std::vector<Sum> nodes_;
  Sum current_;
  GroebnerBasis<F, O> basis_;
};

}  // namespace polyalg::detail

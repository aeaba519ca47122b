#pragma once

// Joining many diagrams by one associative connective. The order of the steps decides the cost,
// and no order suits every input: the written one is best for rules that someone has arranged,
// and working up from the foot of the diagram for random clauses and for long chains. So the two
// take turns, and the first to finish wins.

#include <polyalg/boolean/bdd/bdd.hpp>
#include <polyalg/boolean/formula/circuit.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::bdd {

/// Joins operands by a list of merges, each of the operand at `second` into the one at `first`.
template <class = void>
class RunPlan {
 public:
  /// From left to right.
  static RunPlan as_written(const std::vector<Bdd>& operands) {
    RunPlan plan(operands);
    for (std::size_t i = 1; i < operands.size(); ++i) plan.merges_.emplace_back(0, i);
    return plan;
  }

  /// By descending first variable, so that each step only adds to the top. Operands with the same
  /// first variable are joined in a balanced tree.
  static RunPlan from_the_foot(const std::vector<Bdd>& operands) {
    RunPlan plan(operands);
    std::vector<std::pair<Level, std::size_t>> order;
    order.reserve(operands.size());
    for (const Bdd& operand : operands) order.emplace_back(Access::level(operand), order.size());
    std::sort(order.rbegin(), order.rend());
    const auto merge = [&](std::size_t into, std::size_t from) {
      plan.merges_.emplace_back(order[into].second, order[from].second);
    };
    for (std::size_t begin = 0, end = 0; begin < order.size(); begin = end) {
      while (end < order.size() && order[end].first == order[begin].first) ++end;
      for (std::size_t gap = 1; gap < end - begin; gap *= 2) {
        for (std::size_t i = begin; i + gap < end; i += 2 * gap) merge(i, i + gap);
      }
      if (begin > 0) merge(0, begin);
    }
    return plan;
  }

  /// The engine's steps that it has taken so far.
  [[nodiscard]] std::uint64_t work() const { return work_; }

  /// Does one merge, and gives the result if that was the last.
  std::optional<Bdd> advance(Connective connective) {
    const auto [into, from] = merges_[done_++];
    Bdd& target = *parts_[into];
    const std::uint64_t before = Access::steps(target);
    target = logic::connect(connective, target, *parts_[from]);
    work_ += Access::steps(target) - before;
    parts_[from].reset();
    return done_ == merges_.size() ? parts_[into] : std::nullopt;
  }

 private:
  explicit RunPlan(const std::vector<Bdd>& operands) : parts_(operands.begin(), operands.end()) {}

  std::vector<std::optional<Bdd>> parts_;
  std::vector<std::pair<std::size_t, std::size_t>> merges_;
  std::size_t done_ = 0;
  std::uint64_t work_ = 0;
};

/// There are at least two operands.
template <class = void>
Bdd connect_run(Connective connective, const std::vector<Bdd>& operands) {
  constexpr std::uint64_t work_before_racing = 256;
  std::vector<RunPlan<>> plans;
  plans.push_back(RunPlan<>::as_written(operands));
  while (plans.front().work() < work_before_racing) {
    if (const auto result = plans.front().advance(connective)) return *result;
  }
  plans.push_back(RunPlan<>::from_the_foot(operands));
  while (true) {
    const auto behind =
        plans.front().work() <= plans.back().work() ? plans.begin() : plans.end() - 1;
    try {
      if (const auto result = behind->advance(connective)) return *result;
    } catch (const LimitExceeded&) {
      if (plans.size() == 1) throw;
      plans.erase(behind);
    }
  }
}

}  // namespace polyalg::detail::bdd

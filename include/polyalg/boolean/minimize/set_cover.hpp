#pragma once

// The cheapest set of columns that covers every row of a table, by branch and bound.

#include <polyalg/core/control.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::logic {

template <class = void>
class CoverSearch {
 public:
  using Index = std::uint32_t;
  using Indices = std::vector<Index>;
  using Cost = std::uint64_t;

  struct Result {
    std::optional<Indices> columns;  ///< Empty if nothing under the bound was found.
    bool exact = false;              ///< Whether the search ran to its end.
  };

  CoverSearch(std::vector<Cost> costs, std::size_t steps, const Control& control)
      : costs_(std::move(costs)), steps_left_(steps), pacer_(control) {}

  /// Each row lists the columns that cover it, in ascending order. Only covers that cost less
  /// than `bound` are of interest.
  Result run(std::vector<Indices> rows, Cost bound) {
    Result result;
    std::vector<Problem> pending;
    pending.push_back({rows, {}, 0});
    all_rows_ = std::move(rows);
    while (!pending.empty()) {
      if (steps_left_ == 0) return result;
      Problem problem = std::move(pending.back());
      pending.pop_back();
      reduce(problem);
      if (problem.cost + lower_bound(problem) >= bound) continue;
      if (problem.rows.empty()) {
        drop_needless(problem);
        bound = problem.cost;
        result.columns = std::move(problem.chosen);
        continue;
      }
      // The first descent is thus a greedy cover.
      const Index column = most_promising(problem);
      Problem& without = pending.emplace_back(problem);
      for (Indices& row : without.rows) std::erase(row, column);
      check_memory(pacer_.control(), pending.size() * problem.rows.size() * 2 * sizeof(Indices));
      choose(problem, {column});
      pending.push_back(std::move(problem));
    }
    result.exact = true;
    return result;
  }

 private:
  struct Problem {
    std::vector<Indices> rows;  ///< Those still to cover. None is empty.
    Indices chosen;
    Cost cost;
  };

  void spend(std::size_t steps) {
    pacer_.tick(1 + steps / 16);
    steps_left_ -= std::min(steps, steps_left_);
  }

  std::vector<Indices> columns_of(const Problem& problem) {
    spend(costs_.size());
    std::vector<Indices> columns(costs_.size());
    for (Index row = 0; row < problem.rows.size(); ++row) {
      spend(4 * problem.rows[row].size());
      for (const Index column : problem.rows[row]) columns[column].push_back(row);
    }
    return columns;
  }

  void choose(Problem& problem, const Indices& columns) {
    std::vector<bool> taken(costs_.size());
    for (const Index column : columns) {
      if (taken[column]) continue;
      taken[column] = true;
      problem.chosen.push_back(column);
      problem.cost += costs_[column];
    }
    std::erase_if(problem.rows, [&](const Indices& row) {
      spend(row.size());
      return std::any_of(row.begin(), row.end(), [&](Index column) { return taken[column]; });
    });
  }

  /// Takes essential columns and drops dominated rows and columns, until each row has a choice.
  void reduce(Problem& problem) {
    while (true) {
      Indices essential;
      for (const Indices& row : problem.rows) {
        if (row.size() == 1) essential.push_back(row.front());
      }
      if (!essential.empty()) choose(problem, essential);
      drop_dominated_rows(problem);
      if (!drop_dominated_columns(problem)) return;
    }
  }

  /// Calls `found(j)` for each set j other than i that includes set i, which is not empty, until
  /// that returns true. `holders` lists the sets that hold each element.
  template <std::predicate<Index> Found>
  void find_supersets(Index i, const std::vector<Indices>& sets,
                      const std::vector<Indices>& holders, Found found) {
    const Indices& set = sets[i];
    const Index rarest = *std::min_element(set.begin(), set.end(), [&](Index a, Index b) {
      return holders[a].size() < holders[b].size();
    });
    for (const Index j : holders[rarest]) {
      if (steps_left_ == 0) return;
      spend(set.size());
      if (j == i || sets[j].size() < set.size()) continue;
      if (std::includes(sets[j].begin(), sets[j].end(), set.begin(), set.end()) && found(j)) return;
    }
  }

  /// A row that has all the columns of another is covered along with it.
  void drop_dominated_rows(Problem& problem) {
    const std::vector<Indices> columns = columns_of(problem);
    for (Index row = 0; row < problem.rows.size(); ++row) {
      if (problem.rows[row].empty()) continue;
      find_supersets(row, problem.rows, columns, [&](Index other) {
        problem.rows[other].clear();
        return false;
      });
    }
    std::erase_if(problem.rows, [](const Indices& row) { return row.empty(); });
  }

  /// A column is not needed if another covers all its rows and costs no more.
  bool drop_dominated_columns(Problem& problem) {
    std::vector<Indices> columns = columns_of(problem);
    bool dropped_any = false;
    for (Index column = 0; column < columns.size(); ++column) {
      if (columns[column].empty()) continue;
      bool dominated = false;
      find_supersets(column, columns, problem.rows,
                     [&](Index other) { return dominated = costs_[other] <= costs_[column]; });
      if (dominated) columns[column].clear();
      dropped_any = dropped_any || dominated;
    }
    for (Indices& row : problem.rows) {
      std::erase_if(row, [&](Index column) { return columns[column].empty(); });
    }
    return dropped_any;
  }

  /// Rows that share no column need one each. Those that block the fewest others go first.
  Cost lower_bound(const Problem& problem) {
    const std::vector<Indices> columns = columns_of(problem);
    std::vector<std::pair<std::size_t, Index>> order;
    for (Index row = 0; row < problem.rows.size(); ++row) {
      std::size_t neighbours = 0;
      for (const Index column : problem.rows[row]) neighbours += columns[column].size() - 1;
      order.emplace_back(neighbours, row);
    }
    std::sort(order.begin(), order.end());
    std::vector<bool> blocked(costs_.size());
    Cost bound = 0;
    for (const auto& entry : order) {
      const Indices& row = problem.rows[entry.second];
      if (std::any_of(row.begin(), row.end(), [&](Index column) { return blocked[column]; }))
        continue;
      Cost cheapest = std::numeric_limits<Cost>::max();
      for (const Index column : row) {
        blocked[column] = true;
        cheapest = std::min(cheapest, costs_[column]);
      }
      bound += cheapest;
    }
    return bound;
  }

  /// The column that covers the most for its cost, where rows with few choices weigh more.
  Index most_promising(const Problem& problem) const {
    std::vector<double> worth(costs_.size());
    for (const Indices& row : problem.rows) {
      for (const Index column : row) {
        worth[column] +=
            1 / (static_cast<double>(row.size() - 1) * static_cast<double>(costs_[column]));
      }
    }
    return static_cast<Index>(std::max_element(worth.begin(), worth.end()) - worth.begin());
  }

  /// Later choices may have covered all the rows of an earlier one.
  void drop_needless(Problem& problem) {
    std::vector<bool> taken(costs_.size());
    for (const Index column : problem.chosen) taken[column] = true;
    Problem covered{all_rows_, {}, 0};
    for (Indices& row : covered.rows)
      std::erase_if(row, [&](Index column) { return !taken[column]; });
    const std::vector<Indices> columns = columns_of(covered);
    std::erase_if(problem.chosen, [&](Index column) {
      const auto has_another = [&](Index row) { return covered.rows[row].size() > 1; };
      if (!std::all_of(columns[column].begin(), columns[column].end(), has_another)) return false;
      for (const Index row : columns[column]) std::erase(covered.rows[row], column);
      problem.cost -= costs_[column];
      return true;
    });
  }

  std::vector<Cost> costs_;
  std::vector<Indices> all_rows_;
  std::size_t steps_left_;
  Pacer pacer_;
};

}  // namespace polyalg::detail::logic

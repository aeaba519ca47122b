// Orders of the variables for a decision diagram. It is small, as a rule, when variables that meet
// in a small subformula are near each other.
#pragma once

#include <polyalg/boolean/formula/circuit.hpp>
#include <polyalg/boolean/formula/name_index.hpp>
#include <polyalg/core/array.hpp>
#include <polyalg/core/heap.hpp>
#include <polyalg/core/sort.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace polyalg::detail::bdd {

/// The variables as they first appear, except that an operand that dwarfs its neighbours comes
/// after them: a variable costs one node at the root of a diagram, and a whole copy at its foot.
template <class = void>
std::vector<std::string> written_order(const logic::Circuit& circuit, Pacer& pacer) {
  constexpr std::uint64_t dwarfing_ratio = 256;
  std::vector<std::string> order;
  std::vector<bool> visited(circuit.gates.size());
  std::vector<bool> listed(circuit.names.size());
  std::vector<std::size_t> pending{circuit.root()};
  while (!pending.empty()) {
    pacer.tick();
    const std::size_t index = pending.back();
    const logic::Gate& gate = circuit.gates[index];
    pending.pop_back();
    if (visited[index]) continue;
    visited[index] = true;
    if (gate.connective == Connective::variable && !listed[gate.left]) {
      listed[gate.left] = true;
      order.push_back(circuit.names[gate.left]);
    }
    auto operands = logic::run_operands(circuit, index);
    const auto giant = std::find_if(operands.begin(), operands.end(), [&](std::size_t operand) {
      return gate.size - circuit.gates[operand].size < gate.size / dwarfing_ratio;
    });
    if (giant != operands.end()) std::rotate(giant, giant + 1, operands.end());
    pending.insert(pending.end(), operands.rbegin(), operands.rend());
  }
  return order;
}

/// Looks for an order in which the groups, the variables of small subformulas, span little.
template <class = void>
class OrderSearch {
 public:
  /// Variables are numbered by their places in `written`.
  OrderSearch(const logic::Circuit& circuit, const std::vector<std::string>& written,
              const Control& control)
      : pacer_(control), groups_of_(written.size()) {
    const auto places = logic::NameIndex(written, control).places(circuit.names);
    const std::vector<bool> inside = logic::inside_runs(circuit);
    Array<List> supports(circuit.gates.size());  // Each is cut off after `largest_group + 1`.
    std::size_t bytes = supports.bytes();
    for (std::size_t i = 0; i < circuit.gates.size(); ++i) {
      pacer_.tick(largest_group);
      const logic::Gate& gate = circuit.gates[i];
      List& support = supports[i];
      if (gate.connective == Connective::variable) support.push_back(places[gate.left]);
      if (gate.connective >= Connective::negation) support = supports[gate.left];
      if (!logic::is_binary(gate.connective)) continue;
      for (const std::size_t variable : supports[gate.right]) {
        if (support.size() > largest_group) break;
        if (std::find(support.begin(), support.end(), variable) == support.end())
          support.push_back(variable);
      }
      check_memory(control, bytes += 3 * support.bytes());
      if (inside[i] || support.size() < 2 || support.size() > largest_group) continue;
      for (const std::size_t variable : support) groups_of_[variable].push_back(groups_.size());
      groups_.push_back(support);
    }
  }

  /// An order that promises far more than the written one, or else an empty list.
  Array<std::size_t> run() {
    List written(groups_of_.size());
    for (std::size_t i = 0; i < written.size(); ++i) written[i] = i;
    best_span_ = span(places_in(written)) * 3 / 4;
    contract(written);
    contract(grow());
    return std::move(best_);
  }

 private:
  using List = Array<std::size_t>;
  static constexpr std::size_t largest_group = 12;

  static List places_in(const List& order) {
    List places(order.size());
    for (std::size_t i = 0; i < order.size(); ++i) places[order[i]] = i;
    return places;
  }

  /// The distances from the first to the last variable of each group, summed.
  std::uint64_t span(const List& places) {
    std::uint64_t total = 0;
    for (const List& group : groups_) {
      pacer_.tick(group.size());
      std::size_t first = places.size();
      std::size_t last = 0;
      for (const std::size_t variable : group) {
        first = std::min(first, places[variable]);
        last = std::max(last, places[variable]);
      }
      total += last - first;
    }
    return total;
  }

  /// Takes next the variable that does most to finish the groups that are begun.
  List grow() {
    struct Candidate {
      double pull;
      std::size_t variable;
    };
    const auto weaker = [](const Candidate& a, const Candidate& b) {
      return a.pull != b.pull ? a.pull < b.pull : a.variable > b.variable;
    };
    Array<Candidate> heap;
    for (std::size_t i = 0; i < groups_of_.size(); ++i) heap_push(heap, Candidate{0, i}, weaker);
    Array<double> pulls(groups_of_.size());
    Array<bool> placed(groups_of_.size());
    List placed_in(groups_.size());
    List order;
    while (!heap.empty()) {
      pacer_.tick();
      const std::size_t next = heap[0].variable;
      heap_pop(heap, weaker);
      if (std::exchange(placed[next], true)) continue;
      order.push_back(next);
      for (const std::size_t group : groups_of_[next]) {
        pacer_.tick(groups_[group].size());
        const std::size_t missing = groups_[group].size() - ++placed_in[group];
        for (const std::size_t variable : groups_[group]) {
          if (placed[variable]) continue;
          pulls[variable] += 1 / static_cast<double>(missing * missing);
          heap_push(heap, Candidate{pulls[variable], variable}, weaker);
        }
      }
    }
    return order;
  }

  /// Again and again moves each variable to the mean of its groups' centres, and keeps the best.
  void contract(List order) {
    constexpr int rounds = 40;
    for (int round = 0; round < rounds; ++round) {
      const List places = places_in(order);
      if (const std::uint64_t total = span(places); total < best_span_) {
        best_span_ = total;
        best_ = order;
      }
      Array<double> targets(order.size());
      for (const List& group : groups_) {
        double centre = 0;
        for (const std::size_t variable : group) centre += static_cast<double>(places[variable]);
        for (const std::size_t variable : group) {
          targets[variable] +=
              centre / static_cast<double>(group.size() * groups_of_[variable].size());
        }
      }
      for (std::size_t i = 0; i < order.size(); ++i) {
        if (groups_of_[i].empty()) targets[i] = static_cast<double>(places[i]);
      }
      sort_indices(order, [&](std::size_t a, std::size_t b) {
        pacer_.tick();
        return targets[a] < targets[b];
      });
    }
  }

  Pacer pacer_;
  Array<List> groups_;
  Array<List> groups_of_;
  List best_;
  std::uint64_t best_span_ = 0;
};

}  // namespace polyalg::detail::bdd

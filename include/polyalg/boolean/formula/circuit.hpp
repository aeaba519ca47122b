#pragma once

// A formula as a list of gates, each after its operands. Algorithms loop over the list: they do
// not recurse, and they handle a shared subformula once.

#include <polyalg/boolean/formula/formula.hpp>
#include <polyalg/core/control.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

namespace polyalg::detail::logic {

struct Gate {
  Connective connective = Connective::falsum;
  std::size_t left = 0;   ///< The first operand; for a variable, its place in `Circuit::names`.
  std::size_t right = 0;  ///< The second operand.
  std::size_t uses = 0;   ///< How many times it is an operand.
  std::uint64_t size = 1;
};

struct Circuit {
  std::vector<Gate> gates;
  std::vector<std::string> names;  ///< The variables, as they first appear.

  [[nodiscard]] std::size_t root() const { return gates.size() - 1; }
};

inline Circuit flatten(const Formula& formula, const Control& control = {}) {
  Pacer pacer(control);
  Circuit circuit;
  std::unordered_map<const Node*, std::size_t> gate_of_shared;
  std::unordered_map<std::string_view, std::size_t> place_of_name;
  std::vector<std::size_t> finished;
  const auto take_operand = [&] {
    const std::size_t operand = finished.back();
    finished.pop_back();
    ++circuit.gates[operand].uses;
    return operand;
  };
  std::vector<std::pair<const Node*, bool>> pending{{FormulaAccess::root(formula), false}};
  while (!pending.empty()) {
    pacer.tick();
    const auto [node, operands_finished] = pending.back();
    pending.pop_back();
    if (operands_finished) {
      Gate gate{.connective = node->connective, .size = node->size};
      if (node->right != nullptr) gate.right = take_operand();
      if (node->left != nullptr) gate.left = take_operand();
      if (node->connective == Connective::variable) {
        const auto [place, is_new] = place_of_name.try_emplace(node->name, circuit.names.size());
        if (is_new) circuit.names.push_back(node->name);
        gate.left = place->second;
      }
      if (is_shared(node)) gate_of_shared.emplace(node, circuit.gates.size());
      finished.push_back(circuit.gates.size());
      circuit.gates.push_back(gate);
    } else if (const auto known = gate_of_shared.find(node); known != gate_of_shared.end()) {
      finished.push_back(known->second);
    } else {
      pending.emplace_back(node, true);
      if (node->right != nullptr) pending.emplace_back(node->right, false);
      if (node->left != nullptr) pending.emplace_back(node->left, false);
    }
  }
  return circuit;
}

/// The value of the root, from `leaf(gate)` for constants and variables, `negate(value)` and
/// `combine(connective, value, value)`. A value is dropped after its last use.
template <std::invocable<const Gate&> Leaf, class Value = std::invoke_result_t<Leaf, const Gate&>,
          std::invocable<Value> Negate, std::invocable<Connective, Value, Value> Combine>
Value fold(const Circuit& circuit, Leaf leaf, Negate negate, Combine combine) {
  std::vector<std::optional<Value>> values(circuit.gates.size());
  std::vector<std::size_t> uses(circuit.gates.size());
  const auto used = [&](std::size_t operand) {
    if (++uses[operand] == circuit.gates[operand].uses) values[operand].reset();
  };
  for (std::size_t i = 0; i < circuit.gates.size(); ++i) {
    const Gate& gate = circuit.gates[i];
    if (is_binary(gate.connective)) {
      values[i].emplace(combine(gate.connective, *values[gate.left], *values[gate.right]));
      used(gate.left);
      used(gate.right);
    } else if (gate.connective == Connective::negation) {
      values[i].emplace(negate(*values[gate.left]));
      used(gate.left);
    } else {
      values[i].emplace(leaf(gate));
    }
  }
  return *std::move(values.back());
}

template <class T>
concept Bitwise = requires(const T& a) {
  { ~((a & a) | (a ^ a)) } -> std::convertible_to<T>;
};

/// The meaning of the connectives that take two operands.
template <Bitwise T>
T connect(Connective connective, const T& a, const T& b) {
  switch (connective) {
    case Connective::conjunction:
      return a & b;
    case Connective::disjunction:
      return a | b;
    case Connective::exclusive_or:
      return a ^ b;
    case Connective::nand:
      return ~(a & b);
    case Connective::nor:
      return ~(a | b);
    case Connective::implication:
      return ~a | b;
    default:
      return ~(a ^ b);
  }
}

constexpr bool is_associative(Connective connective) {
  return connective == Connective::conjunction || connective == Connective::disjunction ||
         connective == Connective::exclusive_or || connective == Connective::equivalence;
}

/// The operands of a gate from left to right, where a run such as A & B & C counts as one gate
/// with three. A run ends at a gate that is also used elsewhere.
inline std::vector<std::size_t> run_operands(const Circuit& circuit, std::size_t index) {
  const Gate& gate = circuit.gates[index];
  if (gate.connective == Connective::negation) return {gate.left};
  if (!is_binary(gate.connective)) return {};
  std::vector<std::size_t> operands;
  std::vector<std::size_t> pending{gate.right, gate.left};
  while (!pending.empty()) {
    const std::size_t next = pending.back();
    pending.pop_back();
    const Gate& operand = circuit.gates[next];
    if (operand.connective == gate.connective && is_associative(gate.connective) &&
        operand.uses == 1) {
      pending.insert(pending.end(), {operand.right, operand.left});
    } else {
      operands.push_back(next);
    }
  }
  return operands;
}

/// For each gate, whether it lies inside a run, so that `run_operands` looks through it.
inline std::vector<bool> inside_runs(const Circuit& circuit) {
  std::vector<bool> inside(circuit.gates.size());
  for (const Gate& gate : circuit.gates) {
    if (!is_associative(gate.connective)) continue;
    for (const std::size_t index : {gate.left, gate.right}) {
      const Gate& operand = circuit.gates[index];
      inside[index] = operand.connective == gate.connective && operand.uses == 1;
    }
  }
  return inside;
}

}  // namespace polyalg::detail::logic

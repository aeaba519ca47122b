#pragma once

#include <polyalg/boolean/formula/circuit.hpp>
#include <polyalg/boolean/formula/name_index.hpp>
#include <polyalg/core/hash_index.hpp>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace polyalg::detail::logic {

POLYALG_ENGINE Circuit flatten(const Formula& formula, const Control& control) {
  Pacer pacer(control);
  Circuit circuit;
  struct Visit {
    const Node* node;
    bool operands_finished;
  };
  HashIndex gate_of_shared;  // An address is its own hash, so equal hashes are a match.
  const auto address = [](const Node* node) { return reinterpret_cast<std::uintptr_t>(node); };
  const auto any = [](std::size_t) { return true; };
  NameIndex place_of_name;
  std::vector<std::size_t> finished;
  const auto take_operand = [&] {
    const std::size_t operand = finished.back();
    finished.pop_back();
    ++circuit.gates[operand].uses;
    return operand;
  };
  Array<Visit> pending{{FormulaAccess::root(formula), false}};
  while (!pending.empty()) {
    pacer.tick();
    const auto [node, operands_finished] = pending.back();
    pending.pop_back();
    if (operands_finished) {
      Gate gate{.connective = node->connective, .size = node->size};
      if (node->right != nullptr) gate.right = take_operand();
      if (node->left != nullptr) gate.left = take_operand();
      if (node->connective == Connective::variable) {
        gate.left = place_of_name.add(node->name, pacer);
        if (gate.left == circuit.names.size()) circuit.names.push_back(node->name);
      }
      if (is_shared(node)) gate_of_shared.insert(address(node), circuit.gates.size(), pacer);
      finished.push_back(circuit.gates.size());
      circuit.gates.push_back(gate);
    } else if (const std::size_t known = gate_of_shared.find(address(node), any);
               known != HashIndex::none) {
      finished.push_back(known);
    } else {
      pending.push_back({node, true});
      if (node->right != nullptr) pending.push_back({node->right, false});
      if (node->left != nullptr) pending.push_back({node->left, false});
    }
  }
  return circuit;
}

POLYALG_LAZY_ENGINE std::vector<std::size_t> run_operands(const Circuit& circuit,
                                                          std::size_t index) {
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

POLYALG_LAZY_ENGINE std::vector<bool> inside_runs(const Circuit& circuit) {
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

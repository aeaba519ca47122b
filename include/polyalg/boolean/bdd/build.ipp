#pragma once

#include <polyalg/boolean/bdd/build.hpp>
#include <polyalg/boolean/bdd/run.hpp>
#include <polyalg/boolean/bdd/store.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace polyalg {

namespace detail::bdd {

/// The variables as they first appear, except that an operand that dwarfs its neighbours comes
/// after them: a variable costs one node at the root of a diagram, and a whole copy at its foot.
template <class = void>
std::vector<std::string> choose_order(const logic::Circuit& circuit, Pacer& pacer) {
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

template <class = void>
Bdd build(const BddAlgebra& algebra, const logic::Circuit& circuit) {
  const Bdd bottom = algebra.bottom();
  Pacer pacer(Access::store(bottom).engine.control());
  const std::vector<bool> inside = logic::inside_runs(circuit);
  std::vector<std::optional<Bdd>> values(circuit.gates.size());
  std::vector<std::size_t> uses(circuit.gates.size());
  for (std::size_t i = 0; i < circuit.gates.size(); ++i) {
    if (inside[i]) continue;
    pacer.tick();
    const logic::Gate& gate = circuit.gates[i];
    const std::vector<std::size_t> indices = logic::run_operands(circuit, i);
    std::vector<Bdd> operands;
    operands.reserve(indices.size());
    for (const std::size_t index : indices) {
      pacer.tick();
      operands.push_back(*values[index]);
      if (++uses[index] == circuit.gates[index].uses) values[index].reset();
    }
    if (operands.size() > 2) {
      values[i] = connect_run(gate.connective, operands);
    } else if (operands.size() == 2) {
      values[i] = logic::connect(gate.connective, operands[0], operands[1]);
    } else if (operands.size() == 1) {
      values[i] = ~operands[0];
    } else if (gate.connective == Connective::variable) {
      values[i] = algebra.variable(circuit.names[gate.left]);
    } else {
      values[i] = gate.connective == Connective::verum ? ~bottom : bottom;
    }
  }
  return *values.back();
}

POLYALG_LAZY_ENGINE BddAlgebra algebra_for(const logic::Circuit& circuit, LogicOptions options) {
  Pacer pacer(options.control);
  if (options.variables.empty()) options.variables = choose_order(circuit, pacer);
  return BddAlgebra(options);
}

}  // namespace detail::bdd

POLYALG_LAZY_ENGINE Bdd to_bdd(const Formula& formula, const BddAlgebra& algebra) {
  const Control& control = detail::bdd::Access::store(algebra.bottom()).engine.control();
  return detail::bdd::build(algebra, detail::logic::flatten(formula, control));
}

POLYALG_LAZY_ENGINE Bdd to_bdd(const Formula& formula, const LogicOptions& options) {
  const auto circuit = detail::logic::flatten(formula, options.control);
  return detail::bdd::build(detail::bdd::algebra_for(circuit, options), circuit);
}

}  // namespace polyalg

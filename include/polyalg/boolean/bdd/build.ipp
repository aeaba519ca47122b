#pragma once

#include <polyalg/boolean/bdd/build.hpp>
#include <polyalg/boolean/bdd/order.hpp>
#include <polyalg/boolean/bdd/run.hpp>
#include <polyalg/boolean/bdd/store.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail::bdd {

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

inline constexpr std::uint64_t all_turns = ~std::uint64_t{0};

/// The diagram in the order of `options.variables`, unless it takes more than so many turns.
template <class = void>
std::optional<Diagram> build_within(std::uint64_t turns, const logic::Circuit& circuit,
                                    const LogicOptions& options, Companion companion) {
  struct OutOfTurns {};
  const auto count_turn = [&] {
    companion();
    if (turns-- == 0) throw OutOfTurns();
  };
  const Companion counting = count_turn;
  const BddAlgebra algebra(options);
  Engine& engine = Access::store(algebra.bottom()).engine;
  engine.set_companion(&counting);
  try {
    const Bdd function = build(algebra, circuit);
    engine.set_companion(nullptr);
    return Diagram{algebra, function};
  } catch (const OutOfTurns&) {
    return std::nullopt;
  }
}

POLYALG_LAZY_ENGINE Diagram build_diagram(const logic::Circuit& circuit, LogicOptions options,
                                          Companion companion) {
  if (!options.variables.empty()) return *build_within(all_turns, circuit, options, companion);
  Pacer pacer(options.control);
  const auto& thresholds = pacer.thresholds().logic;
  const std::vector<std::string> written = written_order(circuit, pacer);
  std::vector<std::string> improved;
  bool has_searched = false;
  const auto can_improve = [&] {
    if (!std::exchange(has_searched, true)) {
      for (const std::size_t i : OrderSearch<>(circuit, written, options.control).run())
        improved.push_back(written[i]);
    }
    return !improved.empty();
  };

  // The two orders have ever longer tries, until one succeeds or only one is left.
  std::uint64_t turns = thresholds.order_turns * (1 + circuit.gates.size() / 8192);
  bool is_written = true;
  for (;; is_written = !is_written) {
    options.variables = is_written ? written : improved;
    try {
      if (auto diagram = build_within(turns, circuit, options, companion)) return *diagram;
    } catch (const LimitExceeded&) {
      if (!can_improve()) throw;
      is_written = !is_written;
      break;
    }
    if (!can_improve()) break;
    if (is_written) turns = 4 * turns + 1;
  }
  options.variables = is_written ? written : improved;
  return *build_within(all_turns, circuit, options, companion);
}

}  // namespace detail::bdd

POLYALG_LAZY_ENGINE Bdd to_bdd(const Formula& formula, const BddAlgebra& algebra) {
  const Control& control = detail::bdd::Access::store(algebra.bottom()).engine.control();
  return detail::bdd::build(algebra, detail::logic::flatten(formula, control));
}

POLYALG_LAZY_ENGINE Bdd to_bdd(const Formula& formula, const LogicOptions& options) {
  const auto circuit = detail::logic::flatten(formula, options.control);
  return detail::bdd::build_diagram(circuit, options, [] {}).function;
}

}  // namespace polyalg

#pragma once

// A formula as a list of gates, each after its operands. Algorithms loop over the list: they do
// not recurse, and they handle a shared subformula once.

#include <polyalg/boolean/formula/formula.hpp>
#include <polyalg/core/control.hpp>
#include <polyalg/core/engine.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <type_traits>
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

POLYALG_ENGINE Circuit flatten(const Formula& formula, const Control& control = {});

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
POLYALG_LAZY_ENGINE std::vector<std::size_t> run_operands(const Circuit& circuit,
                                                          std::size_t index);

/// For each gate, whether it lies inside a run, so that `run_operands` looks through it.
POLYALG_LAZY_ENGINE std::vector<bool> inside_runs(const Circuit& circuit);

}  // namespace polyalg::detail::logic

#ifndef POLYALG_COMPILED
#include <polyalg/boolean/formula/circuit.ipp>
#endif

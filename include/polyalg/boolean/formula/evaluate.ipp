#pragma once

#include <polyalg/boolean/formula/evaluate.hpp>
#include <polyalg/boolean/formula/name_index.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail::logic {

/// Evaluates 64 rows at once. `values` is scratch space with a word for each gate.
template <std::invocable<std::size_t> WordOfVariable>
std::uint64_t evaluate_word(const Circuit& circuit, std::vector<std::uint64_t>& values,
                            WordOfVariable word_of_variable) {
  for (std::size_t i = 0; i < circuit.gates.size(); ++i) {
    const Gate& gate = circuit.gates[i];
    if (is_binary(gate.connective)) {
      values[i] = connect(gate.connective, values[gate.left], values[gate.right]);
    } else if (gate.connective == Connective::negation) {
      values[i] = ~values[gate.left];
    } else if (gate.connective == Connective::variable) {
      values[i] = word_of_variable(gate.left);
    } else {
      values[i] = gate.connective == Connective::verum ? ~std::uint64_t{0} : 0;
    }
  }
  return values.back();
}

}  // namespace detail::logic

POLYALG_LAZY_ENGINE bool evaluate(const Formula& formula, const Assignment& assignment) {
  const auto circuit = detail::logic::flatten(formula);
  std::vector<std::uint64_t> values(circuit.gates.size());
  const std::uint64_t word = detail::logic::evaluate_word(circuit, values, [&](std::size_t place) {
    return std::uint64_t{detail::logic::value_of(assignment, circuit.names[place])};
  });
  return (word & 1) != 0;
}

POLYALG_LAZY_ENGINE TruthTable truth_table(const Formula& formula, const LogicOptions& options) {
  const Control& control = options.control;
  const auto circuit = detail::logic::flatten(formula, control);
  const std::vector<std::string> variables =
      options.variables.empty() ? detail::logic::sorted_names(circuit.names, control)
                                : options.variables;
  const std::size_t n = variables.size();
  const std::size_t word_count = detail::truth_table_words(n);
  const auto places = detail::logic::NameIndex(variables, control).places(circuit.names);
  detail::check_memory(control, (word_count + circuit.gates.size()) * sizeof(std::uint64_t));
  detail::Pacer pacer(control);
  std::vector<std::uint64_t> values(circuit.gates.size());
  std::vector<std::uint64_t> words;
  words.reserve(word_count);
  for (std::size_t i = 0; i < word_count; ++i) {
    pacer.tick(circuit.gates.size());
    words.push_back(detail::logic::evaluate_word(circuit, values, [&](std::size_t place) {
      return detail::row_bit_word(n - 1 - places[place], i);
    }));
  }
  return TruthTable::from_words(n, std::move(words));
}

}  // namespace polyalg

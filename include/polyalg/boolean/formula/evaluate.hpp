#pragma once

#include <polyalg/boolean/algebra/concept.hpp>
#include <polyalg/boolean/algebra/truth_table.hpp>
#include <polyalg/boolean/formula/circuit.hpp>
#include <polyalg/boolean/formula/variables.hpp>
#include <polyalg/boolean/options.hpp>

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {
namespace detail::logic {

template <std::copyable Value>
const Value& value_of(const std::map<std::string, Value>& values, const std::string& name) {
  const auto found = values.find(name);
  if (found == values.end()) throw InvalidArgument("the variable '" + name + "' has no value");
  return found->second;
}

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

/// The truth value of a formula. Throws `InvalidArgument` if one of its variables has none.
inline bool evaluate(const Formula& formula, const Assignment& assignment) {
  const auto circuit = detail::logic::flatten(formula);
  std::vector<std::uint64_t> values(circuit.gates.size());
  const std::uint64_t word = detail::logic::evaluate_word(circuit, values, [&](std::size_t place) {
    return std::uint64_t{detail::logic::value_of(assignment, circuit.names[place])};
  });
  return (word & 1) != 0;
}

/// The value of a formula in any Boolean algebra: and is the meet, or the join, and not the
/// complement.
template <BooleanAlgebra Algebra>
typename Algebra::Element evaluate(const Formula& formula, const Algebra& algebra,
                                   const std::map<std::string, typename Algebra::Element>& values,
                                   const Control& control = {}) {
  using Element = typename Algebra::Element;
  const auto circuit = detail::logic::flatten(formula, control);
  const auto leaf = [&](const detail::logic::Gate& gate) -> Element {
    if (gate.connective == Connective::verum) return algebra.top();
    if (gate.connective == Connective::falsum) return algebra.bottom();
    return detail::logic::value_of(values, circuit.names[gate.left]);
  };
  const auto negate = [&](const Element& a) -> Element {
    detail::check(control);
    return algebra.complement(a);
  };
  const auto combine = [&](Connective connective, const Element& a, const Element& b) -> Element {
    detail::check(control);
    switch (connective) {
      case Connective::conjunction:
        return algebra.meet(a, b);
      case Connective::disjunction:
        return algebra.join(a, b);
      case Connective::exclusive_or:
        return algebra.join(algebra.meet(a, negate(b)), algebra.meet(negate(a), b));
      case Connective::nand:
        return negate(algebra.meet(a, b));
      case Connective::nor:
        return negate(algebra.join(a, b));
      case Connective::implication:
        return algebra.join(negate(a), b);
      default:
        return algebra.join(algebra.meet(a, b), algebra.meet(negate(a), negate(b)));
    }
  };
  return detail::logic::fold(circuit, leaf, negate, combine);
}

/// The truth table over `options.variables`, which include those of the formula, or by default over
/// `variables(formula)`. Of the other options, only `control` is used.
inline TruthTable truth_table(const Formula& formula, const LogicOptions& options = {}) {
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

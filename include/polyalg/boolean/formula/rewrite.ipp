#pragma once

#include <polyalg/boolean/formula/circuit.hpp>
#include <polyalg/boolean/formula/rewrite.hpp>

#include <map>
#include <string>
#include <vector>

namespace polyalg {

namespace detail::logic {

POLYALG_ENGINE std::vector<Formula> variable_formulas(const std::vector<std::string>& names) {
  std::vector<Formula> formulas;
  formulas.reserve(names.size());
  for (const std::string& name : names) formulas.push_back(Formula::variable(name));
  return formulas;
}

inline Formula dual_connection(Connective connective, const Formula& a, const Formula& b) {
  switch (connective) {
    case Connective::conjunction:
      return a | b;
    case Connective::disjunction:
      return a & b;
    case Connective::exclusive_or:
      return iff(a, b);
    case Connective::nand:
      return nor(a, b);
    case Connective::nor:
      return nand(a, b);
    case Connective::implication:
      return (!a) & b;
    default:
      return a ^ b;
  }
}

/// A formula and its negation, both in negation normal form. The operators are De Morgan's laws.
struct BothSigns {
  Formula positive;
  Formula negative;

  friend BothSigns operator~(const BothSigns& a) { return {a.negative, a.positive}; }
  friend BothSigns operator&(const BothSigns& a, const BothSigns& b) {
    return {a.positive & b.positive, a.negative | b.negative};
  }
  friend BothSigns operator|(const BothSigns& a, const BothSigns& b) { return ~(~a & ~b); }
  friend BothSigns operator^(const BothSigns& a, const BothSigns& b) {
    return {(a.positive & b.negative) | (a.negative & b.positive),
            (a.positive & b.positive) | (a.negative & b.negative)};
  }
};

}  // namespace detail::logic

POLYALG_ENGINE Formula substitute(const Formula& formula,
                                  const std::map<std::string, Formula>& replacements) {
  const auto circuit = detail::logic::flatten(formula);
  const auto leaf = [&](const detail::logic::Gate& gate) {
    if (gate.connective != Connective::variable) {
      return Formula::constant(gate.connective == Connective::verum);
    }
    const auto found = replacements.find(circuit.names[gate.left]);
    return found == replacements.end() ? Formula::variable(circuit.names[gate.left])
                                       : found->second;
  };
  return detail::logic::fold(
      circuit, leaf, [](const Formula& a) { return !a; },
      [](Connective connective, const Formula& a, const Formula& b) {
        return Formula(connective, a, b);
      });
}

POLYALG_LAZY_ENGINE Formula dual(const Formula& formula) {
  const auto circuit = detail::logic::flatten(formula);
  const auto variables = detail::logic::variable_formulas(circuit.names);
  const auto leaf = [&](const detail::logic::Gate& gate) {
    if (gate.connective == Connective::variable) return variables[gate.left];
    return Formula::constant(gate.connective == Connective::falsum);
  };
  return detail::logic::fold(
      circuit, leaf, [](const Formula& a) { return !a; }, detail::logic::dual_connection);
}

POLYALG_ENGINE Formula negation_normal_form(const Formula& formula) {
  using detail::logic::BothSigns;
  const auto circuit = detail::logic::flatten(formula);
  const auto variables = detail::logic::variable_formulas(circuit.names);
  const auto leaf = [&](const detail::logic::Gate& gate) -> BothSigns {
    if (gate.connective == Connective::variable) {
      return {variables[gate.left], !variables[gate.left]};
    }
    const bool value = gate.connective == Connective::verum;
    return {Formula::constant(value), Formula::constant(!value)};
  };
  const auto negate = [](const BothSigns& a) { return ~a; };
  return detail::logic::fold(circuit, leaf, negate, detail::logic::connect<BothSigns>).positive;
}

}  // namespace polyalg

#pragma once

#include <polyalg/boolean/algebra/concept.hpp>
#include <polyalg/boolean/algebra/truth_table.hpp>
#include <polyalg/boolean/formula/circuit.hpp>
#include <polyalg/boolean/formula/variables.hpp>
#include <polyalg/boolean/options.hpp>
#include <polyalg/core/engine.hpp>

#include <concepts>
#include <map>
#include <string>

namespace polyalg {

namespace detail::logic {

template <std::copyable Value>
const Value& value_of(const std::map<std::string, Value>& values, const std::string& name) {
  const auto found = values.find(name);
  if (found == values.end()) throw InvalidArgument("the variable '" + name + "' has no value");
  return found->second;
}

}  // namespace detail::logic

/// The truth value of a formula. Throws `InvalidArgument` if one of its variables has none.
POLYALG_LAZY_ENGINE bool evaluate(const Formula& formula, const Assignment& assignment);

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
POLYALG_LAZY_ENGINE TruthTable truth_table(const Formula& formula,
                                           const LogicOptions& options = {});

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/boolean/formula/evaluate.ipp>
#endif

#pragma once

#include <polyalg/boolean/formula/name_index.hpp>
#include <polyalg/boolean/sat/cnf.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail::logic {

POLYALG_LAZY_ENGINE void require_valid(const Cnf& cnf) {
  if (cnf.variable_count > most_cnf_variables) {
    throw InvalidArgument("a CNF has at most " + std::to_string(most_cnf_variables) + " variables");
  }
  for (const std::vector<int>& clause : cnf.clauses) {
    for (const int literal : clause) {
      if (literal == 0 || variable_of(literal) > cnf.variable_count) {
        throw InvalidArgument("the literal " + std::to_string(literal) + " names none of the " +
                              std::to_string(cnf.variable_count) + " variables of the CNF");
      }
    }
  }
}

/// Tseitin's encoding. The outer conjunctions and disjunctions become clauses as they stand.
template <class = void>
class CnfEncoder {
 public:
  CnfEncoder(const Circuit& circuit, const Control& control)
      : circuit_(circuit),
        places_(NameIndex(sorted_names(circuit_.names, control), control).places(circuit_.names)),
        literals_(circuit_.gates.size()),
        pacer_(control) {
    if (circuit_.gates.size() > most_cnf_variables) {
      throw LimitExceeded("this formula is too large for a CNF");
    }
    cnf_.variable_count = places_.size();
  }

  Cnf encode() {
    for (const std::size_t conjunct : parts(circuit_.root(), Connective::conjunction)) {
      if (circuit_.gates[conjunct].connective == Connective::verum) continue;
      std::vector<int> clause;
      for (const std::size_t part : parts(conjunct, Connective::disjunction)) {
        if (circuit_.gates[part].connective != Connective::falsum) clause.push_back(literal(part));
      }
      cnf_.clauses.push_back(std::move(clause));
    }
    return std::move(cnf_);
  }

 private:
  [[nodiscard]] std::vector<std::size_t> parts(std::size_t gate, Connective connective) const {
    if (circuit_.gates[gate].connective != connective) return {gate};
    return run_operands(circuit_, gate);
  }

  /// A literal that equals the gate, after those of its operands.
  int literal(std::size_t root) {
    std::vector<std::size_t> pending{root};
    while (!pending.empty()) {
      pacer_.tick();
      const std::size_t index = pending.back();
      const Gate& gate = circuit_.gates[index];
      if (literals_[index] != 0) {
        pending.pop_back();
      } else if (gate.connective >= Connective::negation && literals_[gate.left] == 0) {
        pending.push_back(gate.left);
      } else if (is_binary(gate.connective) && literals_[gate.right] == 0) {
        pending.push_back(gate.right);
      } else {
        literals_[index] = define(gate);
      }
    }
    return literals_[root];
  }

  int define(const Gate& gate) {
    if (gate.connective == Connective::variable) return static_cast<int>(places_[gate.left]) + 1;
    if (gate.connective == Connective::negation) return -literals_[gate.left];
    const int x = static_cast<int>(++cnf_.variable_count);
    check_memory(pacer_.control(), cnf_.clauses.size() * 2 * sizeof(std::vector<int>));
    const int a = literals_[gate.left];
    const int b = literals_[gate.right];
    const auto as_conjunction = [&](int p, int q) {
      cnf_.clauses.insert(cnf_.clauses.end(), {{-x, p}, {-x, q}, {x, -p, -q}});
      return x;
    };
    switch (gate.connective) {
      case Connective::falsum:
      case Connective::verum:
        cnf_.clauses.push_back({x});
        return gate.connective == Connective::verum ? x : -x;
      case Connective::conjunction:
        return as_conjunction(a, b);
      case Connective::disjunction:
        return -as_conjunction(-a, -b);
      case Connective::nand:
        return -as_conjunction(a, b);
      case Connective::nor:
        return as_conjunction(-a, -b);
      case Connective::implication:
        return -as_conjunction(a, -b);
      default:
        cnf_.clauses.insert(cnf_.clauses.end(), {{-x, a, b}, {-x, -a, -b}, {x, -a, b}, {x, a, -b}});
        return gate.connective == Connective::exclusive_or ? x : -x;
    }
  }

  const Circuit& circuit_;
  std::vector<std::size_t> places_;
  std::vector<int> literals_;
  Pacer pacer_;
  Cnf cnf_;
};

POLYALG_LAZY_ENGINE Cnf encode(const Circuit& circuit, const Control& control) {
  return CnfEncoder<>(circuit, control).encode();
}

}  // namespace detail::logic

POLYALG_LAZY_ENGINE Cnf to_cnf(const Formula& formula, const Control& control) {
  return detail::logic::encode(detail::logic::flatten(formula, control), control);
}

POLYALG_LAZY_ENGINE Formula to_formula(const Cnf& cnf, const Control& control) {
  detail::logic::require_valid(cnf);
  detail::Pacer pacer(control);
  std::vector<Formula> known;
  detail::HashIndex index;  // A literal is its own hash.
  const auto formula_of = [&](int literal) {
    const auto hash = static_cast<std::uint32_t>(literal);
    const std::size_t place = index.find(hash, [](std::size_t) { return true; });
    if (place != detail::HashIndex::none) return known[place];
    index.insert(hash, known.size(), pacer);
    const Formula x = Formula::variable(detail::logic::name_of_variable(literal));
    return known.emplace_back(literal < 0 ? !x : x);
  };
  std::vector<Formula> clauses;
  std::size_t node_count = 0;
  for (const std::vector<int>& clause : cnf.clauses) {
    node_count += clause.size();
    detail::check_memory(control, (node_count + 2 * known.size()) * sizeof(detail::logic::Node));
    std::vector<Formula> literals;
    for (const int literal : clause) {
      pacer.tick();
      literals.push_back(formula_of(literal));
    }
    clauses.push_back(disjoin(literals));
  }
  return conjoin(clauses);
}

}  // namespace polyalg

#pragma once

#include <polyalg/boolean/bdd/order.hpp>
#include <polyalg/boolean/formula/name_index.hpp>
#include <polyalg/boolean/sat/decide.hpp>
#include <polyalg/boolean/sat/race.hpp>
#include <polyalg/boolean/sat/searches.hpp>

#include <gmpxx.h>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace polyalg {

namespace detail::sat {

/// The variables that the options ask for, which must include the circuit's, or else its own.
template <class = void>
std::vector<std::string> range_of(const logic::Circuit& circuit, const LogicOptions& options) {
  Pacer pacer(options.control);
  if (options.variables.empty()) return bdd::written_order(circuit, pacer);
  static_cast<void>(logic::NameIndex(options.variables, options.control).places(circuit.names));
  return options.variables;
}

/// The value of each name in the first model of a truth table over them.
template <class = void>
Model first_model(const bdd::Diagram& diagram, const std::vector<std::string>& names) {
  using bdd::Access;
  if (bdd::is_zero(diagram.function)) return std::nullopt;
  const bool from_the_root = names == diagram.function.names();
  std::vector<bool> values;
  Bdd rest = diagram.function;
  for (bdd::Level i = 0; i < names.size(); ++i) {
    const Bdd low = from_the_root ? Access::cofactor(rest, i, false)
                                  : rest & ~diagram.algebra.variable(names[i]);
    values.push_back(bdd::is_zero(low));
    rest = !values.back() ? low : from_the_root ? Access::cofactor(rest, i, true) : rest;
  }
  return values;
}

template <class = void>
bdd::Diagram diagram_of(const Cnf& cnf, const LogicOptions& options, bdd::Companion companion) {
  const auto circuit = logic::flatten(to_formula(cnf, options.control), options.control);
  return bdd::build_diagram(circuit, options, companion);
}

template <class = void>
void require_model(const Cnf& cnf, const std::vector<bool>& values) {
  for (const std::vector<int>& clause : cnf.clauses) {
    bool holds = false;
    for (const int literal : clause)
      holds = holds || values[logic::variable_of(literal) - 1] == (literal > 0);
    if (!holds) throw Error("internal error: the model that was found breaks a clause");
  }
}

}  // namespace detail::sat

POLYALG_LAZY_ENGINE bool is_satisfiable(const Formula& formula, const LogicOptions& options) {
  using namespace detail;
  const auto circuit = logic::flatten(formula, options.control);
  if (!options.variables.empty()) sat::range_of(circuit, options);
  const auto start = [&](const Control& control) {
    return std::make_unique<sat::ModelSearch<>>(logic::encode(circuit, control),
                                                Span<const std::size_t>(), control);
  };
  const auto by_diagram = [&](const LogicOptions& shared, bdd::Companion companion) {
    const bdd::Diagram diagram = bdd::build_diagram(circuit, shared, companion);
    return sat::first_model(diagram, diagram.function.names());
  };
  return sat::race(options, start, by_diagram).has_value();
}

POLYALG_LAZY_ENGINE bool is_tautology(const Formula& formula, const LogicOptions& options) {
  return !is_satisfiable(!formula, options);
}

POLYALG_LAZY_ENGINE bool equivalent(const Formula& a, const Formula& b,
                                    const LogicOptions& options) {
  return is_tautology(iff(a, b), options);
}

POLYALG_LAZY_ENGINE bool entails(const Formula& premise, const Formula& conclusion,
                                 const LogicOptions& options) {
  return is_tautology(implies(premise, conclusion), options);
}

POLYALG_LAZY_ENGINE std::optional<Assignment> find_model(const Formula& formula,
                                                         const LogicOptions& options) {
  using namespace detail;
  const auto circuit = logic::flatten(formula, options.control);
  const std::vector<std::string> names = sat::range_of(circuit, options);
  // Both routes number the variables as `to_cnf` does, with those that the formula lacks last.
  logic::NameIndex index(logic::sorted_names(circuit.names, options.control), options.control);
  Pacer pacer(options.control);
  Array<std::size_t> numbers;
  Array<std::size_t> leading;
  for (const std::string& name : names) {
    pacer.tick();
    if (numbers.push_back(index.add(name, pacer) + 1) <= circuit.names.size())
      leading.push_back(numbers.back());
  }
  const auto start = [&](const Control& control) {
    return std::make_unique<sat::ModelSearch<>>(logic::encode(circuit, control), leading, control);
  };
  const auto by_diagram = [&](const LogicOptions& shared, bdd::Companion companion) -> sat::Model {
    const sat::Model found =
        sat::first_model(bdd::build_diagram(circuit, shared, companion), names);
    if (!found) return std::nullopt;
    std::vector<bool> values(names.size());
    for (std::size_t i = 0; i < names.size(); ++i) values[numbers[i] - 1] = (*found)[i];
    return values;
  };
  const sat::Model values = sat::race(options, start, by_diagram);
  if (!values) return std::nullopt;
  Assignment model;
  for (std::size_t i = 0; i < names.size(); ++i) {
    pacer.tick();
    model.emplace(names[i], numbers[i] <= circuit.names.size() && (*values)[numbers[i] - 1]);
  }
  return model;
}

POLYALG_LAZY_ENGINE std::optional<Assignment> find_counterexample(const Formula& formula,
                                                                  const LogicOptions& options) {
  return find_model(!formula, options);
}

POLYALG_LAZY_ENGINE mpz_class count_models(const Formula& formula, const LogicOptions& options) {
  using namespace detail;
  const auto circuit = logic::flatten(formula, options.control);
  const std::size_t unused =
      options.variables.empty() ? 0 : sat::range_of(circuit, options).size() - circuit.names.size();
  const auto start = [&](const Control& control) {
    return std::make_unique<sat::CountSearch<>>(logic::encode(circuit, control), nullptr, control);
  };
  const auto by_diagram = [&](const LogicOptions& shared, bdd::Companion companion) -> mpz_class {
    return count_models(bdd::build_diagram(circuit, shared, companion).function) >> unused;
  };
  return sat::race(options, start, by_diagram) << unused;
}

POLYALG_LAZY_ENGINE std::optional<std::vector<bool>> find_model(const Cnf& cnf,
                                                                const LogicOptions& options) {
  using namespace detail;
  logic::require_valid(cnf);
  const auto start = [&](const Control& control) {
    return std::make_unique<sat::ModelSearch<>>(cnf, Span<const std::size_t>(), control);
  };
  const auto by_diagram = [&](const LogicOptions& shared, bdd::Companion companion) -> sat::Model {
    const bdd::Diagram diagram = sat::diagram_of(cnf, shared, companion);
    const std::vector<std::string>& names = diagram.function.names();
    const sat::Model found = sat::first_model(diagram, names);
    if (!found) return std::nullopt;
    const logic::NameIndex index(names, shared.control);
    Pacer pacer(shared.control);
    std::vector<bool> values(cnf.variable_count);
    for (const std::vector<int>& clause : cnf.clauses) {
      pacer.tick(clause.size());
      for (const int literal : clause) {
        values[logic::variable_of(literal) - 1] =
            (*found)[index.place(logic::name_of_variable(literal))];
      }
    }
    return values;
  };
  sat::Model model = sat::race(options, start, by_diagram);
  if (model) sat::require_model(cnf, *model);
  return model;
}

POLYALG_LAZY_ENGINE bool is_satisfiable(const Cnf& cnf, const LogicOptions& options) {
  return find_model(cnf, options).has_value();
}

POLYALG_LAZY_ENGINE mpz_class count_models(const Cnf& cnf, const LogicOptions& options) {
  using namespace detail;
  logic::require_valid(cnf);
  const auto start = [&](const Control& control) {
    return std::make_unique<sat::CountSearch<>>(cnf, nullptr, control);
  };
  const auto by_diagram = [&](const LogicOptions& shared, bdd::Companion companion) -> mpz_class {
    const Bdd f = sat::diagram_of(cnf, shared, companion).function;
    return (count_models(f) << cnf.variable_count) >> f.names().size();
  };
  return sat::race(options, start, by_diagram);
}

POLYALG_LAZY_ENGINE mpz_class count_projected_models(const Cnf& cnf, std::vector<int> shown,
                                                     const LogicOptions& options) {
  using namespace detail;
  logic::require_valid(cnf);
  sort_keys(shown.data(), shown.size());
  shown.erase(std::unique(shown.begin(), shown.end()), shown.end());
  for (const int variable : shown) {
    if (variable <= 0 || logic::variable_of(variable) > cnf.variable_count) {
      throw InvalidArgument(
          message({"the shown variable ", std::to_string(variable), " is none of the ",
                   cnf.variable_count, " variables of the CNF"}));
    }
  }
  if (shown.size() == cnf.variable_count) return count_models(cnf, options);
  if (!is_satisfiable(cnf, options)) return 0;  // Which a diagram may show long before a search.
  sat::CountSearch<> search(cnf, &shown, options.control);
  search.advance(sat::all_work);
  return search.result();
}

}  // namespace polyalg

// A CNF as the solver and the counter take it.
#pragma once

#include <polyalg/boolean/sat/cnf.hpp>
#include <polyalg/core/array.hpp>
#include <polyalg/core/hash_index.hpp>
#include <polyalg/core/sort.hpp>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace polyalg::detail::sat {

using Variable = std::uint32_t;
/// Twice a variable, plus one if it is negated.
using Literal = std::uint32_t;

/// The variables that occur are numbered from 0. No clause has a variable twice.
template <class = void>
class Clauses {
 public:
  /// The CNF is valid.
  Clauses(const Cnf& cnf, const Control& control) {
    Pacer pacer(control);
    Array<Literal> clause;
    for (const std::vector<int>& given : cnf.clauses) {
      pacer.tick(1 + given.size());
      check_memory(control, bytes());
      clause.clear();
      for (const int literal : given) {
        clause.push_back(2 * add_variable(logic::variable_of(literal), pacer) +
                         (literal < 0 ? 1 : 0));
      }
      add_clause(clause);
    }
  }

  [[nodiscard]] std::size_t size() const { return starts_.size() - 1; }
  [[nodiscard]] std::size_t variable_count() const { return numbers_.size(); }
  [[nodiscard]] std::size_t bytes() const {
    return literals_.bytes() + starts_.bytes() + 10 * numbers_.bytes();
  }

  Span<const Literal> operator[](std::size_t i) const {
    return {literals_.data() + starts_[i], starts_[i + 1] - starts_[i]};
  }

  /// The number that a variable has in the CNF.
  [[nodiscard]] std::size_t number_of(std::size_t variable) const { return numbers_[variable]; }

  /// The variable with this number in the CNF, or `HashIndex::none` if it is in no clause.
  [[nodiscard]] std::size_t find(std::size_t number) const {
    return index_.find(number, [](std::size_t) { return true; });
  }

 private:
  Variable add_variable(std::size_t number, Pacer& pacer) {
    std::size_t variable = find(number);
    if (variable == HashIndex::none) {
      index_.insert(number, variable = numbers_.size(), pacer);
      numbers_.push_back(static_cast<std::uint32_t>(number));
    }
    return static_cast<Variable>(variable);
  }

  /// Leaves out repeated literals, and a clause that is always true.
  void add_clause(Array<Literal>& clause) {
    sort_keys(clause.data(), clause.size());
    for (std::size_t i = 1; i < clause.size(); ++i) {
      if (clause[i] == (clause[i - 1] ^ 1)) return;
    }
    for (std::size_t i = 0; i < clause.size(); ++i) {
      if (i == 0 || clause[i] != clause[i - 1]) literals_.push_back(clause[i]);
    }
    starts_.push_back(literals_.size());
  }

  Array<Literal> literals_;
  Array<std::size_t> starts_{0};
  Array<std::uint32_t> numbers_;
  HashIndex index_;
};

}  // namespace polyalg::detail::sat

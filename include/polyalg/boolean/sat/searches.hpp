// The questions that a search answers about a CNF. Each class is made from the CNF and a control,
// works in turns by `advance(work)`, and has its `result()` once that returns true. It
// `is_deciding()` while all that it looks for is a model.
#pragma once

#include <polyalg/boolean/sat/counter.hpp>
#include <polyalg/boolean/sat/solver.hpp>

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::sat {

/// The value of variable k at k - 1, if there is a model.
using Model = std::optional<std::vector<bool>>;

/// A model. Of all models it comes first in a truth table of the variables `leading`.
template <class = void>
class ModelSearch {
 public:
  ModelSearch(const Cnf& cnf, Span<const std::size_t> leading, const Control& control)
      : declared_(cnf.variable_count), clauses_(cnf, control), solver_(clauses_, control) {
    for (const std::size_t number : leading) {
      const std::size_t variable = clauses_.find(number);
      if (variable != HashIndex::none) leading_.push_back(static_cast<Variable>(variable));
    }
  }

  bool advance(std::uint64_t work) {
    const std::uint64_t limit = logic::saturating_sum(solver_.work(), work);
    while (true) {
      const Answer answer = solver_.run(limit);
      if (answer == Answer::unknown) return false;
      if (answer == Answer::satisfiable) {
        best_ = solver_.model();
        found_ = true;
      } else if (found_) {
        fixed_.back() ^= 1;
      } else {
        return true;
      }
      if (!ask_for_earlier()) return true;
    }
  }

  [[nodiscard]] bool is_deciding() const { return true; }

  [[nodiscard]] Model result() const {
    if (!found_) return std::nullopt;
    std::vector<bool> values(declared_);
    for (std::size_t i = 0; i < best_.size(); ++i) values[clauses_.number_of(i) - 1] = best_[i];
    return values;
  }

 private:
  /// Asks whether the next leading variable that is true could be false, if there is one.
  bool ask_for_earlier() {
    while (fixed_.size() < leading_.size()) {
      const Variable variable = leading_[fixed_.size()];
      fixed_.push_back(2 * variable + 1);
      if (!best_[variable]) continue;
      solver_.assume(fixed_);
      return true;
    }
    return false;
  }

  std::size_t declared_;
  Clauses<> clauses_;
  Solver<> solver_;
  Array<Variable> leading_;
  Array<Literal> fixed_;
  Array<bool> best_;
  bool found_ = false;
};

/// The number of values of the distinct variables `shown`, or of all, that extend to a model.
template <class = void>
class CountSearch {
 public:
  CountSearch(const Cnf& cnf, const std::vector<int>* shown, const Control& control)
      : clauses_(cnf, control),
        unused_(shown != nullptr ? shown->size() : cnf.variable_count - clauses_.variable_count()),
        counter_(clauses_, mark(shown), control) {}
  CountSearch(const CountSearch&) = delete;
  CountSearch& operator=(const CountSearch&) = delete;

  bool advance(std::uint64_t work) { return counter_.advance(work); }
  [[nodiscard]] bool is_deciding() const { return !counter_.has_model(); }
  [[nodiscard]] mpz_class result() const { return counter_.count() << unused_; }

 private:
  /// Also takes those that occur off `unused_`.
  Array<bool> mark(const std::vector<int>* shown) {
    Array<bool> marks(clauses_.variable_count(), shown == nullptr);
    if (shown == nullptr) return marks;
    for (const int number : *shown) {
      const std::size_t variable = clauses_.find(logic::variable_of(number));
      if (variable == HashIndex::none) continue;
      marks[variable] = true;
      --unused_;
    }
    return marks;
  }

  Clauses<> clauses_;
  std::size_t unused_;  ///< Shown variables that are in no clause.
  Counter<> counter_;
};

}  // namespace polyalg::detail::sat

// Counting models by search. After each guess the open clauses fall into components that share no
// variable; their counts multiply, and are remembered. The solver keeps the search out of branches
// with no model, so every component that is met has one.
#pragma once

#include <polyalg/boolean/sat/solver.hpp>

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <utility>

namespace polyalg::detail::sat {

/// Counts the values of the shown variables that extend to a model.
template <class = void>
class Counter {
 public:
  /// `shown` has an entry for each variable of the clauses, which must outlive the counter.
  Counter(const Clauses<>& clauses, Array<bool> shown, const Control& control)
      : clauses_(&clauses),
        pacer_(control),
        solver_(clauses, control),
        shown_(std::move(shown)),
        occurrences_(2 * shown_.size()),
        is_true_(2 * shown_.size()),
        variable_labels_(shown_.size()),
        clause_labels_(clauses.size()),
        scores_(shown_.size()) {
    Component whole;
    whole.variable_count = shown_.size();
    for (Variable variable = 0; variable < shown_.size(); ++variable)
      whole.members.push_back(variable);
    for (std::uint32_t i = 0; i < clauses.size(); ++i) {
      pacer_.tick(1 + clauses[i].size());
      for (const Literal literal : clauses[i]) occurrences_[literal].push_back(i);
      if (clauses[i].size() > 2) whole.members.push_back(i);
      if (clauses[i].size() == 1 && !is_true_[clauses[i][0]]) assign(clauses[i][0]);
    }
    propagate(0);  // If this fails, so will the solver.
    held_bytes_ = whole.members.bytes();
    frames_.push_back(
        {.component = std::move(whole), .is_last_branch = true, .awaits_solver = true});
  }

  /// Does about so much work, and says whether the count is known.
  bool advance(std::uint64_t work) {
    const std::uint64_t limit = logic::saturating_sum(work_ + solver_.work(), work);
    while (!frames_.empty() && work_ + solver_.work() < limit) {
      Frame& frame = frames_.back();
      if (frame.awaits_solver) {
        hear_solver(frame, solver_.run(limit - work_));
      } else if (!frame.parts.empty()) {
        count_next_part(frame);
      } else {
        leave_branch(frame);
      }
    }
    return frames_.empty();
  }

  [[nodiscard]] bool has_model() const { return !model_.empty(); }
  [[nodiscard]] const mpz_class& count() const { return count_; }

 private:
  struct Component {
    using MovesAsBytes = Component;
    /// Its variables, then its open clauses of more than two literals, each ascending. These fix
    /// what is left of the CNF in it.
    Array<std::uint32_t> members{};
    std::size_t variable_count = 0;
    Variable pivot = 0;  ///< The shown variable that is in the most open clauses.
  };

  /// A component that is being counted, with one of the two values of its pivot.
  struct Frame {
    using MovesAsBytes = Frame;
    Component component;
    std::size_t trail_start = 0;
    bool is_last_branch = false;
    bool awaits_solver = false;
    Array<Component> parts{};  ///< Those of this branch that are not yet in `product`.
    mpz_class product{};
    mpz_class total{};
  };

  struct Known {
    using MovesAsBytes = Known;
    Component component;
    mpz_class count;
  };

  void spend(std::size_t work) {
    work_ += work;
    pacer_.tick(work);
  }

  [[nodiscard]] bool is_open(Variable v) const { return !is_true_[2 * v] && !is_true_[2 * v + 1]; }
  [[nodiscard]] bool in_model(Literal literal) const {
    return model_[literal / 2] == (literal % 2 == 0);
  }

  void assign(Literal literal) {
    is_true_[literal] = true;
    trail_.push_back(literal);
  }

  /// Assigns what the trail implies from `start` on. False on a conflict.
  bool propagate(std::size_t start) {
    for (std::size_t i = start; i < trail_.size(); ++i) {
      for (const std::uint32_t clause : occurrences_[trail_[i] ^ 1]) {
        spend(2);
        std::size_t possible = 0;
        Literal last = 0;
        for (const Literal literal : (*clauses_)[clause]) {
          if (is_true_[literal ^ 1]) continue;
          last = literal;
          if (++possible > 1) break;
        }
        if (possible == 0) return false;
        if (possible == 1 && !is_true_[last]) assign(last);
      }
    }
    return true;
  }

  /// Whether the model is still one when it is given the trail's values. If so, it keeps them.
  bool adapt_model(std::size_t start) {
    Array<Literal> changed;
    for (std::size_t i = start; i < trail_.size(); ++i) {
      if (!in_model(trail_[i])) changed.push_back(trail_[i]);
    }
    for (const Literal literal : changed) model_[literal / 2] = literal % 2 == 0;
    for (const Literal literal : changed) {
      for (const std::uint32_t clause : occurrences_[literal ^ 1]) {
        spend(2);
        bool holds = false;
        for (const Literal other : (*clauses_)[clause]) holds = holds || in_model(other);
        if (holds) continue;
        for (const Literal undone : changed) model_[undone / 2] = undone % 2 != 0;
        return false;
      }
    }
    return true;
  }

  void enter_branch(Frame& frame, Literal guess) {
    guesses_.push_back(guess);
    assign(guess);
    frame.product = 0;
    if (!propagate(frame.trail_start)) return;
    if (adapt_model(frame.trail_start)) return split(frame);
    solver_.assume(guesses_);
    frame.awaits_solver = true;
  }

  void hear_solver(Frame& frame, Answer answer) {
    frame.awaits_solver = answer == Answer::unknown;
    if (answer != Answer::satisfiable) return;
    model_ = solver_.model();
    split(frame);
  }

  void leave_branch(Frame& frame) {
    frame.total += frame.product;
    if (frames_.size() == 1) {
      count_ = frame.total;
      return frames_.clear();
    }
    for (; trail_.size() > frame.trail_start; trail_.pop_back()) is_true_[trail_.back()] = false;
    const Literal guess = guesses_.back();
    guesses_.pop_back();
    if (!std::exchange(frame.is_last_branch, true)) return enter_branch(frame, guess ^ 1);
    frames_[frames_.size() - 2].product *= frame.total;
    held_bytes_ -= frame.component.members.bytes();
    remember({std::move(frame.component), std::move(frame.total)});
    frames_.pop_back();
  }

  void count_next_part(Frame& frame) {
    Component part = std::move(frame.parts.back());
    frame.parts.pop_back();
    const std::size_t place = index_.find(hash(part), [&](std::size_t i) {
      const Component& known = known_[i].component;
      return known.variable_count == part.variable_count && known.members == part.members;
    });
    if (place != HashIndex::none) {
      held_bytes_ -= part.members.bytes();
      frame.product *= known_[place].count;
      return;
    }
    const Literal guess = 2 * part.pivot + (model_[part.pivot] ? 0 : 1);
    enter_branch(frames_.push_back({.component = std::move(part), .trail_start = trail_.size()}),
                 guess);
  }

  std::uint64_t hash(const Component& component) {
    spend(8 + component.members.size() / 4);
    std::uint64_t hash = 0;
    for (const std::uint32_t member : component.members)
      hash = (hash + member + 1) * 0x9e3779b97f4a7c15U;
    return hash;
  }

  void remember(Known known) {
    known_bytes_ += 160 + known.component.members.bytes() + 8 * mpz_size(known.count.get_mpz_t());
    index_.insert(hash(known.component), known_.size(), pacer_);
    known_.push_back(std::move(known));
    make_room();
  }

  /// Known counts only save time, so they go before a limit is passed.
  void make_room() {
    const std::size_t needed =
        held_bytes_ + frames_.bytes() + 2 * clauses_->bytes() + solver_.bytes();
    const auto& limit = pacer_.control().memory_limit;
    if (known_bytes_ > pacer_.thresholds().logic.count_cache_bytes ||
        (limit && needed + known_bytes_ > *limit)) {
      known_ = {};
      index_ = {};
      known_bytes_ = 0;
    }
    check_memory(pacer_.control(), needed);
  }

  /// Finds the parts of a branch that has a model. One with no shown variable counts 1, and a
  /// shown variable in no open clause 2.
  void split(Frame& frame) {
    const Span<const std::uint32_t> members = frame.component.members;
    const Span<const Variable> variables = members.first(frame.component.variable_count);
    // Labels below `settled` are from earlier calls. Those after it stand for `parts`.
    const std::uint64_t settled = ++last_label_;
    Array<Component> parts;
    for (const Variable variable : variables) {
      if (!is_open(variable)) continue;
      if (variable_labels_[variable] < settled) {
        label_from(variable, settled, ++last_label_);
        parts.push_back({});
      }
      Component& part = parts[variable_labels_[variable] - settled - 1];
      if (part.variable_count++ == 0 || scores_[variable] > scores_[part.pivot])
        part.pivot = variable;
      part.members.push_back(variable);
    }
    for (const std::uint32_t clause : members.subspan(variables.size())) {
      const std::uint64_t label = clause_labels_[clause];
      if (label > settled) parts[label - settled - 1].members.push_back(clause);
    }
    mp_bitcnt_t free = 0;
    for (Component& part : parts) {
      if (!shown_[part.pivot]) continue;
      if (part.variable_count == 1) {
        ++free;
      } else {
        held_bytes_ += part.members.bytes();
        frame.parts.push_back(std::move(part));
      }
    }
    frame.product = mpz_class(1) << free;
    spend(16 + members.size());
    make_room();
  }

  /// Labels all that open clauses connect with `start`, and true clauses on the way as `settled`.
  void label_from(Variable start, std::uint64_t settled, std::uint64_t label) {
    const auto reach = [&](Variable variable) {
      variable_labels_[variable] = label;
      scores_[variable] = shown_[variable] ? 1 : 0;
      reached_.push_back(variable);
    };
    const auto visit = [&](std::uint32_t clause) {
      clause_labels_[clause] = settled;
      for (const Literal literal : (*clauses_)[clause]) {
        if (is_true_[literal]) return;
      }
      clause_labels_[clause] = label;
      for (const Literal literal : (*clauses_)[clause]) {
        if (is_true_[literal ^ 1]) continue;
        if (variable_labels_[literal / 2] != label) reach(literal / 2);
        if (shown_[literal / 2]) ++scores_[literal / 2];
      }
    };
    for (reach(start); !reached_.empty();) {
      const Variable variable = reached_.back();
      reached_.pop_back();
      for (const Literal literal : {2 * variable, 2 * variable + 1}) {
        spend(1 + occurrences_[literal].size());
        for (const std::uint32_t clause : occurrences_[literal]) {
          if (clause_labels_[clause] < settled) visit(clause);
        }
      }
    }
  }

  const Clauses<>* clauses_;
  Pacer pacer_;
  Solver<> solver_;
  Array<bool> shown_;
  Array<Array<std::uint32_t>> occurrences_;  ///< The clauses of each literal.
  Array<bool> is_true_;                      ///< By literal.
  Array<Literal> trail_;
  Array<Literal> guesses_;
  Array<bool> model_;  ///< A model of all clauses, which agrees with each branch that was split.
  Array<Frame> frames_;
  Array<std::uint64_t> variable_labels_;
  Array<std::uint64_t> clause_labels_;
  std::uint64_t last_label_ = 0;
  Array<std::uint32_t> scores_;
  Array<Variable> reached_;
  Array<Known> known_;
  HashIndex index_;
  std::size_t known_bytes_ = 0;
  std::size_t held_bytes_ = 0;
  std::uint64_t work_ = 0;
  mpz_class count_;
};

}  // namespace polyalg::detail::sat

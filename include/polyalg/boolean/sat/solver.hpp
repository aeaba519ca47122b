// Satisfiability by conflict-driven clause learning: guess a value, propagate, and on a conflict
// learn a clause that rules out its cause, and jump back.
#pragma once

#include <polyalg/boolean/sat/activity.hpp>
#include <polyalg/boolean/sat/clauses.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>

namespace polyalg::detail::sat {

enum class Answer { unknown, satisfiable, unsatisfiable };

/// A unit of work is a look at one clause. After an exception it can only be destroyed.
template <class = void>
class Solver {
 public:
  Solver(const Clauses<>& clauses, const Control& control)
      : pacer_(control), count_(clauses.variable_count()), queue_(0) {
    check_size();
    queue_ = ActivityQueue<>(count_);
    watches_.resize(2 * count_);
    is_true_.resize(2 * count_);
    states_.resize(count_);
    model_.resize(count_);
    for (std::size_t i = 0; i < clauses.size(); ++i) {
      const Span<const Literal> clause = clauses[i];
      pacer_.tick(1 + clause.size());
      if (clause.size() > 1) {
        store(clause, 0);
        // Until there are conflicts, variables in many short clauses go first.
        const auto size = static_cast<double>(clause.size());
        for (const Literal literal : clause) queue_.bump(literal / 2, 0.01 / (size * size));
      } else if (clause.empty() || is_false(clause[0])) {
        refuted_ = true;
      } else if (!is_true_[clause[0]]) {
        assign(clause[0], no_clause);
      }
    }
  }

  /// From now on only models in which these literals are true count. What was learned stays.
  void assume(Span<const Literal> literals) {
    std::size_t same = 0;
    while (same < literals.size() && same < assumed_.size() && literals[same] == assumed_[same])
      ++same;
    backtrack(same);
    assumed_.resize(same);
    assumed_.append(literals.subspan(same));
    work_ += same / 8;
  }

  /// Searches until `work()` reaches `limit`. After `unknown`, another call goes on from there.
  Answer run(std::uint64_t limit) {
    while (!refuted_) {
      if (work_ >= limit) return Answer::unknown;
      const std::uint64_t before = work_++;
      const Clause conflict = propagate();
      pacer_.tick(static_cast<std::size_t>(work_ - before));
      if (conflict != no_clause) {
        learn_from(conflict);
      } else if (conflicts_ >= luby_ * pacer_.thresholds().logic.restart_conflicts) {
        restart();
      } else if (level() < assumed_.size()) {
        if (is_false(assumed_[level()])) return Answer::unsatisfiable;
        guess(assumed_[level()]);
      } else if (trail_.size() < count_) {
        Variable variable = queue_.pop();
        while (is_true_[2 * variable] || is_false(2 * variable)) variable = queue_.pop();
        guess(2 * variable + (model_[variable] ? 0 : 1));
      } else {
        for (const Literal literal : trail_) model_[literal / 2] = literal % 2 == 0;
        work_ += count_ / 4;
        return Answer::satisfiable;
      }
    }
    return Answer::unsatisfiable;
  }

  /// The value of each variable, right after `satisfiable`.
  [[nodiscard]] const Array<bool>& model() const { return model_; }
  [[nodiscard]] std::uint64_t work() const { return work_; }
  [[nodiscard]] std::size_t bytes() const { return 3 * store_.bytes() + 112 * count_; }

 private:
  /// A place in `store_`, which holds a clause as its size, its glue and its literals. The first
  /// two literals are watched, and one that the clause implies is the first. The glue is the
  /// number of levels that a learned clause spanned, and 0 for a given one.
  using Clause = std::uint32_t;
  static constexpr Clause no_clause = ~Clause{0};
  static constexpr std::uint32_t header = 2;

  struct Watch {
    Clause clause;
    Literal other;  ///< One of its literals. While that is true, the clause need not be read.
  };

  enum class Mark : std::uint8_t { none, follows, independent };

  struct State {
    std::uint32_t level;
    Clause reason;
    Mark mark;  ///< Whether its value follows from those in the clause being learned.
  };

  [[nodiscard]] std::size_t level() const { return level_starts_.size(); }
  [[nodiscard]] bool is_false(Literal literal) const { return is_true_[literal ^ 1]; }
  Span<Literal> literals(Clause clause) { return {&store_[clause + header], store_[clause]}; }
  std::uint32_t& glue(Clause clause) { return store_[clause + 1]; }
  void check_size() const { check_memory(pacer_.control(), bytes()); }

  Clause store(Span<const Literal> clause, std::uint32_t glue) {
    if (store_.size() + header + clause.size() >= no_clause) {
      throw LimitExceeded("the solver's clauses have more than 2^32 literals");
    }
    const auto place = static_cast<Clause>(store_.size());
    store_.push_back(static_cast<std::uint32_t>(clause.size()));
    store_.push_back(glue);
    store_.append(clause);
    watches_[clause[0]].push_back({place, clause[1]});
    watches_[clause[1]].push_back({place, clause[0]});
    if (glue != 0) learned_.push_back(place);
    check_size();
    return place;
  }

  void assign(Literal literal, Clause reason) {
    is_true_[literal] = true;
    states_[literal / 2] = {static_cast<std::uint32_t>(level()), reason, Mark::none};
    trail_.push_back(literal);
  }

  void guess(Literal literal) {
    level_starts_.push_back(trail_.size());
    if (!is_true_[literal]) assign(literal, no_clause);
  }

  /// Undoes the levels above `target`. A variable's last value is its next guess.
  void backtrack(std::size_t target) {
    if (level() <= target) return;
    for (; trail_.size() > level_starts_[target]; trail_.pop_back(), ++work_) {
      const Literal literal = trail_.back();
      is_true_[literal] = false;
      model_[literal / 2] = literal % 2 == 0;
      queue_.insert(literal / 2);
    }
    level_starts_.resize(target);
    propagated_ = trail_.size();
  }

  /// Assigns what the clauses imply, and returns one that has become false, if any.
  Clause propagate() {
    Clause conflict = no_clause;
    while (conflict == no_clause && propagated_ < trail_.size()) {
      const Literal falsified = trail_[propagated_++] ^ 1;
      Array<Watch>& watches = watches_[falsified];
      work_ += 1 + watches.size();
      Watch* kept = watches.begin();
      for (Watch watch : watches) {
        if (conflict == no_clause && !is_true_[watch.other]) {
          const Span<Literal> clause = literals(watch.clause);
          watch.other = clause[0] ^ clause[1] ^ falsified;
          if (!is_true_[watch.other]) {
            clause[0] = watch.other;
            clause[1] = falsified;
            if (watch_another(clause, watch)) continue;
            if (is_false(watch.other)) {
              conflict = watch.clause;
            } else {
              assign(watch.other, watch.clause);
            }
          }
        }
        *kept++ = watch;
      }
      watches.resize_for_overwrite(static_cast<std::size_t>(kept - watches.begin()));
    }
    return conflict;
  }

  /// Replaces the second literal by a later one that is not false, if there is one.
  bool watch_another(Span<Literal> clause, Watch watch) {
    for (Literal& literal : clause.subspan(2)) {
      if (is_false(literal)) continue;
      std::swap(literal, clause[1]);
      watches_[clause[1]].push_back(watch);
      return true;
    }
    return false;
  }

  void mark(Variable variable, Mark mark) {
    states_[variable].mark = mark;
    marked_.push_back(variable);
  }

  void learn_from(Clause conflict) {
    refuted_ = level() == 0;
    if (refuted_) return;
    resolve(conflict);
    std::size_t size = 1;
    for (std::size_t i = 1; i < lesson_.size(); ++i) {
      if (!follows_from_others(lesson_[i] / 2, 0)) lesson_[size++] = lesson_[i];
    }
    lesson_.resize(size);
    for (const Variable variable : marked_) states_[variable].mark = Mark::none;
    work_ += 4 * marked_.size();
    marked_.clear();

    const auto level_of = [&](std::size_t i) { return states_[lesson_[i] / 2].level; };
    for (std::size_t i = 2; i < size; ++i) {
      if (level_of(i) > level_of(1)) std::swap(lesson_[i], lesson_[1]);
    }
    const std::uint32_t spanned = count_levels(lesson_);
    backtrack(size == 1 ? 0 : level_of(1));
    assign(lesson_[0], size == 1 ? no_clause : store(lesson_, spanned));
    queue_.decay();
    ++conflicts_;
  }

  /// Resolves the conflict with its reasons until one literal of this level is left. The result
  /// is `lesson_`, with that literal first.
  void resolve(Clause conflict) {
    lesson_.resize(1);
    std::size_t open = 0;
    std::size_t place = trail_.size();
    for (Span<Literal> clause = literals(conflict);;) {
      for (const Literal literal : clause) {
        const State& state = states_[literal / 2];
        if (state.mark != Mark::none || state.level == 0) continue;
        mark(literal / 2, Mark::follows);
        queue_.bump(literal / 2);
        if (state.level == level()) {
          ++open;
        } else {
          lesson_.push_back(literal);
        }
      }
      while (states_[trail_[--place] / 2].mark == Mark::none) {
      }
      if (--open == 0) break;
      clause = literals(states_[trail_[place] / 2].reason);
    }
    lesson_[0] = trail_[place] ^ 1;
  }

  /// Whether the lesson's other literals imply the variable's value, as far as a short look shows.
  bool follows_from_others(Variable variable, int depth) {
    constexpr int deepest = 64;
    if (states_[variable].reason == no_clause || depth > deepest) return false;
    for (const Literal literal : literals(states_[variable].reason).subspan(1)) {
      const State& state = states_[literal / 2];
      if (state.level == 0) continue;
      if (state.mark == Mark::none) {
        mark(literal / 2,
             follows_from_others(literal / 2, depth + 1) ? Mark::follows : Mark::independent);
      }
      if (state.mark == Mark::independent) return false;
    }
    return true;
  }

  std::uint32_t count_levels(Span<const Literal> clause) {
    if (level_seen_.size() <= level()) level_seen_.resize(level() + 1);
    std::uint32_t count = 0;
    for (const Literal literal : clause) {
      if (!std::exchange(level_seen_[states_[literal / 2].level], true)) ++count;
    }
    for (const Literal literal : clause) level_seen_[states_[literal / 2].level] = false;
    return count;
  }

  /// The runs between restarts follow Luby's sequence 1, 1, 2, 1, 1, 2, 4, ...
  void restart() {
    conflicts_ = 0;
    const bool ends_round = (luby_round_ & (0 - luby_round_)) == luby_;
    luby_round_ += ends_round ? 1 : 0;
    luby_ = ends_round ? 1 : 2 * luby_;
    const std::size_t unit = pacer_.thresholds().logic.kept_clauses;
    const bool crowded = learned_.size() > unit + unit * cleanings_ / 16 + store_floor_;
    backtrack(crowded ? 0 : assumed_.size());
    if (crowded) forget();
  }

  /// At level 0, drops the half of the learned clauses with the most glue, and all that is settled.
  void forget() {
    constexpr std::uint32_t dropped = ~std::uint32_t{0};
    merge_sort(learned_.data(), learned_.size(),
               [&](Clause a, Clause b) { return glue(a) != glue(b) ? glue(a) < glue(b) : a > b; });
    for (std::size_t i = learned_.size() / 2; i < learned_.size(); ++i) glue(learned_[i]) = dropped;
    learned_.clear();
    for (Array<Watch>& watches : watches_) watches.clear();
    Array<std::uint32_t> old;
    old.swap(store_);
    for (std::size_t clause = 0; clause < old.size(); clause += header + old[clause]) {
      pacer_.tick(old[clause]);
      bool needed = old[clause + 1] != dropped;
      lesson_.clear();
      for (const Literal literal : Span<Literal>(&old[clause + header], old[clause])) {
        needed = needed && !is_true_[literal];
        if (!is_false(literal)) lesson_.push_back(literal);
      }
      if (needed) store(lesson_, old[clause + 1]);
    }
    work_ += old.size();
    store_floor_ = store_.size() / 256;
    ++cleanings_;
  }

  Pacer pacer_;
  std::size_t count_;
  ActivityQueue<> queue_;
  Array<std::uint32_t> store_;
  Array<Clause> learned_;
  Array<Array<Watch>> watches_;  ///< By literal.
  Array<bool> is_true_;          ///< By literal.
  Array<State> states_;          ///< By variable.
  Array<bool> model_;            ///< By variable.
  Array<Literal> assumed_;
  Array<Literal> trail_;
  Array<std::size_t> level_starts_;
  std::size_t propagated_ = 0;
  Array<Literal> lesson_;
  Array<Variable> marked_;
  Array<bool> level_seen_;
  std::uint64_t work_ = 0;
  std::uint64_t conflicts_ = 0;  ///< Since the last restart.
  std::uint64_t luby_ = 1;
  std::uint64_t luby_round_ = 1;
  std::size_t cleanings_ = 0;
  std::size_t store_floor_ = 0;  ///< Keeps `forget` rare where it has much to copy.
  bool refuted_ = false;
};

}  // namespace polyalg::detail::sat

#pragma once

// Two methods, either of which may be the faster by any factor, take turns with growing budgets.
// Budgets count work and not time, so that the same one wins on every machine.

#include <polyalg/core/function_ref.hpp>
#include <polyalg/core/work_meter.hpp>
#include <polyalg/groebner/options.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>

namespace polyalg::detail {

/// Not an `Error`, so that nothing on its way catches it.
struct TurnOver {};

/// The engines' work as their reports tell it, in the units of a `WorkMeter`.
class ReportedWork {
 public:
  void add(const Progress& step) {
    const auto columns = static_cast<double>(step.columns);
    const double entries = step.density * columns * static_cast<double>(step.rows);
    rounds_ += 1000 + 24 * columns + entries * (32 + static_cast<double>(step.new_elements)) / 64;
    primes_ = static_cast<double>(step.primes_used);
  }

  /// Of the matrices, at all primes.
  [[nodiscard]] double reducing() const { return rounds_ * (1 + primes_ / 64); }
  /// Of recovering a few fractions from so many primes, by schoolbook products as a meter counts.
  [[nodiscard]] double lifting() const { return 2 * primes_ * primes_; }

 private:
  double rounds_ = 0;
  double primes_ = 0;
};

/// Runs `job` under options that hold the engines to about so many units of a `WorkMeter`, or else
/// throws `BudgetSpent`. Their reports tell the work, and their memory bounds it between reports.
template <class Result>
Result within_budget(const GroebnerOptions& options, std::uint64_t budget,
                     FunctionRef<Result(const GroebnerOptions&)> job) {
  if (budget == WorkMeter::unlimited) return job(options);
  const std::size_t room = (std::size_t{1} << 20) + 4 * budget;
  const bool room_binds = room < options.control.memory_limit.value_or(room + 1);
  ReportedWork work;
  GroebnerOptions bounded = options;
  if (room_binds) bounded.control.memory_limit = room;
  bounded.control.progress = [&](const Progress& step) {
    report(options.control, step);
    work.add(step);
    if (work.reducing() > static_cast<double>(budget)) throw TurnOver();
  };
  try {
    return job(bounded);
  } catch (const TurnOver&) {
    throw BudgetSpent();
  } catch (const MemoryLimitExceeded&) {
    if (room_binds) throw BudgetSpent();
    throw;
  }
}

/// One of the methods of `take_turns`.
template <class Result>
struct Contender {
  /// Starts afresh, and throws `BudgetSpent` if the budget does not suffice.
  FunctionRef<Result(std::uint64_t budget)> run;
  std::uint64_t budget;  ///< For its next turn. Zero if it is out.
};

/// The result of whichever ends first. One that meets a limit drops out, and leaves all to the
/// other.
template <class Result>
Result take_turns(Contender<Result> first, Contender<Result> second) {
  constexpr std::uint64_t most = std::uint64_t{1} << 50;
  for (;; std::swap(first, second)) {
    if (second.budget == 0 || first.budget > most) return first.run(WorkMeter::unlimited);
    try {
      if (first.budget != 0) return first.run(first.budget);
    } catch (const BudgetSpent&) {
      first.budget *= 4;
    } catch (const LimitExceeded&) {
      first.budget = 0;
    }
  }
}

}  // namespace polyalg::detail

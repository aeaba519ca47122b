#pragma once

#include <polyalg/groebner/f4/engine.hpp>
#include <polyalg/groebner/f4/regular_bound.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

namespace polyalg::detail::f4 {

/// Knowledge of the leading ideal to come. Rounds then end as soon as it is large enough, and most
/// never start.
class Forecast {
 public:
  /// How many leads of this degree are still to come, at most.
  virtual std::size_t missing_leads(const WorkingBasis& basis, std::uint64_t degree) = 0;
  /// After the last round: whether the leads alone show that no pair leaves a remainder.
  virtual bool is_reached(const WorkingBasis& basis) = 0;
  /// The run starts from nothing.
  virtual void restart() = 0;

 protected:
  ~Forecast() = default;
};

/// The F4 loop on one system in one order. It can be paused, and widens exponents when it must.
class Run {
 public:
  /// What is known of the input.
  enum class Input { generators, groebner_basis };

  /// The arguments must outlive the run.
  [[gnu::noinline]] Run(Session& session, const System& input, const WeightRows& order,
                        bool tracing, Input kind = Input::generators, Forecast* forecast = nullptr)
      : session_(session),
        input_(input),
        order_(order),
        tracing_(tracing),
        kind_(kind),
        bits_(field_bits(input.shape, session.algebra.control)),
        forecast_(forecast),
        bound_(input.shape, order, session.algebra.control) {}
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;
  [[gnu::noinline]] ~Run() = default;

  /// Works on until done, or until about `budget` units of work have been spent in all. A matrix
  /// that would exceed it by more than `grace` is abandoned.
  [[gnu::noinline]] bool advance(std::size_t budget = unlimited, std::size_t grace = 0) {
    if (done_) return true;
    try {
      with_fitting_fields(bits_, [&](unsigned bits) {
        if (!engine_ || bits != bits_) start(bits);
        done_ = run_rounds(budget, grace);
      });
    } catch (const OverBudget&) {
      return false;
    }
    return done_;
  }

  /// Takes a forecast from here on, which must outlive the run.
  void follow(Forecast& forecast) { forecast_ = &forecast; }
  /// Whether the bound of a regular sequence serves it as a forecast so far.
  [[nodiscard]] bool seems_regular() const { return bound_.has_answered(); }

  /// What it holds while it is paused.
  [[gnu::noinline]] [[nodiscard]] std::size_t bytes() const {
    return engine_ ? engine_->idle_bytes() : 0;
  }
  /// How many pairs wait, while it is paused, for each that it has dealt with.
  [[nodiscard]] double backlog() const {
    return engine_
               ? static_cast<double>(engine_->pairs_left()) / static_cast<double>(1 + pairs_done_)
               : 0;
  }

  System basis;  ///< The reduced basis, once done.
  Trace trace;
  bool complete = true;
  /// Whether, in a traced run, the forecast or else the bound of a regular sequence was reached.
  bool evident = false;

 private:
  bool run_rounds(std::size_t budget, std::size_t grace) {
    while (const std::optional<std::uint64_t> degree = engine_->select()) {
      if (engine_->work() >= budget) return false;
      const std::size_t missing =
          forecast_ != nullptr ? forecast_->missing_leads(engine_->basis(), *degree)
                               : bound_.missing_leads(engine_->basis(), *degree, engine_->work());
      // Generators are often all that is missing, and cost far less than S-pairs.
      if (missing != 0) engine_->prefer_generators(missing);
      const std::size_t pairs = engine_->selected().size();
      if (missing == 0) {
        engine_->skip_round();
      } else {
        engine_->run_round(budget - engine_->work() + grace, missing);
      }
      pairs_done_ += pairs;
    }
    complete = engine_->is_complete();
    evident = tracing_ && complete && !engine_->basis().elements.empty() &&
              (forecast_ != nullptr ? forecast_->is_reached(engine_->basis())
                                    : bound_.is_reached(engine_->basis(), engine_->work()));
    basis = engine_->reduced_basis();
    engine_.reset();
    return true;
  }

  void start(unsigned bits) {
    bits_ = bits;
    pairs_done_ = 0;
    trace = Trace();
    if (forecast_ != nullptr) forecast_->restart();
    bound_.restart();
    engine_.emplace(session_, input_.shape.variables, bits_, order_, tracing_ ? &trace : nullptr);
    if (kind_ == Input::generators) {
      engine_->add_generators(input_);
    } else {
      engine_->adopt_basis(input_);
    }
  }

  Session& session_;
  const System& input_;
  const WeightRows& order_;
  bool tracing_;
  Input kind_;
  unsigned bits_;
  Forecast* forecast_;
  RegularBound bound_;  // Stands in for a forecast.
  std::optional<Engine> engine_;
  std::size_t pairs_done_ = 0;
  bool done_ = false;
};

enum class Route {
  undecided,
  direct,   ///< F4 in the order asked for.
  fglm,     ///< F4 in grevlex; the caller then converts.
  hilbert,  ///< F4 in grevlex, then in the order asked for on the homogenised basis.
};

/// A reduced basis: in grevlex if the route is `fglm`, else in the order asked for.
struct Solution {
  System basis;
  Route route = Route::direct;
  bool complete = true;
  /// Replayed in turn, these take the generators' coefficients to the basis's.
  Array<Trace> stages{};
  /// Whether the leads fill a known Hilbert series. A replay that fits then gives a Gröbner basis,
  /// though it skips the rows that vanished.
  bool evident = false;
  /// Unless this is empty, that series is known only where the grevlex basis has these leads.
  Array<Exponent> graded_leads{};
};

/// The result of a direct run that is done.
[[gnu::noinline]] inline Solution solution_of(Run& run) {
  Solution solution{std::move(run.basis), Route::direct, run.complete};
  solution.stages.push_back(std::move(run.trace));
  solution.evident = run.evident;
  return solution;
}

/// Finds a basis in `order`, by `route` unless that is undecided.
using Solver = Solution (*)(Session& session, const System& input, const WeightRows& order,
                            bool tracing, Route route);

/// The `Solver` for grevlex. A program that uses no other order compiles no other route.
inline Solution solve_directly(Session& session, const System& input, const WeightRows& order,
                               bool tracing, Route /*route*/) {
  Run run(session, input, order, tracing);
  run.advance();
  return solution_of(run);
}

}  // namespace polyalg::detail::f4

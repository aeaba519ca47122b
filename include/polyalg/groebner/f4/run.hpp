#pragma once

#include <polyalg/groebner/f4/engine.hpp>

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
  Run(Session& session, const System& input, const WeightRows& order, bool tracing,
      Input kind = Input::generators, Forecast* forecast = nullptr)
      : session_(session),
        input_(input),
        order_(order),
        tracing_(tracing),
        kind_(kind),
        bits_(field_bits(input.shape, session.algebra.control)),
        forecast_(forecast) {}

  /// Works on until done, or until about `budget` units of work have been spent in all.
  [[gnu::noinline]] bool advance(std::size_t budget = unlimited) {
    if (done_) return true;
    try {
      with_fitting_fields(bits_, [&](unsigned bits) {
        if (!engine_ || bits != bits_) start(bits);
        done_ = run_rounds(budget);
      });
    } catch (const OverBudget&) {
      return false;
    }
    return done_;
  }

  /// What it holds while it is paused.
  [[nodiscard]] std::size_t bytes() const { return engine_ ? engine_->idle_bytes() : 0; }

  System basis;  ///< The reduced basis, once done.
  Trace trace;
  bool complete = true;

 private:
  bool run_rounds(std::size_t budget) {
    while (const std::optional<std::uint64_t> degree = engine_->select()) {
      if (engine_->work() >= budget) return false;
      const std::size_t missing =
          forecast_ != nullptr ? forecast_->missing_leads(engine_->basis(), *degree) : none;
      if (missing == 0) {
        engine_->skip_round();
      } else {
        engine_->run_round(budget - engine_->work(), missing);
      }
    }
    basis = engine_->reduced_basis();
    complete = engine_->is_complete();
    engine_.reset();
    return true;
  }

  void start(unsigned bits) {
    bits_ = bits;
    trace = Trace();
    if (forecast_ != nullptr) forecast_->restart();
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
  std::optional<Engine> engine_;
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
};

/// The result of a direct run that is done.
inline Solution solution_of(Run& run) {
  Solution solution{std::move(run.basis), Route::direct, run.complete};
  solution.stages.push_back(std::move(run.trace));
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

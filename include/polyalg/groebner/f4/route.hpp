#pragma once

// The way to a basis in any order, modulo a prime.

#include <polyalg/groebner/f4/run.hpp>
#include <polyalg/groebner/fglm/staircase.hpp>
#include <polyalg/groebner/homogenize.hpp>
#include <polyalg/order/classic.hpp>

#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::f4 {

/// The largest quotient that goes through FGLM, whose memory grows with its square.
inline constexpr std::size_t fglm_limit = 20'000;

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
  std::vector<Trace> stages{};
};

/// The route through grevlex, which can be paused as a `Run` can.
class Detour {
 public:
  Detour(Session& session, const System& input, const WeightRows& order, bool tracing)
      : session_(session),
        order_(order),
        variables_(input.shape.variables),
        tracing_(tracing),
        graded_(session, input, GrevLex::weight_rows(variables_), tracing) {}

  [[nodiscard]] bool has_left_grevlex() const { return homogeneous_ != nullptr; }

  std::optional<Solution> advance(std::size_t budget) {
    if (!has_left_grevlex()) {
      if (!graded_.advance(budget)) return std::nullopt;
      if (quotient_dimension(graded_.basis.shape, fglm_limit)) return finish(graded_, Route::fglm);
      start_homogeneous();
    }
    if (!homogeneous_->advance(budget)) return std::nullopt;
    System& elements = homogeneous_->basis;
    elements.shape = dehomogenized_shape(std::move(elements.shape));
    Run reduction(session_, elements, order_, tracing_, Run::Input::groebner_basis);
    reduction.advance();
    stages_.push_back(std::move(graded_.trace));
    stages_.push_back(std::move(homogeneous_->trace));
    return finish(reduction, Route::hilbert);
  }

 private:
  /// A homogenised grevlex basis is again a basis, so its leads give the Hilbert series.
  void start_homogeneous() {
    Shape& shape = graded_.basis.shape;
    shape = homogenized_shape(std::move(shape));
    std::vector<MonomialView> leads(shape.supports.size());
    for (std::size_t i = 0; i < leads.size(); ++i) leads[i] = shape.leading(i);
    homogeneous_ = std::make_unique<Run>(session_, graded_.basis,
                                         homogenized_order(order_, variables_), tracing_);
    homogeneous_->expect(hilbert_numerator(variables_ + 1, leads, session_.algebra.control));
  }

  Solution finish(Run& last, Route route) {
    stages_.push_back(std::move(last.trace));
    return {std::move(last.basis), route, true, std::move(stages_)};
  }

  Session& session_;
  const WeightRows& order_;
  std::size_t variables_;
  bool tracing_;
  Run graded_;
  std::unique_ptr<Run> homogeneous_;
  std::vector<Trace> stages_;
};

/// Nothing tells beforehand whether the direct run or the detour is faster, and either can be so
/// by any factor. So they take turns, with growing budgets, until one of them is done.
[[gnu::noinline]] inline Solution solve(Session& session, const System& input,
                                        const WeightRows& order, bool tracing,
                                        Route route = Route::undecided) {
  if (route == Route::undecided &&
      (session.degree_bound || is_graded(order, input.shape.variables) ||
       is_homogeneous_shape(input.shape))) {
    route = Route::direct;
  }
  constexpr std::size_t head_start = 100'000;
  std::optional<Run> direct;
  std::optional<Detour> detour;
  if (route == Route::undecided || route == Route::direct)
    direct.emplace(session, input, order, tracing);
  if (route != Route::direct) detour.emplace(session, input, order, tracing);
  // A way that meets a limit drops out, and leaves its memory to the other.
  for (std::size_t budget = head_start;; budget += budget / 2) {
    try {
      const std::size_t share = detour && detour->has_left_grevlex() ? budget / 2 : budget / 16;
      if (direct && direct->advance(detour ? head_start + share : unlimited)) break;
    } catch (const LimitExceeded&) {
      if (!detour) throw;
      direct.reset();
    }
    try {
      if (auto found = detour ? detour->advance(direct ? budget : unlimited) : std::nullopt)
        return std::move(*found);
    } catch (const LimitExceeded&) {
      if (!direct) throw;
      detour.reset();
    }
  }
  Solution solution{std::move(direct->basis), Route::direct, direct->complete};
  solution.stages.push_back(std::move(direct->trace));
  return solution;
}

}  // namespace polyalg::detail::f4

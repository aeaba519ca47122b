#pragma once

// The way to a basis in any order, modulo a prime.

#include <polyalg/groebner/f4/run.hpp>
#include <polyalg/groebner/fglm/dimension.hpp>
#include <polyalg/groebner/hilbert/homogenize.hpp>
#include <polyalg/groebner/hilbert/numerator.hpp>
#include <polyalg/order/classic.hpp>

#include <cstddef>
#include <optional>
#include <utility>

namespace polyalg::detail::f4 {

/// For homogeneous generators whose Hilbert series is known.
class HilbertForecast final : public Forecast {
 public:
  /// The series is that of the leading monomials of `basis`, which must outlive the forecast.
  HilbertForecast(const Shape& basis, const Control& control) : basis_(basis), control_(control) {}

  [[gnu::noinline]] std::size_t missing_leads(const WorkingBasis& basis,
                                              std::uint64_t degree) override {
    const std::size_t n = basis_.variables;
    // In many variables a whole numerator is long, and only its start matters.
    if (degree >= horizon_) {
      horizon_ = 2 * degree + 8;
      Array<MonomialView> leads(basis_.supports.size());
      for (std::size_t i = 0; i < leads.size(); ++i) leads[i] = basis_.leading(i);
      expected_ = hilbert_numerator(n, leads, control_, horizon_);
      restart();
    }
    if (known_elements_ != basis.elements.size()) {
      known_elements_ = basis.elements.size();
      Array<Exponent> exponents(known_elements_ * n);
      Array<MonomialView> leads(known_elements_);
      for (std::size_t i = 0; i < known_elements_; ++i) {
        basis.packing.unpack(&exponents[i * n], basis.lead(i));
        leads[i] = {&exponents[i * n], n};
      }
      reached_ = hilbert_numerator(n, leads, control_, horizon_);
    }
    if (reached_ == expected_) return 0;
    mpz_class missing = hilbert_value(n, reached_, degree);
    missing -= hilbert_value(n, expected_, degree);
    return sgn(missing) <= 0 ? 0 : missing < none ? missing.get_ui() : none;
  }

  bool is_reached(const WorkingBasis& basis) override {
    missing_leads(basis, 0);
    return reached_ == expected_;
  }

  void restart() override { known_elements_ = none; }

 private:
  const Shape& basis_;
  const Control& control_;
  std::uint64_t horizon_ = 0;  // The numerators are known up to this power.
  HilbertNumerator expected_;
  HilbertNumerator reached_;
  std::size_t known_elements_ = none;
};

/// The route through grevlex, which can be paused as a `Run` can.
class Detour {
 public:
  [[gnu::noinline]] Detour(Session& session, const System& input, const WeightRows& order,
                           bool tracing)
      : session_(session),
        order_(order),
        grevlex_(GrevLex::weight_rows(input.shape.variables)),
        homogenized_(homogenized_order(order, input.shape.variables)),
        tracing_(tracing),
        graded_(session, input, grevlex_, tracing) {}

  [[nodiscard]] bool has_left_grevlex() const { return homogeneous_.has_value(); }
  /// What it holds while it is paused.
  [[nodiscard]] std::size_t bytes() const {
    return has_left_grevlex() ? homogeneous_->bytes() : graded_.bytes();
  }

  [[nodiscard]] double backlog() const {
    return has_left_grevlex() ? homogeneous_->backlog() : graded_.backlog();
  }

  std::optional<Solution> advance(std::size_t budget, std::size_t grace) {
    if (!has_left_grevlex()) {
      if (!graded_.advance(budget, grace)) return std::nullopt;
      if (suits_fglm(graded_.basis.shape, session_.algebra.control))
        return finish(graded_, Route::fglm);
      start_homogeneous();
    }
    if (!homogeneous_->advance(budget, grace)) return std::nullopt;
    System& elements = homogeneous_->basis;
    elements.shape = dehomogenized_shape(std::move(elements.shape), session_.algebra.control);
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
    if (!graded_.evident) graded_leads_ = shape.leads();
    shape = homogenized_shape(std::move(shape));
    forecast_.emplace(shape, session_.algebra.control);
    homogeneous_.emplace(session_, graded_.basis, homogenized_, tracing_, Run::Input::generators,
                         &*forecast_);
  }

  [[gnu::noinline]] Solution finish(Run& last, Route route) {
    stages_.push_back(std::move(last.trace));
    const bool evident = has_left_grevlex() ? homogeneous_->evident : graded_.evident;
    return {std::move(last.basis), route,   true,
            std::move(stages_),    evident, std::move(graded_leads_)};
  }

  Session& session_;
  const WeightRows& order_;
  WeightRows grevlex_;
  WeightRows homogenized_;
  bool tracing_;
  Run graded_;
  std::optional<HilbertForecast> forecast_;
  std::optional<Run> homogeneous_;
  Array<Trace> stages_;
  Array<Exponent> graded_leads_;
};

/// For homogeneous generators the detour would end in the direct run itself, only with a forecast.
/// So that run starts at once, and a run in grevlex beside it hands it the forecast when it can.
[[gnu::cold, gnu::noinline]] inline Solution solve_homogeneous(Session& session,
                                                               const System& input,
                                                               const WeightRows& order,
                                                               bool tracing) {
  const Control& control = session.algebra.control;
  const WeightRows grevlex = GrevLex::weight_rows(input.shape.variables);
  const Thresholds& thresholds = *control.thresholds;
  bool crowded = false;
  try {
    Run graded(session, input, grevlex, false);
    HilbertForecast forecast(graded.basis.shape, control);
    Run direct(session, input, order, tracing);
    for (std::size_t budget = thresholds.routes.first_budget;
         !direct.advance(thresholds.routes.direct_head_start + budget, 2 * budget); budget *= 2) {
      if (direct.seems_regular()) continue;
      crowded = true;
      session.bytes_elsewhere = direct.bytes();
      const std::size_t share = (tracing ? 2 : 1) * budget / thresholds.races.work_per_series;
      if (graded.advance(share, share)) {
        graded.basis.coefficients.clear();
        direct.follow(forecast);
        session.bytes_elsewhere = 0;
        direct.advance();
      }
      session.bytes_elsewhere = graded.bytes();
    }
    Solution solution = solution_of(direct);
    solution.graded_leads = graded.basis.shape.leads();
    return solution;
  } catch (const LimitExceeded&) {
    if (!crowded) throw;
  }
  // The run in grevlex may have been in the way, so the direct one starts again alone.
  session.bytes_elsewhere = 0;
  return solve_directly(session, input, order, tracing, Route::direct);
}

/// Says whose turn it is. Both ways climb one ladder of budgets, and the direct run stays some
/// rungs behind. But where it has a smaller backlog than the detour had for the same work, it draws
/// level.
class Ladder {
 public:
  explicit Ladder(std::size_t first_budget)
      : direct_budget_(first_budget), detour_budget_(first_budget) {}

  [[nodiscard]] std::size_t direct_budget() const { return direct_budget_; }
  [[nodiscard]] std::size_t detour_budget() const { return detour_budget_; }

  [[nodiscard]] bool direct_is_due(std::size_t lag) const {
    return direct_rungs_ + (direct_is_promising() ? 0 : lag) <= detour_backlogs_.size();
  }

  [[nodiscard]] bool direct_is_promising() const {
    return direct_rungs_ == 0 || (direct_rungs_ <= detour_backlogs_.size() &&
                                  direct_backlog_ < 0.9 * detour_backlogs_[direct_rungs_ - 1]);
  }

  void direct_paused(double backlog) {
    direct_backlog_ = backlog;
    ++direct_rungs_;
    direct_budget_ += direct_budget_ / 2;
  }

  void detour_paused(double backlog) {
    detour_backlogs_.push_back(backlog);
    detour_budget_ += detour_budget_ / 2;
  }

 private:
  std::size_t direct_budget_;
  std::size_t detour_budget_;
  std::size_t direct_rungs_ = 0;
  double direct_backlog_ = 0;
  Array<double> detour_backlogs_;  // At each rung.
};

/// Nothing tells beforehand whether the direct run or the detour is faster, and either can be so
/// by any factor. So they take turns, with growing budgets, until one of them is done.
[[gnu::noinline]] inline Solution solve(Session& session, const System& input,
                                        const WeightRows& order, bool tracing,
                                        Route route = Route::undecided) {
  const std::size_t n = input.shape.variables;
  if (route == Route::undecided && (session.degree_bound != no_degree_bound || is_graded(order, n)))
    route = Route::direct;
  if (route == Route::undecided && is_homogeneous_shape(input.shape)) {
    // A first row with all the weights may steer the pairs, and a forecast goes by total degree.
    if (order[0].weights.size() != n) return solve_homogeneous(session, input, order, tracing);
    route = Route::direct;
  }
  const Thresholds& thresholds = *session.algebra.control.thresholds;
  std::optional<Run> direct;
  std::optional<Detour> detour;
  if (route == Route::undecided || route == Route::direct)
    direct.emplace(session, input, order, tracing);
  if (route != Route::direct) detour.emplace(session, input, order, tracing);
  // A way that meets a limit drops out, and leaves its memory to the other. If that fails too, a
  // detour that was crowded out starts again alone.
  bool crowded_out = false;
  Ladder ladder(thresholds.routes.first_budget);
  while (true) {
    // The detour is at its best where it can end in FGLM.
    const bool may_convert = detour && !detour->has_left_grevlex() && input.size() >= n;
    const std::size_t lag = may_convert ? thresholds.races.lag_behind_fglm : thresholds.races.lag;
    if (direct && (!detour || ladder.direct_is_due(lag))) {
      try {
        session.bytes_elsewhere = detour ? detour->bytes() : 0;
        const std::size_t budget = thresholds.routes.direct_head_start + ladder.direct_budget();
        if (direct->advance(detour ? budget : unlimited)) return solution_of(*direct);
        ladder.direct_paused(direct->backlog());
      } catch (const LimitExceeded&) {
        if (!detour && !crowded_out) throw;
        direct.reset();
        if (!detour) detour.emplace(session, input, order, tracing);
      }
      continue;
    }
    try {
      session.bytes_elsewhere = direct ? direct->bytes() : 0;
      const std::size_t budget = direct ? ladder.detour_budget() : unlimited;
      // A matrix that is abandoned must be built again, which the favourite is mostly spared.
      const std::size_t grace = direct && !ladder.direct_is_promising() ? budget / 2 : 0;
      if (auto found = detour->advance(budget, grace)) return std::move(*found);
      ladder.detour_paused(detour->backlog());
    } catch (const LimitExceeded&) {
      if (!direct) throw;
      detour.reset();
      crowded_out = true;
    }
  }
}

}  // namespace polyalg::detail::f4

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

  std::size_t missing_leads(const WorkingBasis& basis, std::uint64_t degree) override {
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
  Detour(Session& session, const System& input, const WeightRows& order, bool tracing)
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

  std::optional<Solution> advance(std::size_t budget) {
    if (!has_left_grevlex()) {
      if (!graded_.advance(budget)) return std::nullopt;
      if (suits_fglm(graded_.basis.shape, session_.algebra.control))
        return finish(graded_, Route::fglm);
      start_homogeneous();
    }
    if (!homogeneous_->advance(budget)) return std::nullopt;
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
    shape = homogenized_shape(std::move(shape));
    forecast_.emplace(shape, session_.algebra.control);
    homogeneous_.emplace(session_, graded_.basis, homogenized_, tracing_, Run::Input::generators,
                         &*forecast_);
  }

  Solution finish(Run& last, Route route) {
    stages_.push_back(std::move(last.trace));
    return {std::move(last.basis), route, true, std::move(stages_)};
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
};

/// Nothing tells beforehand whether the direct run or the detour is faster, and either can be so
/// by any factor. So they take turns, with growing budgets, until one of them is done.
[[gnu::noinline]] inline Solution solve(Session& session, const System& input,
                                        const WeightRows& order, bool tracing,
                                        Route route = Route::undecided) {
  if (route == Route::undecided &&
      (session.degree_bound != no_degree_bound || is_graded(order, input.shape.variables) ||
       is_homogeneous_shape(input.shape))) {
    route = Route::direct;
  }
  const Thresholds::Routes& budgets = session.algebra.control.thresholds->routes;
  std::optional<Run> direct;
  std::optional<Detour> detour;
  if (route == Route::undecided || route == Route::direct)
    direct.emplace(session, input, order, tracing);
  if (route != Route::direct) detour.emplace(session, input, order, tracing);
  // A way that meets a limit drops out, and leaves its memory to the other. If that fails too, a
  // detour that was crowded out starts again alone.
  bool crowded_out = false;
  for (std::size_t budget = budgets.first_budget;; budget += budget / 2) {
    try {
      session.bytes_elsewhere = detour ? detour->bytes() : 0;
      const std::size_t share = detour && detour->has_left_grevlex() ? budget / 2 : budget / 16;
      if (direct && direct->advance(detour ? budgets.direct_head_start + share : unlimited)) break;
    } catch (const LimitExceeded&) {
      if (!detour && !crowded_out) throw;
      direct.reset();
      if (!detour) detour.emplace(session, input, order, tracing);
    }
    try {
      session.bytes_elsewhere = direct ? direct->bytes() : 0;
      if (auto found = detour ? detour->advance(direct ? budget : unlimited) : std::nullopt)
        return std::move(*found);
    } catch (const LimitExceeded&) {
      if (!direct) throw;
      detour.reset();
      crowded_out = true;
    }
  }
  return solution_of(*direct);
}

}  // namespace polyalg::detail::f4

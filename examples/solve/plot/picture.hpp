#pragma once

// The two pictures of `solve --plot`.

#include "../../support/output.hpp"
#include "../over_q.hpp"
#include "canvas.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <optional>
#include <ostream>
#include <string>
#include <vector>

namespace examples::solve {

inline std::vector<Spot> spots_of(const std::vector<polyalg::RealSolution>& solutions) {
  std::vector<Spot> spots;
  spots.reserve(solutions.size());
  for (const auto& solution : solutions) {
    const std::vector<double> coordinates = to_double(solution);
    spots.push_back({coordinates[0], coordinates[1]});
  }
  return spots;
}

/// Points that show where the curves of low degree lie: where they turn in x, in y, or in their
/// distance from the origin.
inline std::vector<Spot> landmarks(const std::vector<Curve>& curves,
                                   const polyalg::GroebnerOptions& options) {
  constexpr int most_degree = 8;
  std::vector<Spot> spots;
  for (const Curve& curve : curves) {
    if (curve.is_zero()) continue;
    const Curve x = curve.ring().variable(0);
    const Curve y = curve.ring().variable(1);
    for (const auto& part : factor(curve, options.control).factors) {
      const Curve& f = part.polynomial;
      if (degree(f) > most_degree) continue;
      const Curve by_x = derivative(f, x);
      const Curve by_y = derivative(f, y);
      for (const Curve& g : {by_x, by_y, x * by_y - y * by_x}) {
        const Solutions turns = solve_over_q(RationalIdeal({f, g}), false, options);
        for (const Spot& spot : spots_of(turns.real)) {
          if (std::hypot(spot.x, spot.y) < 1e300) spots.push_back(spot);
        }
      }
    }
  }
  return spots;
}

/// Shows the solutions, and those landmarks that are not so far off as to crowd them together.
inline Window window_for(std::vector<Spot> solutions, const std::vector<Spot>& marks) {
  const Window close = window_around(solutions);
  const bool has_scale = solutions.size() > 1;
  for (const Spot& mark : marks) {
    const double distance =
        std::max(std::abs(close.x.share(mark.x) - 0.5), std::abs(close.y.share(mark.y) - 0.5));
    if (!has_scale || distance < 3) solutions.push_back(mark);
  }
  return window_around(solutions);
}

inline std::string counted(std::size_t count, const std::string& kind) {
  return std::to_string(count) + ' ' + kind + (count == 1 ? " solution" : " solutions");
}

/// The curves of equations in two variables, and their real solutions.
inline std::string draw_curves(const std::vector<Curve>& curves, const Solutions& found,
                               const Cells& names, const polyalg::GroebnerOptions& options) {
  const std::vector<Spot> spots = spots_of(found.real);
  const Window window = window_for(spots, landmarks(curves, options));
  Canvas canvas(window, names[0], names[1]);
  for (const Curve& f : curves)
    canvas.curve(trace(f, window, options.control), to_string(f) + " = 0");
  if (found.count.dimension <= 0) canvas.dots(spots, true, 4.5, counted(spots.size(), "real"));
  return canvas.svg();
}

/// The values of the coordinate k in the complex plane.
inline std::string draw_values(const Solutions& found, std::size_t k, const std::string& name) {
  if (found.count.dimension > 0) {
    throw polyalg::InvalidArgument("--plot cannot draw the values of " + name +
                                   ": the solutions are infinitely many");
  }
  std::vector<Spot> all;
  std::vector<Spot> real;
  std::vector<Spot> others;
  for (const auto& solution : found.complex) {
    const std::complex<double> value = to_complex(solution)[k];
    all.push_back({value.real(), value.imag()});
    (solution.is_real() ? real : others).push_back(all.back());
  }
  const double radius = all.size() > 100 ? 2 : 4;
  Canvas canvas(window_around(all), "Re " + name, "Im " + name);
  canvas.dots(others, false, radius, counted(others.size(), "non-real"));
  canvas.dots(real, true, radius, counted(real.size(), "real"));
  return canvas.svg();
}

/// The picture that was asked for, and its file.
class Picture {
 public:
  /// Refuses a bad name or path before any work is done. `names` are the variables that are shown.
  Picture(const Request& request, const Cells& names) : names_(names) {
    if (!request.plot_variable.empty()) {
      const auto place = std::find(names.begin(), names.end(), request.plot_variable);
      if (place == names.end()) {
        throw UsageError("--plot-variable: there is no variable '" + request.plot_variable + "'");
      }
      variable_ = static_cast<std::size_t>(place - names.begin());
    } else if (names.size() != 2) {
      variable_ = 0;
    }
    file_.redirect(request.plot);
  }

  [[nodiscard]] bool needs_complex_solutions() const { return variable_.has_value(); }

  void write(const std::vector<Curve>& equations, const Solutions& found,
             const polyalg::GroebnerOptions& options) {
    const std::string svg = variable_ ? draw_values(found, *variable_, names_.at(*variable_))
                                      : draw_curves(equations, found, names_, options);
    try {
      file_.sputn(svg.data(), static_cast<std::streamsize>(svg.size()));
      file_.commit();
    } catch (const OutputError&) {
      file_.abandon();
      throw;
    }
  }

 private:
  Cells names_;
  std::optional<std::size_t> variable_;  ///< The one whose complex values are drawn.
  Output file_;
};

}  // namespace examples::solve

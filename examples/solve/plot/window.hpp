#pragma once

// The part of the plane that a picture shows.

#include <polyalg/core/error.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace examples::solve {

/// A point of the plane.
struct Spot {
  double x;
  double y;
};

/// A range of one coordinate.
struct Axis {
  double middle = 0;
  double length = 0;

  /// From 0 at the lower end to 1 at the upper.
  [[nodiscard]] double share(double value) const { return (value - middle) / length + 0.5; }
};

struct Window {
  Axis x;
  Axis y;
};

/// The least range that holds one coordinate of the spots, which are not none.
inline Axis extent(const std::vector<Spot>& spots, double Spot::* coordinate) {
  double low = spots[0].*coordinate;
  double high = low;
  for (const Spot& spot : spots) {
    low = std::min(low, spot.*coordinate);
    high = std::max(high, spot.*coordinate);
  }
  if (std::max(-low, high) > 1e300) {
    throw polyalg::LimitExceeded("a coordinate beyond 10^300 cannot be drawn");
  }
  return {(low + high) / 2, high - low};
}

/// A window with a margin around the spots. Both axes have one scale, unless that would squeeze the
/// spots into a strip.
inline Window window_around(const std::vector<Spot>& spots) {
  if (spots.empty()) return {{0, 8}, {0, 8}};
  Window window{extent(spots, &Spot::x), extent(spots, &Spot::y)};
  const double size = std::max(std::abs(window.x.middle), std::abs(window.y.middle));
  double longer = std::max(window.x.length, window.y.length);
  if (longer == 0) longer = size == 0 ? 4 : 2 * size;
  for (Axis* axis : {&window.x, &window.y}) {
    if (axis->length == 0 || axis->length > longer / 20) axis->length = longer;
    axis->length = std::max({1.3 * axis->length, 1e-9 * std::abs(axis->middle), 1e-300});
  }
  return window;
}

}  // namespace examples::solve

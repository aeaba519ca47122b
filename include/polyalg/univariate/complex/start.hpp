#pragma once

// Where the iteration starts, and where it starts again. Towards a tight cluster of m roots it
// gains only some 3/m bits a sweep, so there it is better to jump.

#include <polyalg/core/sort.hpp>
#include <polyalg/univariate/complex/secular.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace polyalg::detail::plane {

/// The logarithms of the moduli of a polynomial's coefficients. The first and the last exist.
using Heights = std::vector<std::optional<double>>;

/// A guess at each root, by ascending modulus: the Newton polygon gives circles and their shares.
template <std::same_as<Heights> H>
std::vector<Floating> on_circles(const H& heights) {
  constexpr double full_turn = 6.283185307179586;
  const auto slope = [&](std::size_t from, std::size_t to) {
    return (*heights[to] - *heights[from]) / static_cast<double>(to - from);
  };
  std::vector<std::size_t> hull;
  for (std::size_t i = 0; i < heights.size(); ++i) {
    if (!heights[i]) continue;
    while (hull.size() > 1 && slope(hull.end()[-2], hull.back()) <= slope(hull.back(), i) + 1e-6) {
      hull.pop_back();
    }
    hull.push_back(i);
  }
  std::vector<Floating> guesses;
  for (std::size_t edge = 1; edge < hull.size(); ++edge) {
    const double logarithm = -slope(hull[edge - 1], hull[edge]);
    const double whole = std::floor(logarithm);
    const double radius = std::exp2(logarithm - whole);
    const std::size_t count = hull[edge] - hull[edge - 1];
    for (std::size_t j = 0; j < count; ++j) {
      // Each circle is turned on by the golden angle, which avoids every symmetry.
      const double turns = (static_cast<double>(j) + 0.381966 * static_cast<double>(edge)) /
                           static_cast<double>(count);
      const Floating z(radius * std::cos(full_turn * turns), radius * std::sin(full_turn * turns));
      guesses.push_back(z.scaled(static_cast<std::int64_t>(whole)));
    }
  }
  return guesses;
}

/// Distinct guesses at the roots of `f`, for f(0) != 0.
template <BigInteger Z>
std::vector<Node> starting_nodes(const std::vector<Z>& f, Pacer& pacer) {
  Heights heights(f.size());
  for (std::size_t i = 0; i < f.size(); ++i, pacer.tick()) {
    if (sgn(f[i]) != 0) heights[i] = to_floating({f[i], 0, 0}).logarithm();
  }
  std::vector<Node> nodes;
  for (const Floating& z : on_circles(heights)) {
    pacer.tick(4);
    nodes.emplace_back(to_point(z));
  }
  return nodes;
}

/// The derivative of order k, divided by k!. Its values are Taylor coefficients.
template <BigInteger Z>
std::vector<Z> taylor_polynomial(const std::vector<Z>& f, std::size_t k, Pacer& pacer) {
  std::vector<Z> result(f.size() - k);
  Z binomial = 1;
  for (std::size_t i = 0; i < result.size(); ++i) {
    pacer.tick(dense::cost(binomial) + dense::cost(f[i + k]));
    result[i] = f[i + k] * binomial;
    binomial = binomial * (i + k + 1) / (i + 1);
  }
  return result;
}

/// New places for the nodes of a cluster.
struct Jump {
  Point centre;
  std::vector<Floating> offsets;  ///< By ascending modulus.

  /// The logarithm of the median offset.
  [[nodiscard]] std::int64_t radius() const { return offsets[offsets.size() / 2].magnitude(); }
};

/// If the roots that the nodes `members` surround lie far closer together than those do: guesses at
/// them, in a circle that is smaller by at most `depth` bits.
template <BigInteger Z>
std::optional<Jump> jump_to_cluster(const std::vector<Z>& f, const std::vector<Node>& nodes,
                                    const std::vector<std::size_t>& members, std::int64_t depth,
                                    Pacer& pacer) {
  const std::size_t m = members.size();
  const Node& first = nodes[members[0]];
  Floating sum;
  for (const std::size_t i : members) sum = sum + (first - nodes[i]);
  if (sum.is_zero()) return std::nullopt;
  const Node mean(first.point() - to_point(sum * Floating(1 / static_cast<double>(m), 0)));

  Floating outside = to_floating({f.back(), 0, 0});  // About the Taylor coefficient m.
  std::vector<std::int64_t> distances;
  for (std::size_t i = 0; i < nodes.size(); ++i, pacer.tick()) {
    const Floating difference = mean - nodes[i];
    if (difference.is_zero()) return std::nullopt;
    if (distances.size() < m && members[distances.size()] == i) {
      distances.push_back(difference.magnitude());
    } else {
      outside = outside * difference;
    }
  }
  sort_keys(distances.data(), m);
  const std::int64_t spread = distances[(m - 1) / 2];
  const std::int64_t least = spread - depth;
  const auto error_of = [&](std::size_t k) {
    return outside.magnitude() + static_cast<std::int64_t>(m - k) * least;
  };

  // The derivative of order m - 1 has a simple root in the middle of the cluster.
  Point centre = on_grid(mean.point(), least - 8);
  const std::vector<Z> last = taylor_polynomial(f, m - 1, pacer);
  const std::vector<Z> slope = dense::derivative(last, pacer);
  for (std::int64_t steps = bits_of(static_cast<std::size_t>(depth)); steps > 0; --steps) {
    const Disc below = evaluate(slope, centre, error_of(m) - depth - 8, pacer);
    if (!avoids_zero(below)) return std::nullopt;
    const Point step = divide<Z>(evaluate(last, centre, error_of(m - 1) - 8, pacer), below).centre;
    if (magnitude(step) > distances.back() + 2) return std::nullopt;
    centre = on_grid(centre - step, least - 8);
    if (magnitude(step) < least) break;
  }

  Heights heights(m + 1);
  const auto height = [&](std::size_t k) {
    const Floating value = to_floating(
        evaluate(taylor_polynomial(f, k, pacer), centre, error_of(k) - 8, pacer).centre);
    const auto floor = static_cast<double>(error_of(k));
    return value.is_zero() ? floor : std::max(value.logarithm(), floor);
  };
  heights[0] = height(0);
  heights[m] = height(m);
  // The geometric mean of the roots' distances is a cheap first test.
  const double mean_radius = (*heights[0] - *heights[m]) / static_cast<double>(m);
  if (mean_radius > static_cast<double>(spread - 2)) return std::nullopt;
  for (std::size_t k = 1; k < m; ++k) heights[k] = height(k);
  Jump jump{std::move(centre), on_circles(heights)};
  if (jump.radius() > spread - 3) return std::nullopt;
  return jump;
}

}  // namespace polyalg::detail::plane

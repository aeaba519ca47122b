#pragma once

// Aberth's iteration on a secular equation.
//
// For distinct nodes b_j, as many as the degree, Lagrange's formula gives
//
//   f(x) = lead · ∏(x - b_j) · (1 + Σ w_j/(x - b_j)),   w_j = f(b_j) / (lead · ∏_{k≠j}(b_j - b_k)).
//
// However ill-conditioned the coefficients are, the last factor is well-conditioned once the nodes
// are near the roots. So only the weights w_j need long numbers, and the iteration needs none.

#include <polyalg/univariate/complex/arithmetic.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace polyalg::detail::plane {

/// An exact point, with enough of its leading digits at hand for most differences.
class Node {
 public:
  explicit Node(Point z) : point_(std::move(z)), magnitude_(magnitude(point_)) {
    const Point head = on_grid(point_, magnitude_ - 50);
    head_ = to_floating(head);
    tail_ = to_floating(point_ - head);
  }

  [[nodiscard]] const Point& point() const { return point_; }

  /// The difference, with a relative error below 2^-45.
  [[gnu::always_inline]] friend Floating operator-(const Node& a, const Node& b) {
    const Floating heads = a.head_ - b.head_;
    if (heads.magnitude() < a.magnitude_ - 44) [[unlikely]] {
      return a.exactly_minus(b);
    }
    return heads + (a.tail_ - b.tail_);
  }

 private:
  [[nodiscard, gnu::noinline]] Floating exactly_minus(const Node& other) const {
    return to_floating(point_ - other.point_);
  }

  Point point_;
  std::int64_t magnitude_;
  Floating head_;
  Floating tail_;
};

/// Aberth's correction to the approximation nodes[i] + offsets[i], or zero if rounding errors
/// would drown it.
template <std::same_as<Node> N>
Floating aberth_step(const std::vector<N>& nodes, const std::vector<Floating>& weights,
                     const std::vector<Floating>& offsets, std::size_t i) {
  constexpr std::int64_t trusted_bits = 46;
  const Floating& offset = offsets[i];
  Floating sum(1, 0);  // The secular function without its term i,
  Floating slope;      // and minus its derivative.
  Floating repulsion;
  std::int64_t largest = 0;
  for (std::size_t j = 0; j < nodes.size(); ++j) {
    if (j == i) continue;
    const Floating to_node = (nodes[i] - nodes[j]) + offset;
    const Floating to_other = to_node - offsets[j];
    if (to_node.is_zero() || to_other.is_zero()) return offset * Floating(0x1p-20, 0x1p-21);
    const Floating pole = to_node.inverse();
    const Floating term = weights[j] * pole;
    sum = sum + term;
    slope = slope + term * pole;
    largest = std::max(largest, term.magnitude());
    if (!offsets[j].is_zero()) repulsion = repulsion + (pole - to_other.inverse());
  }
  const Floating value = offset * sum + weights[i];
  if (value.magnitude() < offset.magnitude() + largest - trusted_bits) return {};
  const Floating divisor = sum - offset * slope + value * repulsion;
  const Floating step = divisor.is_zero() ? value : value * divisor.inverse();
  return step.magnitude() < offset.magnitude() - trusted_bits ? Floating() : step;
}

/// Offsets that take the `active` nodes as near to roots as these weights can tell.
template <std::same_as<Node> N>
std::vector<Floating> solve_secular(const std::vector<N>& nodes,
                                    const std::vector<Floating>& weights,
                                    std::vector<std::size_t> active, Pacer& pacer) {
  constexpr int most_sweeps = 48;
  std::vector<Floating> offsets(nodes.size());
  for (int sweep = 0; sweep < most_sweeps && !active.empty(); ++sweep) {
    std::size_t kept = 0;
    for (const std::size_t i : active) {
      pacer.tick(nodes.size());
      const Floating step = aberth_step(nodes, weights, offsets, i);
      offsets[i] = offsets[i] - step;
      if (!step.is_zero()) active[kept++] = i;
    }
    active.resize(kept);
  }
  return offsets;
}

}  // namespace polyalg::detail::plane

#pragma once

// Discs around all complex roots. Floating point only proposes their centres. The proof is
// Gerschgorin's theorem: for n nodes with the weights of secular.hpp, the discs of radius n·|w_j|
// around them hold one root each if they are disjoint.

#include <polyalg/core/invariant.hpp>
#include <polyalg/univariate/complex/secular.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::plane {

/// Points on circles, whose radii and shares the Newton polygon of `f` gives. f(0) is not zero.
template <BigInteger Z>
std::vector<Node> starting_nodes(const std::vector<Z>& f, Pacer& pacer) {
  constexpr double full_turn = 6.283185307179586;
  std::vector<double> heights(f.size());
  const auto slope = [&](std::size_t from, std::size_t to) {
    return (heights[to] - heights[from]) / static_cast<double>(to - from);
  };
  std::vector<std::size_t> hull;
  for (std::size_t i = 0; i < f.size(); ++i) {
    if (sgn(f[i]) == 0) continue;
    heights[i] = to_floating({f[i], 0, 0}).logarithm();
    while (hull.size() > 1 && slope(hull.end()[-2], hull.back()) <= slope(hull.back(), i) + 1e-9) {
      hull.pop_back();
    }
    hull.push_back(i);
  }
  std::vector<Node> nodes;
  for (std::size_t edge = 1; edge < hull.size(); ++edge) {
    const double logarithm = -slope(hull[edge - 1], hull[edge]);
    const double whole = std::floor(logarithm);
    const double radius = std::exp2(logarithm - whole);
    const std::size_t count = hull[edge] - hull[edge - 1];
    for (std::size_t j = 0; j < count; ++j) {
      pacer.tick();
      // Each circle is turned on by the golden angle, which avoids every symmetry.
      const double turns = (static_cast<double>(j) + 0.381966 * static_cast<double>(edge)) /
                           static_cast<double>(count);
      const Floating z(radius * std::cos(full_turn * turns), radius * std::sin(full_turn * turns));
      nodes.emplace_back(to_point(z.scaled(static_cast<std::int64_t>(whole))));
    }
  }
  return nodes;
}

/// Weighs the nodes and moves them, in turns, until their discs are far apart.
template <BigInteger Z>
class Isolation {
 public:
  Isolation(std::shared_ptr<const SquareFree> f, Pacer& pacer)
      : f_(std::move(f)),
        pacer_(pacer),
        nodes_(starting_nodes<Z>(f_->polynomial, pacer)),
        values_(nodes_.size()),
        weights_(nodes_.size()),
        roots_(nodes_.size()) {}

  std::vector<IsolatedRoot> run() {
    while (true) {
      std::vector<std::size_t> active;
      for (std::size_t i = 0; i < nodes_.size(); ++i) {
        if (!weigh(i)) active.push_back(i);
      }
      if (active.empty()) return upper_half();
      move(solve_secular(nodes_, weights_, std::move(active), pacer_));
    }
  }

 private:
  /// The polynomial at a node, within 2^error.
  struct Value {
    Floating number;
    std::int64_t error;
  };

  /// Finds a node's weight and disc, and says whether the disc is small enough.
  bool weigh(std::size_t i) {
    pacer_.tick(nodes_.size());
    Floating product = to_floating({f_->polynomial.back(), 0, 0});
    std::int64_t gap = std::numeric_limits<std::int64_t>::max();
    for (std::size_t j = 0; j < nodes_.size(); ++j) {
      if (j == i) continue;
      const Floating difference = nodes_[i] - nodes_[j];
      product = product * difference;
      gap = std::min(gap, difference.magnitude());
    }
    const std::int64_t count = bits_of(nodes_.size());
    const std::int64_t error = product.magnitude() + gap - 2 * count - 48;
    std::optional<Value>& value = values_[i];
    if (!value || value->error > error) {
      const Disc exact = evaluate<Z>(f_->polynomial, nodes_[i].point(), error - 16, pacer_);
      value = Value{to_floating(exact.centre), exact.radius};
    }
    weights_[i] = value->number * product.inverse();
    // One of the spare bits covers all rounding in the product.
    const std::int64_t bound = std::max(value->number.magnitude() + 2, value->error) + 2;
    IsolatedRoot& root = roots_[i];
    root.disc.radius = bound - product.magnitude() + count;
    root.clearance = gap - 2;
    root.slope = product.magnitude();
    return root.disc.radius <= gap - count - 10;
  }

  void move(const std::vector<Floating>& offsets) {
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      if (offsets[i].is_zero()) continue;
      pacer_.tick(nodes_.size());
      const Point back = to_point(-offsets[i]);
      Node moved(on_grid(nodes_[i].point() - back, back.scale));
      const auto coincides = [&](const Node& other) { return (moved - other).is_zero(); };
      while (std::any_of(nodes_.begin(), nodes_.end(), coincides)) {
        moved = Node(moved.point() - Point{1, 2, back.scale});
      }
      nodes_[i] = std::move(moved);
      values_[i].reset();
    }
  }

  /// A root very near the real axis is its own conjugate, as no other root is so near to it.
  std::vector<IsolatedRoot> upper_half() {
    std::vector<IsolatedRoot> result;
    std::size_t count = 0;
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      IsolatedRoot& root = roots_[i];
      root.of = f_;
      Point& centre = root.disc.centre = nodes_[i].point();
      if (dense::bit_size(centre.im) + centre.scale <= root.disc.radius + 1) centre.im = 0;
      if (sgn(centre.im) < 0) continue;
      count += root.is_real() ? 1U : 2U;
      result.push_back(std::move(root));
    }
    require_invariant(count == nodes_.size(), "the roots come in conjugate pairs");
    return result;
  }

  std::shared_ptr<const SquareFree> f_;
  Pacer& pacer_;
  std::vector<Node> nodes_;
  std::vector<std::optional<Value>> values_;
  std::vector<Floating> weights_;
  std::vector<IsolatedRoot> roots_;
};

/// The roots on and above the real axis of a square-free polynomial without rational roots.
template <BigInteger Z>
std::vector<IsolatedRoot> isolate_upper_roots(std::vector<Z> f, Pacer& pacer) {
  if (f.size() <= 1) return {};
  dense::check_size(pacer.control(), f.size(), dense::bit_size(f) + 4096);
  std::vector<Z> derivative = dense::derivative(f, pacer);
  auto shared = std::make_shared<const SquareFree>(SquareFree{std::move(f), std::move(derivative)});
  return Isolation<Z>(std::move(shared), pacer).run();
}

}  // namespace polyalg::detail::plane

#pragma once

// Discs around all complex roots. Floating point only proposes their centres. The proof is
// Gerschgorin's theorem: for n nodes with the weights of secular.hpp, the discs of radius n·|w_j|
// around them hold one root each if they are disjoint.

#include <polyalg/core/invariant.hpp>
#include <polyalg/univariate/complex/secular.hpp>
#include <polyalg/univariate/complex/start.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::plane {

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
        roots_(nodes_.size()),
        landings_(nodes_.size()) {}

  std::vector<IsolatedRoot> run() {
    for (std::size_t round = 0;; ++round) {
      std::vector<std::size_t> active;
      for (std::size_t i = 0; i < nodes_.size(); ++i) {
        if (!weigh(i)) active.push_back(i);
      }
      if (active.empty()) return upper_half();
      if (round > 0 && jump_to_clusters()) continue;
      move(solve_secular(nodes_, weights_, std::move(active), pacer_));
    }
  }

 private:
  /// The polynomial at a node, within 2^error.
  struct Value {
    Floating number;
    std::int64_t error;
  };

  /// The circle that a node last jumped into. Each must be smaller, so that jumps come to an end.
  struct Landing {
    std::int64_t radius = std::numeric_limits<std::int64_t>::max();
    std::int64_t depth = 32;  ///< For the next jump.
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
      if (!offsets[i].is_zero()) place(i, nodes_[i].point(), offsets[i]);
    }
  }

  /// Puts a node at about origin + offset, and not on another.
  void place(std::size_t i, const Point& origin, const Floating& offset) {
    pacer_.tick(nodes_.size());
    const Point back = to_point(-offset);
    Node moved(on_grid(origin - back, back.scale));
    const auto coincides = [&](const Node& other) { return (moved - other).is_zero(); };
    while (std::any_of(nodes_.begin(), nodes_.end(), coincides)) {
      moved = Node(moved.point() - Point{1, 2, back.scale});
    }
    nodes_[i] = std::move(moved);
    values_[i].reset();
  }

  /// Takes a group of nodes whose discs hang together out of `rest`. It ascends.
  std::vector<std::size_t> take_cluster(std::vector<std::size_t>& rest) {
    std::vector<std::size_t> members{rest.back()};
    rest.pop_back();
    for (std::size_t next = 0; next < members.size(); ++next) {
      pacer_.tick(rest.size());
      const std::size_t i = members[next];
      std::size_t kept = 0;
      for (const std::size_t j : rest) {
        const std::int64_t reach = std::max(roots_[i].disc.radius, roots_[j].disc.radius);
        if ((nodes_[i] - nodes_[j]).magnitude() < reach) {
          members.push_back(j);
        } else {
          rest[kept++] = j;
        }
      }
      rest.resize(kept);
    }
    sort_keys(members.data(), members.size());
    return members;
  }

  /// Says whether any node has jumped.
  bool jump_to_clusters() {
    std::vector<std::size_t> rest(nodes_.size());
    for (std::size_t i = 0; i < rest.size(); ++i) rest[i] = i;
    bool jumped = false;
    while (!rest.empty()) {
      const std::vector<std::size_t> members = take_cluster(rest);
      if (members.size() == 1) continue;
      const std::int64_t depth = landings_[members[0]].depth;
      const auto jump = jump_to_cluster<Z>(f_->polynomial, nodes_, members, depth, pacer_);
      if (!jump) continue;
      const std::int64_t radius = jump->radius();
      const auto gains = [&](std::size_t i) { return radius < landings_[i].radius; };
      if (!std::all_of(members.begin(), members.end(), gains)) continue;
      const bool went_far = radius < roots_[members[0]].clearance - depth / 2;
      for (std::size_t k = 0; k < members.size(); ++k) {
        place(members[k], jump->centre, jump->offsets[k]);
        landings_[members[k]] = {radius, went_far ? 2 * depth : depth};
      }
      jumped = true;
    }
    return jumped;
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
  std::vector<Landing> landings_;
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

#pragma once

// Euclid's algorithm for dense polynomials, in nearly linear time where products are.

#include <polyalg/field/concept.hpp>

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace polyalg::detail::dense {

template <Field F>
class Arithmetic;

/// A step takes a pair (a, b) to (b, c·a - q·b). The constant c spares an inverse where that pays.
template <Field F>
class RemainderSequence {
 public:
  using Element = typename F::Element;
  using Poly = std::vector<Element>;

  struct Pair {
    Poly a;
    Poly b;
  };

  explicit RemainderSequence(Arithmetic<F>& k) : k_(k), field_(k.field()) {}

  /// Steps on until `pair.b` has at most `stop` coefficients. The `followers` take the same steps.
  void descend(Pair& pair, std::size_t stop, std::span<Pair> followers) {
    const std::size_t limit = k_.schoolbook_limit() * k_.pacer().thresholds().dense.half_gcd;
    while (pair.b.size() > stop) {
      if (pair.a.size() > std::max(pair.b.size(), limit)) {
        const std::size_t degree = pair.a.size() - 1;
        std::size_t fall = degree - stop;
        if (5 * fall > 2 * degree) fall = std::min((fall + 1) / 2, 2 * degree / 5);
        if (pair.b.size() > degree - fall) leap(pair, fall, followers);
      }
      if (pair.b.size() > stop) step(pair, followers);
    }
  }

  /// For deg a >= deg b >= 0.
  Element resultant(Pair pair) {
    const Element first = power(field_, pair.a.back(), pair.a.size() - pair.b.size());
    Tally tally{field_.one(), first, field_.one(), pair.a.size() - 1};
    tally_ = &tally;
    descend(pair, 0, {});
    tally_ = nullptr;
    return tally.degree == 0 ? quotient(field_, tally.above, tally.below) : field_.zero();
  }

 private:
  /// The resultant is ±above/below. Each step gives the two leading coefficients to the power by
  /// which the degree falls, and takes the same power of all the constants c before it.
  struct Tally {
    Element above;
    Element below;
    Element constants;
    std::size_t degree;
  };

  void record(const Pair& pair) {
    const std::size_t fall = pair.a.size() - pair.b.size();
    const auto raised = [&](const Element& x) { return fall == 1 ? x : power(field_, x, fall); };
    auto& [above, below, constants, degree] = *tally_;
    above = field_.multiply(above, raised(field_.multiply(pair.a.back(), pair.b.back())));
    below = field_.multiply(below, raised(constants));
    if (degree % 2 == 1 && fall % 2 == 0) above = field_.negate(above);
    degree -= fall;
  }

  void step(Pair& pair, std::span<Pair> followers) {
    if (tally_ != nullptr) record(pair);
    if (!step_without_inverse(pair, followers)) {
      auto [q, rest] = k_.divide(std::move(pair.a), pair.b);
      pair.a = std::move(rest);
      for (auto& [u, v] : followers) u = k_.subtract(std::move(u), k_.multiply(q, v));
    }
    pair.a.swap(pair.b);
    for (auto& [u, v] : followers) u.swap(v);
  }

  /// The usual step modulo a word, where the quotient is linear, in one pass and in place.
  bool step_without_inverse(Pair& pair, std::span<Pair> followers) {
    if constexpr (Arithmetic<F>::on_words) {
      auto& [a, b] = pair;
      const std::size_t n = b.size() - 1;
      if (n == 0 || a.size() != n + 2) return false;
      const Element factors[] = {
          field_.multiply(b[n], b[n]),
          field_.subtract(field_.multiply(a[n + 1], b[n - 1]), field_.multiply(a[n], b[n])),
          field_.negate(field_.multiply(a[n + 1], b[n]))};
      if (tally_ != nullptr) tally_->constants = field_.multiply(tally_->constants, factors[0]);
      k_.pacer().tick(1 + n / 8);
      k_.words().combine(a.data(), {b.data(), n}, factors);
      a.resize(n);
      k_.trim(a);
      for (auto& [u, v] : followers) {
        const std::size_t size = std::max(u.size(), v.size() + 1);
        k_.pacer().tick(size / 8);
        u.resize(size);
        v.resize(size);
        k_.words().combine(u.data(), v, factors);
        k_.trim(u);
        k_.trim(v);
      }
      return true;
    }
    return false;
  }

  /// The half-gcd: the steps whose divisors are within `fall` of the top degree depend on the top
  /// 2·fall + 1 coefficients alone. So their matrix is found there, and applied to the rest.
  void leap(Pair& pair, std::size_t fall, std::span<Pair> followers) {
    const std::size_t cut = pair.a.size() - 1 - 2 * fall;
    Pair top{k_.shift_down(pair.a, cut), k_.shift_down(pair.b, cut)};
    Pair columns[] = {{k_.one(), {}}, {{}, k_.one()}};
    descend(top, fall, columns);
    const auto apply = [&](Pair& p) {
      Poly a = k_.add(k_.multiply(columns[0].a, p.a), k_.multiply(columns[1].a, p.b));
      p.b = k_.add(k_.multiply(columns[0].b, p.a), k_.multiply(columns[1].b, p.b));
      p.a = std::move(a);
    };
    pair.a = k_.truncate(std::move(pair.a), cut);
    pair.b = k_.truncate(std::move(pair.b), cut);
    apply(pair);
    pair.a = k_.add(std::move(pair.a), top.a, cut);
    pair.b = k_.add(std::move(pair.b), top.b, cut);
    for (Pair& follower : followers) apply(follower);
  }

  Arithmetic<F>& k_;
  const F& field_;
  Tally* tally_ = nullptr;
};

}  // namespace polyalg::detail::dense

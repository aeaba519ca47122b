#pragma once

#include <polyalg/core/thread_pool.hpp>
#include <polyalg/solve/complex/ratio.hpp>
#include <polyalg/solve/complex/solutions.hpp>
#include <polyalg/solve/rational_values.hpp>
#include <polyalg/univariate/complex/isolate.hpp>
#include <polyalg/univariate/dense/sort_by.hpp>
#include <polyalg/univariate/integer/gcd.hpp>
#include <polyalg/univariate/integer/rational_roots.hpp>

#include <optional>
#include <utility>

namespace polyalg::detail::zerodim {

template <plane::BigInteger Z>
auto ComplexSolutions<Z>::find(const Points& points, const GroebnerOptions& options) -> List {
  Pacer pacer(options.control);
  report(options.control, {.stage = "complex roots"});
  IntegerPolynomial f = dense::primitive_part(points->polynomial, pacer);
  dense::check_size(options.control, 4 * f.size() * points->form.size(), 4 * plane::first_bits);
  List found;
  for (const mpq_class& t : dense::remove_rational_roots(f, pacer)) {
    found.push_back(at_rational_root(points, t, pacer));
  }
  for (ComplexSolution& solution : at_irrational_roots(points, std::move(f), options)) {
    // This ends, as a coordinate that is 0 has been pinned.
    for (std::size_t k = 0; k < solution.size(); ++k) {
      while (!plane::is_sharp(solution.boxes_[k])) narrow(solution, solution.bits_ * 3 / 2, pacer);
    }
    if (!solution.is_real()) found.push_back(conjugate(solution));
    found.push_back(std::move(solution));
  }
  separate(found, points->form, pacer);
  for (ComplexSolution& solution : found) {
    pacer.tick(16 * solution.size());
    for (const ComplexBox& box : solution.boxes_) solution.rounded_.push_back(plane::rounded(box));
  }
  dense::sort_by(found, [&](std::size_t i, std::size_t j) { return precedes(found[i], found[j]); });
  return found;
}

template <plane::BigInteger Z>
void ComplexSolutions<Z>::narrow(ComplexSolution& solution, std::int64_t bits, Pacer& pacer) {
  if (!solution.root_.of || bits <= solution.bits_) return;
  const Representation& points = *solution.points_;
  std::vector<ComplexBox> boxes =
      plane::enclose_ratios<Z>(points.numerators, points.denominator, solution.root_, bits, pacer);
  for (std::size_t k = 0; k < solution.size(); ++k) {
    boxes[k] = plane::intersection(boxes[k], solution.boxes_[k]);
  }
  solution.boxes_ = std::move(boxes);
  solution.bits_ = bits;
}

template <plane::BigInteger Z>
ComplexBox ComplexSolutions<Z>::enclose(const ComplexSolution& solution, const IntegerPolynomial& g,
                                        std::int64_t bits, Pacer& pacer) {
  const IntegerPolynomial& denominator = solution.points_->denominator;
  if (plane::IsolatedRoot root = solution.root_; root.of) {
    return plane::enclose_ratios<Z>({&g, 1}, denominator, root, bits, pacer)[0];
  }
  const mpq_class& t = solution.rational_root_;
  const mpq_class value = plane::value_at(g, t, pacer) / plane::value_at(denominator, t, pacer);
  return {{value, value}};
}

template <plane::BigInteger Z>
ComplexSolution ComplexSolutions<Z>::at_rational_root(const Points& points, const mpq_class& t,
                                                      Pacer& pacer) {
  ComplexSolution solution;
  solution.points_ = points;
  solution.rational_root_ = t;
  for (const mpq_class& x : solution_at(*points, t, pacer)) solution.boxes_.push_back({{x, x}});
  return solution;
}

/// The solutions at the roots of `f` on and above the real axis. None of those is rational.
template <plane::BigInteger Z>
auto ComplexSolutions<Z>::at_irrational_roots(const Points& points, IntegerPolynomial f,
                                              const GroebnerOptions& options) -> List {
  Pacer pacer(options.control);
  List found;
  for (plane::IsolatedRoot& root : plane::isolate_upper_roots<Z>(std::move(f), pacer)) {
    found.push_back(ComplexSolution());
    found.back().points_ = points;
    found.back().root_ = std::move(root);
  }
  if (found.empty()) return found;
  ThreadPool(options.threads).for_each(found.size(), [&](std::size_t i, std::size_t) {
    Pacer own(options.control);
    narrow(found[i], plane::first_bits + 16, own);  // So that most boxes are sharp at once.
  });
  for (std::size_t k = 0; k < points->form.size(); ++k) {
    pin_coordinate(found, k, 0, pacer);  // Whatever the luck of the primes.
    for (const mpq_class& value : repeated_rational_values(*points, k, options)) {
      if (value != 0) pin_coordinate(found, k, value, pacer);
    }
  }
  return found;
}

/// Shrinks a coordinate's box to `value` in every solution where it has that value.
template <plane::BigInteger Z>
void ComplexSolutions<Z>::pin_coordinate(List& found, std::size_t variable, const mpq_class& value,
                                         Pacer& pacer) {
  std::optional<dense::Cancelled<IntegerPolynomial>> split;
  for (ComplexSolution& solution : found) {
    pacer.tick();
    ComplexBox& box = solution.boxes_[variable];
    if (!plane::holds(box.re, value) || !plane::holds(box.im, 0)) continue;
    if (!split) {
      split =
          dense::integer_cancel(solution.root_.of->polynomial,
                                difference_from(*solution.points_, variable, value, pacer), pacer);
    }
    if (plane::is_root_of(split->gcd, split->a, solution.root_, pacer)) box = {{value, value}};
  }
}

template <plane::BigInteger Z>
ComplexSolution ComplexSolutions<Z>::conjugate(ComplexSolution solution) {
  solution.root_ = plane::conjugate(std::move(solution.root_));
  for (ComplexBox& box : solution.boxes_) box = plane::conjugate(box);
  return solution;
}

/// Narrows the boxes until the separating form takes disjoint ranges on them.
template <plane::BigInteger Z>
void ComplexSolutions<Z>::separate(List& found, const LinearForm& form, Pacer& pacer) {
  const auto add = [](ComplexBox::Side& sum, std::int64_t factor, const ComplexBox::Side& side) {
    sum.low += to_mpz(factor) * (factor < 0 ? side.high : side.low);
    sum.high += to_mpz(factor) * (factor < 0 ? side.low : side.high);
  };
  while (true) {
    std::vector<ComplexBox> ranges(found.size());
    for (std::size_t i = 0; i < found.size(); ++i) {
      pacer.tick(16 * form.size());
      for (std::size_t k = 0; k < form.size(); ++k) {
        if (form[k] == 0) continue;
        add(ranges[i].re, form[k], found[i].boxes_[k].re);
        add(ranges[i].im, form[k], found[i].boxes_[k].im);
      }
    }
    const std::vector<std::size_t> close = plane::overlapping(ranges, pacer);
    if (close.empty()) return;
    for (const std::size_t i : close) narrow(found[i], 2 * found[i].bits_, pacer);
  }
}

template <plane::BigInteger Z>
bool ComplexSolutions<Z>::precedes(const ComplexSolution& a, const ComplexSolution& b) {
  for (std::size_t k = 0; k < a.size(); ++k) {
    if (a.rounded_[k] != b.rounded_[k]) return plane::precedes(a.rounded_[k], b.rounded_[k]);
  }
  for (std::size_t k = 0; k < a.size(); ++k) {
    if (const int order = plane::compare_corners(a.boxes_[k], b.boxes_[k])) return order < 0;
  }
  return false;
}

#ifdef POLYALG_COMPILED
template struct ComplexSolutions<mpz_class>;
#endif

}  // namespace polyalg::detail::zerodim

#pragma once

#include <polyalg/core/sort.hpp>
#include <polyalg/solve/enclose.hpp>
#include <polyalg/solve/real_solutions.hpp>
#include <polyalg/solve/represent/rational_values.hpp>
#include <polyalg/univariate/integer/rational_roots.hpp>
#include <polyalg/univariate/real/isolate.hpp>

namespace polyalg {

namespace detail::zerodim {

struct RealSolutions {
  static constexpr std::int64_t first_bits = 64;

  static std::vector<RealSolution> find(const std::shared_ptr<const Representation>& points,
                                        const GroebnerOptions& options) {
    Pacer pacer(options.control);
    IntegerPolynomial f = dense::primitive_part(points->polynomial, pacer);
    const std::vector<mpq_class> rational = dense::remove_rational_roots(f, pacer);
    std::vector<RealSolution> found = irrational(points, std::move(f), options);
    for (const mpq_class& t : rational) {
      RealSolution solution;
      for (const mpq_class& x : solution_at(*points, t, pacer)) solution.box_.push_back({x, x});
      found.push_back(std::move(solution));
    }
    separate(found, points->form, pacer);
    for (RealSolution& solution : found) round(solution, pacer);
    const auto before = [&](std::size_t a, std::size_t b) { return precedes(found[a], found[b]); };
    std::vector<RealSolution> sorted;
    for (const std::size_t i : sorted_indices(found.size(), before))
      sorted.push_back(std::move(found[i]));
    return sorted;
  }

  /// The new box lies within the old.
  static void narrow(RealSolution& solution, std::int64_t bits, Pacer& pacer) {
    if (!solution.points_ || bits <= solution.bits_) return;
    const std::vector<Enclosure> box =
        enclose_solution(*solution.points_, *solution.polynomial_, solution.root_, bits, pacer);
    for (std::size_t k = 0; k < box.size(); ++k) {
      RealSolution::Side side{dense::binary_fraction(box[k].low, -box[k].scale),
                              dense::binary_fraction(box[k].high, -box[k].scale)};
      if (k == solution.box_.size()) solution.box_.push_back(side);
      RealSolution::Side& old = solution.box_[k];
      old = {std::max(old.low, side.low), std::min(old.high, side.high)};
    }
    solution.bits_ = bits;
  }

 private:
  static bool precedes(const RealSolution& a, const RealSolution& b) {
    if (a.nearest_ != b.nearest_) return a.nearest_ < b.nearest_;
    for (std::size_t k = 0; k < a.size(); ++k) {
      if (a.low(k) != b.low(k)) return a.low(k) < b.low(k);
    }
    return false;
  }

  /// The solutions at the real roots of `f`, which has no rational one.
  static std::vector<RealSolution> irrational(const std::shared_ptr<const Representation>& points,
                                              IntegerPolynomial f, const GroebnerOptions& options) {
    Pacer pacer(options.control);
    report(options.control, {.stage = "real roots"});
    const auto shared = std::make_shared<const IntegerPolynomial>(std::move(f));
    std::vector<RealSolution> found;
    for (dense::RootInterval& root : dense::isolate_real_roots(*shared, pacer)) {
      RealSolution solution;
      solution.points_ = points;
      solution.polynomial_ = shared;
      solution.root_ = std::move(root);
      found.push_back(std::move(solution));
    }
    if (found.empty()) return found;
    ThreadPool(options.threads).for_each(found.size(), [&](std::size_t i, std::size_t) {
      Pacer own(options.control);
      narrow(found[i], first_bits, own);
    });
    for (std::size_t k = 0; k < points->form.size(); ++k) {
      for (const mpq_class& value : repeated_rational_values(*points, k, options))
        pin_coordinate(found, k, value, pacer);
    }
    return found;
  }

  /// Shrinks a coordinate's interval to `value` in every solution where it has that value.
  static void pin_coordinate(std::vector<RealSolution>& found, std::size_t variable,
                             const mpq_class& value, Pacer& pacer) {
    std::optional<IntegerPolynomial> factor;
    for (RealSolution& solution : found) {
      RealSolution::Side& side = solution.box_[variable];
      if (value < side.low || value > side.high) continue;
      if (!factor) {
        factor =
            dense::integer_gcd(*solution.polynomial_,
                               difference_from(*solution.points_, variable, value, pacer), pacer);
      }
      const dense::RootInterval& root = solution.root_;
      if (dense::sign_at(*factor, root.index, root.bits, pacer) !=
          dense::sign_at(*factor, root.index + 1, root.bits, pacer)) {
        side = {value, value};
      }
    }
  }

  static RealSolution::Side range(const LinearForm& form, const RealSolution& solution) {
    RealSolution::Side sum;
    for (std::size_t k = 0; k < form.size(); ++k) {
      sum.low += to_mpz(form[k]) * (form[k] < 0 ? solution.high(k) : solution.low(k));
      sum.high += to_mpz(form[k]) * (form[k] < 0 ? solution.low(k) : solution.high(k));
    }
    return sum;
  }

  /// Narrows the boxes until the separating form takes disjoint ranges on them.
  static void separate(std::vector<RealSolution>& found, const LinearForm& form, Pacer& pacer) {
    for (bool overlap = true; std::exchange(overlap, false);) {
      std::vector<RealSolution::Side> ranges;
      for (const RealSolution& solution : found) {
        pacer.tick(16 * form.size());
        ranges.push_back(range(form, solution));
      }
      const Array<std::size_t> order = sorted_indices(
          ranges.size(),
          [&](std::size_t a, std::size_t b) { return ranges[a].low < ranges[b].low; });
      const auto meets_next = [&](std::size_t i) {
        return i + 1 < order.size() && ranges[order[i]].high >= ranges[order[i + 1]].low;
      };
      for (std::size_t i = 0; i < order.size(); ++i) {
        RealSolution& solution = found[order[i]];
        if ((i > 0 && meets_next(i - 1)) || meets_next(i)) {
          narrow(solution, 2 * solution.bits_, pacer);
          overlap = true;
        }
      }
    }
  }

  /// Narrows the box until all its points round alike.
  static void round(RealSolution& solution, Pacer& pacer) {
    for (std::size_t k = 0; k < solution.size(); ++k) {
      pacer.tick(16 * dense::cost(solution.low(k).get_num()));
      while (dense::nearest_double(solution.low(k)) != dense::nearest_double(solution.high(k))) {
        narrow(solution, solution.bits_ + solution.bits_ / 2, pacer);
      }
      solution.nearest_.push_back(dense::nearest_double(solution.high(k)));
    }
  }
};

POLYALG_ENGINE void narrow(RealSolution& solution, std::int64_t bits, const Control& control) {
  Pacer pacer(control);
  RealSolutions::narrow(solution, bits, pacer);
}

}  // namespace detail::zerodim

POLYALG_ENGINE std::vector<RealSolution> real_solutions(const UnivariateRepresentation& points,
                                                        const GroebnerOptions& options) {
  return detail::zerodim::RealSolutions::find(detail::zerodim::Access::data(points), options);
}

POLYALG_ENGINE std::string to_string(const RealSolution& solution) {
  std::string text = "(";
  for (std::size_t k = 0; k < solution.size(); ++k) {
    const std::string low = solution.low(k).get_str();
    if (k > 0) text += ", ";
    text += solution.is_rational(k) ? low : '[' + low + ", " + solution.high(k).get_str() + ']';
  }
  return text + ')';
}

}  // namespace polyalg

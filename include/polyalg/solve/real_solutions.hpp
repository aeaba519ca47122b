#pragma once

// The real solutions of a system over Q, as boxes that can be narrowed without end.

#include <polyalg/solve/enclose.hpp>
#include <polyalg/solve/rational_values.hpp>
#include <polyalg/solve/representation.hpp>
#include <polyalg/univariate/real_roots.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail::zerodim {
struct RealSolutions;
}

/// A real solution, within a closed box that holds no other. Coordinates are counted from 0 in the
/// ring's variable order, and any other index throws `InvalidArgument`.
class RealSolution {
 public:
  /// The number of coordinates.
  [[nodiscard]] std::size_t size() const { return box_.size(); }
  /// The lower end of a coordinate's interval.
  [[nodiscard]] const mpq_class& low(std::size_t variable) const& { return side(variable).low; }
  /// A temporary gives a copy.
  [[nodiscard]] mpq_class low(std::size_t variable) const&& { return low(variable); }
  /// The upper end of a coordinate's interval.
  [[nodiscard]] const mpq_class& high(std::size_t variable) const& { return side(variable).high; }
  /// A temporary gives a copy.
  [[nodiscard]] mpq_class high(std::size_t variable) const&& { return high(variable); }
  /// Whether a coordinate is rational. Both ends are then the coordinate itself.
  [[nodiscard]] bool is_rational(std::size_t variable) const {
    return low(variable) == high(variable);
  }

 private:
  friend detail::zerodim::RealSolutions;
  friend std::vector<double> to_double(const RealSolution& solution);

  struct Side {
    mpq_class low;
    mpq_class high;
  };

  RealSolution() = default;

  [[nodiscard]] const Side& side(std::size_t variable) const {
    if (variable < size()) return box_[variable];
    throw InvalidArgument("a solution with " + std::to_string(size()) +
                          " coordinates has none at index " + std::to_string(variable));
  }

  std::vector<Side> box_;
  std::vector<double> nearest_;
  // Unless all coordinates are rational: the solution belongs to this root of a polynomial.
  std::shared_ptr<const detail::zerodim::Representation> points_;
  std::shared_ptr<const detail::dense::IntegerPolynomial> polynomial_;
  detail::dense::RootInterval root_;
  std::int64_t bits_ = 0;
};

/// The `double` nearest to each coordinate.
inline std::vector<double> to_double(const RealSolution& solution) { return solution.nearest_; }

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
    std::sort(found.begin(), found.end(), precedes);
    return found;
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
      for (const mpq_class& value : repeated_rational_values(*points, k, options)) {
        pin_coordinate(found, k, value, pacer);
      }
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
        factor = where_equal(*solution.points_, *solution.polynomial_, variable, value, pacer);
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
      std::vector<std::pair<RealSolution::Side, std::size_t>> ranges;
      for (std::size_t i = 0; i < found.size(); ++i) {
        pacer.tick(16 * form.size());
        ranges.emplace_back(range(form, found[i]), i);
      }
      std::sort(ranges.begin(), ranges.end(),
                [](const auto& a, const auto& b) { return a.first.low < b.first.low; });
      for (std::size_t i = 0; i < ranges.size(); ++i) {
        RealSolution& solution = found[ranges[i].second];
        if ((i > 0 && ranges[i - 1].first.high >= ranges[i].first.low) ||
            (i + 1 < ranges.size() && ranges[i].first.high >= ranges[i + 1].first.low)) {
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

}  // namespace detail::zerodim

/// The real solutions, each once, in disjoint boxes whose sides are at most 2^-64. They ascend
/// lexicographically by `to_double`.
inline std::vector<RealSolution> real_solutions(const UnivariateRepresentation& points,
                                                const GroebnerOptions& options = {}) {
  return detail::zerodim::RealSolutions::find(detail::zerodim::Access::data(points), options);
}

/// The same for an ideal. Throws `InfinitelyManySolutions` if the complex solutions are infinitely
/// many, even where the real ones are not.
template <MonomialOrder O>
std::vector<RealSolution> real_solutions(const Ideal<Rationals, O>& ideal,
                                         const GroebnerOptions& options = {}) {
  return real_solutions(univariate_representation(ideal, options), options);
}

/// The same solution in a box with sides of at most 2^-bits. Throws `InvalidArgument` if `bits` is
/// negative, and `LimitExceeded` past 2^30.
template <MachineInteger N>
[[nodiscard]] RealSolution refine(RealSolution solution, N bits, const Control& control = {}) {
  detail::Pacer pacer(control);
  detail::zerodim::RealSolutions::narrow(solution, detail::dense::checked_bits(bits), pacer);
  return solution;
}

/// The coordinates in parentheses: a rational one as `1/3`, any other as its interval.
inline std::string to_string(const RealSolution& solution) {
  std::string text = "(";
  for (std::size_t k = 0; k < solution.size(); ++k) {
    const std::string low = solution.low(k).get_str();
    if (k > 0) text += ", ";
    text += solution.is_rational(k) ? low : '[' + low + ", " + solution.high(k).get_str() + ']';
  }
  return text + ')';
}

/// Writes `to_string(solution)`.
inline std::ostream& operator<<(std::ostream& stream, const RealSolution& solution) {
  return stream << to_string(solution);
}

}  // namespace polyalg

#pragma once

// The real solutions of a system over Q, as boxes that can be narrowed without end.

#include <polyalg/core/engine.hpp>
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
  std::shared_ptr<const detail::zerodim::Representation> points_;
  // Unless all coordinates are rational: the solution belongs to this root of a polynomial.
  std::shared_ptr<const detail::zerodim::IntegerPolynomial> polynomial_;
  detail::dense::RootInterval root_;
  std::int64_t bits_ = 0;
};

/// The `double` nearest to each coordinate.
inline std::vector<double> to_double(const RealSolution& solution) { return solution.nearest_; }

namespace detail::zerodim {

POLYALG_ENGINE void narrow(RealSolution& solution, std::int64_t bits, const Control& control);
POLYALG_ENGINE const Representation& representation_of(const RealSolution& solution);
/// Within 1/8 of g(t)/denominator(t).
POLYALG_ENGINE mpq_class rough_value(const RealSolution& solution, const IntegerPolynomial& g,
                                     Pacer& pacer);

}  // namespace detail::zerodim

/// The real solutions, each once, in disjoint boxes whose sides are at most 2^-64. They ascend
/// lexicographically by `to_double`.
POLYALG_ENGINE std::vector<RealSolution> real_solutions(const UnivariateRepresentation& points,
                                                        const GroebnerOptions& options = {});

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
  detail::zerodim::narrow(solution, detail::dense::checked_bits(bits), control);
  return solution;
}

/// The coordinates in parentheses: a rational one as `1/3`, any other as its interval.
POLYALG_ENGINE std::string to_string(const RealSolution& solution);

/// Writes `to_string(solution)`.
inline std::ostream& operator<<(std::ostream& stream, const RealSolution& solution) {
  return stream << to_string(solution);
}

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/solve/real_solutions.ipp>
#endif

#pragma once

// The real roots of a polynomial over Q, as intervals that can be narrowed without end.

#include <polyalg/univariate/factor.hpp>
#include <polyalg/univariate/isolate_roots.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail::dense {
struct RealRoots;
}

/// A real root of a polynomial over Q, within a closed interval that holds no other.
class RealRoot {
 public:
  /// The lower end of the interval.
  [[nodiscard]] const mpq_class& low() const& { return low_; }
  /// A temporary gives a copy.
  [[nodiscard]] mpq_class low() const&& { return low(); }
  /// The upper end of the interval.
  [[nodiscard]] const mpq_class& high() const& { return high_; }
  /// A temporary gives a copy.
  [[nodiscard]] mpq_class high() const&& { return high(); }
  /// Whether the root is rational. Both ends are then the root itself.
  [[nodiscard]] bool is_rational() const { return polynomial_ == nullptr; }
  /// How many times it is a root.
  [[nodiscard]] std::size_t multiplicity() const { return multiplicity_; }

 private:
  friend detail::dense::RealRoots;

  RealRoot(const mpq_class& value, std::size_t multiplicity)
      : low_(value), high_(value), multiplicity_(multiplicity) {}

  mpq_class low_;
  mpq_class high_;
  std::size_t multiplicity_;
  // For an irrational root: a square-free polynomial with no rational roots, and where it is.
  std::shared_ptr<const detail::dense::IntegerPolynomial> polynomial_;
  detail::dense::RootInterval interval_;
};

namespace detail::dense {

/// The precision that `refine` is asked for.
template <MachineInteger N>
std::int64_t checked_bits(N bits) {
  if (is_negative(bits)) throw InvalidArgument("the number of bits to refine to is negative");
  if (static_cast<std::uint64_t>(bits) > std::uint64_t{1} << 30) {
    throw LimitExceeded("an interval is refined to at most 2^30 bits");
  }
  return static_cast<std::int64_t>(bits);
}

/// The `double` nearest to `x`, with ties to even.
inline double nearest_double(const mpq_class& x) {
  if (x < 0) return -nearest_double(-x);
  constexpr double infinity = std::numeric_limits<double>::infinity();
  const mpq_class overflow = binary_fraction(1, -std::numeric_limits<double>::max_exponent);
  if (x >= overflow) return infinity;
  const double below = x.get_d();
  const double above = std::nextafter(below, infinity);
  const int side = cmp(2 * x, mpq_class(below) + (above == infinity ? overflow : mpq_class(above)));
  return side < 0 || (side == 0 && std::bit_cast<std::uint64_t>(below) % 2 == 0) ? below : above;
}

struct RealRoots {
  static RealRoot rational(const mpq_class& value, std::size_t multiplicity) {
    return {value, multiplicity};
  }

  /// Appends the real roots of a square-free polynomial.
  static void append(std::vector<RealRoot>& roots, IntegerPolynomial f, std::size_t multiplicity,
                     Pacer& pacer) {
    for (const mpq_class& value : remove_rational_roots(f, pacer)) {
      roots.push_back(rational(value, multiplicity));
    }
    const auto shared = std::make_shared<const IntegerPolynomial>(std::move(f));
    for (const RootInterval& interval : isolate_real_roots(*shared, pacer)) {
      RealRoot root(0, multiplicity);
      root.polynomial_ = shared;
      root.interval_ = interval;
      narrow(root, interval.bits, pacer);
      roots.push_back(std::move(root));
    }
  }

  static void narrow(RealRoot& root, std::int64_t bits, Pacer& pacer) {
    if (root.is_rational()) return;
    refine_root(*root.polynomial_, root.interval_, bits, pacer);
    root.low_ = root.interval_.low();
    root.high_ = root.interval_.high();
  }

  /// Sorts distinct roots, and narrows them until no two intervals meet.
  static void separate(std::vector<RealRoot>& roots, Pacer& pacer) {
    bool overlap = true;
    for (std::int64_t extra = 1; std::exchange(overlap, false); extra += 1 + extra / 2) {
      std::sort(roots.begin(), roots.end(),
                [](const RealRoot& a, const RealRoot& b) { return a.low_ < b.low_; });
      for (std::size_t i = 1; i < roots.size(); ++i) {
        if (roots[i - 1].high_ < roots[i].low_) continue;
        overlap = true;
        for (RealRoot* root : {&roots[i - 1], &roots[i]}) {
          narrow(*root, root->interval_.bits + extra, pacer);
        }
      }
    }
  }

  /// Once the ends have more bits than a `double`, all points between them round alike.
  static double round(RealRoot root, Pacer& pacer) {
    for (std::int64_t extra = 60; !root.is_rational() && bit_size(root.interval_.index) < 58;) {
      narrow(root, root.interval_.bits + extra, pacer);
      if (bit_size(root.interval_.index) <= 1) extra *= 2;
    }
    return nearest_double((root.low_ + root.high_) / 2);
  }
};

}  // namespace detail::dense

/// The distinct real roots of a polynomial in one variable, ascending, in disjoint intervals.
/// Throws `InvalidArgument` for zero.
template <MonomialOrder O>
std::vector<RealRoot> real_roots(const Polynomial<Rationals, O>& f, const Control& control = {}) {
  namespace dense = detail::dense;
  dense::require_finitely_many_roots(f);
  const dense::Line line(f, control);
  dense::Arithmetic k(Rationals{}, control);
  std::vector<RealRoot> result;
  if (line.valuation(f) != 0) result.push_back(dense::RealRoots::rational(0, line.valuation(f)));
  for (auto& [base, exponent] : dense::parts_off_zero(line, f, k)) {
    dense::RealRoots::append(result, std::move(base), exponent, k.pacer());
  }
  dense::RealRoots::separate(result, k.pacer());
  return result;
}

/// The same root in an interval no wider than 2^-bits. Throws `InvalidArgument` if `bits` is
/// negative, and `LimitExceeded` past 2^30.
template <MachineInteger N>
[[nodiscard]] RealRoot refine(RealRoot root, N bits, const Control& control = {}) {
  detail::Pacer pacer(control);
  detail::dense::RealRoots::narrow(root, detail::dense::checked_bits(bits), pacer);
  return root;
}

/// The `double` nearest to the root.
inline double to_double(const RealRoot& root, const Control& control = {}) {
  detail::Pacer pacer(control);
  return detail::dense::RealRoots::round(root, pacer);
}

/// A rational root as `1/3`, and any other as its interval, `[5/4, 3/2]`.
inline std::string to_string(const RealRoot& root) {
  if (root.is_rational()) return root.low().get_str();
  return '[' + root.low().get_str() + ", " + root.high().get_str() + ']';
}

/// Writes `to_string(root)`.
inline std::ostream& operator<<(std::ostream& stream, const RealRoot& root) {
  return stream << to_string(root);
}

}  // namespace polyalg

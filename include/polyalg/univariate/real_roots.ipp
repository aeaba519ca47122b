#pragma once

#include <polyalg/univariate/dense/square_free.hpp>
#include <polyalg/univariate/integer/rational_roots.hpp>
#include <polyalg/univariate/real/isolate.hpp>
#include <polyalg/univariate/real_roots.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

namespace polyalg::detail::dense {

POLYALG_ENGINE double nearest_double(const mpq_class& x) {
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

POLYALG_ENGINE std::vector<RealRoot> find_real_roots(const std::vector<mpq_class>& f,
                                                     std::size_t zeros, const Control& control) {
  Pacer pacer(control);
  std::vector<RealRoot> roots;
  if (zeros != 0) roots.push_back(RealRoots::rational(0, zeros));
  for (auto& [base, exponent] : square_free_parts(primitive_part(f, pacer), pacer)) {
    RealRoots::append(roots, std::move(base), exponent, pacer);
  }
  RealRoots::separate(roots, pacer);
  return roots;
}

POLYALG_ENGINE void narrow_root(RealRoot& root, std::int64_t bits, const Control& control) {
  Pacer pacer(control);
  RealRoots::narrow(root, bits, pacer);
}

POLYALG_ENGINE double round_root(const RealRoot& root, const Control& control) {
  Pacer pacer(control);
  return RealRoots::round(root, pacer);
}

}  // namespace polyalg::detail::dense

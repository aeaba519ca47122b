#pragma once

#include <polyalg/univariate/dense/sort_by.hpp>
#include <polyalg/univariate/integer/gcd.hpp>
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
      roots.push_back(irrational(shared, interval, multiplicity, pacer));
    }
  }

  /// The same for a `part` of high degree, by way of a sparse polynomial `f`, with f(0) != 0, that
  /// changes sign at each of its roots. Dividing by a factor would fill in the terms.
  static void append_sparse(std::vector<RealRoot>& roots, IntegerPolynomial f,
                            const IntegerPolynomial& part, std::size_t multiplicity, Pacer& pacer) {
    const bool is_whole = f.size() == part.size();
    const auto shared = std::make_shared<const IntegerPolynomial>(std::move(f));
    for (const RootInterval& interval : isolate_sign_changes(*shared, pacer)) {
      const auto sign = [&](int end) {
        return sign_at(part, interval.index + end, interval.bits, pacer);
      };
      if (!is_whole && (interval.is_point() ? sign(0) != 0 : sign(0) == sign(1))) continue;
      // The denominator of a rational root divides the leading coefficient.
      RootInterval narrow = interval;
      refine_root(*shared, narrow, bit_size(part.back()) + 64, pacer);
      mpq_class value(0, part.back());
      shift(value.get_num(), (narrow.index + (narrow.is_point() ? 0 : 1)) * part.back(),
            -narrow.bits);
      value.canonicalize();
      const bool is_rational =
          narrow.is_point() || (narrow.low() < value && value < narrow.high() &&
                                try_divide(part, {-value.get_num(), value.get_den()}, pacer));
      roots.push_back(is_rational ? rational(value, multiplicity)
                                  : irrational(shared, interval, multiplicity, pacer));
    }
  }

  static RealRoot irrational(const std::shared_ptr<const IntegerPolynomial>& f,
                             const RootInterval& interval, std::size_t multiplicity, Pacer& pacer) {
    RealRoot root(0, multiplicity);
    root.polynomial_ = f;
    root.interval_ = interval;
    narrow(root, interval.bits, pacer);
    return root;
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
      sort_by(roots, [&](std::size_t i, std::size_t j) { return roots[i].low_ < roots[j].low_; });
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
  const IntegerPolynomial whole = primitive_part(f, pacer);
  for (auto& [base, exponent] : square_free_parts(whole, pacer)) {
    if (is_sparse(base, base.size(), pacer)) {
      RealRoots::append_sparse(roots, base, base, exponent, pacer);
    } else if (is_sparse(whole, base.size(), pacer)) {
      IntegerPolynomial changing = exponent % 2 == 1 ? whole : derivative(whole, pacer);
      changing.erase(changing.begin(),
                     std::find_if(changing.begin(), changing.end(),
                                  [](const mpz_class& c) { return sgn(c) != 0; }));
      RealRoots::append_sparse(roots, std::move(changing), base, exponent, pacer);
    } else {
      RealRoots::append(roots, std::move(base), exponent, pacer);
    }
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

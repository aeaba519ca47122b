#pragma once

// Arithmetic on points and discs. A disc that is returned holds the exact result.

#include <polyalg/dense/paced_multiply.hpp>
#include <polyalg/univariate/complex/disc.hpp>
#include <polyalg/univariate/complex/floating.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace polyalg::detail::plane {

/// A b with count < 2^b.
inline std::int64_t bits_of(std::size_t count) {
  return static_cast<std::int64_t>(std::bit_width(count));
}

inline bool is_zero(const Point& z) { return sgn(z.re) == 0 && sgn(z.im) == 0; }

/// An m with 2^m <= |z| < 2^(m+2). For zero only the upper bound holds.
inline std::int64_t magnitude(const Point& z) {
  return std::max(dense::bit_size(z.re), dense::bit_size(z.im)) - 1 + z.scale;
}

/// `z` with both parts rounded down to multiples of 2^scale.
inline Point on_grid(const Point& z, std::int64_t scale) {
  Point result{.scale = scale};
  dense::shift(result.re, z.re, z.scale - scale);
  dense::shift(result.im, z.im, z.scale - scale);
  return result;
}

inline Point operator-(const Point& a, const Point& b) {
  const std::int64_t scale = std::min(a.scale, b.scale);
  Point result = on_grid(a, scale);
  const Point other = on_grid(b, scale);
  result.re -= other.re;
  result.im -= other.im;
  return result;
}

inline Floating to_floating(const Point& z) {
  const auto part = [&](const mpz_class& n, double re, double im) {
    long exponent = 0;
    const double mantissa = mpz_get_d_2exp(&exponent, n.get_mpz_t());
    return Floating(mantissa * re, mantissa * im).scaled(exponent + z.scale);
  };
  return part(z.re, 1, 0) + part(z.im, 0, 1);
}

/// For a number that is not zero.
inline Point to_point(const Floating& z) {
  const std::int64_t scale = z.magnitude() - 54;
  return {mpz_class(z.re(scale)), mpz_class(z.im(scale)), scale};
}

/// About the logarithm of the largest term of `f` at a number whose logarithm is given. It is at
/// most 1 too small.
template <BigInteger Z>
std::int64_t largest_term(const std::vector<Z>& f, double logarithm) {
  double largest = 0;
  for (std::size_t i = 0; i < f.size(); ++i) {
    if (sgn(f[i]) == 0) continue;
    const auto bits = static_cast<double>(dense::bit_size(f[i]));
    largest = std::max(largest, bits + static_cast<double>(i) * logarithm);
  }
  return static_cast<std::int64_t>(std::ceil(largest));
}

/// f(z) in a disc of the given radius, by Horner's rule in fixed point. What is rounded off at the
/// coefficient i is later multiplied by z^i, so that step has a unit smaller by this factor.
template <BigInteger Z>
Disc evaluate(const std::vector<Z>& f, const Point& z, std::int64_t radius, Pacer& pacer) {
  if (f.empty() || is_zero(z)) return {{f.empty() ? Z() : f[0], 0, 0}, radius};
  const double logarithm = to_floating(z).logarithm();
  const std::int64_t scale = radius - bits_of(f.size()) - 4;
  dense::check_size(pacer.control(), 6,
                    std::max<std::int64_t>(largest_term(f, logarithm) - scale, 0));
  Point value;
  Z re;
  Z im;
  Z term;
  const auto multiply = [&](Z& product, const Z& a, const Z& b) {
    dense::paced_multiply(product.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t(), pacer);
  };
  for (std::size_t i = f.size(); i-- > 0;) {
    pacer.tick(dense::cost(value.re));
    multiply(re, value.re, z.re);
    if (sgn(z.im) != 0) {
      multiply(term, value.im, z.im);
      re -= term;
      multiply(im, value.re, z.im);
      multiply(term, value.im, z.re);
      im += term;
    }
    const std::int64_t unit =
        scale - static_cast<std::int64_t>(std::ceil(static_cast<double>(i) * logarithm));
    dense::shift(value.re, re, value.scale + z.scale - unit);
    dense::shift(value.im, im, value.scale + z.scale - unit);
    value.scale = unit;
    dense::shift(term, f[i], -unit);
    value.re += term;
  }
  return {std::move(value), radius};
}

/// The values of `f` on a disc: that at the centre, give or take the radius times a bound on the
/// derivative.
template <BigInteger Z>
Disc evaluate(const std::vector<Z>& f, const Disc& z, Pacer& pacer) {
  const Floating centre = to_floating(z.centre);
  const auto radius = static_cast<double>(z.radius);
  const double near = centre.is_zero() ? radius : std::max(centre.logarithm(), radius);
  const double far = near + std::log2(1 + std::exp2(radius - near));
  // No term of the derivative is over f.size()/2^far times the largest of `f`.
  const std::int64_t steepest =
      largest_term(f, far) + 2 * bits_of(f.size()) + 2 - static_cast<std::int64_t>(std::floor(far));
  Disc value = evaluate(f, z.centre, z.radius + steepest, pacer);
  ++value.radius;
  return value;
}

/// Whether 0 is at least twice the radius from the centre.
inline bool avoids_zero(const Disc& z) {
  return !is_zero(z.centre) && magnitude(z.centre) > z.radius;
}

/// The radius of `divide(a, b)`.
inline std::int64_t radius_of_quotient(const Disc& a, const Disc& b) {
  const std::int64_t least = magnitude(b.centre);
  return std::max(a.radius, magnitude(a.centre) + 2 - least + b.radius) - least + 3;
}

/// a/b, for a `b` that avoids zero.
template <BigInteger Z = mpz_class>
Disc divide(const Disc& a, const Disc& b) {
  const std::int64_t radius = radius_of_quotient(a, b);
  const Point& p = a.centre;
  const Point& q = b.centre;
  const Point product{Z(p.re * q.re + p.im * q.im), Z(p.im * q.re - p.re * q.im),
                      p.scale - q.scale};
  const Z norm = q.re * q.re + q.im * q.im;
  Point quotient = on_grid(product, radius - 3);
  quotient.re /= norm;
  quotient.im /= norm;
  return {std::move(quotient), radius};
}

}  // namespace polyalg::detail::plane

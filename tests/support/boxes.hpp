#pragma once

// Exact interval arithmetic on complex boxes, to check enclosures with.

#include <polyalg/polynomial.hpp>
#include <polyalg/univariate/complex/box.hpp>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace support {

using polyalg::ComplexBox;
using Side = ComplexBox::Side;

inline Side sum(const Side& a, const Side& b) { return {a.low + b.low, a.high + b.high}; }

inline Side product(const Side& a, const Side& b) {
  const auto [low, high] =
      std::minmax<mpq_class>({a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high});
  return {low, high};
}

inline ComplexBox sum(const ComplexBox& a, const ComplexBox& b) {
  return {sum(a.re, b.re), sum(a.im, b.im)};
}

inline ComplexBox product(const ComplexBox& a, const ComplexBox& b) {
  return {sum(product(a.re, b.re), product({-a.im.high, -a.im.low}, b.im)),
          sum(product(a.re, b.im), product(a.im, b.re))};
}

inline ComplexBox point(const mpq_class& re, const mpq_class& im = 0) {
  return {{re, re}, {im, im}};
}

inline bool lies_in(const ComplexBox& a, const ComplexBox& b) {
  return b.re.low <= a.re.low && a.re.high <= b.re.high && b.im.low <= a.im.low &&
         a.im.high <= b.im.high;
}

inline bool meet(const ComplexBox& a, const ComplexBox& b) {
  return a.re.low <= b.re.high && b.re.low <= a.re.high && a.im.low <= b.im.high &&
         b.im.low <= a.im.high;
}

inline bool is_narrow(const ComplexBox& box, unsigned long bits) {
  return ((box.re.high - box.re.low) << bits) <= 1 && ((box.im.high - box.im.low) << bits) <= 1;
}

/// A box that holds all values of `f` on the boxes.
template <polyalg::MonomialOrder O>
ComplexBox values(const polyalg::Polynomial<polyalg::Rationals, O>& f,
                  const std::vector<ComplexBox>& boxes) {
  ComplexBox total;
  for (const auto [coefficient, monomial] : f) {
    ComplexBox term = point(coefficient);
    for (std::size_t k = 0; k < boxes.size(); ++k) {
      for (polyalg::Exponent e = 0; e < monomial[k]; ++e) term = product(term, boxes[k]);
    }
    total = sum(total, term);
  }
  return total;
}

}  // namespace support

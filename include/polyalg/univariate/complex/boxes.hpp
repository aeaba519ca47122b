#pragma once

// From discs to boxes, and from boxes to floating point.

#include <polyalg/core/sort.hpp>
#include <polyalg/univariate/complex/arithmetic.hpp>
#include <polyalg/univariate/complex/box.hpp>
#include <polyalg/univariate/real_roots.hpp>

#include <algorithm>
#include <complex>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace polyalg::detail::plane {

/// The sides of a box that is handed out are at most 2^-first_bits, and as small beside its
/// modulus.
inline constexpr std::int64_t first_bits = 64;

/// A box with sides of at most 2^-bits around a disc of radius at most 2^(-bits-2).
template <BigInteger Z = mpz_class>
ComplexBox box_around(const Disc& disc, std::int64_t bits, bool is_real) {
  const Point corner = on_grid(disc.centre, -bits - 2);
  const auto side = [&](const Z& n) {
    return ComplexBox::Side{dense::binary_fraction(n - 1, bits + 2),
                            dense::binary_fraction(n + 2, bits + 2)};
  };
  return {side(corner.re), is_real ? ComplexBox::Side{} : side(corner.im)};
}

template <std::same_as<ComplexBox> Box>
Box intersection(const Box& a, const Box& b) {
  return {{std::max(a.re.low, b.re.low), std::min(a.re.high, b.re.high)},
          {std::max(a.im.low, b.im.low), std::min(a.im.high, b.im.high)}};
}

template <std::same_as<ComplexBox> Box>
Box conjugate(const Box& box) {
  return {box.re, {-box.im.high, -box.im.low}};
}

inline bool holds(const ComplexBox::Side& side, const mpq_class& x) {
  return side.low <= x && x <= side.high;
}

/// Whether the sides are so short beside the modulus that a `double` hardly tells their ends apart.
template <std::same_as<ComplexBox> Box>
bool is_sharp(const Box& box) {
  const mpq_class size = abs(box.re.low) + abs(box.im.low);
  return (box.re.high - box.re.low) + (box.im.high - box.im.low) <= size >> 58;
}

/// The middle of the box, rounded, but with 0 for a part that may be 0.
template <std::same_as<ComplexBox> Box>
std::complex<double> rounded(const Box& box) {
  const auto part = [](const Box::Side& side) {
    return holds(side, 0) ? 0 : dense::nearest_double((side.low + side.high) / 2);
  };
  return {part(box.re), part(box.im)};
}

/// By the real part, then by the imaginary part.
template <std::floating_point T>
bool precedes(const std::complex<T>& a, const std::complex<T>& b) {
  return a.real() != b.real() ? a.real() < b.real() : a.imag() < b.imag();
}

/// The order for boxes that round alike.
template <std::same_as<ComplexBox> Box>
int compare_corners(const Box& a, const Box& b) {
  return a.re.low != b.re.low ? cmp(a.re.low, b.re.low) : cmp(a.im.low, b.im.low);
}

/// The indices of the boxes that meet another, by a sweep from left to right.
template <std::same_as<ComplexBox> Box>
std::vector<std::size_t> overlapping(const std::vector<Box>& boxes, Pacer& pacer) {
  const Array<std::size_t> order = sorted_indices(boxes.size(), [&](std::size_t a, std::size_t b) {
    pacer.tick(dense::cost(boxes[a].re.low.get_num()));
    return boxes[a].re.low < boxes[b].re.low;
  });
  std::vector<char> meets(boxes.size());
  std::vector<std::size_t> result;
  for (std::size_t i = 0; i < order.size(); ++i) {
    const Box& a = boxes[order[i]];
    for (std::size_t j = i + 1; j < order.size() && boxes[order[j]].re.low <= a.re.high; ++j) {
      pacer.tick(dense::cost(a.re.low.get_num()));
      const Box& b = boxes[order[j]];
      if (a.im.low <= b.im.high && b.im.low <= a.im.high) meets[i] = meets[j] = 1;
    }
    if (meets[i] != 0) result.push_back(order[i]);
  }
  return result;
}

}  // namespace polyalg::detail::plane

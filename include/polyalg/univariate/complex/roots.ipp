#pragma once

#include <polyalg/univariate/complex/boxes.hpp>
#include <polyalg/univariate/complex/isolate.hpp>
#include <polyalg/univariate/complex/newton.hpp>
#include <polyalg/univariate/complex/roots.hpp>
#include <polyalg/univariate/dense/sort_by.hpp>
#include <polyalg/univariate/integer/gcd.hpp>
#include <polyalg/univariate/integer/rational_roots.hpp>

#include <algorithm>
#include <utility>

namespace polyalg::detail::plane {

template <BigInteger Z>
std::vector<ComplexRoot> Roots<Z>::find(const std::vector<mpq_class>& f, std::size_t zeros,
                                        const Control& control) {
  Pacer pacer(control);
  std::vector<ComplexRoot> roots;
  if (zeros != 0) append(roots, {0, 1}, zeros, pacer);
  for (auto& [base, exponent] : dense::square_free_parts(dense::primitive_part(f, pacer), pacer)) {
    append(roots, std::move(base), exponent, pacer);
  }
  separate(roots, pacer);
  for (ComplexRoot& root : roots) root.rounded_ = rounded(root.box_);
  dense::sort_by(roots, [&](std::size_t i, std::size_t j) {
    if (roots[i].rounded_ != roots[j].rounded_)
      return precedes(roots[i].rounded_, roots[j].rounded_);
    return compare_corners(roots[i].box_, roots[j].box_) < 0;
  });
  return roots;
}

template <BigInteger Z>
void Roots<Z>::narrow(ComplexRoot& root, std::int64_t bits, Pacer& pacer) {
  if (root.is_rational() || bits <= root.bits_) return;
  plane::narrow<Z>(root.root_, -bits - 2, pacer);
  const ComplexBox box = box_around<Z>(root.root_.disc, bits, root.is_real());
  root.box_ = root.bits_ == 0 ? box : intersection(root.box_, box);
  root.bits_ = bits;
}

/// Appends the roots of a square-free polynomial.
template <BigInteger Z>
void Roots<Z>::append(std::vector<ComplexRoot>& roots, std::vector<Z> f, std::size_t multiplicity,
                      Pacer& pacer) {
  ComplexRoot root;
  root.multiplicity_ = multiplicity;
  for (const mpq_class& value : dense::remove_rational_roots(f, pacer)) {
    root.box_.re = {value, value};
    roots.push_back(root);
  }
  for (IsolatedRoot& isolated : isolate_upper_roots(std::move(f), pacer)) {
    root.root_ = std::move(isolated);
    root.bits_ = 0;
    narrow(root, first_bits, pacer);
    while (!is_sharp(root.box_) || (!root.is_real() && holds(root.box_.im, 0))) {
      narrow(root, 2 * root.bits_, pacer);
    }
    roots.push_back(root);
    if (root.is_real()) continue;
    root.root_ = conjugate(root.root_);
    root.box_ = conjugate(root.box_);
    roots.push_back(root);
  }
}

/// Narrows the boxes until no two meet.
template <BigInteger Z>
void Roots<Z>::separate(std::vector<ComplexRoot>& roots, Pacer& pacer) {
  while (true) {
    std::vector<ComplexBox> boxes;
    boxes.reserve(roots.size());
    for (const ComplexRoot& root : roots) boxes.push_back(root.box_);
    const std::vector<std::size_t> close = overlapping(boxes, pacer);
    if (close.empty()) return;
    for (const std::size_t i : close) narrow(roots[i], 2 * roots[i].bits_, pacer);
  }
}

#ifdef POLYALG_COMPILED
template struct Roots<mpz_class>;
#endif

}  // namespace polyalg::detail::plane

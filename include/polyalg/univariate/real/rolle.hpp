#pragma once

// Where a sparse polynomial changes sign, in time that grows with its terms and hardly with its
// degree. By Rolle's theorem it does so at most once between two extrema. Those are where its
// derivative changes sign, which has a term fewer once the power of x is divided out.

#include <polyalg/univariate/integer/gcd.hpp>
#include <polyalg/univariate/real/refine.hpp>
#include <polyalg/univariate/real/sparse.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace polyalg::detail::dense {

class RolleIsolator {
 public:
  /// For `f` that is not zero.
  RolleIsolator(SparsePolynomial f, Pacer& pacer) : f_(std::move(f)), pacer_(pacer) {
    for (std::size_t i = f_.size(); i-- > 0;) f_[i].exponent -= f_[0].exponent;
    for (std::size_t i = 1; i < f_.size(); ++i) {
      slope_.push_back({f_[i].coefficient * f_[i].exponent, f_[i].exponent - 1});
    }
  }

  /// The positive roots of odd multiplicity, ascending. The closed intervals hold no other root.
  std::vector<RootInterval> run() {
    std::size_t changes = 0;
    for (std::size_t i = 1; i < f_.size(); ++i) {
      if (sgn(f_[i].coefficient) != sgn(f_[i - 1].coefficient)) ++changes;
    }
    std::vector<RootInterval> roots;
    if (changes == 0) return roots;
    std::vector<RootInterval> extrema;
    if (changes > 1)
      extrema = RolleIsolator(slope_, pacer_).run();  // Else Descartes allows one root.
    std::int64_t range = *positive_root_bound(f_);
    if (!extrema.empty())
      range = std::max(range, bit_size(extrema.back().index) + 1 - extrema.back().bits);
    extrema.push_back({1, -range, 0});

    RootInterval previous{0, 0, 0};
    int previous_sign = sgn(f_[0].coefficient);
    for (RootInterval& extremum : extrema) {
      const int sign = sign_around(extremum);
      if (sign * previous_sign < 0)
        roots.push_back(locate(previous, extremum, previous_sign, -range));
      previous = std::move(extremum);
      previous_sign = sign;
    }
    return roots;
  }

 private:
  int sign(const mpz_class& n, std::int64_t bits) {
    return sgn(approximate_sparse(f_, n, bits, 1, pacer_).mantissa);
  }

  /// Narrows an extremum until f has one sign all over it, or gives 0 if f vanishes there.
  int sign_around(RootInterval& extremum) {
    const std::int64_t steepness = bit_size(mpz_class(f_.size() * f_.back().exponent));
    for (std::int64_t more = 2 * steepness + 8; !extremum.is_point(); more *= 2) {
      refine_sparse_root(slope_, extremum, extremum.bits + more, pacer_);
      if (extremum.is_point()) break;
      // Within the interval, a term changes by at most degree/index of its size at the upper end.
      const mpz_class high = extremum.index + 1;
      const std::int64_t precision = bit_size(high) - steepness - 2;
      if (precision <= 0) continue;
      const Approximation value = evaluate_sparse(f_, high, extremum.bits, precision, pacer_).sum;
      if (abs(value.mantissa) > 2 * f_.size() + 1) return sgn(value.mantissa);
      if (more > 4 * steepness + 16 && is_multiple_root(extremum)) return 0;
    }
    return sign(extremum.index, extremum.bits);
  }

  /// It is one exactly if gcd(f, f') changes sign there, as f' has no other root in the interval.
  bool is_multiple_root(const RootInterval& extremum) {
    if (repeated_.empty()) {
      IntegerPolynomial f(f_.back().exponent + 1);
      for (const SparseTerm& term : f_) f[term.exponent] = term.coefficient;
      repeated_ = integer_gcd(f, derivative(f, pacer_), pacer_);
    }
    return sign_at(repeated_, extremum.index, extremum.bits, pacer_) *
               sign_at(repeated_, extremum.index + 1, extremum.bits, pacer_) <
           0;
  }

  /// The one root between two intervals, given the sign at the first. The grid of 2^-`coarse` has
  /// no point between them.
  RootInterval locate(const RootInterval& left, const RootInterval& right, int left_sign,
                      std::int64_t coarse) {
    mpz_class low, high;  // The first and the last point of a grid in the gap.
    const auto brackets = [&](std::int64_t bits) {
      shift(low, -left.index - (left.is_point() ? 0 : 1), bits - left.bits);
      low = -low;
      shift(high, right.index, bits - right.bits);
      return low < high && sign(low, bits) == left_sign && sign(high, bits) == -left_sign;
    };
    std::int64_t fine = coarse;
    for (std::int64_t leap = 1; !brackets(fine); leap *= 2)
      coarse = std::exchange(fine, fine + leap);
    while (fine - coarse > 1) {
      const std::int64_t middle = coarse + (fine - coarse) / 2;
      (brackets(middle) ? fine : coarse) = middle;
    }
    // On the coarsest grid that brackets it, the root is within two cells of an end.
    brackets(fine);
    for (bool upward = true; high - low > 1; upward = !upward) {
      const mpz_class point = upward ? mpz_class(low + 1) : mpz_class(high - 1);
      const int side = sign(point, fine);
      if (side == 0) return {point, fine, 0};
      (side == left_sign ? low : high) = point;
    }
    return {low, fine, left_sign};
  }

  SparsePolynomial f_;
  SparsePolynomial slope_;
  Pacer& pacer_;
  IntegerPolynomial repeated_;
};

}  // namespace polyalg::detail::dense

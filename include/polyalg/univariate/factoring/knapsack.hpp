#pragma once

// Which lifted factors belong together, by lattice reduction (van Hoeij), fed a few bits at a time
// (Hart, van Hoeij and Novocin).
//
// A true factor g of f is the product of some lifted factors, and so f·g'/g, which has small
// integer coefficients, is the sum of their f·g'/g. Each coefficient is thus a knapsack condition
// on the 0-1 vector of that choice.

#include <polyalg/core/sort.hpp>
#include <polyalg/dense/integers.hpp>
#include <polyalg/univariate/factoring/lll.hpp>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>

namespace polyalg::detail::dense {

/// Entry j bounds the bits of coefficient j of f·g'/g, for every factor g of f.
///
/// That is a sum of coefficients of f/(x - root). Each of those is at most the sum of
/// |f_i|·r^(i-j-1) for any r: over i > j if the root is within r, and else over i <= j. With the
/// best r the largest term is the height at j + 1 of the hull over the points (i, log|f_i|).
inline Array<std::int64_t> derivative_bounds(const IntegerPolynomial& f) {
  const auto height = [&](std::int64_t i) { return bit_size(f[static_cast<std::size_t>(i)]); };
  Array<std::int64_t> hull;
  for (std::int64_t i = 0; i < std::ssize(f); ++i) {
    for (; hull.size() >= 2; hull.pop_back()) {
      const std::int64_t a = hull[hull.size() - 2], b = hull.back();
      if ((height(b) - height(a)) * (i - a) > (height(i) - height(a)) * (b - a)) break;
    }
    hull.push_back(i);
  }
  const std::int64_t terms = bit_size(mpz_class(f.size() * f.size()));
  Array<std::int64_t> bounds;
  for (std::size_t k = 1; k < hull.size(); ++k) {
    const std::int64_t a = hull[k - 1], b = hull[k];
    for (std::int64_t i = a + 1; i <= b; ++i) {
      bounds.push_back((height(a) * (b - i) + height(b) * (i - a)) / (b - a) + 1 + terms);
    }
  }
  return bounds;
}

/// A lattice whose rows always span the vectors of all true factors. Such a vector has `weight`
/// for each of its lifted factors, and then one entry of at most that size for each condition.
class Knapsack {
 public:
  using Groups = Array<Array<std::size_t>>;

  Knapsack(std::size_t count, std::int64_t step, Pacer& pacer)
      : pacer_(&pacer),
        count_(count),
        weight_bits_(bit_size(mpz_class(count))),
        weight_(std::ldexp(1, static_cast<int>(weight_bits_))),
        step_(step),
        lattice_(count, weight_, pacer) {}

  /// Takes up the condition that a sum of `residues` has at most `bound` bits, unless that would
  /// tell little. The bits of residue/modulus are then given by `feed`.
  bool pose(const IntegerPolynomial& residues, const mpz_class& modulus, std::int64_t bound) {
    // The true sum then counts for under half the weight, and so do the roundings.
    const std::int64_t bits = bit_size(modulus) - bound + weight_bits_ - 2;
    if (bits < 2 * weight_bits_ + 8) return false;
    fractions_.resize(count_);
    for (std::size_t j = 0; j < count_; ++j) {
      pacer_->tick(cost(modulus));
      shift(fractions_[j], residues[j], bits + 1);
      fractions_[j] /= modulus;
    }
    bits_ = bits;
    fed_ = 0;
    return is_telling();
  }

  [[nodiscard]] bool is_fed() const { return fed_ == bits_; }

  /// Gives the last column more bits, and reduces. False means that the lattice is spoilt.
  bool feed() {
    // The more rows, the less precision is to spare.
    const std::int64_t step =
        std::min(step_, std::max<std::int64_t>(32 - std::ssize(lattice_) / 12, 4));
    const std::int64_t more = std::min(bits_ - fed_, step + (fed_ == 0 ? weight_bits_ : 0));
    if (fed_ == 0) lattice_.add_column(1);
    Array<double> digits(count_);
    for (std::size_t j = 0; j < count_; ++j) {
      mpz_class before = fed_ == 0 ? mpz_class() : rounded(j, fed_);
      shift(before, before, more);
      digits[j] = mpz_class(rounded(j, fed_ + more) - before).get_d();
    }
    const double scale = std::ldexp(1, static_cast<int>(more));
    for (std::size_t i = 0; i < lattice_.size(); ++i) {
      pacer_->tick(1 + count_ / 16);
      Lattice::Row& row = lattice_[i];
      double& entry = row[lattice_.columns() - 1];
      double ceiling = std::abs(entry *= scale);
      for (std::size_t j = 0; j < count_; ++j) {
        const double term = row[j] / weight_ * digits[j];
        entry += term;
        ceiling += std::abs(term);
      }
      if (!(ceiling < Lattice::exact_limit)) return false;
    }
    fed_ += more;
    return lattice_.reduce(1.001 * weight_ * std::sqrt(static_cast<double>(lattice_.columns())));
  }

  /// Lifted factors on which all rows agree lie in one true factor. These are such groups, if there
  /// are no more of them than rows, and else none.
  Groups groups() {
    const auto before = [&](std::size_t a, std::size_t b) {
      for (std::size_t i = 0; i < lattice_.size(); ++i) {
        if (lattice_[i][a] != lattice_[i][b]) return lattice_[i][a] < lattice_[i][b];
      }
      return false;
    };
    Groups result;
    for (const std::size_t j : sorted_indices(count_, before)) {
      if (result.empty() || before(result.back()[0], j)) result.push_back({});
      result.back().push_back(j);
    }
    if (result.size() > lattice_.size()) result.clear();
    return result;
  }

 private:
  /// The integer nearest to 2^bits·residue/modulus.
  [[nodiscard]] mpz_class rounded(std::size_t j, std::int64_t bits) const {
    mpz_class twice;
    shift(twice, fractions_[j], bits - bits_);
    return (twice + 1) >> 1;
  }

  /// Whether some row is far from meeting the condition.
  bool is_telling() {
    mpz_class wrap;
    shift(wrap, 1, bits_ + 1);
    for (std::size_t i = 0; i < lattice_.size(); ++i) {
      pacer_->tick(count_ * cost(wrap));
      mpz_class sum;
      double noise = 0;
      for (std::size_t j = 0; j < count_; ++j) {
        const auto times = static_cast<long>(lattice_[i][j] / weight_);
        (times < 0 ? mpz_submul_ui : mpz_addmul_ui)(sum.get_mpz_t(), fractions_[j].get_mpz_t(),
                                                    static_cast<unsigned long>(std::abs(times)));
        noise += std::abs(lattice_[i][j]);
      }
      balance(sum, wrap);
      if (mpz_cmpabs_d(sum.get_mpz_t(), 4 * noise) > 0) return true;
    }
    return false;
  }

  Pacer* pacer_;
  std::size_t count_;
  std::int64_t weight_bits_;
  double weight_;
  std::int64_t step_;
  Lattice lattice_;
  IntegerPolynomial fractions_;  // The residues over the modulus, to `bits_` + 1 binary places.
  std::int64_t bits_ = 0;
  std::int64_t fed_ = 0;
};

}  // namespace polyalg::detail::dense

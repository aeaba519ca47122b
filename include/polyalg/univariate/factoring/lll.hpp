#pragma once

// The lattice reduction of Lenstra, Lenstra and Lovász, steered by floating point. The rows are
// exact integers, and one is dropped only with a proof that bounds every rounding error.

#include <polyalg/core/array.hpp>
#include <polyalg/core/control.hpp>
#include <polyalg/dense/kernel.hpp>
#include <polyalg/modular/vectors.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstring>
#include <utility>

namespace polyalg::detail::dense {

namespace lll {
// NOLINTNEXTLINE(bugprone-macro-parentheses): it names a file.
#define POLYALG_KERNELS <polyalg/univariate/factoring/lll.inl>
#include <polyalg/modular/vectors/each_kernel.inl>
}  // namespace lll

/// Independent rows of integers, held in doubles.
class Lattice {
 public:
  using Row = AlignedArray<double>;

  /// Integers are kept below this, where their sums are exact.
  static constexpr double exact_limit = 0x1p51;

  /// `weight` times the unit vectors.
  Lattice(std::size_t size, double weight, Pacer& pacer)
      : pacer_(&pacer), kernel_(dense_kernel(pacer.thresholds())), columns_(size) {
    check_memory(pacer.control(), 32 * size * size);
    for (std::size_t i = 0; i < size; ++i) rows_.push_back(new_row(size))[i] = weight;
  }

  [[nodiscard]] std::size_t size() const { return rows_.size(); }
  [[nodiscard]] std::size_t columns() const { return columns_; }
  Row& operator[](std::size_t i) { return rows_[i]; }

  /// Adds a column of zeros, and a first row that has only `entry` there.
  void add_column(double entry) {
    ++columns_;
    check_memory(pacer_->control(), 32 * size() * columns_);
    for (Row& row : rows_) row.resize(padded(columns_));
    rows_.push_back(new_row(columns_))[columns_ - 1] = entry;
    for (std::size_t i = size() - 1; i > 0; --i) rows_[i].swap(rows_[i - 1]);
  }

  /// Reduces the rows, and drops last ones that no vector of length up to `bound` can involve. If
  /// the precision does not suffice it returns false, and the lattice is spoilt.
  bool reduce(double bound) {
    for (std::size_t pass = 0; pass < 12 + 8 * size(); ++pass) {
      orthogonalise();
      if (is_reduced()) {
        drop_long_rows(bound);
        return true;
      }
      if (!exchange_rows()) return false;
    }
    return false;
  }

 private:
  static std::size_t padded(std::size_t size) { return (size + lanes - 1) / lanes * lanes; }
  static Row new_row(std::size_t size) { return Row(padded(size)); }

  [[nodiscard]] double inner(const Row& a, const Row& b) const {
    using namespace lll;
    return POLYALG_DISPATCH(kernel_, inner(a.data(), b.data(), a.size()));
  }
  [[nodiscard]] double length(const Row& a) const { return std::sqrt(inner(a, a)); }

  /// a -= factor·b, for a `b` that is zero from `size` on.
  void take(Row& a, const Row& b, double factor, std::size_t size) const {
    using namespace lll;
    POLYALG_DISPATCH(kernel_, take(a.data(), b.data(), factor, size));
  }

  /// The modified method of Gram and Schmidt.
  void orthogonalise() {
    Array<Row> axes = rows_;
    triangle_.assign(size(), new_row(size()));
    for (std::size_t i = 0; i < size(); ++i) {
      pacer_->tick(1 + i * columns_ / 64);
      for (std::size_t j = 0; j < i; ++j) {
        triangle_[i][j] = inner(axes[i], axes[j]);
        take(axes[i], axes[j], triangle_[i][j], columns_);
      }
      triangle_[i][i] = length(axes[i]);
      const double scale = 1 / triangle_[i][i];
      for (double& x : axes[i]) x *= scale;
    }
  }

  /// Lovász's test of whether row k is to come before row k - 1.
  [[nodiscard]] bool is_shorter(std::size_t k, double ratio) const {
    const double along = triangle_[k][k - 1];
    const double across = triangle_[k][k];
    const double before = triangle_[k - 1][k - 1];
    return along * along + across * across < ratio * before * before;
  }

  /// A looser test than the one that `exchange_rows` works to, so that rounding cannot undo it.
  [[nodiscard]] bool is_reduced() const {
    for (std::size_t k = 1; k < size(); ++k) {
      if (is_shorter(k, lovasz_ratio - 0.05)) return false;
      for (std::size_t j = 0; j < k; ++j) {
        if (std::abs(triangle_[k][j]) > 0.6 * std::abs(triangle_[j][j])) return false;
      }
    }
    return true;
  }

  /// Shortens row k by the nearest multiple of row j, unless that might not be exact.
  bool shorten(std::size_t k, std::size_t j) {
    const double ratio = triangle_[k][j] / triangle_[j][j];
    if (!(std::abs(ratio) < exact_limit)) return false;
    const auto factor =
        static_cast<double>(static_cast<std::int64_t>(ratio + std::copysign(0.5, ratio)));
    if (!(ceilings_[k] + std::abs(factor) * ceilings_[j] < exact_limit)) {
      ceilings_[k] = length(rows_[k]);
      ceilings_[j] = length(rows_[j]);
    }
    ceilings_[k] += std::abs(factor) * ceilings_[j];
    take(rows_[k], rows_[j], factor, columns_);
    take(triangle_[k], triangle_[j], factor, j + 1);
    return ceilings_[k] < exact_limit;
  }

  [[nodiscard]] bool leans(std::size_t k, std::size_t j) const {
    return std::abs(triangle_[k][j]) > 0.52 * std::abs(triangle_[j][j]);
  }

  /// Shortening a row may magnify errors by about a bit for every sixteen rows.
  [[nodiscard]] bool has_drifted(std::size_t k) const {
    const double tolerance = std::ldexp(1, -std::min(16 + static_cast<int>(size() / 16), 43));
    return !(std::abs(length(triangle_[k]) / length(rows_[k]) - 1) < tolerance);
  }

  /// The reduction proper. The triangle follows by Givens's rotations, until it has drifted.
  bool exchange_rows() {
    ceilings_.resize(size());
    for (std::size_t i = 0; i < size(); ++i) ceilings_[i] = length(rows_[i]);
    for (std::size_t k = 1, budget = 4096 * size() * size(); k < size();) {
      pacer_->tick(1 + size() / 8);
      if (--budget == 0) return false;
      for (std::size_t j = k; j-- > 0;) {
        if (leans(k, j) && !shorten(k, j)) return false;
      }
      if (budget % 4 == 0 && has_drifted(k)) break;
      if (is_shorter(k, lovasz_ratio)) {
        exchange(k);
        k = std::max<std::size_t>(k - 1, 1);
        continue;
      }
      ++k;
    }
    return true;
  }

  void exchange(std::size_t k) {
    rows_[k].swap(rows_[k - 1]);
    triangle_[k].swap(triangle_[k - 1]);
    std::swap(ceilings_[k], ceilings_[k - 1]);
    const double* upper = &triangle_[k - 1][k - 1];
    const double radius = std::sqrt(upper[0] * upper[0] + upper[1] * upper[1]);
    const double cosine = upper[0] / radius;
    const double sine = upper[1] / radius;
    for (std::size_t i = k - 1; i < size(); ++i) {
      double* pair = &triangle_[i][k - 1];
      const double first = pair[0];
      pair[0] = cosine * first + sine * pair[1];
      pair[1] = sine * first - cosine * pair[1];
    }
    triangle_[k - 1][k] = 0;
  }

  /// Let X be any lower triangular matrix such that Y = X·rows has no singular value below σ. A
  /// vector whose last row is row k is then at least σ/|X_kk| long. Here X is near the inverse of
  /// the triangle, so Y is nearly orthonormal, and σ follows from how nearly.
  void drop_long_rows(double bound) {
    if (!(triangle_.back()[size() - 1] > bound)) return;
    // The relative error of a sum of products, in any order and any mode of rounding, with room.
    const double rounding = static_cast<double>(size() + columns_ + 8) * 0x1p-50;
    Array<Row> x(size(), new_row(size()));
    Array<Row> y(size(), new_row(columns_));
    Array<double> lengths(size());
    double drift = 0;  // The squared Frobenius norms of y - Y, and of y·y' - 1.
    double skew = 0;
    for (std::size_t i = 0; i < size(); ++i) {
      pacer_->tick(1 + i * columns_ / 32);
      lengths[i] = length(rows_[i]);
      x[i][i] = 1 / triangle_[i][i];
      for (std::size_t j = 0; j < i; ++j) take(x[i], x[j], triangle_[i][j] * x[i][i], j + 1);
      double terms = 0;
      for (std::size_t j = 0; j <= i; ++j) {
        take(y[i], rows_[j], -x[i][j], columns_);
        terms += std::abs(x[i][j]) * lengths[j];
      }
      drift += (rounding * terms) * (rounding * terms);
      for (std::size_t j = 0; j <= i; ++j) {
        const double error = std::abs(inner(y[i], y[j]) - (i == j ? 1 : 0)) + 2 * rounding;
        skew += 2 * error * error;
      }
    }
    const bool is_proved = drift < 1e-4 && skew < 1e-4;
    if (!is_proved) return;
    constexpr double sigma = 0.98;  // Below sqrt(1 - 0.01) - 0.01.
    while (size() > 1 && sigma > bound * x[size() - 1][size() - 1]) rows_.pop_back();
  }

  static constexpr double lovasz_ratio = 0.99;

  Pacer* pacer_;
  Kernel kernel_;
  std::size_t columns_;
  Array<Row> rows_;
  Array<Row> triangle_;     // The rows in the orthonormal basis that they give.
  Array<double> ceilings_;  // No entry of a row is much larger.
};

}  // namespace polyalg::detail::dense

#pragma once

#include <polyalg/univariate/real/bernstein.hpp>
#include <polyalg/univariate/real/isolate.hpp>
#include <polyalg/univariate/real/rolle.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::dense {

/// Isolates the roots in (0, 2^range) of a square-free polynomial that vanishes at neither end.
class RootIsolator {
 public:
  RootIsolator(const IntegerPolynomial& f, std::int64_t range, Pacer& pacer)
      : f_(f), degree_(f.size() - 1), range_(range), pacer_(pacer) {}

  /// The roots, ascending.
  std::vector<RootInterval> run() {
    const std::int64_t scale = bit_size(f_[0]) - first_guard - 2 * std::int64_t(degree_);
    pending_.push_back({to_bernstein(f_, range_, 0, 0, scale, pacer_), 0, 0, first_guard,
                        sgn(f_[0]), sgn(f_.back())});
    std::vector<RootInterval> roots;
    while (!pending_.empty()) {
      Cell cell = std::move(pending_.back());
      pending_.pop_back();
      visit(std::move(cell), roots);
    }
    return roots;
  }

 private:
  static constexpr std::int64_t first_guard = 96;

  /// The interval (index, index + 1)·2^(range - depth).
  struct Cell {
    Bernstein form;
    mpz_class index;
    std::int64_t depth;
    std::int64_t guard;  // Bits to keep below the smallest coefficient.
    int low_sign;        // The exact signs at the two ends.
    int high_sign;
    bool low_is_new_root = false;
  };

  /// Bounds on the sign changes, whatever the hidden signs are.
  struct Changes {
    std::size_t least = 0;
    std::size_t most = 0;
    int first_sign = 0;
  };

  void visit(Cell cell, std::vector<RootInterval>& roots) {
    if (cell.low_is_new_root) roots.push_back({cell.index, cell.depth - range_, 0});
    Changes changes = count_changes(cell);
    while (!is_settled(changes) && !is_precise(cell)) {
      cell.guard *= 2;
      const std::int64_t scale = cell.form.scale - cell.guard - 2 * std::int64_t(changes.least);
      cell.form = to_bernstein(f_, range_, cell.index, cell.depth, scale, pacer_);
      changes = count_changes(cell);
    }
    if (!is_settled(changes)) {
      drop_spare_bits(cell, changes.most);
      split(cell);
    } else if (changes.least == 1) {
      roots.push_back({cell.index, cell.depth - range_, changes.first_sign});
    }
  }

  static bool is_settled(const Changes& changes) {
    return changes.most <= 1 && changes.least == changes.most;
  }

  [[nodiscard]] Changes count_changes(const Cell& cell) const {
    Changes changes;
    int previous = 0;
    std::size_t hidden = 0;
    for (std::size_t i = 0; i <= degree_; ++i) {
      const bool at_end = i == 0 || i == degree_;
      const int sign = !at_end ? cell.form.sign(i) : i == 0 ? cell.low_sign : cell.high_sign;
      if (sign == 0) {
        hidden += at_end ? 0 : 1;
        continue;
      }
      if (previous == 0) {
        changes.first_sign = sign;
        changes.most += hidden;
      } else {
        const std::size_t change = sign != previous ? 1 : 0;
        changes.least += change;
        changes.most += hidden + (hidden % 2 != change ? 1 : 0);
      }
      previous = sign;
      hidden = 0;
    }
    changes.most += hidden;
    return changes;
  }

  /// Whether the outermost coefficients that are not zero stand well clear of the error. While
  /// they do, bisection makes progress.
  [[nodiscard]] bool is_precise(const Cell& cell) const {
    const IntegerPolynomial& c = cell.form.coefficients;
    const std::int64_t noise = bit_size(to_mpz(cell.form.error) * degree_) + 8;
    return bit_size(c[cell.low_sign == 0 ? 1 : 0]) > noise &&
           bit_size(c[cell.high_sign == 0 ? degree_ - 1 : degree_]) > noise;
  }

  /// Each root nearby costs a few bits on the way down. Too bold a guess only costs a new start.
  void drop_spare_bits(Cell& cell, std::size_t changes) const {
    std::int64_t smallest = std::numeric_limits<std::int64_t>::max();
    for (std::size_t i = 0; i <= degree_; ++i) {
      if (cell.form.sign(i) == 0) continue;
      smallest = std::min(smallest, bit_size(cell.form.coefficients[i]));
    }
    cell.form.coarsen(smallest - cell.guard - 4 * static_cast<std::int64_t>(changes));
  }

  void split(const Cell& cell) {
    check_size(pacer_.control(), (pending_.size() + 5) * f_.size(),
               bit_size(cell.form.coefficients));
    auto [left, right] = bisect(cell.form, pacer_);
    const mpz_class middle = 2 * cell.index + 1;
    const std::int64_t depth = cell.depth + 1;
    int sign = right.sign(0);
    if (sign == 0)
      sign = sgn(approximate(f_, middle, depth - range_, 1, right.scale, pacer_).mantissa);
    Cell upper{std::move(right), middle, depth, cell.guard, sign, cell.high_sign, sign == 0};
    if (sign == 0 || count_changes(upper).most != 0) pending_.push_back(std::move(upper));
    pending_.push_back({std::move(left), middle - 1, depth, cell.guard, cell.low_sign, sign});
  }

  const IntegerPolynomial& f_;
  std::size_t degree_;
  std::int64_t range_;
  Pacer& pacer_;
  std::vector<Cell> pending_;
};

inline std::vector<RootInterval> isolate_positive_roots(const IntegerPolynomial& f, bool by_rolle,
                                                        Pacer& pacer) {
  if (by_rolle) return RolleIsolator(to_sparse(f), pacer).run();
  const std::optional<std::int64_t> range = positive_root_bound(to_sparse(f));
  if (!range) return {};
  return RootIsolator(f, *range, pacer).run();
}

inline std::vector<RootInterval> isolate_on_both_sides(const IntegerPolynomial& f, bool by_rolle,
                                                       Pacer& pacer) {
  const bool zero_is_root = sgn(f[0]) == 0;
  const IntegerPolynomial rest(f.begin() + (zero_is_root ? 1 : 0), f.end());
  IntegerPolynomial mirrored = rest;
  for (std::size_t i = 1; i < mirrored.size(); i += 2) mirrored[i] = -mirrored[i];
  std::vector<RootInterval> roots = isolate_positive_roots(mirrored, by_rolle, pacer);
  std::reverse(roots.begin(), roots.end());
  for (RootInterval& root : roots) {
    root.index = -root.index - (root.is_point() ? 0 : 1);
    if (!zero_is_root) root.sign = -root.sign;
  }
  if (zero_is_root) roots.push_back({0, 0, 0});
  for (RootInterval& root : isolate_positive_roots(rest, by_rolle, pacer))
    roots.push_back(std::move(root));
  return roots;
}

POLYALG_ENGINE std::vector<RootInterval> isolate_real_roots(const IntegerPolynomial& f,
                                                            Pacer& pacer) {
  return isolate_on_both_sides(f, is_sparse(f, f.size(), pacer), pacer);
}

POLYALG_ENGINE std::vector<RootInterval> isolate_sign_changes(const IntegerPolynomial& f,
                                                              Pacer& pacer) {
  return isolate_on_both_sides(f, true, pacer);
}

}  // namespace polyalg::detail::dense

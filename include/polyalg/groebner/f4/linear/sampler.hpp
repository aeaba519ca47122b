#pragma once

// Which lower rows the next random combinations are made of.
//
// A row reaches only the reducers below its lcm, and few rows reach fewer than many do. So while
// the rank grows, combinations are of a sample, from a window that moves up from the smallest lcm.
// Only combinations of all rows count towards the end, so no choice here can make a result wrong.

#include <polyalg/core/thresholds.hpp>

#include <algorithm>
#include <cstddef>

namespace polyalg::detail::f4 {

/// Every `stride`-th lower row from `first` up to `end`. Rows come by descending lcm.
struct Sample {
  std::size_t first = 0;
  std::size_t end = 0;
  std::size_t stride = 1;

  [[nodiscard]] bool is_all_of(std::size_t rows) const {
    return end - first == rows && stride == 1;
  }
};

class Sampler {
 public:
  Sampler() = default;
  /// `yield` is the share of rows that is expected to give something new.
  Sampler(std::size_t rows, std::size_t per_sweep, double yield, const Thresholds::F4& limits)
      : rows_(rows),
        per_sweep_(per_sweep),
        sampled_(limits.sampled_rows * std::max<std::size_t>(1, per_sweep / 16)),
        least_stride_(limits.least_stride),
        end_(rows),
        pace_(static_cast<std::size_t>(0.8 * static_cast<double>(per_sweep) /
                                       std::max(yield, 1e-6))) {
    if (rows >= limits.least_windows * std::max(pace_, 2 * per_sweep)) first_ = rows;
  }

  Sample next() {
    first_ -= std::min(first_, pace_);
    const std::size_t stride = std::max<std::size_t>(1, (end_ - first_) / sampled_);
    if (first_ == 0 && (!growing_ || stride < least_stride_)) return {0, rows_, 1};
    return {first_ + taken_++ % stride, end_, stride};
  }

  /// Takes in that the combinations of `sample` raised the rank by `found`.
  void record(const Sample& sample, std::size_t found) {
    growing_ = 2 * found > per_sweep_;
    if (found == per_sweep_) return;
    if (sample.first < sample.stride) {
      sampled_ = std::min(rows_, 4 * sampled_);
    } else {  // That window is spent.
      end_ = std::min(end_, sample.first);
      pace_ = std::min(rows_, pace_ * (2 + (per_sweep_ - found) / (found + 1)));
    }
  }

 private:
  std::size_t rows_ = 0;
  std::size_t per_sweep_ = 0;
  std::size_t sampled_ = 1;
  std::size_t least_stride_ = 1;
  std::size_t first_ = 0;  // The window.
  std::size_t end_ = 0;
  std::size_t pace_ = 0;  // The rows that it gains with each sweep.
  std::size_t taken_ = 0;
  bool growing_ = false;
};

}  // namespace polyalg::detail::f4

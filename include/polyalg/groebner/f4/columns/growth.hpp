#pragma once

// When a matrix grows out of the last one, and when it starts from nothing.
//
// Late rounds have few pairs and a large matrix, which costs more to build than to sweep. Unless
// the system is homogeneous it is much the same as the last. Reducers that no row reaches do no
// harm but to take time, so no choice here can make a result wrong.

#include <polyalg/core/thresholds.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace polyalg::detail::f4 {

class GrowthPolicy {
 public:
  /// What came of a matrix.
  struct Outcome {
    std::uint64_t degree;
    std::size_t pairs;
    std::size_t rank;
    std::size_t entries;
    std::size_t entries_reached;  ///< By one sweep.
    bool grown;
    bool spans_degrees;
  };

  explicit GrowthPolicy(const Thresholds::F4& limits) : limits_(limits) {}

  /// Whether so many pairs are likely to take few sweeps.
  [[nodiscard]] bool is_light(std::size_t pairs) const {
    return pairs * (ranks_ + 1) < limits_.light_rank * (pairs_ + 1);
  }

  [[nodiscard]] bool should_grow(std::size_t pairs, std::uint64_t degree) const {
    return worth_keeping_ && is_light(pairs) && degree + 1 >= degree_ && degree <= degree_ + 1;
  }

  /// The next matrix starts from nothing.
  void forget() { worth_keeping_ = false; }

  void record(const Outcome& last) {
    ranks_ = ranks_ / 2 + last.rank;
    pairs_ = pairs_ / 2 + last.pairs;
    degree_ = last.grown ? std::max(degree_, last.degree) : last.degree;
    const bool in_use = limits_.entries_per_reached * last.entries_reached >= last.entries;
    // Each time that growing fails at once, the next try waits twice as long.
    if (last.grown && !was_grown_) pause_ = in_use ? 0 : 2 * pause_ + 1;
    rest_ = last.grown ? pause_ : rest_ - (rest_ != 0 ? 1 : 0);
    was_grown_ = last.grown;
    worth_keeping_ =
        in_use && rest_ == 0 && last.spans_degrees && last.entries >= limits_.least_grown_entries;
  }

 private:
  const Thresholds::F4& limits_;
  std::size_t ranks_ = 0;  // Sums in which each round counts half as much as the next.
  std::size_t pairs_ = 0;
  std::uint64_t degree_ = 0;  // The highest of the rounds that the last matrix holds.
  std::size_t pause_ = 0;
  std::size_t rest_ = 0;  // The rounds that are left of it.
  bool was_grown_ = false;
  bool worth_keeping_ = false;
};

}  // namespace polyalg::detail::f4

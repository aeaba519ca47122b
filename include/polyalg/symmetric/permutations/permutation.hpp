#pragma once

// Permutations of 1, ..., n, and the group of them all.

#include <polyalg/core/control.hpp>
#include <polyalg/core/engine.hpp>
#include <polyalg/core/paced_growth.hpp>
#include <polyalg/field/integer.hpp>
#include <polyalg/symmetric/partitions/partition.hpp>

#include <gmpxx.h>

#include <algorithm>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <utility>
#include <vector>

namespace polyalg {

/// Points, each followed by its image, and the last by the first.
using Cycle = std::vector<std::size_t>;

/// A bijection of the points 1, ..., `size()`. It fixes all later points, so permutations of
/// different sizes can be composed, and can be equal. They compare by their lists of images.
class Permutation {
 public:
  /// The identity on no points.
  Permutation() = default;

  /// From the images of 1, 2, ... Throws `InvalidArgument` unless each point is there once.
  POLYALG_ENGINE explicit Permutation(std::vector<std::size_t> images);
  /// The same for a list in braces.
  Permutation(std::initializer_list<std::size_t> images) : Permutation(std::vector(images)) {}

  /// The identity on so many points.
  POLYALG_ENGINE static Permutation identity(std::size_t size);

  /// The product of cycles, the last applied first, on at least `size` points. Throws
  /// `InvalidArgument` for the point 0, or for a point that is twice in one cycle.
  POLYALG_ENGINE static Permutation from_cycles(const std::vector<Cycle>& cycles,
                                                std::size_t size = 0);

  /// The number of points.
  [[nodiscard]] std::size_t size() const { return images_.size(); }
  /// The images of 1, ..., `size()`.
  [[nodiscard]] const std::vector<std::size_t>& images() const& { return images_; }
  /// A temporary gives a copy.
  [[nodiscard]] std::vector<std::size_t> images() const&& { return images(); }

  /// The image of a point. Throws `InvalidArgument` for 0.
  std::size_t operator()(std::size_t point) const {
    if (point == 0) refuse_zero();
    return point <= size() ? images_[point - 1] : point;
  }

  /// Whether every point has the same image under both, whatever their sizes.
  friend bool operator==(const Permutation& a, const Permutation& b) { return (a <=> b) == 0; }
  /// The lexicographic order of the images of 1, 2, ...
  friend std::strong_ordering operator<=>(const Permutation& a, const Permutation& b) {
    for (std::size_t point = 1; point <= std::max(a.size(), b.size()); ++point) {
      if (a(point) != b(point)) return a(point) <=> b(point);
    }
    return std::strong_ordering::equal;
  }

 private:
  [[noreturn]] static void refuse_zero() {
    throw InvalidArgument("there is no point 0: the points of a permutation count from 1");
  }

  std::vector<std::size_t> images_;
};

/// The composition, which takes i to a(b(i)).
POLYALG_ENGINE Permutation operator*(const Permutation& a, const Permutation& b);

/// The permutation that undoes `sigma`.
POLYALG_ENGINE Permutation inverse(const Permutation& sigma);

/// The disjoint cycles of two or more points. Each starts at its least point, and those ascend.
POLYALG_ENGINE std::vector<Cycle> cycles(const Permutation& sigma);

/// Any power, negative ones too, in time linear in the size.
template <MachineInteger N>
Permutation pow(const Permutation& sigma, N exponent) {
  const mpz_class times = detail::to_mpz(exponent);
  std::vector<std::size_t> images = sigma.images();
  for (const Cycle& cycle : cycles(sigma)) {
    const std::size_t steps = mpz_fdiv_ui(times.get_mpz_t(), cycle.size());
    for (std::size_t i = 0; i < cycle.size(); ++i) {
      images[cycle[i] - 1] = cycle[(i + steps) % cycle.size()];
    }
  }
  return Permutation(std::move(images));
}

/// The lengths of the cycles, with a 1 for each fixed point up to `size()`.
POLYALG_ENGINE Partition cycle_type(const Permutation& sigma);

/// 1 for an even permutation, -1 for an odd one.
POLYALG_ENGINE int sign(const Permutation& sigma);

/// The least positive power that is the identity.
POLYALG_ENGINE mpz_class order(const Permutation& sigma);

/// All permutations of n points, ascending. Past n = 10 it needs a `Control::memory_limit`.
POLYALG_LAZY_ENGINE std::vector<Permutation> symmetric_group(std::size_t n,
                                                             const Control& control = {});

/// With g = `symmetric_group(n)`, the entry [i][j] is the index in g of g[i]·g[j]. Past n = 7 it
/// needs a `Control::memory_limit`.
POLYALG_LAZY_ENGINE std::vector<std::vector<std::size_t>> multiplication_table(
    std::size_t n, const Control& control = {});

}  // namespace polyalg
/// Lets permutations be keys of unordered containers.
template <>
struct std::hash<polyalg::Permutation> {
  /// Equal permutations of different sizes hash alike.
  std::size_t operator()(const polyalg::Permutation& sigma) const noexcept {
    std::uint64_t hash = 0;
    for (std::size_t i = 0; i < sigma.size(); ++i) {
      if (sigma.images()[i] != i + 1) hash = (hash + sigma.images()[i]) * 0x9e3779b97f4a7c15U;
    }
    return hash ^ (hash >> 32);
  }
};

#ifndef POLYALG_COMPILED
#include <polyalg/symmetric/permutations/permutation.ipp>
#endif

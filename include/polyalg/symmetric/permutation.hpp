#pragma once

// Permutations of 1, ..., n, and the group of them all.

#include <polyalg/core/control.hpp>
#include <polyalg/core/paced_growth.hpp>
#include <polyalg/field/integer.hpp>
#include <polyalg/symmetric/partition.hpp>

#include <algorithm>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <numeric>
#include <string>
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
  explicit Permutation(std::vector<std::size_t> images) : images_(std::move(images)) {
    std::vector<bool> seen(size());
    for (const std::size_t image : images_) {
      if (image == 0 || image > size()) {
        throw InvalidArgument("the image " + std::to_string(image) +
                              " is not among the points 1 to " + std::to_string(size()));
      }
      if (seen[image - 1]) {
        throw InvalidArgument("two points have the image " + std::to_string(image));
      }
      seen[image - 1] = true;
    }
  }
  /// The same for a list in braces.
  Permutation(std::initializer_list<std::size_t> images) : Permutation(std::vector(images)) {}

  /// The identity on so many points.
  static Permutation identity(std::size_t size) {
    detail::symmetric::require_room({}, 8 * static_cast<double>(size));
    Permutation result;
    result.images_.resize(size);
    std::iota(result.images_.begin(), result.images_.end(), std::size_t{1});
    return result;
  }

  /// The product of cycles, the last applied first, on at least `size` points. Throws
  /// `InvalidArgument` for the point 0, or for a point that is twice in one cycle.
  static Permutation from_cycles(const std::vector<Cycle>& cycles, std::size_t size = 0) {
    for (const Cycle& cycle : cycles) {
      for (const std::size_t point : cycle) size = std::max(size, point);
    }
    Permutation result = identity(size);
    std::vector<bool> seen(size + 1);
    for (const Cycle& cycle : cycles) {
      for (std::size_t i = 0; i < cycle.size(); ++i) {
        if (cycle[i] == 0) refuse_zero();
        if (seen[cycle[i]]) {
          throw InvalidArgument("the point " + std::to_string(cycle[i]) + " is twice in one cycle");
        }
        seen[cycle[i]] = true;
        if (i > 0) std::swap(result.images_[cycle[i - 1] - 1], result.images_[cycle[i] - 1]);
      }
      for (const std::size_t point : cycle) seen[point] = false;
    }
    return result;
  }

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
inline Permutation operator*(const Permutation& a, const Permutation& b) {
  std::vector<std::size_t> images(std::max(a.size(), b.size()));
  for (std::size_t i = 0; i < images.size(); ++i) images[i] = a(b(i + 1));
  return Permutation(std::move(images));
}

/// The permutation that undoes `sigma`.
inline Permutation inverse(const Permutation& sigma) {
  std::vector<std::size_t> images(sigma.size());
  for (std::size_t point = 1; point <= sigma.size(); ++point) images[sigma(point) - 1] = point;
  return Permutation(std::move(images));
}

/// The disjoint cycles of two or more points. Each starts at its least point, and those ascend.
inline std::vector<Cycle> cycles(const Permutation& sigma) {
  std::vector<Cycle> result;
  std::vector<bool> seen(sigma.size() + 1);
  for (std::size_t first = 1; first <= sigma.size(); ++first) {
    if (seen[first] || sigma(first) == first) continue;
    Cycle& cycle = result.emplace_back();
    for (std::size_t point = first; !seen[point]; point = sigma(point)) {
      seen[point] = true;
      cycle.push_back(point);
    }
  }
  return result;
}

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
inline Partition cycle_type(const Permutation& sigma) {
  std::vector<Exponent> lengths;
  std::size_t fixed = sigma.size();
  for (const Cycle& cycle : cycles(sigma)) {
    lengths.push_back(static_cast<Exponent>(cycle.size()));
    fixed -= cycle.size();
  }
  std::sort(lengths.begin(), lengths.end(), std::greater<>());
  lengths.resize(lengths.size() + fixed, 1);
  return Partition(std::move(lengths));
}

/// 1 for an even permutation, -1 for an odd one.
inline int sign(const Permutation& sigma) {
  return (sigma.size() - cycle_type(sigma).length()) % 2 == 0 ? 1 : -1;
}

/// The least positive power that is the identity.
inline mpz_class order(const Permutation& sigma) {
  mpz_class result = 1;
  detail::symmetric::for_each_run(cycle_type(sigma).parts(), [&](Exponent length, std::size_t) {
    mpz_lcm_ui(result.get_mpz_t(), result.get_mpz_t(), length);
  });
  return result;
}

/// All permutations of n points, ascending. Past n = 10 it needs a `Control::memory_limit`.
inline std::vector<Permutation> symmetric_group(std::size_t n, const Control& control = {}) {
  double bytes = 48 + 8 * static_cast<double>(n);
  for (std::size_t i = 2; i <= std::min<std::size_t>(n, 30); ++i) bytes *= static_cast<double>(i);
  detail::symmetric::require_room(control, bytes);
  detail::Pacer pacer(control);
  std::vector<Permutation> group;
  std::vector<std::size_t> images = Permutation::identity(n).images();
  do {
    pacer.tick();
    detail::reserve_more(group, 1, pacer);
    group.emplace_back(images);
  } while (std::next_permutation(images.begin(), images.end()));
  return group;
}

/// With g = `symmetric_group(n)`, the entry [i][j] is the index in g of g[i]·g[j]. Past n = 7 it
/// needs a `Control::memory_limit`.
inline std::vector<std::vector<std::size_t>> multiplication_table(std::size_t n,
                                                                  const Control& control = {}) {
  const std::vector<Permutation> group = symmetric_group(n, control);
  const auto count = static_cast<double>(group.size());
  detail::symmetric::require_room(control, 8 * count * count);
  detail::Pacer pacer(control);
  std::vector<std::vector<std::size_t>> table;
  for (const Permutation& a : group) {
    pacer.tick(group.size());
    std::vector<std::size_t>& row = table.emplace_back(group.size());
    for (std::size_t j = 0; j < group.size(); ++j) {
      // The digits of the index, in factorial base, count the later images that are smaller.
      for (std::size_t i = 1; i <= n; ++i) {
        row[j] *= n + 1 - i;
        for (std::size_t k = i + 1; k <= n; ++k)
          row[j] += a(group[j](k)) < a(group[j](i)) ? 1U : 0U;
      }
    }
  }
  return table;
}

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

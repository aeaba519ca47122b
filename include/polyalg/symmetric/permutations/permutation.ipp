#pragma once

#include <polyalg/core/sort.hpp>
#include <polyalg/symmetric/permutations/permutation.hpp>

#include <gmpxx.h>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

POLYALG_ENGINE Permutation::Permutation(std::vector<std::size_t> images)
    : images_(std::move(images)) {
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

POLYALG_ENGINE Permutation Permutation::identity(std::size_t size) {
  detail::symmetric::require_room({}, 8 * static_cast<double>(size));
  Permutation result;
  result.images_.resize(size);
  std::iota(result.images_.begin(), result.images_.end(), std::size_t{1});
  return result;
}

POLYALG_ENGINE Permutation Permutation::from_cycles(const std::vector<Cycle>& cycles,
                                                    std::size_t size) {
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

POLYALG_ENGINE Permutation operator*(const Permutation& a, const Permutation& b) {
  std::vector<std::size_t> images(std::max(a.size(), b.size()));
  for (std::size_t i = 0; i < images.size(); ++i) images[i] = a(b(i + 1));
  return Permutation(std::move(images));
}

POLYALG_ENGINE Permutation inverse(const Permutation& sigma) {
  std::vector<std::size_t> images(sigma.size());
  for (std::size_t point = 1; point <= sigma.size(); ++point) images[sigma(point) - 1] = point;
  return Permutation(std::move(images));
}

POLYALG_ENGINE std::vector<Cycle> cycles(const Permutation& sigma) {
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

POLYALG_ENGINE Partition cycle_type(const Permutation& sigma) {
  std::vector<Exponent> lengths;
  std::size_t fixed = sigma.size();
  for (const Cycle& cycle : cycles(sigma)) {
    lengths.push_back(static_cast<Exponent>(cycle.size()));
    fixed -= cycle.size();
  }
  detail::merge_sort(lengths.data(), lengths.size(), [](Exponent a, Exponent b) { return a > b; });
  lengths.resize(lengths.size() + fixed, 1);
  return Partition(std::move(lengths));
}

POLYALG_ENGINE int sign(const Permutation& sigma) {
  return (sigma.size() - cycle_type(sigma).length()) % 2 == 0 ? 1 : -1;
}

POLYALG_ENGINE mpz_class order(const Permutation& sigma) {
  mpz_class result = 1;
  detail::symmetric::for_each_run(cycle_type(sigma).parts(), [&](Exponent length, std::size_t) {
    mpz_lcm_ui(result.get_mpz_t(), result.get_mpz_t(), length);
  });
  return result;
}

POLYALG_LAZY_ENGINE std::vector<Permutation> symmetric_group(std::size_t n,
                                                             const Control& control) {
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

POLYALG_LAZY_ENGINE std::vector<std::vector<std::size_t>> multiplication_table(
    std::size_t n, const Control& control) {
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

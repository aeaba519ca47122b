#pragma once

// Partitions of an integer.

#include <polyalg/core/control.hpp>
#include <polyalg/core/engine.hpp>
#include <polyalg/core/paced_growth.hpp>
#include <polyalg/order/monomial.hpp>
#include <polyalg/symmetric/room.hpp>

#include <algorithm>
#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <ostream>
#include <string>
#include <vector>

namespace polyalg {

/// Positive parts that never increase. Partitions compare lexicographically.
class Partition {
 public:
  /// The one partition of 0.
  Partition() = default;
  /// Zeros at the end are dropped. Throws `InvalidArgument` if a part exceeds the one before it.
  POLYALG_ENGINE explicit Partition(std::vector<Exponent> parts);
  /// The same for a list in braces.
  Partition(std::initializer_list<Exponent> parts) : Partition(std::vector(parts)) {}

  /// The parts, largest first.
  [[nodiscard]] const std::vector<Exponent>& parts() const& { return parts_; }
  /// A temporary gives a copy.
  [[nodiscard]] std::vector<Exponent> parts() const&& { return parts(); }
  /// The number of parts.
  [[nodiscard]] std::size_t length() const { return parts_.size(); }
  /// The sum of the parts.
  [[nodiscard]] std::uint64_t weight() const { return static_cast<std::uint64_t>(degree(parts_)); }
  /// The part at `index`, counted from 0. Past the last it is 0.
  [[nodiscard]] Exponent operator[](std::size_t index) const {
    return index < length() ? parts_[index] : 0;
  }

  /// Whether the parts are equal.
  friend bool operator==(const Partition&, const Partition&) = default;
  /// The lexicographic order. For the dominance order, see `dominates`.
  friend std::strong_ordering operator<=>(const Partition& a, const Partition& b) {
    std::size_t i = 0;
    while (i < a.length() && a[i] == b[i]) ++i;
    return a[i] <=> b[i];
  }

 private:
  std::vector<Exponent> parts_;
};

/// Which partitions to list.
struct PartitionOptions {
  std::size_t max_length = max_exponent;  ///< The most parts.
  std::size_t max_part = max_exponent;    ///< The largest part.
  Control control{};                      ///< A deadline, a stop flag and a memory limit.
};

namespace detail::symmetric {

using Parts = std::vector<Exponent>;

/// Calls `visit` on the partitions of `weight` within the bounds, in descending order.
template <std::invocable<const Parts&> Visit>
void for_each_partition(std::uint64_t weight, std::uint64_t max_length, std::uint64_t max_part,
                        Pacer& pacer, const Visit& visit) {
  if (weight > max_exponent) throw ExponentOverflow();
  max_length = std::min(max_length, weight);
  std::uint64_t largest = std::min(max_part, weight);
  if (max_length * largest < weight) return;
  Parts parts;
  std::uint64_t rest = weight;
  while (true) {
    while (rest > 0) {
      pacer.tick();
      parts.push_back(static_cast<Exponent>(std::min(largest, rest)));
      rest -= parts.back();
    }
    pacer.tick(1 + parts.size());
    visit(parts);
    // Back up to the last part that can be one smaller and still leave room for the rest.
    do {
      if (parts.empty()) return;
      rest += parts.back();
      largest = parts.back() - 1;
      parts.pop_back();
    } while (largest * (max_length - parts.size()) < rest);
  }
}

/// Calls `visit(value, count)` for each run of equal parts.
template <std::invocable<Exponent, std::size_t> Visit>
void for_each_run(const Parts& parts, const Visit& visit) {
  for (std::size_t first = 0, end = 0; first < parts.size(); first = end) {
    while (end < parts.size() && parts[end] == parts[first]) ++end;
    visit(parts[first], end - first);
  }
}

POLYALG_ENGINE std::string joined(const Parts& parts);

}  // namespace detail::symmetric

/// The partitions of `weight`, in descending order.
POLYALG_LAZY_ENGINE std::vector<Partition> partitions(std::size_t weight,
                                                      const PartitionOptions& options = {});

/// The partition whose parts are the columns of the diagram of `partition`.
[[nodiscard]] POLYALG_ENGINE Partition conjugate(const Partition& partition);

/// Whether the weights are equal and, for each k, the first k parts of `a` add up to no less than
/// those of `b`.
POLYALG_ENGINE bool dominates(const Partition& a, const Partition& b);

/// As `[3,1,1]`.
inline std::string to_string(const Partition& partition) {
  return '[' + detail::symmetric::joined(partition.parts()) + ']';
}

/// Writes `to_string(partition)`.
inline std::ostream& operator<<(std::ostream& stream, const Partition& partition) {
  return stream << to_string(partition);
}

}  // namespace polyalg
/// Lets partitions be keys of unordered containers.
template <>
struct std::hash<polyalg::Partition> {
  /// Mixes the parts.
  std::size_t operator()(const polyalg::Partition& partition) const noexcept {
    return polyalg::detail::hash_monomial(partition.parts());
  }
};

#ifndef POLYALG_COMPILED
#include <polyalg/symmetric/partitions/partition.ipp>
#endif

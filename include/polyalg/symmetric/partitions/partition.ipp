#pragma once

#include <polyalg/symmetric/partitions/partition.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

POLYALG_ENGINE Partition::Partition(std::vector<Exponent> parts) : parts_(std::move(parts)) {
  detail::require_valid_exponents(parts_);
  const auto rise = std::is_sorted_until(parts_.begin(), parts_.end(), std::greater<>());
  if (rise != parts_.end()) {
    throw InvalidArgument("the parts of a partition must not increase, but " +
                          std::to_string(*rise) + " follows " + std::to_string(rise[-1]));
  }
  while (!parts_.empty() && parts_.back() == 0) parts_.pop_back();
}

namespace detail::symmetric {

POLYALG_ENGINE std::string joined(const Parts& parts) {
  std::string text;
  for (const Exponent part : parts)
    text.append(text.empty() ? "" : ",").append(std::to_string(part));
  return text;
}

}  // namespace detail::symmetric

POLYALG_LAZY_ENGINE std::vector<Partition> partitions(std::size_t weight,
                                                      const PartitionOptions& options) {
  detail::Pacer pacer(options.control);
  std::vector<Partition> result;
  double bytes = 0;
  detail::symmetric::for_each_partition(weight, options.max_length, options.max_part, pacer,
                                        [&](const std::vector<Exponent>& parts) {
                                          bytes += 64 + 4 * static_cast<double>(parts.size());
                                          detail::symmetric::require_room(options.control, bytes);
                                          detail::reserve_more(result, 1, pacer);
                                          result.emplace_back(parts);
                                        });
  return result;
}

POLYALG_ENGINE Partition conjugate(const Partition& partition) {
  detail::symmetric::require_room({}, 4.0 * partition[0]);
  std::vector<Exponent> columns;
  for (std::size_t rows = partition.length(); rows > 0; --rows) {
    columns.resize(partition[rows - 1], static_cast<Exponent>(rows));
  }
  return Partition(std::move(columns));
}

POLYALG_ENGINE bool dominates(const Partition& a, const Partition& b) {
  std::int64_t lead = 0;
  for (std::size_t i = 0; lead >= 0 && i < std::max(a.length(), b.length()); ++i) {
    lead += std::int64_t{a[i]} - b[i];
  }
  return lead == 0;
}

}  // namespace polyalg

#pragma once

#include <polyalg/core/engine.hpp>
#include <polyalg/core/error.hpp>
#include <polyalg/core/sort.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace polyalg {

/// The names `prefix1`, `prefix2`, ... up to `count`.
POLYALG_ENGINE std::vector<std::string> numbered_names(std::string_view prefix, std::size_t count);

namespace detail {

/// Distinct names in a fixed order, with look-up by name.
class VariableNames {
 public:
  POLYALG_ENGINE explicit VariableNames(std::vector<std::string> names);

  [[nodiscard]] const std::vector<std::string>& list() const { return names_; }

  [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const {
    for (std::size_t low = 0, high = sorted_.size(); low < high;) {
      const std::size_t middle = low + (high - low) / 2;
      const int side = names_[sorted_[middle]].compare(name);
      if (side == 0) return sorted_[middle];
      if (side < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return std::nullopt;
  }

 private:
  std::vector<std::string> names_;
  Array<std::size_t> sorted_;
};

}  // namespace detail
}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/polynomial/variable_names.ipp>
#endif

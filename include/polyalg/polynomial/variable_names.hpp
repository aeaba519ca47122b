#pragma once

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
inline std::vector<std::string> numbered_names(std::string_view prefix, std::size_t count) {
  if (count >> 31 != 0) throw LimitExceeded("there cannot be over 2147483647 numbered names");
  std::vector<std::string> names(count, std::string(prefix));
  for (std::size_t i = 0; i < count; ++i) names[i] += std::to_string(i + 1);
  return names;
}

namespace detail {

/// Distinct names in a fixed order, with look-up by name.
class VariableNames {
 public:
  explicit VariableNames(std::vector<std::string> names)
      : names_(std::move(names)),
        sorted_(sorted_indices(names_.size(), [this](std::size_t a, std::size_t b) {
          return names_[a].compare(names_[b]) < 0;
        })) {
    for (std::size_t i = 0; i < sorted_.size(); ++i) {
      const std::string& name = names_[sorted_[i]];
      if (name.empty()) throw InvalidArgument("a variable has an empty name");
      if (i > 0 && name == names_[sorted_[i - 1]]) {
        throw InvalidArgument(message({"the variable '", name, "' is declared twice"}));
      }
    }
  }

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

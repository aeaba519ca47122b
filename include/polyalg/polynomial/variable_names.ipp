#pragma once

#include <polyalg/polynomial/variable_names.hpp>

#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>

namespace polyalg {

POLYALG_ENGINE std::vector<std::string> numbered_names(std::string_view prefix, std::size_t count) {
  if (count >> 31 != 0) throw LimitExceeded("there cannot be over 2147483647 numbered names");
  std::vector<std::string> names(count, std::string(prefix));
  for (std::size_t i = 0; i < count; ++i) names[i] += std::to_string(i + 1);
  return names;
}

}  // namespace polyalg

namespace polyalg::detail {

POLYALG_ENGINE VariableNames::VariableNames(std::vector<std::string> names)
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

}  // namespace polyalg::detail

#pragma once

#include <polyalg/polynomial/text/names.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace polyalg::detail::syntax {

POLYALG_ENGINE std::string without_spaces(std::string_view spelling) {
  std::string name(spelling);
  std::erase(name, ' ');
  return name;
}

POLYALG_ENGINE std::string NameTable::complaint(std::string_view name) const {
  const std::string start = quote(name) + " is not a declared variable";
  if (const std::string meant = as_product(name); !meant.empty()) {
    return start + "; did you mean " + meant + "?";
  }
  std::string list;
  for (std::size_t i = 0; i < names_->size() && list.size() < 64; ++i) {
    if (!(*names_)[i].empty()) list += (i == 0 ? "" : ",") + (*names_)[i];
  }
  return start + (list.empty() ? "" : "; the variables are " + quote(list));
}

POLYALG_ENGINE std::string NameTable::as_product(std::string_view name) const {
  if (name.size() > 64) return {};
  std::vector<std::string> readings(name.size() + 1);  // Of each suffix, from its operator on.
  for (std::size_t i = name.size(); i-- > 0;) {
    if (name[i] == '(') readings[i] = '*' + std::string(name.substr(i));
    for (std::size_t end = i + 1; end <= name.size(); ++end) {
      if (end < name.size() && readings[end].empty()) continue;
      const std::string piece(name.substr(i, end - i));
      const bool digits = std::all_of(piece.begin(), piece.end(), is_digit);
      if (digits || contains(piece)) readings[i] = (digits ? '^' : '*') + piece + readings[end];
    }
  }
  return readings[0].empty() ? "" : readings[0].substr(1);
}

}  // namespace polyalg::detail::syntax

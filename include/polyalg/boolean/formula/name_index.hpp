#pragma once

// Sorting the names of variables, and finding them in a list.

#include <polyalg/boolean/formula/text/source.hpp>
#include <polyalg/core/control.hpp>
#include <polyalg/core/escape.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace polyalg::detail::logic {

/// Alphabetical order, in which runs of digits compare by length first: x2 comes before x10.
inline bool name_less(std::string_view a, std::string_view b) {
  const auto digits_at = [](std::string_view text, std::size_t start) {
    std::size_t end = start;
    while (end < text.size() && is_digit(text[end])) ++end;
    return end - start;
  };
  for (std::size_t i = 0; i < a.size() && i < b.size(); ++i) {
    if (is_digit(a[i]) && is_digit(b[i]) && (i == 0 || !is_digit(a[i - 1]))) {
      const std::size_t in_a = digits_at(a, i);
      const std::size_t in_b = digits_at(b, i);
      if (in_a != in_b) return in_a < in_b;
    }
    if (a[i] != b[i]) return static_cast<unsigned char>(a[i]) < static_cast<unsigned char>(b[i]);
  }
  return a.size() < b.size();
}

inline std::vector<std::string> sorted_names(std::vector<std::string> names,
                                             const Control& control = {}) {
  Pacer pacer(control);
  std::sort(names.begin(), names.end(), [&](const std::string& a, const std::string& b) {
    pacer.tick();
    return name_less(a, b);
  });
  return names;
}

/// Finds names in a list of distinct variables.
class NameIndex {
 public:
  NameIndex(const std::vector<std::string>& names, const Control& control) {
    Pacer pacer(control);
    places_.reserve(names.size());
    for (const std::string& name : names) {
      pacer.tick();
      if (!places_.try_emplace(name, places_.size()).second) {
        throw InvalidArgument("the variable '" + printable(name) + "' is listed twice");
      }
    }
  }

  [[nodiscard]] std::size_t place(const std::string& name) const {
    const auto found = places_.find(name);
    if (found == places_.end()) {
      throw InvalidArgument("'" + printable(name) + "' is not among the listed variables");
    }
    return found->second;
  }

  [[nodiscard]] std::vector<std::size_t> places(const std::vector<std::string>& names) const {
    std::vector<std::size_t> result;
    result.reserve(names.size());
    for (const std::string& name : names) result.push_back(place(name));
    return result;
  }

 private:
  std::unordered_map<std::string, std::size_t> places_;
};

inline void require_distinct(const std::vector<std::string>& names) {
  static_cast<void>(NameIndex(names, {}));
}

}  // namespace polyalg::detail::logic

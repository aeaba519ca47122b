#pragma once

// Sorting the names of variables, and finding them in a list.

#include <polyalg/boolean/formula/text/source.hpp>
#include <polyalg/core/control.hpp>
#include <polyalg/core/escape.hpp>
#include <polyalg/core/hash_index.hpp>
#include <polyalg/core/sort.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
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

template <class = void>
std::vector<std::string> sorted_names(const std::vector<std::string>& names,
                                      const Control& control = {}) {
  Pacer pacer(control);
  const auto before = [&](std::size_t a, std::size_t b) {
    pacer.tick();
    return name_less(names[a], names[b]);
  };
  std::vector<std::string> sorted;
  sorted.reserve(names.size());
  for (const std::size_t place : sorted_indices(names.size(), before))
    sorted.push_back(names[place]);
  return sorted;
}

/// Finds names in a list of distinct variables.
class NameIndex {
 public:
  NameIndex() = default;

  NameIndex(const std::vector<std::string>& names, const Control& control) {
    Pacer pacer(control);
    for (std::size_t i = 0; i < names.size(); ++i) {
      pacer.tick();
      if (add(names[i], pacer) != i) {
        throw InvalidArgument("the variable '" + printable(names[i]) + "' is listed twice");
      }
    }
  }

  /// The place of a name, which goes last if it is new.
  std::size_t add(std::string_view name, Pacer& pacer) {
    if (const std::size_t known = find(name); known != HashIndex::none) return known;
    index_.insert(hash(name), names_.size(), pacer);
    names_.emplace_back(name);
    return names_.size() - 1;
  }

  [[nodiscard]] std::size_t place(const std::string& name) const {
    const std::size_t found = find(name);
    if (found == HashIndex::none) {
      throw InvalidArgument("'" + printable(name) + "' is not among the listed variables");
    }
    return found;
  }

  [[nodiscard]] std::vector<std::size_t> places(const std::vector<std::string>& names) const {
    std::vector<std::size_t> result;
    result.reserve(names.size());
    for (const std::string& name : names) result.push_back(place(name));
    return result;
  }

 private:
  static std::uint64_t hash(std::string_view name) { return std::hash<std::string_view>{}(name); }

  [[nodiscard]] std::size_t find(std::string_view name) const {
    return index_.find(hash(name), [&](std::size_t i) { return names_[i] == name; });
  }

  std::vector<std::string> names_;
  HashIndex index_;
};

template <class = void>
void require_distinct(const std::vector<std::string>& names) {
  static_cast<void>(NameIndex(names, {}));
}

}  // namespace polyalg::detail::logic

#pragma once

// Declared variables, with ranges: `a..d`, `x_1..x_4`, `x(1..2)(1..3)`.

#include <polyalg/groebner/files/dialects/source.hpp>
#include <polyalg/polynomial/text/number.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace polyalg::detail::dialects {

/// A name as its numbers, and the rest with `#` in their places.
struct Numbered {
  std::string pattern;
  Array<std::uint64_t> numbers;

  explicit Numbered(Piece name) {
    while (!name.empty()) {
      const Piece digits = name.substr(0, name.find_first_not_of("0123456789"));
      pattern += digits.empty() ? name[0] : '#';
      if (!digits.empty()) numbers.push_back(syntax::saturated_value(digits));
      name.remove_prefix(digits.empty() ? 1 : digits.size());
    }
  }

  [[nodiscard]] std::string name() const {
    std::string text;
    std::size_t next = 0;
    for (const char c : pattern)
      text += c == '#' ? std::to_string(numbers[next++]) : std::string(1, c);
    return text;
  }
};

/// Appends the names from `first` to `last`. The last index runs fastest.
inline void add_range(Source& source, std::vector<std::string>& names, const std::string& first,
                      const std::string& last, Piece origin) {
  const auto require = [&](bool condition) {
    if (!condition)
      source.refuse_naming(origin, "is neither a variable's name nor a range of them");
  };
  require(is_name(first) && is_name(last));
  if (first == last) return source.add_name(names, first, origin);
  if (first.size() == 1 && last.size() == 1) {
    require(first < last && (first[0] >= 'a' || last[0] <= 'Z'));
    for (char c = first[0]; c <= last[0]; ++c) source.add_name(names, std::string(1, c), origin);
    return;
  }
  const Numbered low(first);
  const Numbered high(last);
  require(low.pattern == high.pattern && low.name() == first && high.name() == last);
  for (std::size_t i = 0; i < low.numbers.size(); ++i) require(low.numbers[i] <= high.numbers[i]);
  for (Numbered now = low;;) {
    source.add_name(names, now.name(), origin);
    std::size_t i = now.numbers.size();
    for (; i > 0 && now.numbers[i - 1] == high.numbers[i - 1]; --i)
      now.numbers[i - 1] = low.numbers[i - 1];
    if (i == 0) return;
    ++now.numbers[i - 1];
  }
}

/// Appends the names that an entry of a list of variables stands for.
inline void add_variables(Source& source, std::vector<std::string>& names, Piece entry) {
  const std::size_t dots = find_outside(entry, '.');
  std::string first(trimmed(entry.substr(0, dots)));
  std::string last;
  if (entry.substr(dots).starts_with("..")) {
    last = after(entry, dots + 2);
  } else {
    // Ranges inside the indices: `x(1..3)` is from `x(1)` to `x(3)`.
    first.clear();
    for (Piece rest = entry; !rest.empty();) {
      const Piece part =
          rest.substr(0, is_one_of(rest[0], "([,])") ? 1 : rest.find_first_of("([,])"));
      const std::size_t inner = part.find("..");
      first += trimmed(part.substr(0, inner));
      last += after(part, inner == Piece::npos ? 0 : inner + 2);
      rest.remove_prefix(part.size());
    }
  }
  add_range(source, names, first, last, entry);
}

}  // namespace polyalg::detail::dialects

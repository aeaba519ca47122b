#pragma once

#include <polyalg/symmetric/permutation_text.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail::symmetric {

template <class = void>
class PermutationParser {
 public:
  PermutationParser(std::string_view text, const PermutationLimits& limits)
      : text_(syntax::without_byte_order_mark(text)),
        limit_(std::min(limits.points, std::size_t{1} << 28)),
        pacer_(limits.control) {}

  Permutation read() {
    skip_space();
    if (next() != '(' && next() != '[') expected("'(' for cycles or '[' for rows");
    Permutation result = next() == '(' ? read_cycles() : read_rows();
    if (place_ != text_.size()) expected("the end of the permutation");
    return result;
  }

 private:
  struct Point {
    std::size_t value = 0;
    std::size_t place = 0;
  };

  [[nodiscard]] char next() const { return place_ < text_.size() ? text_[place_] : '\0'; }

  [[noreturn]] void refuse(std::size_t place, const std::string& cause) const {
    syntax::refuse_at(text_, place, cause);
  }

  [[noreturn]] void expected(const std::string& wanted) const {
    refuse(place_, "expected " + wanted +
                       (place_ == text_.size() ? ", but the text ends"
                                               : ", found " + syntax::quote(text_.substr(place_))));
  }

  void skip_space() {
    while (next() == ' ' || next() == '\t' || next() == '\r' || next() == '\n') ++place_;
  }

  bool accept(char c) {
    pacer_.tick();
    if (next() != c) return false;
    ++place_;
    skip_space();
    return true;
  }

  Point read_point() {
    if (!syntax::is_digit(next())) expected("a point");
    Point point{0, place_};
    for (; syntax::is_digit(next()); ++place_) {
      point.value = 10 * point.value + static_cast<std::size_t>(next() - '0');
      if (point.value > limit_) {
        refuse(point.place, "a point is over the limit of " + std::to_string(limit_));
      }
    }
    if (point.value == 0) refuse(point.place, "there is no point 0: points count from 1");
    skip_space();
    return point;
  }

  /// Appends distinct points, with spaces or commas between, to `points_`, and counts them.
  std::size_t read_points() {
    const std::size_t first = points_.size();
    while (syntax::is_digit(next()) || (points_.size() > first && accept(','))) {
      pacer_.tick();
      if (points_.size() == first + 1 && next() == ')') break;  // As in (12,).
      const Point point = read_point();
      if (point.value > largest_.value) largest_ = point;
      check_memory(pacer_.control(), 4 * points_.size() + 8 * largest_.value);
      if (seen_.size() <= point.value) seen_.resize(2 * point.value);
      if (seen_[point.value]) {
        refuse(point.place, "the point " + std::to_string(point.value) + " is repeated");
      }
      seen_[point.value] = true;
      points_.push_back(static_cast<std::uint32_t>(point.value));
    }
    for (std::size_t i = first; i < points_.size(); ++i) seen_[points_[i]] = false;
    return points_.size() - first;
  }

  /// Refuses the cycle `(12)` that starts at `start`, if it could be (1 2) or the one point 12.
  void require_one_reading(std::size_t start) const {
    const std::string_view cycle = text_.substr(start, place_ - start);
    const std::string_view digits = cycle.substr(0, cycle.find_first_not_of("0123456789"));
    if (digits.size() < 2 || cycle.find(',') != std::string_view::npos) return;
    std::string spaced;
    for (const char digit : digits) {
      if (spaced.find(digit) != std::string::npos) return;
      spaced.append(spaced.empty() ? "" : " ") += digit;
    }
    if (digits[0] != '0' && digits.find('0') != std::string_view::npos) return;
    refuse(start, '(' + std::string(digits) +
                      ") has two readings: put spaces between points, as in (" + spaced +
                      "), or write (" + std::string(digits) + ",) for one fixed point");
  }

  Permutation read_cycles() {
    const std::size_t start = place_;
    std::size_t longest = 0;
    while (accept('(')) {
      const std::size_t first_point = place_;
      const std::size_t length = read_points();
      if (length > 0) points_.push_back(0);
      longest = std::max(longest, length);
      if (next() == ')' && length == 1) require_one_reading(first_point);
      if (!accept(')')) expected("a point or ')'");
      if (accept('*') && next() != '(') expected("'('");
    }
    // Two common notations would be misread as cycles, so both are refused.
    const std::size_t line_break = std::min(text_.find('\r', start), text_.find('\n', start));
    if (line_break < text_.rfind(')', place_ - 1)) {
      refuse(line_break, "cycles must be on one line; two rows are written [1 2 3] [2 3 1]");
    }
    if (longest == 1 && largest_.value >= 10 && text_.find(',') == std::string_view::npos) {
      refuse(start, "no cycle has two points; put spaces between them, as in (1 2 3)");
    }
    std::vector<std::size_t> images(largest_.value);
    std::iota(images.begin(), images.end(), std::size_t{1});
    for (std::size_t i = 1; i < points_.size(); ++i) {
      pacer_.tick();
      if (points_[i - 1] == 0 || points_[i] == 0) continue;
      std::swap(images[points_[i - 1] - 1], images[points_[i] - 1]);
    }
    return Permutation(std::move(images));
  }

  Permutation read_rows() {
    accept('[');
    const std::size_t size = read_points();
    const bool divided = accept(';');
    if (!divided && !accept(']')) expected("a point, ';' or ']'");
    const std::size_t second_start = place_;
    const bool two_rows = divided || accept('[');
    if (two_rows) {
      const std::size_t second_size = read_points();
      if (!accept(']')) expected("a point or ']'");
      if (second_size != size) {
        refuse(second_start, "the rows have " + std::to_string(size) + " and " +
                                 std::to_string(second_size) + " points");
      }
    }
    if (largest_.value > size) {
      refuse(largest_.place, "a row of " + std::to_string(size) + " points cannot hold the point " +
                                 std::to_string(largest_.value));
    }
    std::vector<std::size_t> images(size);
    for (std::size_t i = 0; i < size; ++i) {
      pacer_.tick();
      images[two_rows ? points_[i] - 1 : i] = points_[two_rows ? size + i : i];
    }
    return Permutation(std::move(images));
  }

  std::string_view text_;
  std::size_t limit_;
  Pacer pacer_;
  std::size_t place_ = 0;
  std::vector<std::uint32_t> points_;  ///< In the order of the text, with 0 after each cycle.
  Point largest_;
  std::vector<bool> seen_;
};

}  // namespace detail::symmetric

POLYALG_LAZY_ENGINE Permutation parse_permutation(std::string_view text,
                                                  const PermutationLimits& limits) {
  return detail::symmetric::PermutationParser<>(text, limits).read();
}

POLYALG_ENGINE std::string to_string(const Permutation& sigma) {
  return detail::symmetric::cycle_text(sigma, [](std::size_t i) { return std::to_string(i); });
}

POLYALG_ENGINE std::string to_two_rows(const Permutation& sigma) {
  std::string top;
  std::string bottom;
  for (std::size_t point = 1; point <= sigma.size(); ++point) {
    const std::string above = std::to_string(point);
    const std::string below = std::to_string(sigma(point));
    const std::size_t width = std::max(above.size(), below.size()) + (point > 1 ? 1 : 0);
    top.append(width - above.size(), ' ').append(above);
    bottom.append(width - below.size(), ' ').append(below);
  }
  return '[' + top + "]\n[" + bottom + ']';
}

}  // namespace polyalg

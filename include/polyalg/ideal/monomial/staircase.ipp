#pragma once

#include <polyalg/core/escape.hpp>
#include <polyalg/ideal/monomial/staircase.hpp>

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail::staircase {

constexpr std::int64_t cell = 32;
constexpr std::int64_t most_cells = 24;

/// The exponents 0 to `cells`·`step`, with a mark at every `step`.
struct Axis {
  std::int64_t step = 1;
  std::int64_t cells = 0;

  explicit Axis(std::int64_t largest) {
    for (int i = 0; largest > step * (most_cells - 2); ++i)
      step = i % 3 == 1 ? step * 5 / 2 : step * 2;
    cells = std::max<std::int64_t>((largest + step - 1) / step + 2, 4);
  }
  [[nodiscard]] std::int64_t pixels(std::int64_t exponent) const { return exponent * cell / step; }
  [[nodiscard]] std::int64_t length() const { return cells * cell + cell / 2; }
  [[nodiscard]] std::int64_t digits() const {
    return static_cast<std::int64_t>(std::to_string(cells * step).size());
  }
};

/// An element with numeric attributes. `content` is XML already.
inline std::string element(std::string_view name,
                           std::initializer_list<std::pair<const char*, std::int64_t>> numbers,
                           std::string_view style, std::string_view content = "") {
  std::string text = '<' + std::string(name);
  for (const auto& [key, value] : numbers) {
    text.append(" ").append(key).append("=\"").append(std::to_string(value)).append("\"");
  }
  if (!style.empty()) text.append(" ").append(style);
  return text.append(">").append(content).append("</").append(name).append(">\n");
}

/// The origin is the monomial 1, and y grows downwards, so all heights are negative.
class Drawing {
 public:
  Drawing(const MonomialIdeal& ideal, std::string_view x, std::string_view y)
      : ideal_(&ideal), x_(x), y_(y), across_(largest(ideal, 0)), up_(largest(ideal, 1)) {}

  [[nodiscard]] std::string svg() const {
    const auto room = [](std::string_view name) {
      return 10 * static_cast<std::int64_t>(name.size());
    };
    const std::int64_t left = 24 + 8 * up_.digits();
    const std::int64_t top = up_.length() + 36;
    const std::int64_t width = left + std::max(across_.length() + 24 + room(x_), room(y_));
    const std::int64_t height = top + 36;
    const std::string frame = R"(xmlns="http://www.w3.org/2000/svg" font-family="sans-serif" )"
                              R"(font-size="12" viewBox=")" +
                              point(-left, -top) + ' ' + point(width, height) + '"';
    const std::string paper =
        element("rect", {{"x", -left}, {"y", -top}, {"width", width}, {"height", height}},
                R"(fill="white")");
    return element("svg", {{"width", width}, {"height", height}}, frame,
                   '\n' + paper + region() + axes() + lattice() + corners());
  }

 private:
  static std::int64_t largest(const MonomialIdeal& ideal, std::size_t variable) {
    Exponent exponent = 0;
    for (const Monomial& m : ideal.generators()) exponent = std::max(exponent, m[variable]);
    return exponent;
  }

  static std::string point(std::int64_t x, std::int64_t y) {
    return std::to_string(x) + ' ' + std::to_string(y);
  }

  [[nodiscard]] std::string region() const {
    std::vector<Monomial> steps = ideal_->generators();
    if (steps.empty()) return "";
    std::sort(steps.begin(), steps.end(), [](const auto& a, const auto& b) { return a[0] < b[0]; });
    std::string path = "d=\"M" + point(across_.pixels(steps[0][0]), -up_.length());
    for (const Monomial& m : steps) {
      path += 'H' + std::to_string(across_.pixels(m[0])) + 'V' + std::to_string(-up_.pixels(m[1]));
    }
    path += 'H' + std::to_string(across_.length());
    return element("path", {},
                   path + 'V' + std::to_string(-up_.length()) + R"(Z" fill="#dbe9f8")") +
           element("path", {}, path + R"(" fill="none" stroke="#1f5fa8" stroke-width="2")");
  }

  [[nodiscard]] std::string axes() const {
    const std::string_view name = R"(font-size="16" font-style="italic")";
    std::string text =
        element("line", {{"x2", across_.length()}}, R"(stroke="#555")") +
        element("line", {{"y2", -up_.length()}}, R"(stroke="#555")") +
        element("text", {{"x", across_.length() + 8}, {"y", 5}}, name, escape_xml(x_)) +
        element("text", {{"x", -4}, {"y", -up_.length() - 12}}, name, escape_xml(y_));
    for (std::int64_t i = 0; i <= across_.cells; i += 1 + across_.digits() / 4) {
      if (i == across_.cells && across_.digits() > 4) break;
      text += element("text", {{"x", i * cell}, {"y", 22}}, R"(text-anchor="middle")",
                      std::to_string(i * across_.step));
    }
    for (std::int64_t j = 0; j <= up_.cells; ++j) {
      text += element("text", {{"x", -12}, {"y", 4 - j * cell}}, R"(text-anchor="end")",
                      std::to_string(j * up_.step));
    }
    return text;
  }

  [[nodiscard]] std::string lattice() const {
    std::string text;
    if (across_.step > 1 || up_.step > 1) return text;
    for (Exponent i = 0; i <= across_.cells; ++i) {
      for (Exponent j = 0; j <= up_.cells; ++j) {
        const bool inside = ideal_->contains(Monomial{i, j});
        text +=
            element("circle", {{"cx", i * cell}, {"cy", -(j * cell)}, {"r", inside ? 2 : 4}},
                    inside ? R"(fill="#1f5fa8")"
                           : R"(class="standard" fill="white" stroke="#c2571a" stroke-width="2")");
      }
    }
    return text;
  }

  [[nodiscard]] std::string corners() const {
    std::string text;
    for (const Monomial& m : ideal_->generators()) {
      const std::string title = escape_xml(x_) + '^' + std::to_string(m[0]) + ' ' + escape_xml(y_) +
                                '^' + std::to_string(m[1]);
      text += element("circle", {{"cx", across_.pixels(m[0])}, {"cy", -up_.pixels(m[1])}, {"r", 6}},
                      R"(class="generator" fill="#1f5fa8")", "<title>" + title + "</title>");
    }
    return text;
  }

  const MonomialIdeal* ideal_;
  std::string_view x_;
  std::string_view y_;
  Axis across_;
  Axis up_;
};

}  // namespace detail::staircase

POLYALG_ENGINE std::string to_svg(const MonomialIdeal& ideal, std::string_view x,
                                  std::string_view y) {
  if (ideal.variable_count() != 2) {
    throw InvalidArgument("a staircase is drawn in 2 variables, not in " +
                          std::to_string(ideal.variable_count()));
  }
  return detail::staircase::Drawing(ideal, x, y).svg();
}

}  // namespace polyalg

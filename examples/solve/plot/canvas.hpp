#pragma once

// A square diagram in SVG, with axes and a legend below.

#include <polyalg/core/escape.hpp>

#include "curve.hpp"
#include "window.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdio>
#include <string>
#include <vector>

namespace examples::solve {

class Canvas {
 public:
  Canvas(const Window& window, const std::string& x_name, const std::string& y_name)
      : window_(window) {
    for (const double x : ticks(window.x)) {
      const double place = across(window.x.share(x));
      rule("M" + pair(place, top) + "v" + number(side), x == 0);
      text(place, top + side + 18, "middle", label(x, window.x));
    }
    for (const double y : ticks(window.y)) {
      const double place = down(window.y.share(y));
      rule("M" + pair(left, place) + "h" + number(side), y == 0);
      text(left - 8, place + 4, "end", label(y, window.y));
    }
    rule("M" + pair(left, top) + "h" + number(side) + "v" + number(side) + "H" + number(left) + "z",
         true);
    text(left + side, top + side + 38, "end", x_name);
    text(left, top - 10, "start", y_name);
  }

  /// Draws a curve in the next colour.
  void curve(const std::vector<Segment>& segments, const std::string& name) {
    const std::string colour = colours[curves_++ % colours.size()];
    std::string path;
    for (const auto& [from, to] : segments) {
      path += 'M' + pair(across(from.x), down(from.y)) + 'L' + pair(across(to.x), down(to.y));
    }
    path += 'M' + pair(left, legend(name)) + "h20";
    body_ += "<path d=\"" + path + "\" stroke=\"" + colour +
             "\" stroke-width=\"2\" stroke-linecap=\"round\"/>\n";
  }

  /// Draws dots, black or blue.
  void dots(const std::vector<Spot>& spots, bool black, double radius, const std::string& name) {
    const auto dot = [&](double x, double y) {
      body_ += "<circle cx=\"" + number(x) + "\" cy=\"" + number(y) + "\" r=\"" + number(radius) +
               "\"/>\n";
    };
    const double in_legend = legend(name);
    body_ += std::string("<g fill=\"") + (black ? "#111" : colours[0]) + "\">\n";
    for (const Spot& spot : spots)
      dot(across(window_.x.share(spot.x)), down(window_.y.share(spot.y)));
    dot(left + 10, in_legend);
    body_ += "</g>\n";
  }

  [[nodiscard]] std::string svg() const {
    const std::string width = number(left + side + 40);
    const std::string height = number(bottom_ + 20);
    return "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + width + "\" height=\"" + height +
           "\" viewBox=\"0 0 " + width + ' ' + height +
           "\" font-family=\"sans-serif\" font-size=\"13\">\n"
           "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n" +
           body_ + "</svg>\n";
  }

 private:
  static constexpr double left = 90;
  static constexpr double top = 30;
  static constexpr double side = 480;
  static constexpr std::array<const char*, 5> colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                                      "#e69f00"};

  static double across(double share) { return left + side * share; }
  static double down(double share) { return top + side * (1 - share); }

  static std::string with_digits(double value, int digits) {
    std::array<char, 32> buffer{};
    std::snprintf(buffer.data(), buffer.size(), "%.*g", digits, value);
    return buffer.data();
  }
  static std::string number(double value) { return with_digits(std::round(10 * value) / 10, 7); }
  static std::string pair(double x, double y) { return number(x) + ' ' + number(y); }

  static int digits(const Axis& axis) {
    return 5 + static_cast<int>(std::log10(1 + std::abs(axis.middle) / axis.length));
  }
  static std::string label(double value, const Axis& axis) {
    return with_digits(value, digits(axis));
  }

  /// Multiples of 1, 2 or 5 times a power of ten: fewer where they take many digits.
  static std::vector<double> ticks(const Axis& axis) {
    const double least = axis.length / (digits(axis) > 6 ? 5 : 8);
    double step = std::pow(10, std::floor(std::log10(least)));
    step *= least <= step ? 1 : least <= 2 * step ? 2 : least <= 5 * step ? 5 : 10;
    std::vector<double> result;
    auto i = static_cast<long>(std::ceil((axis.middle - axis.length / 2) / step));
    for (; axis.share(static_cast<double>(i) * step) <= 1; ++i) {
      result.push_back(static_cast<double>(i) * step);
    }
    return result;
  }

  void rule(const std::string& path, bool strong) {
    body_ += "<path d=\"" + path + "\" fill=\"none\" stroke=\"" + (strong ? "#888" : "#e4e4e4") +
             "\"/>\n";
  }

  void text(double x, double y, const char* anchor, std::string words) {
    constexpr std::size_t longest = 64;
    if (words.size() > longest) {
      std::size_t end = longest - 2;
      while (end > 0 && (words[end] & 0xc0) == 0x80) --end;
      words = words.substr(0, end) + "…";
    }
    body_ += "<text x=\"" + number(x) + "\" y=\"" + number(y) + "\" text-anchor=\"" + anchor +
             "\">" + polyalg::detail::escape_xml(words) + "</text>\n";
  }

  /// Writes the next line of the legend, and returns the height for its symbol.
  double legend(const std::string& name) {
    bottom_ += 20;
    text(left + 30, bottom_ + 4, "start", name);
    return bottom_;
  }

  Window window_;
  std::string body_;
  std::size_t curves_ = 0;
  double bottom_ = top + side + 34;
};

}  // namespace examples::solve

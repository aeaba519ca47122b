#pragma once

#include <polyalg/boolean/formula/evaluate.hpp>
#include <polyalg/boolean/formula/text/print.hpp>
#include <polyalg/boolean/minimize/karnaugh.hpp>
#include <polyalg/boolean/minimize/minimal_dnf.hpp>
#include <polyalg/core/array.hpp>
#include <polyalg/core/escape.hpp>

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <string>
#include <vector>

namespace polyalg {

namespace detail::logic {

template <class = void>
class KarnaughDrawing {
 public:
  /// `options.variables` has all the names.
  explicit KarnaughDrawing(const LogicOptions& options)
      : options_(&options),
        row_bits_(options.variables.size() / 2),
        column_bits_(options.variables.size() - row_bits_),
        left_(margin + std::max(cell, text_width(names(0, row_bits_)) + cell)) {}

  std::string svg(const Formula& formula, const Formula& dont_care) {
    draw_axes();
    draw_cells(truth_table(formula, *options_), truth_table(dont_care, *options_));
    std::size_t y = top + rows() * cell + 8;
    std::size_t width =
        left_ + std::max(columns() * cell, text_width(names(row_bits_, column_bits_)));
    const std::vector<Formula> terms = minimal_dnf(formula, dont_care, *options_).terms;
    for (std::size_t i = 0; i < terms.size(); ++i) {
      draw_loops(truth_table(terms[i], *options_), i);
      const std::string term = to_string(terms[i]);
      write(left_, y += 22, term, message({"text-anchor='start' fill='", colour(i), "'"}));
      width = std::max(width, left_ + text_width(term));
    }
    return message({"<svg xmlns='http://www.w3.org/2000/svg' width='", width + margin, "' height='",
                    y + margin, "' viewBox='0 0 ", width + margin, " ", y + margin,
                    "' font-family='sans-serif' font-size='15' text-anchor='middle'>\n",
                    "<rect width='100%' height='100%' fill='white'/>\n", body_, "</svg>\n"});
  }

 private:
  static constexpr std::size_t margin = 16;
  static constexpr std::size_t cell = 48;
  static constexpr std::size_t top = margin + 44;

  /// Neighbouring rows, or columns.
  struct Run {
    std::size_t first;
    std::size_t count;
  };

  static std::size_t gray(std::size_t i) { return i ^ (i >> 1); }
  static std::size_t text_width(const std::string& text) { return 11 * text.size(); }

  static const char* colour(std::size_t term) {
    static constexpr const char* colours[] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                              "#b8860b", "#6a3d9a", "#555555"};
    return colours[term % std::size(colours)];
  }

  static std::string digits(std::size_t value, std::size_t count) {
    std::string text;
    while (count-- > 0) text += ((value >> count) & 1) != 0 ? '1' : '0';
    return text;
  }

  /// The runs of set bits.
  static Array<Run> runs(std::size_t bits) {
    Array<Run> found;
    for (std::size_t i = 0; bits >> i != 0; ++i) {
      if (((bits >> i) & 1) == 0) continue;
      if (found.empty() || found.back().first + found.back().count != i) found.push_back({i, 0});
      ++found.back().count;
    }
    return found;
  }

  [[nodiscard]] std::size_t rows() const { return std::size_t{1} << row_bits_; }
  [[nodiscard]] std::size_t columns() const { return std::size_t{1} << column_bits_; }
  [[nodiscard]] std::size_t minterm(std::size_t row, std::size_t column) const {
    return gray(row) << column_bits_ | gray(column);
  }

  [[nodiscard]] std::string names(std::size_t first, std::size_t count) const {
    std::string text;
    for (std::size_t i = 0; i < count; ++i)
      text.append(i == 0 ? "" : " ").append(options_->variables[first + i]);
    return text;
  }

  void write(std::size_t x, std::size_t y, const std::string& text, const std::string& style = "") {
    body_ += message({"<text x='", x, "' y='", y, style.empty() ? "'" : "' ", style, ">",
                      escape_xml(text), "</text>\n"});
  }

  void draw_box(Run across, Run down, std::size_t inset, const std::string& style) {
    body_ += message({"<rect x='", left_ + across.first * cell + inset, "' y='",
                      top + down.first * cell + inset, "' width='", across.count * cell - 2 * inset,
                      "' height='", down.count * cell - 2 * inset, "' ", style, "/>\n"});
  }

  void draw_axes() {
    write(left_, top - 30, names(row_bits_, column_bits_),
          "text-anchor='start' font-weight='bold'");
    write(left_ - cell + 6, top + cell / 2 + 5, names(0, row_bits_),
          "text-anchor='end' font-weight='bold'");
    for (std::size_t i = 0; i < columns(); ++i)
      write(left_ + i * cell + cell / 2, top - 8, digits(gray(i), column_bits_));
    for (std::size_t i = 0; i < rows(); ++i)
      write(left_ - 20, top + i * cell + cell / 2 + 5, digits(gray(i), row_bits_));
  }

  void draw_cells(const TruthTable& values, const TruthTable& dont_care) {
    for (std::size_t row = 0; row < rows(); ++row) {
      for (std::size_t column = 0; column < columns(); ++column) {
        const std::size_t index = minterm(row, column);
        draw_box({column, 1}, {row, 1}, 0, "fill='none' stroke='black'");
        write(left_ + column * cell + cell / 2, top + row * cell + cell / 2 + 5,
              dont_care[index] ? "X"
              : values[index]  ? "1"
                               : "0",
              message({"id='m", index, "'"}));
      }
    }
  }

  /// A term that wraps round an edge falls into several loops of one colour.
  void draw_loops(const TruthTable& term, std::size_t number) {
    std::size_t in_rows = 0;
    std::size_t in_columns = 0;
    for (std::size_t row = 0; row < rows(); ++row) {
      for (std::size_t column = 0; column < columns(); ++column) {
        if (!term[minterm(row, column)]) continue;
        in_rows |= std::size_t{1} << row;
        in_columns |= std::size_t{1} << column;
      }
    }
    const std::string style = message({"rx='10' stroke-width='2' fill-opacity='0.1' stroke='",
                                       colour(number), "' fill='", colour(number), "'"});
    for (const Run down : runs(in_rows)) {
      for (const Run across : runs(in_columns)) draw_box(across, down, 3 + 3 * (number % 4), style);
    }
  }

  const LogicOptions* options_;
  std::size_t row_bits_;
  std::size_t column_bits_;
  std::size_t left_;
  std::string body_;
};

}  // namespace detail::logic

POLYALG_LAZY_ENGINE std::string karnaugh_map(const Formula& formula, const Formula& dont_care,
                                             const LogicOptions& options) {
  LogicOptions named = options;
  if (named.variables.empty()) named.variables = variables(formula | dont_care);
  if (named.variables.size() > 6) {
    throw LimitExceeded(
        detail::message({"a Karnaugh map has at most 6 variables, not ", named.variables.size()}));
  }
  return detail::logic::KarnaughDrawing<>(named).svg(formula, dont_care);
}

POLYALG_LAZY_ENGINE std::string karnaugh_map(const Formula& formula, const LogicOptions& options) {
  return karnaugh_map(formula, Formula::constant(false), options);
}

}  // namespace polyalg

#pragma once

// An answer as text cells, and its two forms of output.

#include <polyalg/solve.hpp>

#include "request.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <ostream>
#include <string>
#include <vector>

namespace examples::solve {

using Cells = std::vector<std::string>;
/// A row for each solution, and in it a cell for each variable that is shown.
using Rows = std::vector<Cells>;

struct Answer {
  std::optional<polyalg::SolutionCount> count{};  ///< Unless one point was searched for,
  std::optional<polyalg::SearchStatus> status{};  ///< which gives this instead.
  std::string listed{};        ///< Which solutions are in `rows`: "real", "in F_7".
  std::optional<Rows> rows{};  ///< None if they are not known.
  std::optional<Rows> complex_rows{};

  /// Whether the solutions are infinitely many, and not listed.
  [[nodiscard]] bool is_unlisted() const { return count && !rows; }
};

inline void write_json_rows(std::ostream& out, const char* name, const Rows& rows) {
  out << ", \"" << name << "\": [";
  for (std::size_t i = 0; i < rows.size(); ++i) {
    out << (i == 0 ? "\n  [" : ",\n  [");
    for (std::size_t k = 0; k < rows[i].size(); ++k) out << (k == 0 ? "" : ", ") << rows[i][k];
    out << ']';
  }
  out << (rows.empty() ? "]" : "\n]");
}

inline void write_json(std::ostream& out, const Answer& answer, const Request& request) {
  using enum polyalg::SearchStatus;
  if (answer.count) {
    const auto& [dimension, degree, distinct] = *answer.count;
    out << "{\"dimension\": " << dimension << ", \"degree\": " << request.integer(degree.get_str());
    if (distinct) out << ", \"distinct\": " << request.integer(distinct->get_str());
  } else {
    const char* word = answer.status == found  ? "found"
                       : answer.status == none ? "none"
                                               : "not found";
    out << "{\"status\": \"" << word << '"';
  }
  if (answer.rows) write_json_rows(out, "solutions", *answer.rows);
  if (answer.complex_rows) write_json_rows(out, "complex_solutions", *answer.complex_rows);
  out << "}\n";
}

/// The line above the table.
inline std::string summary(const Answer& answer) {
  using enum polyalg::SearchStatus;
  if (answer.status == found) return "A solution " + answer.listed + '.';
  if (answer.status == none) return "No solution " + answer.listed + '.';
  if (answer.status == not_found) {
    return "Not found: there may or may not be a solution " + answer.listed + '.';
  }
  const auto& [dimension, degree, distinct] = *answer.count;
  if (dimension < 0) return "No solution.";
  std::string text;
  if (dimension > 0) {
    text = "Infinitely many solutions: dimension " + std::to_string(dimension) + ", degree " +
           degree.get_str();
  } else {
    text = distinct->get_str() + (*distinct == 1 ? " solution" : " solutions");
    if (degree != *distinct) text += " (" + degree.get_str() + " with multiplicity)";
  }
  if (answer.rows) text += ", " + std::to_string(answer.rows->size()) + ' ' + answer.listed;
  return text + '.';
}

/// The code points of UTF-8 text.
inline std::size_t width(const std::string& text) {
  return static_cast<std::size_t>(
      std::count_if(text.begin(), text.end(), [](char c) { return (c & 0xc0) != 0x80; }));
}

inline void write_table(std::ostream& out, const Rows& rows, const Cells& names) {
  if (rows.empty()) return;
  std::vector<std::size_t> widths;
  for (std::size_t k = 0; k < names.size(); ++k) {
    widths.push_back(width(names[k]));
    for (const Cells& row : rows) widths[k] = std::max(widths[k], row[k].size());
  }
  const auto write_row = [&](const Cells& row) {
    for (std::size_t k = 0; k < row.size(); ++k) {
      out << std::string(2 + widths[k] - width(row[k]), ' ') << row[k];
    }
    out << '\n';
  };
  out << '\n';
  write_row(names);
  for (const Cells& row : rows) write_row(row);
}

inline void write_text(std::ostream& out, const Answer& answer, const Cells& names) {
  out << summary(answer) << '\n';
  if (answer.rows) write_table(out, *answer.rows, names);
  if (answer.complex_rows) write_table(out, *answer.complex_rows, names);
}

}  // namespace examples::solve

#pragma once

// Other systems' ways to write numbers and equations, each replaced by one of ours as long.

#include <polyalg/groebner/files/dialects/recognise.hpp>
#include <polyalg/groebner/files/dialects/source.hpp>

#include <cstddef>
#include <string>
#include <vector>

namespace polyalg::detail::dialects {

/// Whether `rest` starts with two integers in parentheses, as `(-3, 4)` does.
inline bool starts_with_two_integers(Piece rest) {
  const std::size_t end = rest.find_first_not_of("0123456789,- ", 1);
  if (byte_at(rest, end) != ')') return false;
  const Array<Piece> parts = entries(rest.substr(1, end - 1));
  return parts.size() == 2 && is_numeral(parts[0].substr(parts[0].starts_with('-') ? 1 : 0)) &&
         is_numeral(parts[1]);
}

/// What the commas in a call of SymPy's become: `Eq(a, b)` is a = b, `Rational(3, 4)` is (3/4) and
/// `Add(a, b)` is (a + b). It is 0 for any other name. `rest` starts at the parenthesis.
inline char operator_of(Piece function, Piece rest, Dialect dialect) {
  if (function == "Eq") return '=';
  if (function == "Add") return '+';
  if (function == "Rational" && starts_with_two_integers(rest)) return '/';
  return function == "Integer" || (function == "S" && dialect == Dialect::python) ? ',' : '\0';
}

inline void respell_calls(Source& source, Dialect dialect, const NameTable& variables) {
  const Piece text = source.text();
  std::string commas;  // What they become in each open bracket.
  char last = ',';     // The last byte that is no space, or the end of a line.
  for (std::size_t i = 0; i < text.size(); ++i) {
    source.tick();
    if (syntax::is_ascii_letter(text[i])) {
      const Piece word = first_word(text.substr(i));
      const Piece rest = text.substr(i + word.size());
      const char comma = rest.starts_with('(') && !variables.contains(word)
                             ? operator_of(word, rest, dialect)
                             : '\0';
      const bool is_call = comma != '\0' && (comma != '=' || is_one_of(last, ",;\r\n"));
      i += word.size() - (is_call ? 0 : 1);
      if (is_call) {
        commas += comma;
        source.blank({word.data(), word.size() + (comma == '=' ? 1 : 0)});
      }
    } else if (nesting_step(text[i]) > 0) {
      commas += ',';
    } else if (!commas.empty() && text[i] == ',') {
      source[i] = commas.back();
    } else if (!commas.empty() && nesting_step(text[i]) < 0) {
      const char next = byte_at(text, text.find_first_not_of(" \t", i + 1));
      if (commas.back() == '=' && (next == '\0' || is_one_of(next, ",;\r\n"))) source[i] = ' ';
      commas.pop_back();
    }
    if (text[i] != ' ' && text[i] != '\t') last = text[i];
  }
}

/// Mathematica's `1.5*^-3` and `&&`.
inline void respell_marks(Source& source, Dialect dialect) {
  const Piece text = source.text();
  for (std::size_t i = 1; i + 1 < text.size(); ++i) {
    const Piece mark = text.substr(i, 2);
    if (mark == "&&") {
      source[i] = ',';
      source[i + 1] = ' ';
    } else if (mark == "*^" && (is_digit(text[i - 1]) || text[i - 1] == '.')) {
      const std::size_t digits = i + (byte_at(text, i + 2) == '-' ? 3 : 2);
      if (!is_digit(byte_at(text, digits))) continue;
      for (source[i++] = 'e'; i + 1 < digits || is_digit(byte_at(text, i + 1)); ++i)
        source[i] = text[i + 1];
      source[i] = ' ';
    } else if (mark == "//" && (dialect == Dialect::macaulay2 || dialect == Dialect::python)) {
      source.refuse_naming(mark, "drops the remainder in this language; write '/' for a fraction");
    }
  }
}

inline void respell(Source& source, Dialect dialect, const std::vector<std::string>& variables) {
  respell_calls(source, dialect, NameTable(variables));
  respell_marks(source, dialect);
}

}  // namespace polyalg::detail::dialects

#pragma once

// Equations that declare no ring: bare ones, and PHCpack's, which follow their count.

#include <polyalg/groebner/files/dialects/source.hpp>
#include <polyalg/polynomial/text/number.hpp>

#include <cstddef>
#include <cstdint>
#include <string>

namespace polyalg::detail::dialects {

/// Blanks all but the polynomials, and returns the number of unknowns that the first line gives.
inline std::size_t read_phcpack(Source& source) {
  const Piece text = source.text();
  Lexer lexer(text);
  const Piece count = lexer.spelling();
  const std::uint64_t equations = syntax::saturated_value(count);
  std::uint64_t unknowns = equations;
  lexer.advance();
  if (lexer.token() == Token::integer && !lexer.starts_line()) {
    unknowns = syntax::saturated_value(lexer.spelling());
    lexer.advance();
  }
  const auto refuse_count = [&](std::string_view found) {
    source.refuse(count,
                  message({"expected the variables' names, found ", quote(count),
                           "; it is not PHCpack's count of polynomials either, as ", found}));
  };
  if (!lexer.starts_line()) refuse_count("it is not alone on its line");
  const std::size_t begin = lexer.begin();
  std::size_t end = begin;
  for (std::uint64_t found = 0; found < equations;) {
    source.tick();
    if (lexer.token() == Token::end || lexer.token() == Token::comma)
      refuse_count("fewer follow that end with ';'");
    end = lexer.begin() + 1;
    if (lexer.token() != Token::semicolon || ++found < equations) lexer.advance();
  }
  // Free text follows, under headings such as `TITLE :`.
  const Piece notes = text.substr(end);
  const Piece untitled = notes.substr(0, notes.find(':'));
  if (equations == 0 || untitled.find(';') != Piece::npos ||
      (untitled.size() == notes.size() && notes.find_first_of("+*^") != Piece::npos)) {
    refuse_count("more follow");
  }
  source.blank(text.substr(0, begin));
  source.blank(notes);
  return static_cast<std::size_t>(unknowns);
}

/// Goes through bare equations, to see how they are separated.
class LineSurvey {
 public:
  explicit LineSurvey(Source& source) : source_(source), lexer_(source.text()) {}

  /// Whether the ends of lines separate them: they do unless some line ends with a comma.
  bool has_one_a_line() {
    Piece doubtful;  // The first line that may or may not go on with the one above.
    bool commas_end_lines = false;
    for (Stretch above; lexer_.token() != Token::end;) {
      const Token first = lexer_.token();
      const Stretch stretch = read_stretch();
      const bool signed_start = first == Token::plus || first == Token::minus;
      if (above.ends_line && signed_start && doubtful.empty() && !stands_alone(stretch, above)) {
        doubtful = stretch.text;
      }
      const bool may_go_on = above.ends_line && (signed_start || first == Token::equals);
      if (!stretch.has_name && !may_go_on) {
        source_.refuse_naming(
            stretch.text,
            "has no variable; is it part of a faulty header, or of a number with a comma?");
      }
      require_no_label(stretch.text);
      above = stretch;
      if (stretch.ends_line || lexer_.token() == Token::end) continue;
      if (is_digit(stretch.text.back()) && is_digit(byte_at(lexer_.text(), lexer_.begin() + 1)) &&
          lexer_.token() == Token::comma && lexer_.previous_end() == lexer_.begin() &&
          stretch.ends_in_number) {
        lexer_.refuse(
            "a comma between digits has two readings: write a point in a number, or a space after "
            "the comma");
      }
      lexer_.advance();
      commas_end_lines = commas_end_lines || (lexer_.starts_line() && lexer_.token() != Token::end);
    }
    if (!commas_end_lines && !doubtful.empty()) {
      source_.refuse_naming(doubtful,
                            "has two readings, as it may go on with the line above; end each "
                            "polynomial with a comma, or write each as an equation with '='");
    }
    return !commas_end_lines;
  }

 private:
  /// Tokens up to a comma, or to the end of a line where a polynomial could end.
  struct Stretch {
    Piece text;
    bool ends_line = false;
    bool ends_in_number = false;  ///< In one that is no exponent.
    bool has_name = false;
    bool has_equals = false;
    bool has_spaced_sign = false;  ///< As in `x - y`.
  };

  /// Whether a line that starts with a sign is sure to start a polynomial: both are equations,
  /// or it starts as `-x` does, where signs between terms have spaces.
  static bool stands_alone(const Stretch& line, const Stretch& above) {
    if (line.has_equals || above.has_equals) return line.has_equals && above.has_equals;
    return above.has_spaced_sign && line.text[0] != '+' &&
           !is_space(byte_at(line.text, line.text[0] == '-' ? 1 : 3));
  }

  /// Refuses a heading, and an equation's number, as in `2. x = y` or `x = y (2)`.
  void require_no_label(Piece line) const {
    if (is_name(line) && is_word(line)) {
      source_.refuse_naming(
          line, "has two readings, as it may be a heading; write '= 0' after a variable");
    }
    const auto is_tag = [](Piece word) { return is_numeral(inside(word, "(").value_or("")); };
    const Piece first = line.substr(0, line.find_first_of(" \t"));
    if (first.size() == line.size()) return;
    const Piece last = line.substr(line.find_last_of(" \t") + 1);
    const bool numbered =
        is_tag(first) || (first.ends_with('.') && is_numeral(first.substr(0, first.size() - 1)));
    const bool leads = numbered && !is_one_of(after(line, first.size())[0], "*/^=");
    const bool trails =
        is_tag(last) &&
        !is_one_of(trimmed(line.substr(0, line.size() - last.size())).back(), "+-*/^=");
    if (leads || trails) {
      source_.refuse_naming(leads ? first : last,
                            "has two readings, as it may be the number of the equation; remove it, "
                            "or write it without a point or parentheses");
    }
  }

  Stretch read_stretch() {
    Stretch stretch;
    const std::size_t begin = lexer_.begin();
    std::ptrdiff_t depth = 0;
    for (Token last = Token::comma; !stretch.ends_line;) {
      source_.tick();
      const Token token = lexer_.token();
      if (token == Token::end ||
          (depth <= 0 && (token == Token::comma || token == Token::semicolon)))
        break;
      depth += nesting_step(lexer_.spelling()[0]);
      stretch.has_name = stretch.has_name || token == Token::name;
      stretch.has_equals = stretch.has_equals || token == Token::equals || token == Token::unequal;
      stretch.ends_in_number = token == Token::integer && last != Token::power;
      last = token;
      lexer_.advance();
      if (token == Token::plus || token == Token::minus) {
        stretch.has_spaced_sign = stretch.has_spaced_sign || lexer_.begin() > lexer_.previous_end();
      }
      const bool may_end = token == Token::name || token == Token::integer ||
                           token == Token::decimal || token == Token::superscript ||
                           token == Token::close || token == Token::close_list;
      stretch.ends_line = may_end && depth <= 0 && lexer_.starts_line() &&
                          lexer_.token() != Token::comma && lexer_.token() != Token::semicolon;
    }
    if (lexer_.begin() == begin) lexer_.expected("a number, a variable or '('");
    stretch.text = lexer_.text().substr(begin, lexer_.previous_end() - begin);
    return stretch;
  }

  Source& source_;
  Lexer lexer_;
};

}  // namespace polyalg::detail::dialects

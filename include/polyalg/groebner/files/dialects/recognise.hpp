#pragma once

// Tells the dialects apart by their first statement, and blanks their comments.

#include <polyalg/groebner/files/dialects/source.hpp>

#include <cstddef>
#include <string_view>

namespace polyalg::detail::dialects {

enum class Dialect {
  msolve,
  bare,  ///< Equations and nothing else.
  phcpack,
  singular,
  macaulay2,
  magma,
  maple,
  python,  ///< With SymPy's declarations, or Sage's.
  list,    ///< In brackets or braces, as many systems write it.
};

/// Words that start a statement which loads a package, sets an option or ends the session.
inline constexpr std::string_view chores =
    "LIB option quit exit restart with from import using needsPackage loadPackage";

/// The length of the comment that starts `rest`, or 0. `--` and `//` count only if asked for.
inline std::size_t comment_length(const Source& source, Piece rest, bool dashes, bool slashes) {
  const Piece mark = rest.substr(0, 2);
  if (mark.starts_with('#') || (dashes && mark == "--") || (slashes && mark == "//")) {
    return first_line(rest).size();
  }
  if (mark != "/*" && mark != "(*" && mark != "-*") return 0;
  const std::size_t end = rest.find(mark[0] == '/' ? "*/" : mark[0] == '(' ? "*)" : "*-", 2);
  if (end == Piece::npos) source.refuse(rest, "the comment is never closed");
  if (mark[0] == '(' && rest.substr(0, end).find(mark, 2) != Piece::npos) {
    source.refuse(rest, "this comment has another inside it, so its end is not certain");
  }
  return end + 2;
}

/// Spaces beyond ASCII come with pasted text.
inline void blank_wide_spaces(Source& source, Piece piece) {
  for (std::size_t i = 0; i < piece.size(); ++i) {
    if (syntax::is_ascii(piece[i])) continue;
    const auto [code, length] = syntax::character_at(piece, i);
    if (syntax::is_wide_space(code)) source.blank(piece.substr(i, length));
  }
}

inline void blank_comments(Source& source, Dialect dialect) {
  const Piece text = source.text();
  blank_wide_spaces(source, text);
  bool line_start = true;
  for (std::size_t i = 0; i < text.size(); ++i) {
    source.tick();
    const Piece rest = text.substr(i);
    if (is_one_of(text[i], "#/(-")) {
      const bool dashes = dialect == Dialect::macaulay2 || (line_start && rest.starts_with("-- "));
      const bool slashes = dialect == Dialect::singular || dialect == Dialect::magma || line_start;
      source.blank(rest.substr(0, comment_length(source, rest, dashes, slashes)));
    }
    line_start = is_line_end(text[i]) || (line_start && is_space(text[i]));
  }
}

/// The dialect of a script that starts with `start`, or `bare` if that is no script.
inline Dialect script_dialect(Piece start) {
  const Piece line = first_line(start);
  const Piece word = first_word(line);
  const char next = byte_at(after(line, word.size()), 0);
  if (line.starts_with('[') || line.starts_with('{')) return Dialect::list;
  if (syntax::is_ascii_letter(next) || next == '"' || next == '(') {
    if (is_among(word, "ring int LIB option")) return Dialect::singular;
    if (is_among(word, "from import var")) return Dialect::python;
    if (is_among(word, "needsPackage loadPackage")) return Dialect::macaulay2;
    if (is_among(word, "using ideal")) return Dialect::list;
    if (word == "with") return Dialect::maple;
  }
  if (word == "restart" && next != ',' && start.find('=') != Piece::npos) {
    return start.find(":=") != Piece::npos ? Dialect::maple : Dialect::macaulay2;
  }
  if (word == "QQ" && next == '[') return Dialect::macaulay2;
  const std::size_t equals = line.find('=');
  if (equals == Piece::npos || equals == 0) return Dialect::bare;
  if (line[equals - 1] == ':') {
    return start.find("PolynomialRing") != Piece::npos ? Dialect::magma : Dialect::maple;
  }
  const Piece value = after(start, equals + 1);
  const Piece head = first_word(value);
  if (line.find(".<") < equals || is_among(head, "symbols Symbol")) return Dialect::python;
  if (is_among(head, "QQ ZZ RR CC GF frac")) return Dialect::macaulay2;
  return head == "ideal" || value.starts_with('[') || value.starts_with('{') ? Dialect::list
                                                                             : Dialect::bare;
}

/// A first line without any operator is meant as a header, even if it is a faulty one.
inline Dialect by_first_line(Source& source) {
  Lexer lexer(source.text());
  const Token first = lexer.token();
  bool has_name = false;
  do {
    source.tick();
    const Token token = lexer.token();
    has_name = has_name || token == Token::name;
    if (token != Token::name && token != Token::integer && token != Token::comma &&
        token != Token::semicolon && token != Token::colon && token != Token::end) {
      return Dialect::bare;
    }
    lexer.advance();
  } while (lexer.token() != Token::end && !lexer.starts_line());
  if (first != Token::integer) return Dialect::msolve;
  return has_name ? Dialect::bare : Dialect::phcpack;
}

/// Blanks the comments before the first statement, which it goes by.
inline Dialect recognise(Source& source) {
  Piece start = trimmed(source.text());
  Piece signs;  // A comment only to Macaulay2, such as `--x`.
  while (const std::size_t length = comment_length(source, start, true, true)) {
    source.tick();
    if (start.starts_with("--") && length > 2 && !is_one_of(start[2], " -")) signs = start;
    source.blank(start.substr(0, length));
    start = after(start, length);
  }
  blank_wide_spaces(source, first_line(start));
  const Dialect dialect = script_dialect(trimmed(start));
  if (!signs.empty() && dialect != Dialect::macaulay2) {
    source.refuse(signs, "'--' has two readings: two signs, or a comment; write '#' for a comment");
  }
  return dialect == Dialect::bare ? by_first_line(source) : dialect;
}

}  // namespace polyalg::detail::dialects

#pragma once

// The text of a system file, and ways to take it apart. Other dialects are turned into our own
// in place, by blanking all that is not a polynomial, so that errors keep their lines and columns.

#include <polyalg/core/array.hpp>
#include <polyalg/core/control.hpp>
#include <polyalg/polynomial/text/doubtful_names.hpp>
#include <polyalg/polynomial/text/lexer.hpp>
#include <polyalg/polynomial/text/meter.hpp>
#include <polyalg/polynomial/text/names.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace polyalg::detail::dialects {

using syntax::byte_at;
using syntax::is_among;
using syntax::is_digit;
using syntax::is_name;
using syntax::is_numeral;
using syntax::Lexer;
using syntax::NameTable;
using syntax::quote;
using syntax::Token;

/// A part of the text, which knows its place by its address.
using Piece = std::string_view;

inline std::size_t place_in(Piece text, Piece piece) {
  return static_cast<std::size_t>(piece.data() - text.data());
}

constexpr bool is_one_of(char c, std::string_view set) { return set.find(c) != Piece::npos; }
constexpr bool is_line_end(char c) { return c == '\n' || c == '\r'; }
constexpr bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
constexpr bool is_word_byte(char c) { return syntax::is_ascii_letter(c) || is_digit(c); }

/// How a byte changes the number of open brackets.
constexpr int nesting_step(char c) {
  if (c == '(' || c == '[' || c == '{') return 1;
  return c == ')' || c == ']' || c == '}' ? -1 : 0;
}

[[gnu::noinline]] inline Piece trimmed(Piece piece) {
  while (!piece.empty() && is_space(piece.front())) piece.remove_prefix(1);
  while (!piece.empty() && is_space(piece.back())) piece.remove_suffix(1);
  return piece;
}

/// What follows the first bytes.
[[gnu::noinline]] inline Piece after(Piece piece, std::size_t length) {
  return trimmed(piece.substr(length));
}

[[gnu::noinline]] inline Piece first_line(Piece piece) {
  return piece.substr(0, piece.find_first_of("\r\n"));
}

/// The ASCII letters and digits that start a piece.
[[gnu::noinline]] inline Piece first_word(Piece piece) {
  std::size_t end = 0;
  while (is_word_byte(byte_at(piece, end))) ++end;
  return piece.substr(0, end);
}

/// Whether a name is a word, rather than a letter or the name of one.
[[gnu::noinline]] inline bool is_word(Piece name) {
  return name.size() > 1 && syntax::is_ascii_letter(name[0]) && syntax::is_ascii_letter(name[1]) &&
         name[1] != '_' && !syntax::is_greek_word(name);
}

/// The place of the first `mark` outside brackets, or the length of the piece.
[[gnu::noinline]] inline std::size_t find_outside(Piece piece, char mark) {
  std::size_t place = 0;
  for (std::ptrdiff_t depth = 0; place < piece.size(); ++place) {
    if (piece[place] == mark && depth == 0) break;
    depth += nesting_step(piece[place]);
  }
  return place;
}

/// What stands between commas outside brackets.
[[gnu::noinline]] inline Array<Piece> entries(Piece list) {
  Array<Piece> result;
  for (list = trimmed(list); !list.empty();) {
    const std::size_t comma = find_outside(list, ',');
    result.push_back(trimmed(list.substr(0, comma)));
    list = after(list, std::min(comma + 1, list.size()));
  }
  return result;
}

/// The inside of a piece that is one pair of brackets, which opens with one of `openings`.
[[gnu::noinline]] inline std::optional<Piece> inside(Piece piece, std::string_view openings) {
  if (piece.size() < 2 || !is_one_of(piece[0], openings)) return std::nullopt;
  const char closing = piece[0] == '(' ? ')' : piece[0] == '[' ? ']' : '}';
  if (find_outside(piece.substr(1), closing) != piece.size() - 2) return std::nullopt;
  return piece.substr(1, piece.size() - 2);
}

/// The arguments, if the piece is a call of one of these functions.
[[gnu::noinline]] inline std::optional<Piece> arguments_of(Piece piece,
                                                           std::string_view functions) {
  const Piece name = first_word(piece);
  return is_among(name, functions) ? inside(after(piece, name.size()), "(") : std::nullopt;
}

/// The text being rewritten, and the limits on reading it. Both must outlive it.
class Source {
 public:
  Source(std::string& text, const ParseLimits& limits) : text_(text), meter_(text, limits) {}

  [[nodiscard]] Piece text() const { return text_; }
  [[nodiscard]] const ParseLimits& limits() const { return meter_.limits(); }

  [[nodiscard]] std::size_t place(Piece piece) const { return place_in(text_, piece); }

  char& operator[](std::size_t place) { return text_[place]; }

  /// Overwrites all but the ends of lines with spaces.
  [[gnu::noinline]] void blank(Piece piece) {
    for (std::size_t i = place(piece), end = i + piece.size(); i < end; ++i) {
      if (!is_line_end(text_[i])) text_[i] = ' ';
    }
  }

  /// Watches the deadline and the stop.
  [[gnu::noinline]] void tick() { meter_.tick(); }

  /// Appends a variable's name, which `origin` gives rise to, within the limit of size.
  [[gnu::noinline]] void add_name(std::vector<std::string>& names, const std::string& name,
                                  Piece origin) {
    meter_.focus(place(origin), place(origin) + origin.size());
    meter_.hold(name.size() + bytes_per_name);
    meter_.tick();
    names.push_back(name);
  }

  [[noreturn, gnu::cold]] void refuse(Piece piece, const std::string& cause) const {
    syntax::refuse_at(text_, place(piece), cause);
  }

  /// Refuses a piece by its text: `complaint` goes on from there.
  [[noreturn, gnu::cold]] void refuse_naming(Piece piece, std::string_view complaint) const {
    refuse(piece, message({quote(piece), " ", complaint}));
  }

 private:
  static constexpr std::size_t bytes_per_name = 256;  ///< With its copies in rings and tables.

  std::string& text_;
  syntax::Meter meter_;
};

}  // namespace polyalg::detail::dialects

#pragma once

// What the readers of formulas and of DIMACS share: encodings, blanks and positions in errors.

#include <polyalg/polynomial/text/characters.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

namespace polyalg::detail::logic {

using syntax::is_digit;
using syntax::quote;

constexpr bool is_line_break(char c) { return c == '\n' || c == '\r'; }

inline std::size_t line_length(std::string_view text) {
  return static_cast<std::size_t>(std::find_if(text.begin(), text.end(), is_line_break) -
                                  text.begin());
}

/// The bytes of the blank, other than a line break, that starts `text`, or 0.
inline std::size_t space_length(std::string_view text) {
  if (text.empty()) return 0;
  if (syntax::is_ascii(text[0])) {
    return text[0] == ' ' || text[0] == '\t' || text[0] == '\f' || text[0] == '\v' ? 1 : 0;
  }
  const auto [code, length] = syntax::character_at(text, 0);
  return syntax::is_wide_space(code) ? length : 0;
}

/// `lower_case` is ASCII.
inline bool equal_ignoring_case(std::string_view text, std::string_view lower_case) {
  return std::equal(text.begin(), text.end(), lower_case.begin(), lower_case.end(),
                    [](char a, char b) { return (a >= 'A' && a <= 'Z' ? a - 'A' + 'a' : a) == b; });
}

/// The first character of `text` for a message, with its number if it may not show.
inline std::string describe_character(std::string_view text) {
  const auto [code, length] = syntax::character_at(text, 0);
  if (length == 0) return "bytes that are not UTF-8";
  if (code > ' ' && code < 0x7F) return quote(text.substr(0, 1));
  return quote(text.substr(0, length)) + " (U+" + syntax::hexadecimal(code, 4) + ')';
}

/// Users' text as UTF-8, without a byte-order mark. It may refer to the bytes given.
class SourceText {
 public:
  explicit SourceText(std::string_view bytes)
      : decoded_(syntax::is_utf16(bytes) ? syntax::from_utf16(bytes) : ""),
        text_(syntax::is_utf16(bytes) ? decoded_ : syntax::without_byte_order_mark(bytes)) {
    if (text_.substr(0, 2).find('\0') != std::string_view::npos) {
      refuse(text_, "this looks like UTF-32, or UTF-16 with no byte-order mark; save it as UTF-8");
    }
  }
  SourceText(const SourceText&) = delete;
  SourceText& operator=(const SourceText&) = delete;

  [[nodiscard]] std::string_view text() const { return text_; }

  /// Throws a `ParseError` for the start of `where`, which is a part of `text()`.
  [[noreturn]] void refuse(std::string_view where, const std::string& cause) const {
    syntax::refuse_at(text_, static_cast<std::size_t>(where.data() - text_.data()), cause);
  }

 private:
  std::string decoded_;
  std::string_view text_;
};

}  // namespace polyalg::detail::logic

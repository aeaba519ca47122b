#pragma once

#include <polyalg/polynomial/text/characters.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace polyalg::detail::syntax {

enum class Token {
  end,
  integer,  ///< Digits alone.
  decimal,  ///< A number with a point or a power of ten.
  name,
  plus,
  minus,
  times,
  divide,
  power,
  superscript,  ///< A run of raised digits and signs.
  open,
  close,
  open_list,
  close_list,
  equals,
  unequal,
  comma,
  semicolon,
  colon,
};

/// The byte at `place`, or 0 past the end.
inline char byte_at(std::string_view text, std::size_t place) {
  return place < text.size() ? text[place] : '\0';
}

/// The end of an index such as `[1]`, `(2,3)` or `{4}` that starts at `place`, else `place`.
inline std::size_t index_end(std::string_view text, std::size_t place) {
  const char open = text[place];
  for (std::size_t i = place + 1; is_digit(byte_at(text, i));) {
    while (is_digit(byte_at(text, i))) ++i;
    const char next = byte_at(text, i++);
    if (next == (open == '(' ? ')' : open == '[' ? ']' : '}')) return i;
    if (next != ',') break;
    while (byte_at(text, i) == ' ') ++i;
  }
  return place;
}

/// The end of the name whose first letter is at `place`. A name ends with its indices.
inline std::size_t name_end(std::string_view text, std::size_t place) {
  char c = byte_at(text, place);
  for (;; c = byte_at(text, place)) {
    if (is_ascii_letter(c) || is_digit(c) || c == '\'') {
      ++place;
      continue;
    }
    if (is_ascii(c)) break;
    const auto [code, length] = character_at(text, place);
    if (!is_wide_letter(code) && !is_wide_mark(code)) break;
    place += length;
  }
  for (; c == '[' || c == '(' || c == '{'; c = byte_at(text, place)) {
    const std::size_t end = index_end(text, place);
    if (end == place) break;
    place = end;
  }
  return place;
}

/// Whether the lexer reads all of `text` as one name.
inline bool is_name(std::string_view text) {
  return !text.empty() && text.find(' ') == std::string_view::npos &&
         (is_ascii_letter(text[0]) || is_wide_letter(character_at(text, 0).code)) &&
         name_end(text, 0) == text.size();
}

/// Splits UTF-8 text into tokens, one at a time, passing over spaces and comments.
class Lexer {
 public:
  /// Without `powers_of_ten`, the `e` of `2e3` starts a name.
  explicit Lexer(std::string_view text, std::size_t start = 0, bool powers_of_ten = true)
      : text_(text), end_(start), powers_of_ten_(powers_of_ten) {
    advance();
  }

  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] Token token() const { return token_; }
  [[nodiscard]] std::size_t begin() const { return begin_; }
  [[nodiscard]] std::size_t previous_end() const { return previous_end_; }
  [[nodiscard]] std::string_view spelling() const { return {text_.data() + begin_, end_ - begin_}; }
  /// The value of an integer token of at most `word_digits` digits.
  [[nodiscard]] std::uint64_t word() const { return word_; }
  /// Whether a line ends between the previous token and this one.
  [[nodiscard]] bool starts_line() const { return starts_line_; }

  static constexpr std::size_t word_digits = 19;

  /// Passes over the token if it is of this kind.
  bool accept(Token kind) {
    if (token_ != kind) return false;
    advance();
    return true;
  }

  void advance() {
    previous_end_ = end_;
    starts_line_ = false;
    while (!scan()) {
    }
  }

  /// Passes over only the first bytes of this token.
  void advance_by(std::size_t length) {
    end_ = begin_ + length;
    advance();
  }

  [[noreturn]] void refuse(const std::string& cause) const { refuse_at(text_, begin_, cause); }

  /// Refuses this token, where `wanted` should be. A missing one is placed after the last.
  [[noreturn, gnu::cold]] void expected(const char* wanted) const {
    const std::string start = std::string("expected ") + wanted;
    if (token_ != Token::end) refuse(start + ", found " + quote(spelling()));
    refuse_at(text_, previous_end_, start + ", but the text ends");
  }

 private:
  bool take(Token kind, std::size_t length = 1) {
    token_ = kind;
    end_ += length;
    return true;
  }

  bool skip(std::size_t length) {
    end_ += length;
    return false;
  }

  /// Reads a token, or else some space, and says whether it was a token.
  bool scan() {
    begin_ = end_;
    if (end_ == text_.size()) return take(Token::end, 0);
    const char c = text_[end_];
    if (is_ascii_letter(c)) return take(Token::name, name_end(text_, end_) - end_);
    if (is_digit(c)) return scan_number();
    if (c == '*') {
      return byte_at(text_, end_ + 1) == '*' ? take(Token::power, 2) : take(Token::times);
    }
    if (c == '^') return take(Token::power);
    if (c == '+') return take(Token::plus);
    if (c == '-') return take(Token::minus);
    if (c == ' ' || c == '\t') return skip(1);
    return scan_rare(c);
  }

  [[gnu::noinline]] bool scan_rare(char c) {
    const std::string_view pair = text_.substr(end_, 2);
    if (pair == "==") return take(Token::equals, 2);
    if (pair == "!=" || pair == "<>") return take(Token::unequal, 2);
    if (pair == "//") return scan_double_slash();
    constexpr std::string_view marks = "/()[]=,;:";
    constexpr Token kinds[] = {Token::divide,    Token::open,       Token::close,
                               Token::open_list, Token::close_list, Token::equals,
                               Token::comma,     Token::semicolon,  Token::colon};
    if (const std::size_t i = marks.find(c); i < marks.size()) return take(kinds[i]);
    if (c == '\n' || c == '\r' || c == '\f' || c == '\v') {
      starts_line_ = true;
      return skip(1);
    }
    if (c == '#') {
      while (end_ < text_.size() && text_[end_] != '\n' && text_[end_] != '\r') ++end_;
      return false;
    }
    if (c == '.' && is_digit(byte_at(text_, end_ + 1))) return scan_number();
    const auto [code, length] = character_at(text_, end_);
    if (is_wide_letter(code)) return take(Token::name, name_end(text_, end_) - end_);
    if (is_wide_space(code)) return skip(length);
    if (code == U'≠') return take(Token::unequal, length);
    if (code == U'−' || code == U'–') return take(Token::minus, length);
    if (code == U'·' || code == U'×' || code == U'⋅' || code == U'∗') {
      return take(Token::times, length);
    }
    for (Character raised = {code, length};
         superscript_value(raised.code) >= 0 || raised.code == U'⁻';
         raised = character_at(text_, end_)) {
      take(Token::superscript, raised.length);
    }
    if (end_ == begin_) refuse_character({code, length});
    return true;
  }

  /// Julia's `3//4`. Before anything but a number it may as well start a comment.
  bool scan_double_slash() {
    std::size_t next = end_ + 2;
    while (byte_at(text_, next) == ' ') ++next;
    if (!is_digit(byte_at(text_, next))) {
      refuse("'//' divides only by a number; write '/' to divide, or '#' for a comment");
    }
    return take(Token::divide, 2);
  }

  bool scan_number() {
    std::size_t i = end_;
    std::uint64_t word = 0;
    for (; is_digit(byte_at(text_, i)); ++i) {
      word = word * 10 + static_cast<unsigned>(text_[i] - '0');
    }
    word_ = word;
    const std::size_t digits_end = i;
    if (byte_at(text_, i) == '.') {
      while (is_digit(byte_at(text_, ++i))) {
      }
    }
    if ((byte_at(text_, i) | 0x20) == 'e' && (powers_of_ten_ || i != digits_end)) {
      std::size_t j = i + 1;
      if (byte_at(text_, j) == '+' || byte_at(text_, j) == '-') {
        ++j;
      } else if (character_at(text_, j).code == U'−') {
        j += 3;
      }
      while (is_digit(byte_at(text_, j))) i = ++j;
    }
    return take(i == digits_end ? Token::integer : Token::decimal, i - end_);
  }

  [[noreturn, gnu::cold]] void refuse_character(Character character) const {
    if (character.length == 0) {
      refuse("the byte 0x" + hexadecimal(static_cast<unsigned char>(text_[begin_]), 2) +
             " is not UTF-8; save the text as UTF-8");
    }
    if (character.code == 0) {
      refuse(
          "a zero byte: this is binary data, UTF-32, or UTF-16 without a byte-order mark; "
          "save the text as UTF-8");
    }
    refuse("unexpected character " + quote(text_.substr(begin_, character.length)) + " (U+" +
           hexadecimal(character.code, 4) + ")");
  }

  std::string_view text_;
  std::size_t begin_ = 0;
  std::size_t end_;
  std::size_t previous_end_ = 0;
  std::uint64_t word_ = 0;
  Token token_ = Token::end;
  bool starts_line_ = false;
  bool powers_of_ten_;
};

}  // namespace polyalg::detail::syntax

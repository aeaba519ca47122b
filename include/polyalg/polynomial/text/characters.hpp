#pragma once

// Characters, encodings and places in the text that the parser reads.

#include <polyalg/core/error.hpp>
#include <polyalg/core/escape.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

namespace polyalg::detail::syntax {

/// A code point and the bytes that it takes: none for malformed UTF-8 or at the end of the text.
struct Character {
  char32_t code = 0;
  std::size_t length = 0;
};

inline Character character_at(std::string_view text, std::size_t place) {
  const std::size_t length = utf8_length(text.substr(place));
  if (length == 0) return {};
  char32_t code = static_cast<unsigned char>(text[place]);
  if (length > 1) code &= 0x7FU >> length;
  for (std::size_t i = 1; i < length; ++i) {
    code = code << 6 | (static_cast<unsigned char>(text[place + i]) & 0x3FU);
  }
  return {code, length};
}

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }
constexpr bool is_ascii_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

/// Whether `text` is one or more digits.
[[gnu::noinline]] inline bool is_numeral(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

/// Whether `word` is one of `words`, which have a space between them.
[[gnu::noinline]] inline bool is_among(std::string_view word, std::string_view words) {
  for (std::size_t begin = 0, end = 0; begin < words.size(); begin = end + 1) {
    end = std::min(words.find(' ', begin), words.size());
    if (words.substr(begin, end - begin) == word) return true;
  }
  return false;
}

/// Whether a code point beyond ASCII may start a name: the blocks of the world's scripts, and
/// the mathematical alphabets.
constexpr bool is_wide_letter(char32_t c) {
  return c == 0xB5 || (c >= 0xC0 && c < 0x2B0 && c != U'×' && c != U'÷') ||
         (c >= 0x370 && c < 0x2000) || (c >= 0x2100 && c < 0x2150) || (c >= 0x3040 && c < 0xD800) ||
         (c >= 0x1D400 && c < 0x1D7CE) || (c >= 0x20000 && c < 0x40000);
}

/// Accents, primes and subscripts, which may go on with a name.
constexpr bool is_wide_mark(char32_t c) {
  return (c >= 0x300 && c < 0x370) || (c >= U'′' && c <= U'‴') || (c >= U'₀' && c <= U'₉') ||
         (c >= 0x2090 && c < 0x209D) || c == 0x2C7C;
}

constexpr bool is_wide_space(char32_t c) {
  return c == 0xA0 || (c >= 0x2000 && c <= 0x200A) || c == 0x202F || c == 0x205F || c == 0x3000;
}

/// The value of a raised digit, or -1.
constexpr int superscript_value(char32_t c) {
  if (c == U'¹') return 1;
  if (c == U'²' || c == U'³') return static_cast<int>(c - U'²') + 2;
  return c == U'⁰' || (c >= U'⁴' && c <= U'⁹') ? static_cast<int>(c - U'⁰') : -1;
}

/// At least `width` digits, in capitals.
[[gnu::cold]] inline std::string hexadecimal(char32_t value, std::size_t width) {
  std::string digits;
  for (; value != 0 || digits.size() < width; value >>= 4) {
    digits.insert(0, 1, "0123456789ABCDEF"[value & 15]);
  }
  return digits;
}

/// `text` in quotes, on one line, and cut short if it is long.
inline std::string quote(std::string_view text) {
  std::string result = "'";
  std::size_t place = 0;
  for (int count = 0; place < text.size() && count < 48; ++count) {
    const auto [code, length] = character_at(text, place);
    if (length == 0) {
      result += '?';
    } else if (code >= 0x20 && (code < 0x7F || code >= 0xA0)) {
      result += text.substr(place, length);
    } else if (result.back() != ' ') {
      result += ' ';
    }
    place += std::max<std::size_t>(length, 1);
  }
  return result + (place < text.size() ? "...'" : "'");
}

/// Throws the `ParseError` for the byte at `place`. Lines are counted only now, off the fast path.
[[noreturn, gnu::cold]] inline void refuse_at(std::string_view text, std::size_t place,
                                              const std::string& cause) {
  std::size_t line = 1;
  std::size_t column = 1;
  for (std::size_t i = 0; i < place; ++i) {
    if (text[i] == '\r' || text[i] == '\n') {
      if (text[i] == '\r' || i == 0 || text[i - 1] != '\r') ++line;
      column = 1;
    } else if ((static_cast<unsigned char>(text[i]) & 0xC0) != 0x80) {
      ++column;
    }
  }
  throw ParseError(line, column, cause);
}

inline void append_utf8(std::string& text, char32_t code) {
  const int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>(more == 0 ? code : (0xFF80U >> more) | code >> (6 * more));
  for (int i = more; i-- > 0;) text += static_cast<char>(0x80 | (code >> (6 * i) & 0x3F));
}

inline bool is_utf16(std::string_view bytes) {
  return bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF");
}

/// The UTF-8 for UTF-16 that starts with a byte-order mark.
inline std::string from_utf16(std::string_view bytes) {
  const std::size_t high = bytes[0] == '\xFE' ? 0 : 1;
  const auto unit = [&](std::size_t i) -> char32_t {
    return static_cast<unsigned char>(bytes[i + high]) * 256U +
           static_cast<unsigned char>(bytes[i + 1 - high]);
  };
  std::string text;
  text.reserve(bytes.size() / 2);
  for (std::size_t i = 2; i < bytes.size(); i += 2) {
    if (i + 1 == bytes.size()) refuse_at(text, text.size(), "the UTF-16 text ends in half a unit");
    char32_t code = unit(i);
    if (code >> 10 == 0x36 && i + 3 < bytes.size() && unit(i + 2) >> 10 == 0x37) {
      i += 2;
      code = 0x10000 + ((code & 0x3FF) << 10 | (unit(i) & 0x3FF));
    } else if (code >> 11 == 0x1B) {
      refuse_at(text, text.size(), "the UTF-16 text has half of a surrogate pair");
    }
    append_utf8(text, code);
  }
  return text;
}

inline std::string_view without_byte_order_mark(std::string_view text) {
  return text.substr(text.starts_with("\xEF\xBB\xBF") ? 3 : 0);
}

}  // namespace polyalg::detail::syntax

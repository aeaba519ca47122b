#pragma once

// Users' text, made safe to write into other formats.

#include <cstddef>
#include <string>
#include <string_view>

namespace polyalg::detail {

/// The length of the well-formed UTF-8 sequence that starts `text`, or 0 if there is none.
inline std::size_t utf8_length(std::string_view text) {
  if (text.empty()) return 0;
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(text[i]); };
  const unsigned lead = byte(0);
  if (lead < 0x80) return 1;
  if (lead < 0xC2 || lead > 0xF4) return 0;
  const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (text.size() < length) return 0;
  const unsigned low = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
  const unsigned high = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
  if (byte(1) < low || byte(1) > high) return 0;
  for (std::size_t i = 2; i < length; ++i) {
    if ((byte(i) & 0xC0) != 0x80) return 0;
  }
  return length;
}

/// `text` with U+FFFD in place of malformed bytes and of characters that XML forbids.
inline std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::size_t length = utf8_length(text);
    const std::string_view character = text.substr(0, length == 0 ? 1 : length);
    const bool control = static_cast<unsigned char>(text[0]) < 0x20 && text[0] != '\n' &&
                         text[0] != '\t' && text[0] != '\r';
    const bool forbidden = character == "\xEF\xBF\xBE" || character == "\xEF\xBF\xBF";
    result += length == 0 || control || forbidden ? "\xEF\xBF\xBD" : character;
    text.remove_prefix(character.size());
  }
  return result;
}

/// For the content or an attribute of an XML element.
inline std::string escape_xml(std::string_view text) {
  std::string result;
  for (const char c : printable(text)) {
    if (c == '&' || c == '<' || c == '>' || c == '"' || c == '\'') {
      result += "&#" + std::to_string(static_cast<int>(c)) + ';';
    } else {
      result += c;
    }
  }
  return result;
}

/// For the inside of a quoted DOT label, where Graphviz also expands entities and backslashes.
/// It reads no string of 16 KiB and lays out no node wider than 65535 points. So a long label is
/// written as a sum of strings, and a very long line is broken.
inline std::string escape_dot(std::string_view text) {
  constexpr std::size_t longest_string = 8000;
  constexpr std::size_t longest_line = 2000;
  std::string result;
  std::size_t string_start = 0;
  std::size_t column = 0;
  for (const char c : printable(text)) {
    if ((c & 0xC0) != 0x80) {
      if (result.size() - string_start > longest_string)
        string_start = (result += "\" + \"").size();
      column = c == '\n' ? 0 : column + 1;
      if (column > longest_line) {
        result += "\\n";
        column = 1;
      }
    }
    if (c == '"' || c == '\\') result += '\\';
    if (c == '&') {
      result += "&amp;";
    } else if (c == '\n') {
      result += "\\n";
    } else {
      result += c;
    }
  }
  return result;
}

}  // namespace polyalg::detail

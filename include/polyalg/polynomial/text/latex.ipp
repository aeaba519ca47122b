#pragma once

#include <polyalg/core/escape.hpp>
#include <polyalg/core/sort.hpp>
#include <polyalg/polynomial/text/characters.hpp>
#include <polyalg/polynomial/text/latex.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace polyalg::detail::latex {

constexpr bool is_subscript_digit(char32_t code) { return code >= U'₀' && code <= U'₉'; }

/// The command for a Greek letter in math mode, or nothing if it has none.
inline std::string greek_letter(char32_t code) {
  constexpr std::u32string_view letters = U"αβγδεζηθικλμνξπρςστυφχψωϑϖϱΓΔΘΛΞΠΣΥΦΨΩ";
  constexpr const char* commands[] = {
      "alpha",    "beta",  "gamma",   "delta",   "epsilon", "zeta",  "eta",    "theta",
      "iota",     "kappa", "lambda",  "mu",      "nu",      "xi",    "pi",     "rho",
      "varsigma", "sigma", "tau",     "upsilon", "phi",     "chi",   "psi",    "omega",
      "vartheta", "varpi", "varrho",  "Gamma",   "Delta",   "Theta", "Lambda", "Xi",
      "Pi",       "Sigma", "Upsilon", "Phi",     "Psi",     "Omega"};
  const std::size_t i = letters.find(code);
  return i < letters.size() ? std::string("\\") + commands[i] : "";
}

/// `\'{e}` for é, or nothing unless it is a Latin letter with an accent that the basic fonts have.
inline std::string accented_letter(char32_t code) {
  struct Accent {
    char command;
    std::u32string_view letters;
    const char* bases;
  };
  static constexpr Accent accents[] = {
      {'`', U"ÀÈÌÒÙàèìòù", "AEIOUaeiou"},
      {'\'', U"ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹź", "AEIOUYaeiouyCcLlNnRrSsZz"},
      {'^', U"ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ", "AEIOUaeiouCcGgHhJjSsWwYy"},
      {'~', U"ÃÑÕãñõĨĩŨũ", "ANOanoIiUu"},
      {'"', U"ÄËÏÖÜäëïöüÿŸ", "AEIOUaeiouyY"},
      {'r', U"ÅåŮů", "AaUu"},
      {'c', U"ÇçĢģĶķĻļŅņŖŗŞşŢţ", "CcGgKkLlNnRrSsTt"},
      {'=', U"ĀāĒēĪīŌōŪū", "AaEeIiOoUu"},
      {'u', U"ĂăĔĕĞğĬĭŎŏŬŭ", "AaEeGgIiOoUu"},
      {'.', U"ĊċĖėĠġİŻż", "CcEeGgIZz"},
      {'v', U"ČčĎďĚěĽľŇňŘřŠšŤťŽž", "CcDdEeLlNnRrSsTtZz"},
      {'H', U"ŐőŰű", "OoUu"},
  };
  for (const Accent& accent : accents) {
    const std::size_t i = accent.letters.find(code);
    if (i < accent.letters.size()) return {'\\', accent.command, '{', accent.bases[i], '}'};
  }
  return {};
}

/// A character in text mode. One that plain LaTeX cannot set is shown by its number: ⟨U+4E2D⟩.
inline std::string text_character(char32_t code) {
  constexpr std::u32string_view special = U"\\^~<>|ßæÆœŒøØłŁ";
  constexpr const char* commands[] = {"textbackslash",
                                      "textasciicircum",
                                      "textasciitilde",
                                      "textless",
                                      "textgreater",
                                      "textbar",
                                      "ss",
                                      "ae",
                                      "AE",
                                      "oe",
                                      "OE",
                                      "o",
                                      "O",
                                      "l",
                                      "L"};
  if (const std::size_t i = special.find(code); i < special.size()) {
    return std::string("\\") + commands[i] + "{}";
  }
  if (code == '"') return "\\texttt{\\char34}";  // The other basic fonts have no straight quote.
  if (code < ' ' || code == 0x7F) return " ";
  if (code < 0x80) {
    const char c = static_cast<char>(code);
    if (std::string_view("#$%&_{}").find(c) != std::string_view::npos) return {'\\', c};
    if (c == '-' || c == '`') return {'{', c, '}'};  // Else they make ligatures, such as a dash.
    return {c};
  }
  if (std::string letter = accented_letter(code); !letter.empty()) return letter;
  std::string math = greek_letter(code);
  if (is_subscript_digit(code)) math = {'{', '}', '_', static_cast<char>('0' + code - U'₀')};
  if (code == U'′') math = "{}'";
  if (math.empty()) math = "\\langle\\mathrm{U{+}" + syntax::hexadecimal(code, 4) + "}\\rangle";
  return "\\ensuremath{" + math + '}';
}

/// Any text, set as it stands inside a formula.
inline std::string literal(std::string_view text) {
  const std::string valid = printable(text);
  std::string result = "\\textit{";
  for (std::size_t place = 0; place < valid.size();) {
    const auto [code, length] = syntax::character_at(valid, place);
    result += text_character(code);
    place += length;
  }
  return result + '}';
}

inline bool consists_of(std::string_view text, std::string_view characters) {
  return !text.empty() && text.find_first_not_of(characters) == std::string_view::npos;
}

inline constexpr std::string_view digits = "0123456789";

/// A Latin or Greek letter as a symbol, and anything else as text.
inline std::string symbol(std::string_view text) {
  const auto [code, length] = syntax::character_at(text, 0);
  if (length == 0 || length != text.size()) return literal(text);
  if (syntax::is_ascii_letter(text[0]) && code != '_') return std::string(text);
  const std::string greek = greek_letter(code);
  return greek.empty() ? literal(text) : greek;
}

/// `x_{12}` for `x12`, `x₁₂`, `x_12`, `x_{12}`, `x[12]` or `x(12)`.
inline std::string name(std::string_view text) {
  std::string lowered;
  std::string_view stem = text;
  for (; stem.size() > 3; stem.remove_suffix(3)) {  // A subscript digit takes three bytes.
    const char32_t code = syntax::character_at(stem, stem.size() - 3).code;
    if (!is_subscript_digit(code)) break;
    lowered.insert(0, 1, static_cast<char>('0' + code - U'₀'));
  }
  if (!lowered.empty()) return symbol(stem) + "_{" + lowered + '}';

  const std::size_t split = text.find_first_of("0123456789_[(");
  if (split == 0 || split == std::string_view::npos) return symbol(text);
  std::string_view index = text.substr(split + (text[split] == '_' ? 1 : 0));
  for (const std::string_view pair : {"[]", "()", "{}"}) {
    if (index.starts_with(pair[0]) && index.ends_with(pair[1])) {
      index = index.substr(1, index.size() - 2);
      break;
    }
  }
  if (!consists_of(index, "0123456789,")) return literal(text);
  return symbol(text.substr(0, split)) + "_{" + std::string(index) + '}';
}

POLYALG_ENGINE std::vector<std::string> names(const std::vector<std::string>& plain) {
  std::vector<std::string> result(plain.size());
  for (std::size_t i = 0; i < plain.size(); ++i) result[i] = name(plain[i]);
  const Array<std::size_t> sorted = sorted_indices(
      plain.size(), [&](std::size_t a, std::size_t b) { return result[a].compare(result[b]) < 0; });
  for (std::size_t i = 0, j = 0; i < sorted.size(); i = j) {
    while (j < sorted.size() && result[sorted[j]] == result[sorted[i]]) ++j;
    for (std::size_t k = i; j - i > 1 && k < j; ++k) result[sorted[k]] = literal(plain[sorted[k]]);
  }
  return result;
}

POLYALG_ENGINE std::string coefficient(std::string_view text) {
  const std::size_t slash = text.find('/');
  if (slash != std::string_view::npos && consists_of(text.substr(0, slash), digits) &&
      consists_of(text.substr(slash + 1), digits)) {
    return "\\frac{" + std::string(text.substr(0, slash)) + "}{" +
           std::string(text.substr(slash + 1)) + '}';
  }
  for (const char c : text) {
    const bool harmless = (syntax::is_ascii_letter(c) && c != '_') || syntax::is_digit(c) ||
                          std::string_view(" +-*/().,").find(c) != std::string_view::npos;
    if (!harmless) return literal(text);
  }
  return std::string(text);
}

}  // namespace polyalg::detail::latex

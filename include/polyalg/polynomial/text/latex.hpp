#pragma once

#include <polyalg/core/escape.hpp>
#include <polyalg/core/sort.hpp>
#include <polyalg/polynomial/text/characters.hpp>
#include <polyalg/polynomial/text/print.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace polyalg {

namespace detail::latex {

/// Any text, set as it stands inside a formula.
inline std::string literal(std::string_view text) {
  constexpr std::string_view special = "\\^~<>|\"";
  constexpr const char* commands[] = {"backslash", "asciicircum", "asciitilde", "less",
                                      "greater",   "bar",         "quotedbl"};
  std::string result = "\\textit{";
  for (const char c : printable(text)) {
    if (const std::size_t i = special.find(c); i < special.size()) {
      result.append("\\text").append(commands[i]).append("{}");
    } else {
      if (std::string_view("#$%&_{}").find(c) != std::string_view::npos) result += '\\';
      result += c == '\n' || c == '\r' || c == '\x7F' ? ' ' : c;
    }
  }
  return result + '}';
}

inline bool consists_of(std::string_view text, std::string_view characters) {
  return !text.empty() && text.find_first_not_of(characters) == std::string_view::npos;
}

inline constexpr std::string_view digits = "0123456789";

/// A Latin or Greek letter as a symbol, and anything else as text.
inline std::string symbol(std::string_view text) {
  constexpr const char* greek[] = {
      "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta", "eta",  "theta", "iota",
      "kappa", "lambda", "mu",      "nu",    "xi",      "",     "pi",   "rho",   "varsigma",
      "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",  "omega"};
  const auto [code, length] = syntax::character_at(text, 0);
  if (length == 0 || length != text.size()) return literal(text);
  if (syntax::is_ascii_letter(text[0]) && code != '_') return std::string(text);
  if (code >= U'α' && code <= U'ω' && code != 0x3BF) return std::string("\\") + greek[code - U'α'];
  if (std::u32string_view(U"ΓΔΘΛΞΠΣΥΦΨΩ").find(code) == std::u32string_view::npos) {
    return literal(text);
  }
  std::string capital = std::string("\\") + greek[code - 0x391];
  capital[1] = static_cast<char>(capital[1] - 'a' + 'A');
  return capital;
}

/// `x_{12}` for `x12`, `x_12`, `x_{12}`, `x[12]` or `x(12)`.
inline std::string name(std::string_view text) {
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

/// Names that would look alike, such as `x1` and `x_1`, are set as they stand.
inline std::vector<std::string> names(const std::vector<std::string>& plain) {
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

inline std::string coefficient(std::string_view text) {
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

inline constexpr TermStyle style = {" ", "^{", "}", coefficient};

}  // namespace detail::latex

/// As `x_{1}^{2} - \frac{1}{2} \alpha + 3`, for math mode. No name can act as a command.
template <Field F, MonomialOrder O>
std::string to_latex(const Polynomial<F, O>& f) {
  return detail::polynomial_text(f, detail::latex::names(f.ring().names()), detail::latex::style);
}

/// As `x^{2} y`, or `1`, in the variables of `ring`.
template <Field F, MonomialOrder O>
std::string to_latex(const Ring<F, O>& ring, MonomialView monomial) {
  const std::string text =
      detail::monomial_text(detail::latex::names(ring.names()), monomial, detail::latex::style);
  return text.empty() ? "1" : text;
}

}  // namespace polyalg

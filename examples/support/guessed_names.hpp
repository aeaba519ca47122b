#pragma once

// A program that takes its variables from the text cannot know whether `xy` is one name or two.
// This finds the names that look like symbols run together, so that it can ask.

#include <polyalg/core/error.hpp>
#include <polyalg/polynomial/text/characters.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

namespace examples {

/// A name, and the factors that it may stand for.
struct RunTogether {
  std::string name;
  std::vector<std::string> factors;
};

namespace guessing {

namespace syntax = polyalg::detail::syntax;

using Names = std::unordered_set<std::string_view>;

/// A letter with its index or primes, if it has any: `x`, `x12`, `x_a`, `x₁`, `x'` or `x[1]`.
struct Symbol {
  std::string_view text;
  char32_t letter;
  bool indexed;
};
using Symbols = std::vector<Symbol>;

inline constexpr std::array<std::string_view, 24> greek_words = {
    "alpha", "beta",  "gamma",  "delta",   "epsilon", "zeta", "eta", "theta",
    "iota",  "kappa", "lambda", "mu",      "nu",      "xi",   "pi",  "omicron",
    "rho",   "sigma", "tau",    "upsilon", "phi",     "chi",  "psi", "omega"};

/// Words that the tests below would take for products.
inline constexpr std::array<std::string_view, 14> short_words = {
    "en", "go", "hi", "id", "in", "lo", "no", "ok", "on", "up", "bad", "fee", "rst", "src"};

/// Latin and Greek letters. Other scripts are used for words.
constexpr bool is_symbol_letter(char32_t c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= U'α' && c <= U'ω') ||
         (c >= U'Α' && c <= U'Ω') || (c >= 0x1D400 && c < 0x1D7CE);
}

/// Empty if the name is not made of symbols.
inline Symbols symbols_of(std::string_view name) {
  Symbols symbols;
  for (std::size_t place = 0; place < name.size();) {
    const auto [code, length] = syntax::character_at(name, place);
    std::size_t end = place + length;
    if (is_symbol_letter(code)) {
      symbols.push_back({name.substr(place, length), code, false});
    } else if (symbols.empty() || length == 0 || syntax::is_wide_letter(code)) {
      return {};
    } else {
      while (code == '_' && end < name.size() && syntax::is_ascii_letter(name[end])) ++end;
      Symbol& last = symbols.back();
      last = {{last.text.data(), last.text.size() + end - place}, last.letter, true};
    }
    place = end;
  }
  return symbols;
}

/// The letters in lower case, without their indices. Any beyond ASCII is `?`.
inline std::string letters_of(const Symbols& symbols) {
  std::string letters;
  for (const Symbol& s : symbols)
    letters += s.letter < 128 ? static_cast<char>(s.letter | 32) : '?';
  return letters;
}

template <std::size_t size>
bool is_among(std::string_view word, const std::array<std::string_view, size>& words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

/// `alpha` and `beta` for `alphabeta`: two or more names that are declared or spell Greek letters.
inline std::vector<std::string> whole_factors(std::string_view name, const Names& declared) {
  if (name.size() > 64) return {};
  std::vector<std::size_t> factor_end(name.size());  // Of the first factor of each suffix, or 0.
  for (std::size_t i = name.size(); i-- > 0;) {
    for (std::size_t end = i + 1; end <= name.size(); ++end) {
      const std::string_view piece = name.substr(i, end - i);
      const bool rest_splits = end == name.size() || factor_end[end] != 0;
      if (rest_splits && (declared.contains(piece) || is_among(piece, greek_words))) {
        factor_end[i] = end;
      }
    }
  }
  if (factor_end[0] == 0 || factor_end[0] == name.size()) return {};
  std::vector<std::string> factors;
  for (std::size_t i = 0; i < name.size(); i = factor_end[i]) {
    factors.emplace_back(name.substr(i, factor_end[i] - i));
  }
  return factors;
}

/// Whether there is evidence of a product: indices inside, as in `x1x2`; all symbols but one known
/// as names, as in `ax + x`; or a declared variable that occurs nowhere else.
inline bool shows_product(const Symbols& symbols, const Names& used, const Names& declared) {
  std::size_t inner_indices = 0;
  std::size_t known = 0;
  for (const Symbol& symbol : symbols) {
    if (symbol.indexed && &symbol != &symbols.back()) ++inner_indices;
    if (used.contains(symbol.text)) {
      ++known;
    } else if (declared.contains(symbol.text)) {
      return true;
    }
  }
  return 2 * inner_indices + 1 >= symbols.size() || known + 1 >= symbols.size();
}

/// Whether the letters are chosen as variables are: just two, or neighbours in the alphabet.
inline bool resembles_product(const Symbols& symbols) {
  if (symbols.size() == 2) return true;
  const std::string letters = letters_of(symbols);
  const std::set<char> distinct(letters.begin(), letters.end());
  const auto span = static_cast<std::size_t>(*distinct.rbegin() - *distinct.begin()) + 1;
  return span == distinct.size() ||
         (span <= 8 && (std::is_sorted(letters.begin(), letters.end()) ||
                        letters.find_first_of("aeiou") == std::string::npos));
}

}  // namespace guessing

/// One of the names in a text that is likely to be a product, if any is. Names that only resemble
/// one pass where words are as many, since the writer then uses words.
inline std::optional<RunTogether> find_run_together(
    const std::vector<std::string>& used_names, const std::vector<std::string>& declared_names) {
  using namespace guessing;
  const Names used(used_names.begin(), used_names.end());
  const Names declared(declared_names.begin(), declared_names.end());
  std::optional<RunTogether> first_suspect;
  std::size_t suspects = 0;
  std::size_t words = 0;
  for (const std::string& name : used_names) {
    const Symbols symbols = symbols_of(name);
    if (symbols.size() < 2 || declared.contains(name)) continue;
    if (auto factors = whole_factors(name, declared); !factors.empty()) return {{name, factors}};
    const std::string letters = letters_of(symbols);
    const bool is_plain = std::none_of(symbols.begin(), symbols.end() - 1,
                                       [](const Symbol& symbol) { return symbol.indexed; });
    if (is_plain && is_among(letters, greek_words)) continue;
    RunTogether reading{name, {}};
    for (const Symbol& symbol : symbols) reading.factors.emplace_back(symbol.text);
    if (shows_product(symbols, used, declared)) return reading;
    if (is_among(letters, short_words) || !resembles_product(symbols)) {
      ++words;
    } else if (suspects++ == 0) {
      first_suspect = reading;
    }
  }
  return suspects > words ? first_suspect : std::nullopt;
}

/// The factors, with `times` between them.
inline std::string joined(const std::vector<std::string>& factors, std::string_view times) {
  std::string text;
  for (const std::string& factor : factors) text.append(text.empty() ? "" : times).append(factor);
  return text;
}

/// Refuses `name`, which may mean `other`. `as_name` says how to have it read as one name.
[[noreturn]] inline void refuse_two_readings(const std::string& name, const std::string& other,
                                             const std::string& as_name) {
  using polyalg::detail::syntax::quote;
  throw polyalg::InvalidArgument(quote(name) + " has two readings: write " + quote(other) +
                                 " if you mean that; for one name, " + as_name);
}

}  // namespace examples

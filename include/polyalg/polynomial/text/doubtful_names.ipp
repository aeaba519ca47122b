#pragma once

#include <polyalg/core/array.hpp>
#include <polyalg/polynomial/text/characters.hpp>
#include <polyalg/polynomial/text/doubtful_names.hpp>
#include <polyalg/polynomial/text/names.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace polyalg::detail::syntax {

namespace guessing {

/// A letter with its index or primes, if it has any: `x`, `x12`, `x_a`, `x₁`, `x'` or `x[1]`.
struct Symbol {
  std::string_view text;
  char32_t letter;
  bool indexed;
};
using Symbols = Array<Symbol>;

/// Words that the tests below would take for products.
inline constexpr std::string_view short_words = "en go hi id in lo no ok on up bad fee rst src";

/// Latin and Greek letters. Other scripts are used for words.
constexpr bool is_symbol_letter(char32_t c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= U'α' && c <= U'ω') ||
         (c >= U'Α' && c <= U'Ω') || (c >= 0x1D400 && c < 0x1D7CE);
}

/// Empty if the name is not made of symbols, or is too long to be a term.
inline Symbols symbols_of(std::string_view name) {
  if (name.size() > 256) return {};
  Symbols symbols;
  for (std::size_t place = 0; place < name.size();) {
    const auto [code, length] = character_at(name, place);
    std::size_t end = place + length;
    if (is_symbol_letter(code)) {
      symbols.push_back({name.substr(place, length), code, false});
    } else if (symbols.empty() || length == 0 || is_wide_letter(code)) {
      return {};
    } else {
      while (code == '_' && end < name.size() && is_ascii_letter(name[end])) ++end;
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

/// Whether there is evidence of a product: indices inside, as in `x1x2`; all symbols but one known
/// as names, as in `ax + x`; or a declared variable that occurs nowhere else.
inline bool shows_product(const Symbols& symbols, const NameTable& used,
                          const NameTable& declared) {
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
inline bool resembles_product(std::string_view letters) {
  if (letters.size() == 2) return true;
  std::string distinct;
  for (char letter = '?'; letter <= 'z'; ++letter) {
    if (letters.find(letter) != std::string_view::npos) distinct += letter;
  }
  const auto span = static_cast<std::size_t>(distinct.back() - distinct.front()) + 1;
  return span == distinct.size() ||
         (span <= 8 && (std::is_sorted(letters.begin(), letters.end()) ||
                        letters.find_first_of("aeiou") == std::string_view::npos));
}

/// Whether a name could be a power that has lost its `^`.
inline bool resembles_power(std::string_view name) {
  const std::string_view digits = name.substr(name.empty() ? 0 : 1);
  return is_numeral(digits) && digits[0] != '0' && digits != "1";
}

/// Takes the plain or lowered digits from the front of `name`, and gives them without leading 0s.
inline std::string take_number(std::string_view& name) {
  std::string digits;
  for (;;) {
    const auto [code, length] = character_at(name, 0);
    const char32_t value = code - (code < 0x80 ? U'0' : U'₀');
    if (value > 9) return digits;
    if (digits == "0") digits.clear();
    digits += static_cast<char>('0' + value);
    name.remove_prefix(length);
  }
}

}  // namespace guessing

POLYALG_ENGINE bool is_greek_word(std::string_view name) {
  return is_among(name,
                  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi "
                  "omicron pi rho sigma tau upsilon phi chi psi omega");
}

POLYALG_ENGINE std::vector<std::string> whole_factors(
    std::string_view name, FunctionRef<bool(std::string_view)> is_declared) {
  if (name.size() > 64) return {};
  Array<std::size_t> factor_end(name.size());  // Of the first factor of each suffix, or 0.
  for (std::size_t i = name.size(); i-- > 0;) {
    for (std::size_t end = i + 1; end <= name.size(); ++end) {
      const std::string_view piece = name.substr(i, end - i);
      const bool rest_splits = end == name.size() || factor_end[end] != 0;
      if (rest_splits && (is_declared(piece) || is_greek_word(piece))) {
        factor_end[i] = end;
      }
    }
  }
  if (factor_end[0] == 0 || factor_end[0] == name.size()) return {};
  std::vector<std::string> factors;
  for (std::size_t i = 0; i < name.size(); i = factor_end[i]) {
    factors.push_back(std::string(name.substr(i, factor_end[i] - i)));
  }
  return factors;
}

POLYALG_ENGINE std::optional<RunTogether> find_run_together(
    const std::vector<std::string>& used_names, const std::vector<std::string>& declared_names) {
  using namespace guessing;
  const NameTable used(used_names);
  const NameTable declared(declared_names);
  const auto is_declared = [&](std::string_view name) { return declared.contains(name); };
  std::optional<RunTogether> first_suspect;
  std::size_t suspects = 0;
  std::size_t words = 0;
  for (const std::string& name : used_names) {
    const Symbols symbols = symbols_of(name);
    if (symbols.size() < 2 || declared.contains(name)) continue;
    if (auto factors = whole_factors(name, is_declared); !factors.empty()) return {{name, factors}};
    const std::string letters = letters_of(symbols);
    const bool is_plain = std::none_of(symbols.begin(), symbols.end() - 1,
                                       [](const Symbol& symbol) { return symbol.indexed; });
    if (is_plain && is_greek_word(letters)) continue;
    RunTogether reading{name, {}};
    for (const Symbol& symbol : symbols) reading.factors.push_back(std::string(symbol.text));
    if (shows_product(symbols, used, declared)) return reading;
    if (is_among(letters, short_words) || !resembles_product(letters)) {
      ++words;
    } else if (suspects++ == 0) {
      first_suspect = reading;
    }
  }
  return suspects > words ? first_suspect : std::nullopt;
}

POLYALG_ENGINE std::optional<RunTogether> find_lost_power(
    const std::vector<std::string>& used_names, const std::vector<std::string>& declared_names) {
  const NameTable used(used_names);
  const NameTable declared(declared_names);
  const auto known = [&](std::string_view name) {
    return used.contains(name) || declared.contains(name);
  };
  std::vector<std::string> parts;  // The letter and the exponent of each name that may be a power.
  for (const std::string& name : used_names) {
    if (!guessing::resembles_power(name) || declared.contains(name)) continue;
    parts.push_back(name.substr(0, 1));
    parts.push_back(name.substr(1));
  }
  const NameTable first(parts);
  Array<std::size_t> uses(parts.size(), 0);
  for (const std::string& part : parts) ++uses[first.find(part)];
  for (std::size_t i = 0; i < parts.size(); i += 2) {
    const std::string& letter = parts[i];
    const std::string& exponent = parts[i + 1];
    if (known(letter + '0') || known(letter + '1')) continue;
    if (known(letter) || (declared_names.empty() && uses[first.find(letter)] == 1 &&
                          uses[first.find(exponent)] > 1)) {
      return {{letter + exponent, {letter, exponent}}};
    }
  }
  return std::nullopt;
}

POLYALG_ENGINE std::string joined(const std::vector<std::string>& factors, std::string_view times) {
  std::string text;
  for (const std::string& factor : factors) text.append(text.empty() ? "" : times).append(factor);
  return text;
}

POLYALG_ENGINE bool naturally_before(std::string_view a, std::string_view b) {
  const bool on_a_tie = a < b;
  while (!a.empty() && !b.empty()) {
    const std::string m = guessing::take_number(a);
    const std::string n = guessing::take_number(b);
    if (m.empty() != n.empty()) return n.empty();
    if (m != n) return m.size() != n.size() ? m.size() < n.size() : m < n;
    if (!m.empty()) continue;
    if (a[0] != b[0]) return a.substr(0, 1) < b.substr(0, 1);
    a.remove_prefix(1);
    b.remove_prefix(1);
  }
  return a.empty() != b.empty() ? a.empty() : on_a_tie;
}

}  // namespace polyalg::detail::syntax

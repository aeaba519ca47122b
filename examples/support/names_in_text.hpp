#pragma once

// The variables of expressions that declare none, and the texts that have two readings.

#include <polyalg/polynomial/text/lexer.hpp>

#include "arguments.hpp"
#include "guessed_names.hpp"

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

namespace examples {

/// The pieces of a list with commas, without their spaces.
inline std::vector<std::string> split_list(const std::string& text) {
  std::vector<std::string> pieces;
  std::istringstream stream(text + ',');
  for (std::string piece; std::getline(stream, piece, ',');) {
    std::erase(piece, ' ');
    pieces.push_back(piece);
  }
  return pieces;
}

/// The same for a list of names.
inline std::vector<std::string> to_names(const std::string& text) {
  std::vector<std::string> names = split_list(text);
  for (const std::string& name : names) {
    if (!polyalg::detail::syntax::is_name(name)) refuse_value("a name", name);
  }
  return names;
}

/// `given`, then the other names that occur in the texts, with x2 before x10.
inline std::vector<std::string> names_in(const std::vector<std::string>& texts,
                                         std::vector<std::string> given = {}) {
  using polyalg::detail::syntax::Token;
  std::set<std::pair<std::size_t, std::string>> found;
  for (const std::string& text : texts) {
    for (polyalg::detail::syntax::Lexer lexer(
             polyalg::detail::syntax::without_byte_order_mark(text));
         lexer.token() != Token::end; lexer.advance()) {
      if (lexer.token() != Token::name) continue;
      std::string name(lexer.spelling());
      std::erase(name, ' ');
      if (name.find('(') != std::string::npos) lexer.refuse("write '*' before the parenthesis");
      if (std::find(given.begin(), given.end(), name) != given.end()) continue;
      found.emplace(name.size(), name);
    }
  }
  for (const auto& entry : found) given.push_back(entry.second);
  return given;
}

/// The letter and the exponent of a power that has lost its `^`, if `name` could be one.
inline std::optional<std::pair<std::string, std::string>> as_power(const std::string& name) {
  const std::string digits = name.substr(1);
  if (digits.empty() || digits[0] == '0' || digits == "1" ||
      !std::all_of(digits.begin(), digits.end(), polyalg::detail::syntax::is_digit)) {
    return std::nullopt;
  }
  return {{name.substr(0, 1), digits}};
}

/// Refuses `x2 + x` and `x2 + y2`. A text that has `x1`, or `x2` and `x3` with no `x`, numbers its
/// variables.
inline void refuse_lost_powers(const std::vector<std::string>& used,
                               const std::vector<std::string>& declared,
                               const std::string& as_name) {
  std::set<std::string> known(used.begin(), used.end());
  known.insert(declared.begin(), declared.end());
  std::map<std::string, std::size_t> uses;  // Of each letter and each exponent.
  for (const std::string& name : known) {
    if (const auto power = as_power(name)) {
      ++uses[power->first];
      ++uses[power->second];
    }
  }
  for (const std::string& name : used) {
    const auto power = as_power(name);
    if (!power || std::find(declared.begin(), declared.end(), name) != declared.end()) continue;
    const auto& [letter, exponent] = *power;
    if (known.contains(letter + '0') || known.contains(letter + '1')) continue;
    if (known.contains(letter) || (declared.empty() && uses[letter] == 1 && uses[exponent] > 1)) {
      refuse_two_readings(name, joined({letter, exponent}, "^"), as_name);
    }
  }
}

/// Refuses a name that is not declared and may be a product or a power.
inline void refuse_doubtful_names(const std::vector<std::string>& used,
                                  const std::vector<std::string>& declared,
                                  const std::string& as_name) {
  if (const auto found = find_run_together(used, declared)) {
    refuse_two_readings(found->name, joined(found->factors, "*"), as_name);
  }
  refuse_lost_powers(used, declared, as_name);
}

/// Refuses a number such as `3e1` where its `e` may be a name: among the members of the bases, or
/// before another name, as in `2e+2f`.
inline void refuse_doubtful_numbers(const std::string& text, bool among_members) {
  using polyalg::detail::syntax::Token;
  for (polyalg::detail::syntax::Lexer lexer(polyalg::detail::syntax::without_byte_order_mark(text));
       lexer.token() != Token::end; lexer.advance()) {
    const std::string number(lexer.spelling());
    const std::size_t e = number.find_first_of(among_members ? "e" : "eE");
    if (lexer.token() != Token::decimal || e == std::string::npos) continue;
    polyalg::detail::syntax::Lexer after = lexer;
    after.advance();
    const bool is_signed = !polyalg::detail::syntax::is_digit(number[e + 1]);
    if (among_members ? is_signed : !is_signed || after.token() != Token::name) continue;
    lexer.refuse(polyalg::detail::syntax::quote(number) + " has two readings: write " +
                 polyalg::detail::syntax::quote(number.substr(0, e) + '*' + number.substr(e)) +
                 " if you mean that, or else the number without a power of ten");
  }
}

}  // namespace examples

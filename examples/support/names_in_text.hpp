#pragma once

// The variables of expressions that declare none, and the texts that have two readings.

#include <polyalg/polynomial/text/lexer.hpp>

#include "arguments.hpp"
#include "guessed_names.hpp"

#include <algorithm>
#include <cstddef>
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

/// The same for a list of names, which may have commas in their indices.
inline std::vector<std::string> to_names(const std::string& text) {
  std::vector<std::string> names;
  bool in_index = false;
  for (const std::string& piece : split_list(text)) {
    if (in_index) {
      names.back() += ',' + piece;
    } else {
      names.push_back(piece);
    }
    const std::size_t bracket = piece.find_last_of("([{}])");
    if (bracket != std::string::npos) in_index = piece.find_first_of("([{", bracket) == bracket;
  }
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

/// Refuses a name that is not declared and may be a product or a power.
inline void refuse_doubtful_names(const std::vector<std::string>& used,
                                  const std::vector<std::string>& declared,
                                  const std::string& as_name) {
  if (const auto found = find_run_together(used, declared)) {
    refuse_two_readings(found->name, joined(found->factors, "*"), as_name);
  }
  if (const auto found = polyalg::detail::syntax::find_lost_power(used, declared)) {
    refuse_two_readings(found->name, joined(found->factors, "^"), as_name);
  }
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

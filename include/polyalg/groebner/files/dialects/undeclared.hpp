#pragma once

// The variables of a file that declares none: its names, if each has only that reading.

#include <polyalg/core/sort.hpp>
#include <polyalg/groebner/files/dialects/recognise.hpp>
#include <polyalg/groebner/files/dialects/source.hpp>
#include <polyalg/polynomial/text/doubtful_names.hpp>
#include <polyalg/polynomial/text/grammar.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace polyalg::detail::dialects {

[[noreturn, gnu::cold]] inline void refuse_two_readings(const Source& source, Piece piece,
                                                        std::string_view other) {
  source.refuse_naming(piece,
                       message({"has two readings, as it may be ", other,
                                "; declare the variables, in a header or with --variables"}));
}

/// Refuses two neighbouring tokens that a declaration would be needed to understand.
inline void check_neighbours(const Source& source, Token first, Piece left, const Lexer& lexer) {
  const Piece right = lexer.spelling();
  const Piece both =
      source.text().substr(0, lexer.begin() + right.size()).substr(source.place(left));
  const bool touch = lexer.previous_end() == lexer.begin();
  if (first == Token::name && !syntax::is_square_root(left) && !lexer.starts_line()) {
    if (lexer.token() == Token::open_list ||
        (lexer.token() == Token::open && (touch || is_word(left)))) {
      refuse_two_readings(source, both, "a function or a product that lacks its '*'");
    }
    if (lexer.token() == Token::name && (is_word(left) || is_word(right)) &&
        !syntax::is_square_root(right)) {
      refuse_two_readings(source, both, "words and not a product");
    }
  }
  if (both == "--") refuse_two_readings(source, both, "a comment");
  if (first == Token::decimal && lexer.token() == Token::name && touch &&
      left.find_first_of("eE") != Piece::npos) {
    refuse_two_readings(source, both, "a product with the variable e");
  }
}

/// What else than a variable a name may be, or nothing. A letter such as `i` passes where one of
/// its neighbours in the alphabet is used too.
inline std::string_view other_reading(const std::string& name, const NameTable& used,
                                      Dialect dialect) {
  const auto is_isolated = [&] {
    const char neighbours[] = {static_cast<char>(name[0] - 1), static_cast<char>(name[0] + 1)};
    return !used.contains({neighbours, 1}) && !used.contains({neighbours + 1, 1});
  };
  if (is_among(name, "i I") && (dialect == Dialect::phcpack || is_isolated()))
    return "the imaginary unit";
  if (name == "E" && dialect != Dialect::bare && is_isolated()) return "Euler's number";
  if (is_among(name, "pi Pi π oo inf Inf Infinity infinity nan NaN True False true false"))
    return "a constant";
  if (is_among(name, "mod vars variables characteristic modulus")) return "part of a declaration";
  const std::size_t bracket = name.find_first_of("([");
  if (bracket == std::string::npos) return "";
  const Piece stem(name.data(), bracket);
  if (name[bracket] == '[') return is_word(stem) && stem[0] <= 'Z' ? "a call of a function" : "";
  if (is_word(stem) || stem == "S") return "a call of a function";
  return used.contains(stem) ? "a product" : "";
}

/// In natural order. Where `expected` is their number, `xy` and `x2` are taken to be names.
inline std::vector<std::string> undeclared_variables(Source& source, Dialect dialect,
                                                     std::size_t expected) {
  std::vector<std::string> names;
  NameTable used(names);
  Array<Piece> origins;
  for (Lexer lexer(source.text()); lexer.token() != Token::end;) {
    source.tick();
    const Token token = lexer.token();
    const Piece spelling = lexer.spelling();
    if (token == Token::name && !syntax::is_square_root(spelling)) {
      if (const std::string name = syntax::without_spaces(spelling); !used.contains(name)) {
        source.add_name(names, name, spelling);
        used.add_last();
        origins.push_back(spelling);
      }
    }
    lexer.advance();
    check_neighbours(source, token, spelling, lexer);
  }
  if (names.empty()) source.refuse(source.text(), "the text has no variable, and declares none");

  for (std::size_t i = 0; i < names.size(); ++i) {
    source.tick();
    const std::string_view other = other_reading(names[i], used, dialect);
    if (!other.empty()) refuse_two_readings(source, origins[i], other);
  }
  if (names.size() != expected) {
    auto found = syntax::find_run_together(names, {});
    const std::string_view times = found ? "*" : "^";
    if (!found) found = syntax::find_lost_power(names, {});
    if (found)
      refuse_two_readings(source, origins[used.find(found->name)],
                          quote(syntax::joined(found->factors, times)));
  }

  const auto before = [&](std::size_t a, std::size_t b) {
    source.tick();
    return syntax::naturally_before(names[a], names[b]);
  };
  std::vector<std::string> sorted;
  for (const std::size_t i : sorted_indices(names.size(), before))
    sorted.push_back(std::move(names[i]));
  return sorted;
}

}  // namespace polyalg::detail::dialects

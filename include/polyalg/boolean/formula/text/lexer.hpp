#pragma once

// The words and symbols of formulas.

#include <polyalg/boolean/formula/formula.hpp>
#include <polyalg/boolean/formula/text/source.hpp>
#include <polyalg/core/escape.hpp>

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace polyalg::detail::logic {

/// Higher binds tighter.
constexpr int precedence(Connective connective) {
  constexpr std::array table{7, 7, 7, 6, 5, 3, 4, 5, 3, 2, 1};
  return table[static_cast<std::size_t>(connective)];
}

struct Spelling {
  std::string_view text;
  Connective connective;
};

/// The connective or constant that a word stands for, in any case.
inline std::optional<Connective> keyword(std::string_view word) {
  using enum Connective;
  if (word.size() < 2) return std::nullopt;
  static constexpr Spelling words[] = {
      {"false", falsum},        {"true", verum},       {"not", negation},    {"and", conjunction},
      {"or", disjunction},      {"xor", exclusive_or}, {"nand", nand},       {"nor", nor},
      {"implies", implication}, {"iff", equivalence},  {"xnor", equivalence}};
  for (const Spelling& known : words) {
    if (equal_ignoring_case(word, known.text)) return known.connective;
  }
  return std::nullopt;
}

/// The symbol, if any, that starts `text`, which is not empty.
inline const Spelling* symbol_at(std::string_view text) {
  using enum Connective;
  static constexpr Spelling symbols[] = {
      {"&&", conjunction},  {"&", conjunction},  {"||", disjunction},  {"|", disjunction},
      {"!", negation},      {"~", negation},     {"^", exclusive_or},  {"->", implication},
      {"<->", equivalence}, {"=>", implication}, {"<=>", equivalence}, {"/\\", conjunction},
      {"\\/", disjunction}, {"¬", negation},     {"∼", negation},      {"∧", conjunction},
      {"∨", disjunction},   {"⊕", exclusive_or}, {"⊻", exclusive_or},  {"↑", nand},
      {"⊼", nand},          {"↓", nor},          {"⊽", nor},           {"→", implication},
      {"⇒", implication},   {"⟶", implication},  {"⟹", implication},   {"↔", equivalence},
      {"⇔", equivalence},   {"⟷", equivalence},  {"⟺", equivalence},   {"≡", equivalence},
      {"⊥", falsum},        {"⊤", verum}};
  for (const Spelling& symbol : symbols) {
    if (text[0] == symbol.text[0] && text.starts_with(symbol.text)) return &symbol;
  }
  return nullptr;
}

/// The bytes of the letter or subscript that starts `text`, or 0. Primes and overbars are not
/// letters, since they may be meant as not.
inline std::size_t letter_length(std::string_view text) {
  if (!text.empty() && syntax::is_ascii(text[0])) return syntax::is_ascii_letter(text[0]) ? 1 : 0;
  const auto [code, length] = syntax::character_at(text, 0);
  return syntax::is_wide_letter(code) || (code >= U'₀' && code <= U'ₜ') ? length : 0;
}

/// The bytes of the name that starts `text`, such as `door_open`, `α2` or `q[3,4]`, or 0.
inline std::size_t name_length(std::string_view text) {
  std::size_t end = letter_length(text);
  if (end == 0) return 0;
  while (end < text.size()) {
    const std::size_t length = is_digit(text[end]) ? 1 : letter_length(text.substr(end));
    if (length == 0) break;
    end += length;
  }
  while (end + 1 < text.size() && text[end] == '[' && is_digit(text[end + 1])) {
    const std::size_t close = text.find_first_not_of("0123456789,", end + 1);
    if (close == std::string_view::npos || text[close] != ']') break;
    end = close + 1;
  }
  return end;
}

/// The same in engineers' notation, where a name is one letter and its index: `A`, `x12`, `Q_0`.
inline std::size_t short_name_length(std::string_view text) {
  const auto subscript_length = [](std::string_view rest) -> std::size_t {
    if (rest.empty()) return 0;
    const auto [code, length] = syntax::character_at(rest, 0);
    return code >= U'₀' && code <= U'ₜ' ? length : 0;
  };
  std::size_t end = letter_length(text);
  if (end == 0 || text[0] == '_' || subscript_length(text) != 0) return 0;
  for (const std::string_view sum_or_product : {"Σ", "Π"}) {
    if (text.starts_with(sum_or_product)) return 0;
  }
  if (end + 1 < text.size() && text[end] == '_' && is_digit(text[end + 1])) ++end;
  while (end < text.size()) {
    const std::size_t length = is_digit(text[end]) ? 1 : subscript_length(text.substr(end));
    if (length == 0) break;
    end += length;
  }
  return end;
}

enum class Notation { standard, engineering };

struct Token {
  enum class Kind { connective, open, close, prime, end };
  Kind kind = Kind::end;
  Connective connective = Connective::falsum;  ///< Constants and variables are among these.
  std::string_view text{};                     ///< A part of the source.
};

/// The name that a token spells, with any quotes and backslashes taken off.
inline std::string name_of(std::string_view text) {
  if (text.front() != '"') return std::string(text);
  std::string name;
  for (std::size_t i = 1; i + 1 < text.size(); ++i) name += text[i] == '\\' ? text[++i] : text[i];
  return name;
}

template <class = void>
class FormulaLexer {
 public:
  explicit FormulaLexer(const SourceText& source, Notation notation = Notation::standard)
      : source_(&source), rest_(source.text()), notation_(notation) {}

  Token next() {
    using Kind = Token::Kind;
    skip_blanks();
    if (rest_.empty()) return take(Kind::end, 0);
    if (rest_[0] == '(') return take(Kind::open, 1);
    if (rest_[0] == ')') return take(Kind::close, 1);
    if (rest_[0] == '"') return take(Kind::connective, quoted_length(), Connective::variable);
    if (is_digit(rest_[0])) return constant();
    if (notation_ == Notation::engineering) {
      if (const std::size_t length = short_name_length(rest_); length > 0)
        return short_name(length);
      if (rest_[0] == '+') return take(Kind::connective, 1, Connective::disjunction);
      for (const std::string_view times : {"*", ".", "·", "⋅"}) {
        if (rest_.starts_with(times))
          return take(Kind::connective, times.size(), Connective::conjunction);
      }
    } else if (const std::size_t length = name_length(rest_); length > 0) {
      return take(Kind::connective, length,
                  keyword(rest_.substr(0, length)).value_or(Connective::variable));
    }
    if (const Spelling* symbol = symbol_at(rest_)) {
      return take(Kind::connective, symbol->text.size(), symbol->connective);
    }
    for (const std::string_view prime : {"'", "′", "’"}) {
      if (rest_.starts_with(prime)) return take(Kind::prime, prime.size());
    }
    refuse_character();
  }

 private:
  Token take(Token::Kind kind, std::size_t length, Connective connective = Connective::falsum) {
    const Token token{kind, connective, rest_.substr(0, length)};
    rest_.remove_prefix(length);
    return token;
  }

  /// Refuses a word such as `OR`, which could be the connective or a product.
  Token short_name(std::size_t length) {
    constexpr std::size_t past_any_keyword = 8;
    const std::string_view word = rest_.substr(0, name_length(rest_.substr(0, past_any_keyword)));
    if (rest_.data() != name_end_ && keyword(word)) {
      source_->refuse(
          rest_,
          quote(word) +
              " has two readings: write the operator's sign, or put spaces between the letters");
    }
    name_end_ = rest_.data() + length;
    return take(Token::Kind::connective, length, Connective::variable);
  }

  void skip_blanks() {
    while (!rest_.empty()) {
      const std::size_t length = rest_[0] == '#'           ? line_length(rest_)
                                 : is_line_break(rest_[0]) ? 1
                                                           : space_length(rest_);
      if (length == 0) return;
      rest_.remove_prefix(length);
    }
  }

  Token constant() {
    const std::string_view digits = rest_.substr(0, rest_.find_first_not_of("0123456789"));
    const std::string_view word =
        rest_.substr(0, digits.size() + name_length(rest_.substr(digits.size())));
    if (word != "0" && word != "1") {
      source_->refuse(rest_, quote(word) + " is neither the constant 0 or 1 nor a name");
    }
    return take(Token::Kind::connective, 1, word == "1" ? Connective::verum : Connective::falsum);
  }

  [[nodiscard]] std::size_t quoted_length() const {
    std::size_t end = 1;
    while (end < rest_.size() && rest_[end] != '"' && !is_line_break(rest_[end])) {
      const std::string_view here = rest_.substr(end);
      const std::string_view character = here.substr(0, utf8_length(here));
      if (character.empty() || !is_valid_name(character)) {
        source_->refuse(here, "a name cannot hold " + describe_character(here));
      }
      if (here[0] == '\\' && !here.starts_with("\\\\") && !here.starts_with("\\\"")) {
        source_->refuse(here, "in a quoted name, a backslash is written \\\\");
      }
      end += here[0] == '\\' ? 2 : character.size();
    }
    if (end == rest_.size() || rest_[end] != '"')
      source_->refuse(rest_, "this quote is not closed");
    if (end == 1) source_->refuse(rest_, "a name cannot be empty");
    return end + 1;
  }

  [[noreturn]] void refuse_character() const {
    static constexpr std::pair<std::string_view, std::string_view> hints[] = {
        {"+", "| for or, and ^ for exclusive or"},
        {"*", "& for and"},
        {"·", "& for and"},
        {",", "& for and"},
        {"-", "! for not, and -> for implies"},
        {"=", "<-> for equivalence"},
        {"<", "<-> for equivalence"},
        {"[", "( ) to group"},
        {"{", "( ) to group"}};
    std::string cause = "unexpected " + describe_character(rest_);
    for (const auto& [sign, hint] : hints) {
      if (notation_ == Notation::standard && rest_.starts_with(sign))
        cause.append("; write ").append(hint);
    }
    source_->refuse(rest_, cause);
  }

  const SourceText* source_;
  std::string_view rest_;
  Notation notation_;
  const char* name_end_ = nullptr;  ///< Of the last short name.
};

}  // namespace polyalg::detail::logic

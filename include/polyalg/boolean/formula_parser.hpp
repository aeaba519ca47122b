#pragma once

#include <polyalg/boolean/formula.hpp>
#include <polyalg/boolean/formula_lexer.hpp>
#include <polyalg/core/control.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

namespace polyalg {

/// What `parse_formula` accepts. Past a limit it throws `ParseError`.
struct FormulaLimits {
  std::size_t nesting = 1'000'000;    ///< Parentheses open at once.
  std::size_t operators = 5'000'000;  ///< Connectives in all, negations included.
  Control control{};  ///< A deadline, a stop or a memory limit. These throw their own exceptions.
};

namespace detail::logic {

/// Dijkstra's shunting yard. It checks the whole text before any formula is built.
class FormulaParser {
 public:
  FormulaParser(const SourceText& source, const FormulaLimits& limits)
      : source_(&source), lexer_(source), limits_(limits), pacer_(limits.control) {}

  /// The constants, variables and connectives, each after its operands.
  std::vector<Token> postfix() {
    while (true) {
      read_operand();
      const Token token = read_suffixes();
      if (token.kind == Kind::end) break;
      push_binary(token);
    }
    finish_group();
    if (!waiting_.empty()) source_->refuse(waiting_.back().text, "this '(' is not closed");
    return std::move(output_);
  }

 private:
  using Kind = Token::Kind;

  Token next() {
    pacer_.tick();
    check_memory(pacer_.control(),
                 (output_.size() + waiting_.size()) * (sizeof(Token) + sizeof(Node)));
    const Token token = lexer_.next();
    const bool is_operator = token.kind == Kind::prime || token.connective >= Connective::negation;
    if (is_operator && ++operators_ > limits_.operators) {
      source_->refuse(token.text, "the formula has more than the limit of " +
                                      std::to_string(limits_.operators) + " operators");
    }
    return token;
  }

  [[noreturn]] void expected(const std::string& what, const Token& found) const {
    source_->refuse(found.text,
                    "expected " + what + ", but " +
                        (found.kind == Kind::end ? "the text ends" : "found " + quote(found.text)));
  }

  /// Negations and opening parentheses, up to a constant or a variable.
  void read_operand() {
    Token token = next();
    for (; token.kind == Kind::open || token.connective == Connective::negation; token = next()) {
      if (token.kind == Kind::open && ++nesting_ > limits_.nesting) {
        source_->refuse(token.text, "parentheses nest deeper than the limit of " +
                                        std::to_string(limits_.nesting));
      }
      waiting_.push_back(token);
    }
    if (token.kind != Kind::connective || is_binary(token.connective)) expected("a formula", token);
    output_.push_back(token);
  }

  /// Primes and closing parentheses. Returns the token after them.
  Token read_suffixes() {
    while (true) {
      const Token token = next();
      if (token.kind == Kind::prime) {
        output_.push_back({Kind::connective, Connective::negation, token.text});
      } else if (token.kind == Kind::close) {
        finish_group();
        if (waiting_.empty()) source_->refuse(token.text, "this ')' closes nothing");
        waiting_.pop_back();
        --nesting_;
      } else {
        return token;
      }
    }
  }

  void push_binary(const Token& token) {
    if (!is_binary(token.connective)) expected("an operator such as & or |", token);
    while (!waiting_.empty() && waiting_.back().kind != Kind::open) {
      const Token& earlier = waiting_.back();
      if (precedence(earlier.connective) < precedence(token.connective)) break;
      if (precedence(earlier.connective) == precedence(token.connective)) {
        if (token.connective == Connective::implication) break;
        if (earlier.connective != token.connective || !is_associative(token.connective)) {
          source_->refuse(token.text, quote(token.text) + " after " + quote(earlier.text) +
                                          " can be read in two ways; add parentheses");
        }
      }
      finish_operator();
    }
    waiting_.push_back(token);
  }

  void finish_operator() {
    output_.push_back(waiting_.back());
    waiting_.pop_back();
  }

  void finish_group() {
    while (!waiting_.empty() && waiting_.back().kind != Kind::open) finish_operator();
  }

  const SourceText* source_;
  FormulaLexer lexer_;
  FormulaLimits limits_;
  Pacer pacer_;
  std::vector<Token> output_;
  std::vector<Token> waiting_;
  std::size_t nesting_ = 0;
  std::size_t operators_ = 0;
};

inline Formula from_postfix(const std::vector<Token>& tokens, const Control& control) {
  Pacer pacer(control);
  std::unordered_map<std::string_view, Formula> variables;
  std::vector<Formula> stack;
  for (const Token& token : tokens) {
    pacer.tick();
    if (is_binary(token.connective)) {
      const Formula right = stack.back();
      stack.pop_back();
      stack.back() = {token.connective, stack.back(), right};
    } else if (token.connective == Connective::negation) {
      stack.back() = !stack.back();
    } else if (token.connective != Connective::variable) {
      stack.push_back(Formula::constant(token.connective == Connective::verum));
    } else if (const auto known = variables.find(token.text); known != variables.end()) {
      stack.push_back(known->second);
    } else {
      stack.push_back(Formula::variable(name_of(token.text)));
      variables.emplace(token.text, stack.back());
    }
  }
  return stack.back();
}

}  // namespace detail::logic

/// Reads a formula such as `!(A & B) -> C'` or `not A or (B ⇔ C)`, or throws `ParseError`.
/// From tightest to loosest: not; and, nand; xor; or, nor; implies, grouping to the right; iff.
inline Formula parse_formula(std::string_view text, const FormulaLimits& limits = {}) {
  const detail::logic::SourceText source(text);
  return detail::logic::from_postfix(detail::logic::FormulaParser(source, limits).postfix(),
                                     limits.control);
}

}  // namespace polyalg

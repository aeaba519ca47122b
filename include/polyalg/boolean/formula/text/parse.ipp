#pragma once

#include <polyalg/boolean/formula/circuit.hpp>
#include <polyalg/boolean/formula/name_index.hpp>
#include <polyalg/boolean/formula/text/lexer.hpp>
#include <polyalg/boolean/formula/text/parse.hpp>
#include <polyalg/core/array.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace polyalg {

namespace detail::logic {

/// Builds a formula from its constants, variables and connectives, each after its operands.
template <class = void>
class PostfixBuilder {
 public:
  explicit PostfixBuilder(const Control& control) : pacer_(control) {}

  void add(const Token& token) {
    if (is_binary(token.connective)) {
      const Formula right = stack_.back();
      stack_.pop_back();
      stack_.back() = {token.connective, stack_.back(), right};
    } else if (token.connective == Connective::negation) {
      stack_.back() = !stack_.back();
    } else if (token.connective != Connective::variable) {
      stack_.push_back(token.connective == Connective::verum ? verum_ : falsum_);
    } else {
      const std::size_t place = spellings_.add(token.text, pacer_);
      if (place == variables_.size()) variables_.push_back(Formula::variable(name_of(token.text)));
      stack_.push_back(variables_[place]);
    }
    check_memory(pacer_.control(), ++node_count_ * sizeof(Node));
  }

  [[nodiscard]] Formula result() const { return stack_.back(); }

 private:
  Pacer pacer_;
  Formula falsum_ = Formula::constant(false);
  Formula verum_ = Formula::constant(true);
  NameIndex spellings_;
  std::vector<Formula> variables_;
  std::vector<Formula> stack_;
  std::size_t node_count_ = 0;
};

/// Dijkstra's shunting yard. Without a builder it only checks the text.
template <class = void>
class FormulaParser {
 public:
  FormulaParser(const SourceText& source, Notation notation, const FormulaLimits& limits,
                PostfixBuilder<>* builder)
      : source_(&source),
        lexer_(source, notation),
        notation_(notation),
        limits_(limits),
        builder_(builder),
        pacer_(limits.control) {}

  void run() {
    for (Token token = next();;) {
      read_operand(token);
      token = read_suffixes();
      if (token.kind == Kind::end) break;
      if (notation_ == Notation::engineering && !is_binary(token.connective)) {
        count_operator(token);
        push_binary({Kind::connective, Connective::conjunction, token.text});
      } else {
        push_binary(token);
        token = next();
      }
    }
    finish_group();
    if (!waiting_.empty()) source_->refuse(waiting_.back().text, "this '(' is not closed");
  }

 private:
  using Kind = Token::Kind;

  Token next() {
    pacer_.tick();
    check_memory(pacer_.control(), waiting_.size() * sizeof(Token));
    const Token token = lexer_.next();
    if (token.kind == Kind::prime || token.connective >= Connective::negation)
      count_operator(token);
    return token;
  }

  void count_operator(const Token& token) {
    if (++operators_ <= limits_.operators) return;
    source_->refuse(token.text, message({"the formula has more than the limit of ",
                                         limits_.operators, " operators"}));
  }

  [[noreturn]] void expected(const std::string& what, const Token& found) const {
    source_->refuse(found.text,
                    "expected " + what + ", but " +
                        (found.kind == Kind::end ? "the text ends" : "found " + quote(found.text)));
  }

  /// Negations and opening parentheses, up to a constant or a variable.
  void read_operand(Token token) {
    for (; token.kind == Kind::open || token.connective == Connective::negation; token = next()) {
      if (token.kind == Kind::open && ++nesting_ > limits_.nesting) {
        source_->refuse(token.text, "parentheses nest deeper than the limit of " +
                                        std::to_string(limits_.nesting));
      }
      waiting_.push_back(token);
    }
    if (token.kind != Kind::connective || is_binary(token.connective)) expected("a formula", token);
    emit(token);
  }

  /// Primes and closing parentheses. Returns the token after them.
  Token read_suffixes() {
    while (true) {
      const Token token = next();
      if (token.kind == Kind::prime) {
        emit({Kind::connective, Connective::negation, token.text});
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

  void emit(const Token& token) {
    pacer_.tick();
    if (builder_ != nullptr) builder_->add(token);
  }

  void finish_operator() {
    emit(waiting_.back());
    waiting_.pop_back();
  }

  void finish_group() {
    while (!waiting_.empty() && waiting_.back().kind != Kind::open) finish_operator();
  }

  const SourceText* source_;
  FormulaLexer<> lexer_;
  Notation notation_;
  FormulaLimits limits_;
  PostfixBuilder<>* builder_;
  Pacer pacer_;
  Array<Token> waiting_;
  std::size_t nesting_ = 0;
  std::size_t operators_ = 0;
};

template <class = void>
Formula parse(std::string_view text, Notation notation, const FormulaLimits& limits) {
  const SourceText source(text);
  // Checking is far cheaper than building, so bad text is refused before any of it is built.
  FormulaParser<>(source, notation, limits, nullptr).run();
  PostfixBuilder<> builder(limits.control);
  FormulaParser<>(source, notation, limits, &builder).run();
  return builder.result();
}

}  // namespace detail::logic

POLYALG_LAZY_ENGINE Formula parse_formula(std::string_view text, const FormulaLimits& limits) {
  return detail::logic::parse(text, detail::logic::Notation::standard, limits);
}

POLYALG_LAZY_ENGINE Formula parse_engineering(std::string_view text, const FormulaLimits& limits) {
  return detail::logic::parse(text, detail::logic::Notation::engineering, limits);
}

}  // namespace polyalg

#pragma once

// The grammar, free of fields and orders. Open parentheses live on the heap, not the call stack.
//
//   list       = ["["] [polynomial {comma polynomial} [comma]] ["]" [":"]] [";"]
//   comma      = "," | ";"
//   polynomial = sum [("=" | "!=") sum]
//   sum        = term {("+" | "-") term}
//   term       = factor {["*" | "/"] factor}
//   factor     = {"+" | "-"} (number | name | ["sqrt"] "(" sum ")") [exponent]

#include <polyalg/core/array.hpp>
#include <polyalg/polynomial/text/lexer.hpp>
#include <polyalg/polynomial/text/meter.hpp>
#include <polyalg/polynomial/text/names.hpp>
#include <polyalg/polynomial/text/number.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace polyalg::detail::syntax {

/// What a text may hold beyond the usual.
struct Notation {
  bool by_line = false;          ///< The end of a line separates polynomials, as a comma does.
  bool short_monomials = false;  ///< Singular's `3/4x2y` is 3/4*x^2*y.
  bool equations = false;        ///< Any divisor, square roots and `!=`.
};

/// Whether a name is `sqrt` or `Sqrt`, perhaps with an argument that looks like an index.
inline bool is_square_root(std::string_view name) {
  const std::string_view stem = name.substr(0, name.find_first_of("(["));
  return stem == "sqrt" || stem == "Sqrt";
}

/// How a factor enters its term.
struct Usage {
  Exponent power = 1;
  bool divides = false;
  bool root = false;  ///< Whether its square root is taken first.
};

/// Does the arithmetic that the text asks for, on the last term of the innermost open sum.
class Evaluator {
 public:
  virtual void word_factor(std::uint64_t value, Usage usage) = 0;
  virtual void integer_factor(const mpz_class& value, Usage usage) = 0;
  virtual void symbol_factor(std::size_t index, Usage usage) = 0;
  /// Starts a sum in parentheses.
  virtual void open_sum() = 0;
  /// Ends that sum, which becomes a factor.
  virtual void close_sum(Usage usage) = 0;
  /// Adds the factors so far, times `monomial`, to the sum.
  virtual void end_term(bool negative, MonomialView monomial) = 0;

 protected:
  ~Evaluator() = default;
};

/// Reads a list of polynomials. Its first `variables` names are those of variables, and any others
/// the field's symbols. All arguments must outlive it.
class Parser {
 public:
  Parser(std::string_view text, std::size_t start, const std::vector<std::string>& names,
         std::size_t variables, const ParseLimits& limits, Notation notation = {})
      : lexer_(text, start, !notation.short_monomials),
        meter_(text, limits),
        names_(names),
        width_(variables),
        notation_(notation) {
    bracketed_ = lexer_.accept(Token::open_list);
  }

  [[nodiscard]] Meter& meter() { return meter_; }
  [[nodiscard]] const Lexer& lexer() const { return lexer_; }

  /// Whether the last polynomial was written with `!=`.
  [[nodiscard]] bool was_inequation() const { return inequation_; }

  /// Whether a polynomial comes next, rather than the end of the list.
  [[nodiscard]] bool has_polynomial() const {
    const Token token = lexer_.token();
    return token != Token::end && token != Token::close_list && token != Token::semicolon;
  }

  /// Goes through the rest of a long text without arithmetic, so that a fault near its end is
  /// refused at once. Returns the number of polynomials, or 0 for a text too short to need it.
  [[gnu::noinline]] std::size_t check_ahead() const {
    if (lexer_.text().size() - lexer_.begin() < (1 << 16)) return 0;
    Parser trial = *this;
    std::size_t count = 0;
    for (; trial.has_polynomial(); ++count) trial.read_polynomial(nullptr);
    trial.read_end();
    return count;
  }

  /// Reads a polynomial and its comma. Without an evaluator, it only checks the text.
  [[gnu::noinline]] void read_polynomial(Evaluator* evaluator) {
    const std::size_t begin = lexer_.begin();
    evaluator_ = evaluator;
    right_side_ = inequation_ = false;
    term_ = {.begin = begin};
    exponents_.assign(width_, 0);
    do {
      meter_.tick();
      read_factor();
      while (at_closing()) close_sum();
    } while (read_operator());
    if (!open_.empty()) {
      const std::size_t place = open_.back().parenthesis;
      refuse_at(lexer_.text(), place, "the parenthesis is never closed in " + excerpt(place));
    }
    end_term();
    meter_.focus(begin, lexer_.previous_end());
    meter_.hold(bytes_per_polynomial);
    if (lexer_.accept(Token::comma) || lexer_.accept(Token::semicolon) || at_new_line()) return;
    if (has_polynomial()) lexer_.expected("an operator or a comma");
  }

  /// Reads what follows the last polynomial.
  void read_end() {
    if (bracketed_ && !lexer_.accept(Token::close_list)) lexer_.expected("']' to close the list");
    if (!(bracketed_ && lexer_.accept(Token::colon))) lexer_.accept(Token::semicolon);
    if (lexer_.token() == Token::close_list) lexer_.refuse("this ']' closes no list");
    if (lexer_.token() != Token::end) {
      lexer_.refuse(quote(lexer_.spelling()) + " follows the end of the list");
    }
  }

 private:
  /// An empty polynomial, and what the allocator adds to its arrays.
  static constexpr std::size_t bytes_per_polynomial = 144;

  struct Term {
    std::size_t begin = 0;
    bool negative = false;
    bool dividing = false;  ///< Whether the last operator was "/".
  };

  struct Power {
    std::uint64_t size = 1;
    bool negative = false;
  };

  struct OpenSum {
    std::size_t parenthesis;
    Term outer;
    Token closing;
    bool root;
  };

  /// The text from `begin` to the end of this token, quoted.
  [[nodiscard]] std::string excerpt(std::size_t begin) const {
    const std::size_t end = lexer_.token() == Token::end
                                ? lexer_.previous_end()
                                : lexer_.begin() + lexer_.spelling().size();
    return quote(lexer_.text().substr(begin, end - begin));
  }

  /// The exponents of the term being read.
  Exponent* monomial() { return exponents_.data() + open_.size() * width_; }

  /// Reads signs and opening parentheses, up to and including a number or a variable.
  void read_factor() {
    for (;; lexer_.advance()) {
      const Token token = lexer_.token();
      if (token == Token::integer || token == Token::decimal) return read_number();
      if (token == Token::name) {
        const std::size_t variable = find_name();
        if (variable != NameTable::absent) return read_variable(variable);
        if (!is_square_root(lexer_.spelling())) return read_short_monomial();
        open_square_root();
      } else if (token == Token::minus) {
        term_.negative = !term_.negative;
      } else if (token == Token::open) {
        open_sum();
      } else if (token != Token::plus) {
        lexer_.expected("a number, a variable or '('");
      }
    }
  }

  [[nodiscard]] std::size_t find_name() const {
    const std::size_t found = names_.find(lexer_.spelling());
    return found != NameTable::absent ? found : find_name_without_spaces();
  }

  [[nodiscard, gnu::noinline]] std::size_t find_name_without_spaces() const {
    return names_.find(without_spaces(lexer_.spelling()));
  }

  void read_variable(std::size_t variable) {
    if (notation_.short_monomials) require_no_power_of_monomial(false);
    use_variable(variable, read_usage(lexer_.begin(), variable >= width_));
  }

  void use_variable(std::size_t variable, Usage usage) {
    if (variable >= width_) {
      if (evaluator_ != nullptr) evaluator_->symbol_factor(variable - width_, usage);
      return;
    }
    if (usage.divides) return divide_by_variable(variable, usage);
    Exponent& exponent = monomial()[variable];
    if (exponent != 0) meter_.focus(term_.begin, lexer_.previous_end());
    exponent = meter_.checked_exponent(std::uint64_t{exponent} + usage.power);
  }

  /// Evaluates `/x` as `/(x)`.
  [[gnu::noinline]] void divide_by_variable(std::size_t variable, Usage usage) {
    if (!notation_.equations) meter_.refuse("the divisor is not a number");
    if (evaluator_ == nullptr) return;
    Array<Exponent> divisor(width_, 0);
    divisor[variable] = 1;
    evaluator_->open_sum();
    evaluator_->end_term(false, {divisor.data(), width_});
    evaluator_->close_sum(usage);
  }

  /// Reads an undeclared name as letters with exponents, or refuses it.
  [[gnu::noinline]] void read_short_monomial() {
    const std::string_view name = lexer_.spelling();
    const auto is_part = [&](char c) { return is_digit(c) || names_.contains({&c, 1}); };
    if (!notation_.short_monomials || !std::all_of(name.begin(), name.end(), is_part)) {
      lexer_.refuse(names_.complaint(without_spaces(name)));
    }
    require_no_power_of_monomial(true);
    const bool divides = read_usage(lexer_.begin(), false).divides;
    for (std::size_t letter = 0, end = 1; letter < name.size(); letter = end++) {
      while (is_digit(byte_at(name, end))) ++end;
      const std::string_view digits = name.substr(letter + 1, end - letter - 1);
      use_variable(
          names_.find(name.substr(letter, 1)),
          {meter_.checked_exponent(digits.empty() ? 1 : saturated_value(digits)), divides});
    }
  }

  /// Singular reads `2x^3` as (2x)^3 and `xy^3` as (xy)^3, which few who write them mean.
  [[gnu::noinline]] void require_no_power_of_monomial(bool compound) const {
    const bool has_coefficient = lexer_.begin() > 0 && is_digit(lexer_.text()[lexer_.begin() - 1]);
    if (!compound && !has_coefficient) return;
    Lexer next = lexer_;
    next.advance();
    if (next.token() != Token::power && next.token() != Token::superscript) return;
    lexer_.refuse(excerpt(term_.begin) +
                  " before '^' has two readings, as Singular raises the whole monomial; write '*' "
                  "between the factors, or parentheses around them");
  }

  /// Passes over `sqrt`, and opens its parenthesis.
  [[gnu::noinline]] void open_square_root() {
    if (!notation_.equations) {
      lexer_.refuse("a polynomial has no square root, as in " + quote(lexer_.spelling()) +
                    "; only equations to solve may");
    }
    lexer_.advance_by(4);
    const bool square = lexer_.token() == Token::open_list;
    if (!square && lexer_.token() != Token::open) lexer_.expected("'(' after sqrt");
    open_sum(square ? Token::close_list : Token::close, true);
  }

  void read_number() {
    const std::string_view numeral = lexer_.spelling();
    const bool decimal = lexer_.token() == Token::decimal;
    const std::uint64_t word = lexer_.word();
    if (decimal) require_unambiguous_decimal();
    const Usage usage = read_usage(lexer_.begin());
    if (evaluator_ == nullptr) {
      if (decimal) {
        split_decimal(numeral, meter_);
      } else {
        meter_.check_digits(numeral.size());
      }
    } else if (decimal) {
      const mpq_class value = decimal_value(numeral, meter_);
      evaluator_->integer_factor(value.get_num(), usage);
      evaluator_->integer_factor(value.get_den(), {usage.power, !usage.divides});
    } else if (numeral.size() > Lexer::word_digits) {
      evaluator_->integer_factor(integer_value(numeral, meter_), usage);
    } else {
      meter_.check_digits(numeral.size());
      evaluator_->word_factor(word, usage);
    }
  }

  /// Refuses `2e3` and `2e-3` where the `e` may be, or begin, a variable.
  void require_unambiguous_decimal() const {
    const std::size_t mark = lexer_.spelling().find_first_of("eE");
    if (mark == std::string_view::npos) return;
    const std::string_view rest = lexer_.text().substr(lexer_.begin() + mark);
    for (const std::string_view name : {rest.substr(0, name_end(rest, 0)), rest.substr(0, 1)}) {
      if (!names_.contains(without_spaces(name))) continue;
      lexer_.refuse(quote(lexer_.spelling()) + " is ambiguous, as " + quote(name) +
                    " is a variable; write '*' before it, or write the power of ten out");
    }
  }

  /// Passes over the last token of a factor that starts at `begin`, and reads any exponent.
  /// Only a factor that `may_be_number` can have a negative one in a polynomial.
  Usage read_usage(std::size_t begin, bool may_be_number = true) {
    lexer_.advance();
    Power power;
    if (at_exponent()) {
      power = read_exponent(begin, may_be_number || notation_.equations);
      if (at_exponent()) lexer_.refuse(excerpt(begin) + " is a power of a power; use parentheses");
    }
    meter_.focus(term_.dividing ? term_.begin : begin, lexer_.previous_end());
    return {meter_.checked_exponent(power.size), term_.dividing != power.negative};
  }

  [[nodiscard]] bool at_exponent() const {
    return lexer_.token() == Token::power ||
           (lexer_.token() == Token::superscript && !lexer_.starts_line());
  }

  Power read_exponent(std::size_t begin, bool may_be_negative) {
    const bool raised = !lexer_.accept(Token::power);
    const bool enclosed = !raised && lexer_.accept(Token::open);
    const bool negative =
        raised ? lexer_.spelling().starts_with("⁻") : lexer_.token() == Token::minus;
    if (negative && !may_be_negative) {
      lexer_.refuse("a polynomial has no negative exponent, as in " + excerpt(begin));
    }
    if (!raised && (negative || lexer_.token() == Token::plus)) lexer_.advance();
    const std::string_view digits = lexer_.spelling();
    if (raised ? digits == "⁻" || digits.find("⁻", 1) != std::string_view::npos
               : lexer_.token() != Token::integer) {
      lexer_.expected("a whole number as exponent");
    }
    const std::uint64_t power =
        raised || digits.size() > Lexer::word_digits ? saturated_value(digits) : lexer_.word();
    lexer_.advance();
    if (enclosed && !lexer_.accept(Token::close)) lexer_.expected("')' after a whole exponent");
    return {power, negative};
  }

  /// Whether the token starts a line, and with it the next polynomial.
  [[nodiscard]] bool at_new_line() const {
    return notation_.by_line && lexer_.starts_line() && open_.empty() &&
           lexer_.token() != Token::equals;
  }

  [[nodiscard]] bool at_closing() const {
    return lexer_.token() == (open_.empty() ? Token::close : open_.back().closing);
  }

  /// Reads what joins the last factor to the next, if there is a next.
  bool read_operator() {
    const Token token = lexer_.token();
    if (at_new_line()) return false;
    if (token == Token::times || token == Token::divide) {
      term_.dividing = token == Token::divide;
      lexer_.advance();
    } else if (token == Token::plus || token == Token::minus) {
      lexer_.accept(Token::plus);  // A minus stays, as the sign of the next factor.
      end_term();
    } else if (token == Token::equals || token == Token::unequal) {
      inequation_ = token == Token::unequal;
      if (inequation_ && !notation_.equations) {
        lexer_.refuse("a polynomial has no " + quote(lexer_.spelling()) +
                      "; only equations to solve may");
      }
      if (!open_.empty()) lexer_.refuse("'=' cannot stand inside parentheses");
      if (right_side_) lexer_.refuse("a second '=' in one equation; is a comma missing?");
      lexer_.advance();
      end_term();
      right_side_ = true;
    } else if (token == Token::name || token == Token::open || token == Token::integer ||
               token == Token::decimal) {
      if (notation_.short_monomials && follows_fraction()) term_.dividing = false;
      require_plain_juxtaposition();
    } else {
      return false;
    }
    return true;
  }

  /// Whether the term so far is a fraction such as `-3/4`, which the token touches.
  [[nodiscard]] bool follows_fraction() const {
    const std::string_view text = lexer_.text().substr(term_.begin, lexer_.begin() - term_.begin);
    const std::size_t slash = text.find_last_not_of("0123456789");
    return slash < text.size() - 1 && slash > 0 && text[slash] == '/' &&
           is_digit(text[slash - 1]) &&
           text.find_last_not_of("0123456789+- \t\r\n", slash - 1) == std::string_view::npos;
  }

  /// Factors side by side are a product only where there is no other way to read them.
  void require_plain_juxtaposition() const {
    if (lexer_.starts_line()) {
      lexer_.refuse("a comma or an operator is missing before " + quote(lexer_.spelling()) +
                    ", at the end of the line above");
    }
    if (lexer_.token() == Token::integer || lexer_.token() == Token::decimal) {
      lexer_.refuse("an operator is missing before the number " + quote(lexer_.spelling()) +
                    " in " + excerpt(term_.begin));
    }
    if (term_.dividing) {
      lexer_.refuse(excerpt(term_.begin) + " is ambiguous: write '*' before " +
                    quote(lexer_.spelling()) + ", or put the divisor in parentheses");
    }
  }

  void end_term() {
    meter_.focus(term_.begin, lexer_.previous_end());
    if (evaluator_ == nullptr) {
      meter_.pay(width_);
    } else {
      evaluator_->end_term(term_.negative != (right_side_ && open_.empty()), {monomial(), width_});
    }
    std::fill_n(monomial(), width_, 0);
    term_ = {.begin = lexer_.begin()};
  }

  void open_sum(Token closing = Token::close, bool root = false) {
    meter_.focus(lexer_.begin(), lexer_.begin() + 1);
    if (open_.size() >= meter_.limits().nesting) {
      meter_.refuse_past("the nesting is too deep: the limit is ", meter_.limits().nesting);
    }
    meter_.pay(32 + width_);
    open_.push_back({lexer_.begin(), term_, closing, root});
    exponents_.resize(exponents_.size() + width_);
    term_ = {.begin = lexer_.begin() + 1};
    if (evaluator_ != nullptr) evaluator_->open_sum();
  }

  void close_sum() {
    if (open_.empty()) lexer_.refuse("this ')' closes no parenthesis");
    end_term();
    const OpenSum sum = open_.back();
    open_.pop_back();
    exponents_.resize(exponents_.size() - width_);
    term_ = sum.outer;
    Usage usage = read_usage(sum.parenthesis);
    usage.root = sum.root;
    if (evaluator_ != nullptr) evaluator_->close_sum(usage);
  }

  Lexer lexer_;
  Meter meter_;
  NameTable names_;
  std::size_t width_;
  Notation notation_;
  Evaluator* evaluator_ = nullptr;
  Term term_;
  Array<OpenSum> open_;
  Array<Exponent> exponents_;  ///< Of the unfinished term of each sum, innermost last.
  bool bracketed_ = false;
  bool right_side_ = false;
  bool inequation_ = false;
};

}  // namespace polyalg::detail::syntax

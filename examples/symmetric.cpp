// Rewrites a symmetric polynomial or fraction in another basis, or evaluates it at the roots of a
// polynomial.
#include <polyalg/factor.hpp>
#include <polyalg/symmetric.hpp>

#include "support/names_in_text.hpp"
#include "support/program.hpp"

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

namespace {

using namespace polyalg;
using examples::names_in;
using examples::Program;
using examples::refuse_doubtful_names;
using examples::refuse_doubtful_numbers;
using examples::UsageError;

struct Request {
  std::string expression;
  std::optional<SymmetricBasis> basis;
  std::vector<std::string> variables;
  std::optional<std::size_t> count;
  std::optional<std::string> roots_of;
  std::optional<std::string> unknown;
  std::optional<std::string> denominator;
  std::uint64_t characteristic = 0;
  bool steps = false;
  bool latex = false;
  bool whole_names = false;
};

/// Refuses `--variables xyz` for `x + y + z`, which would make parameters of them all.
void refuse_missing_commas(const std::vector<std::string>& used,
                           const std::vector<std::string>& declared) {
  const examples::guessing::Names names(used.begin(), used.end());
  for (const std::string& name : declared) {
    const auto factors = examples::guessing::whole_factors(name, names);
    if (factors.empty() || !names.contains(factors[0])) continue;
    examples::refuse_two_readings(name, "--variables " + examples::joined(factors, ","),
                                  "add --whole-names");
  }
}

/// The names are guessed from the texts, so each text must have one reading.
void require_one_reading(const Request& request) {
  const std::vector<std::string> texts{request.expression, request.denominator.value_or("")};
  for (const std::string& text : texts) refuse_doubtful_numbers(text, request.count.has_value());
  if (request.whole_names) return;
  if (request.roots_of) {
    refuse_doubtful_names(names_in({*request.roots_of}), {}, "add --whole-names");
  }
  if (request.count) return;
  const std::vector<std::string> used = names_in(texts);
  refuse_missing_commas(used, request.variables);
  refuse_doubtful_names(used, request.variables, "list it in --variables, or add --whole-names");
}

SymmetricBasis to_basis_name(const std::string& text) {
  return examples::to_choice<SymmetricBasis>(text, {{"e", SymmetricBasis::elementary},
                                                    {"p", SymmetricBasis::power_sum},
                                                    {"h", SymmetricBasis::complete},
                                                    {"m", SymmetricBasis::monomial},
                                                    {"s", SymmetricBasis::schur}});
}

template <class T>
struct Fraction {
  T above;
  T below;
};

/// In lowest terms, with a monic denominator.
template <Field F>
Fraction<Polynomial<F, Lex>> cancel(const Polynomial<F, Lex>& above,
                                    const Polynomial<F, Lex>& below, const Control& control) {
  if (below.is_zero()) throw DivisionByZero("a denominator is zero");
  if (below == 1) return {above, below};
  const auto lowest = gcd_with_cofactors(above, below, control);
  return {lowest.f_cofactor / leading_coefficient(lowest.g_cofactor), monic(lowest.g_cofactor)};
}

/// Reads an expression that may divide by polynomials. Each `/ D` becomes a product with a new
/// variable, for which 1/D is put in afterwards.
template <Field F>
class FractionReader {
 public:
  using P = Polynomial<F, Lex>;

  FractionReader(const Ring<F, Lex>& ring, const Control& control)
      : ring_(ring), control_(control) {}

  Fraction<P> read(const std::string& text) const {
    // With a product for each such quotient, any fault is reported at its place in the text.
    std::string checked(detail::syntax::without_byte_order_mark(text));
    bool divides = false;
    for (Lexer lexer(detail::syntax::without_byte_order_mark(text)); lexer.token() != Token::end;
         lexer.advance()) {
      if (lexer.token() != Token::divide) continue;
      Lexer after = lexer;
      after.advance();
      if (!pass_divisor(after)) continue;
      refuse_factor_after_divisor(after);
      checked.replace(lexer.begin(), lexer.spelling().size(), lexer.spelling().size(), ' ');
      checked[lexer.begin()] = '*';
      divides = true;
    }
    const P product = ring_.parse(divides ? checked : text, {.control = control_});
    return divides ? read_checked(text, 0) : Fraction<P>{product, ring_.one()};
  }

 private:
  using Lexer = detail::syntax::Lexer;
  using Token = detail::syntax::Token;

  Fraction<P> read_checked(const std::string& text, int depth) const {
    if (depth > 100) throw LimitExceeded("fractions nest more than 100 deep");
    std::vector<std::string> names = ring_.names();
    std::vector<Fraction<P>> divisors;
    std::string product;
    std::size_t copied = 0;
    const std::string_view source = detail::syntax::without_byte_order_mark(text);
    for (Lexer lexer(source); lexer.token() != Token::end;) {
      const std::size_t bar = lexer.begin();
      if (!lexer.accept(Token::divide)) {
        lexer.advance();
        continue;
      }
      const std::size_t start = lexer.begin();
      if (!pass_divisor(lexer)) continue;
      divisors.push_back(
          read_checked(std::string(source.substr(start, lexer.previous_end() - start)), depth + 1));
      if (divisors.back().above.is_zero()) throw DivisionByZero("a denominator is zero");
      std::string name = "reciprocal" + std::to_string(divisors.size());
      while (ring_.find_index(name)) name += '_';
      product.append(source.substr(copied, bar - copied)).append("*(" + name + ')');
      names.push_back(name);
      copied = lexer.previous_end();
    }
    if (divisors.empty()) return {ring_.parse(text, {.control = control_}), ring_.one()};
    return substitute(Ring<F, Lex>(ring_.field(), names)
                          .parse(product.append(source.substr(copied)), {.control = control_}),
                      divisors);
  }

  /// Passes over a name or a parenthesis, and says whether it holds a name.
  static bool pass_divisor(Lexer& lexer) {
    if (lexer.token() != Token::open) return lexer.accept(Token::name);
    bool has_name = false;
    std::size_t depth = 0;
    do {
      if (lexer.token() == Token::end) lexer.expected("')'");
      has_name = has_name || lexer.token() == Token::name;
      if (lexer.token() == Token::open) ++depth;
      if (lexer.token() == Token::close) --depth;
      lexer.advance();
    } while (depth > 0);
    return has_name;
  }

  static void refuse_factor_after_divisor(Lexer lexer) {
    if (lexer.accept(Token::power)) {
      if (!lexer.accept(Token::integer)) pass_divisor(lexer);
    } else {
      lexer.accept(Token::superscript);
    }
    if (lexer.token() == Token::name || lexer.token() == Token::open) {
      lexer.refuse("a factor beside a divisor has two readings: write a/(b*c) or a/b*c");
    }
  }

  /// The variables of `f` after those of the ring stand for the reciprocals of the divisors.
  Fraction<P> substitute(const P& f, const std::vector<Fraction<P>>& divisors) const {
    const std::size_t n = ring_.variable_count();
    std::map<std::vector<Exponent>, PolynomialBuilder<F, Lex>> coefficients;
    for (const auto [c, monomial] : f) {
      const std::vector<Exponent> powers(monomial.begin() + n, monomial.end());
      coefficients.try_emplace(powers, ring_).first->second.add(c, monomial.part(0, n));
    }
    Fraction<P> sum{ring_.zero(), ring_.one()};
    for (auto& [powers, coefficient] : coefficients) {
      Fraction<P> term{coefficient.build(), ring_.one()};
      for (std::size_t i = 0; i < powers.size(); ++i) {
        term = {times(term.above, pow(divisors[i].below, powers[i], control_)),
                times(term.below, pow(divisors[i].above, powers[i], control_))};
      }
      sum = cancel(times(sum.above, term.below) + times(term.above, sum.below),
                   times(sum.below, term.below), control_);
    }
    return sum;
  }

  P times(const P& a, const P& b) const { return multiply(a, b, control_); }

  Ring<F, Lex> ring_;
  const Control& control_;
};

/// What a name such as p3 or s[2,1] stands for, in the elementary polynomials. An index 0 gives a
/// factor of 1, but p0 is n.
template <Field F>
Polynomial<F, Lex> named_member(const F& field, std::size_t n, const std::string& name,
                                const Control& control) {
  const bool bracketed = name.size() > 3 && name[1] == '[' && name.back() == ']';
  const std::string index = bracketed ? name.substr(2, name.size() - 3) : name.substr(1);
  if (name.find_first_of("ephms") != 0 || index.empty() ||
      index.find_first_not_of("0123456789,") != std::string::npos) {
    examples::refuse_value("names such as e2, p3, h1, m[2,1] or s[2,2] with --count", name);
  }
  std::vector<Exponent> parts;
  for (const std::string& part : examples::split_list(index)) {
    parts.push_back(static_cast<Exponent>(examples::to_count(part, 0, max_exponent)));
  }
  const SymmetricPolynomial<F> member(field, n, to_basis_name(name.substr(0, 1)), Partition(parts));
  Polynomial<F, Lex> result = to_elementary(member, {.control = control});
  for (const Exponent part : parts) {
    if (part == 0 && name[0] == 'p') result = result * n;
  }
  return result;
}

/// A polynomial in e1, ..., en as a symmetric one.
template <Field F>
SymmetricPolynomial<F> from_generators(const Polynomial<F, Lex>& f) {
  const std::size_t n = f.ring().variable_count();
  SymmetricPolynomial<F> result({f.ring().field(), std::vector<std::string>()}, n,
                                SymmetricBasis::elementary);
  for (const auto [coefficient, monomial] : f) {
    if (degree(monomial) > 1'000'000) throw LimitExceeded("a term has over a million factors");
    std::vector<Exponent> parts;
    for (auto k = static_cast<Exponent>(n); k > 0; --k)
      parts.insert(parts.end(), monomial[k - 1], k);
    result.add(coefficient, Partition(parts));
  }
  return result;
}

/// An expression in members of the bases, for n variables that are never written out.
template <Field F>
Fraction<Polynomial<F, Lex>> read_members(const F& field, std::size_t n, const std::string& text,
                                          const Control& control) {
  const Ring<F, Lex> members(field, names_in({text}));
  const Ring<F, Lex> generators(field, numbered_names("e", n));
  std::vector<Polynomial<F, Lex>> images;
  for (const std::string& name : members.names())
    images.push_back(named_member(field, n, name, control));
  const RingMap<F, Lex> rewrite(members, generators, images);
  const auto [above, below] = FractionReader<F>(members, control).read(text);
  return cancel(rewrite(above, control), rewrite(below, control), control);
}

template <Field F>
class Answer {
 public:
  Answer(const F& field, const Request& request, Program& program)
      : field_(field),
        request_(request),
        out_(program.out()),
        options_{.variables = request.variables, .control = program.control()} {}

  void print() {
    if (request_.roots_of) return print_value();
    if (request_.steps) print_steps();
    const Fraction<Polynomial<F, Lex>> f = parse(request_.expression);
    const std::string above = in_basis(symmetric(f.above));
    print_fraction(above, f.below == 1 ? "1" : in_basis(symmetric(f.below)));
  }

 private:
  [[nodiscard]] std::string in_basis(const SymmetricPolynomial<F>& f) const {
    const SymmetricBasis basis = request_.basis.value_or(SymmetricBasis::elementary);
    if (basis == SymmetricBasis::elementary) return text(to_elementary(f, options_));
    if (basis == SymmetricBasis::power_sum) return text(to_power_sums(f, options_));
    if (basis == SymmetricBasis::complete) return text(to_complete(f, options_));
    return text(to_basis(f, basis, options_));
  }

  void print_fraction(const std::string& above, const std::string& below) {
    if (below == "1") {
      out_ << above << '\n';
    } else if (request_.latex) {
      out_ << "\\frac{" << above << "}{" << below << "}\n";
    } else {
      out_ << '(' << above << ")/(" << below << ")\n";
    }
  }

  template <class Printable>
  [[nodiscard]] std::string text(const Printable& f) const {
    return request_.latex ? to_latex(f) : to_string(f);
  }

  /// In the variables, or with --count in e1, e2, ... Both halves of a symmetric fraction in lowest
  /// terms are symmetric.
  [[nodiscard]] Fraction<Polynomial<F, Lex>> parse(const std::string& expression) const {
    if (request_.count) return read_members(field_, *request_.count, expression, options_.control);
    const Ring<F, Lex> ring(
        field_,
        names_in({request_.expression, request_.denominator.value_or("")}, request_.variables));
    return FractionReader<F>(ring, options_.control).read(expression);
  }

  [[nodiscard]] SymmetricPolynomial<F> symmetric(const Polynomial<F, Lex>& f) const {
    return request_.count ? from_generators(f) : to_basis(f, SymmetricBasis::monomial, options_);
  }

  void print_steps() {
    const auto [above, below] = parse(request_.expression);
    if (below != 1) throw UsageError("--steps needs a polynomial, not a fraction");
    for (const auto& step : to_elementary_steps(above, options_)) {
      out_ << "leading term " << text(step.cancelled) << ": subtract " << text(step.subtracted)
           << ", leaving " << text(step.result) << '\n';
    }
  }

  /// The polynomial whose roots are meant, in a ring that also has the expressions' parameters.
  struct Equation {
    Polynomial<F, Lex> f;
    Polynomial<F, Lex> unknown;
  };

  [[nodiscard]] Equation equation(const std::vector<std::string>& parameters) const {
    const std::vector<std::string> used = names_in({*request_.roots_of});
    std::vector<std::string> candidates = used;
    if (used.size() > 1 && std::find(used.begin(), used.end(), "x") != used.end())
      candidates = {"x"};
    if (request_.unknown) candidates = {*request_.unknown};
    if (candidates.size() > 1) {
      throw UsageError("both " + used[0] + " and " + used[1] +
                       " occur in the polynomial: name its unknown with --unknown");
    }
    if (candidates.empty()) candidates = {"x"};
    std::vector<std::string> names = names_in({*request_.roots_of}, candidates);
    for (const std::string& name : parameters) {
      if (name == names[0]) throw UsageError("'" + name + "' is not among the --variables");
      if (std::find(names.begin(), names.end(), name) == names.end()) names.push_back(name);
    }
    const Ring<F, Lex> ring(field_, names);
    return {ring.parse(*request_.roots_of, {.control = options_.control}), ring.variable(0)};
  }

  void print_value() {
    const Control& control = options_.control;
    const auto top = parse(request_.expression);
    const auto bottom = parse(request_.denominator.value_or("1"));
    const Equation given = equation(symmetric(top.below.ring().one()).parameters().names());
    const auto value_of = [&](const Fraction<Polynomial<F, Lex>>& f) {
      const auto [a, a_scale] = value_at_roots(symmetric(f.above), given.f, given.unknown, control);
      const auto [b, b_scale] = value_at_roots(symmetric(f.below), given.f, given.unknown, control);
      return divide({a, a_scale}, {b, b_scale});
    };
    const auto [above, below] = divide(value_of(top), value_of(bottom));
    print_fraction(text(above), text(below));
  }

  [[nodiscard]] Fraction<Polynomial<F, Lex>> divide(const Fraction<Polynomial<F, Lex>>& a,
                                                    const Fraction<Polynomial<F, Lex>>& b) const {
    const Control& control = options_.control;
    if (b.above.is_zero()) throw DivisionByZero("the denominator vanishes at the roots");
    return cancel(multiply(a.above, b.below, control), multiply(a.below, b.above, control),
                  control);
  }

  F field_;
  const Request& request_;
  std::ostream& out_;
  SymmetricOptions options_;
};

void declare_options(Program& program, Request& request) {
  program.option("--to", "BASIS", "e (the default), p, h, m or s",
                 [&](const std::string& text) { request.basis = to_basis_name(text); });
  program.option("--variables", "X,Y,...", "those that are permuted; other names are parameters",
                 [&](const std::string& text) { request.variables = examples::to_names(text); });
  program.flag("--whole-names", "read xy, x1x2 and x2 as one name each, without asking",
               request.whole_names);
  program.option(
      "--count", "N", "read e2, p3, h1, m[2,1] and s[2,2] as polynomials in N variables",
      [&](const std::string& text) { request.count = examples::to_count(text, 0, 65536); });
  program.option(
      "--characteristic", "P", "work modulo the prime P; the default, 0, is Q",
      [&](const std::string& text) { request.characteristic = examples::to_count(text); });
  program.flag("--steps", "show how leading terms are subtracted", request.steps);
  program.option("--at-roots-of", "POLYNOMIAL", "print the value at the roots of this polynomial",
                 [&](const std::string& text) { request.roots_of = text; });
  program.option("--unknown", "NAME", "that polynomial's variable, if not x; others are parameters",
                 [&](const std::string& text) { request.unknown = text; });
  program.option("--over", "EXPRESSION", "a symmetric denominator for that value",
                 [&](const std::string& text) { request.denominator = text; });
  program.flag("--latex", "print LaTeX", request.latex);
  program.limit_options();
}

void refuse_conflicts(const Request& request) {
  if (request.denominator && !request.roots_of) throw UsageError("--over needs --at-roots-of");
  if (request.unknown && !request.roots_of) throw UsageError("--unknown needs --at-roots-of");
  if (request.roots_of && (request.basis || request.steps)) {
    throw UsageError("--at-roots-of goes with neither --to nor --steps");
  }
  if (request.count && (request.steps || !request.variables.empty())) {
    throw UsageError("--count goes with neither --steps nor --variables");
  }
  if (request.steps && request.basis && request.basis != SymmetricBasis::elementary) {
    throw UsageError("--steps shows the way to e only");
  }
}

}  // namespace

int main(int argc, char** argv) {
  Program program(
      "symmetric", "EXPRESSION",
      "Writes a symmetric polynomial, such as \"x^3 + y^3\", in the elementary symmetric\n"
      "polynomials or another basis. With - the expression is read from standard input.");
  Request request;
  declare_options(program, request);
  return program.run(argc, argv, [&](const std::vector<std::string>& operands) {
    if (operands.size() != 1) throw UsageError("expected one EXPRESSION, in quotes");
    refuse_conflicts(request);
    request.expression = operands[0] == "-" ? program.read_file("-") : operands[0];
    require_one_reading(request);
    if (request.characteristic == 0) return Answer(Rationals{}, request, program).print();
    Answer(PrimeField(request.characteristic), request, program).print();
  });
}

// Rewrites a symmetric polynomial in another basis, or evaluates it at the roots of a polynomial.
#include <polyalg/symmetric.hpp>

#include "support/guessed_names.hpp"
#include "support/program.hpp"

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <ostream>
#include <set>
#include <sstream>
#include <string>
#include <vector>

namespace {

using namespace polyalg;
using examples::Program;
using examples::UsageError;

struct Request {
  std::string expression;
  std::optional<SymmetricBasis> basis;
  std::vector<std::string> variables;
  std::optional<std::size_t> count;
  std::optional<std::string> roots_of;
  std::optional<std::string> denominator;
  std::uint64_t characteristic = 0;
  bool steps = false;
  bool latex = false;
  bool whole_names = false;
};

std::vector<std::string> split(const std::string& text) {
  std::vector<std::string> pieces;
  std::istringstream stream(text + ',');
  for (std::string piece; std::getline(stream, piece, ',');) {
    std::erase(piece, ' ');
    pieces.push_back(piece);
  }
  return pieces;
}

/// `given`, then the other names that occur in the texts, with x2 before x10.
std::vector<std::string> names_in(const std::vector<std::string>& texts,
                                  std::vector<std::string> given = {}) {
  using detail::syntax::Token;
  std::set<std::pair<std::size_t, std::string>> found;
  for (const std::string& text : texts) {
    for (detail::syntax::Lexer lexer(detail::syntax::without_byte_order_mark(text));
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
std::optional<std::pair<std::string, std::string>> as_power(const std::string& name) {
  const std::string digits = name.substr(1);
  if (digits.empty() || digits[0] == '0' || digits == "1" ||
      !std::all_of(digits.begin(), digits.end(), detail::syntax::is_digit)) {
    return std::nullopt;
  }
  return {{name.substr(0, 1), digits}};
}

/// Refuses `x2 + x` and `x2 + y2`. A text that has `x1`, or `x2` and `x3` with no `x`, numbers its
/// variables.
void refuse_lost_powers(const std::vector<std::string>& used,
                        const std::vector<std::string>& declared, const std::string& as_name) {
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
      examples::refuse_two_readings(name, examples::joined({letter, exponent}, "^"), as_name);
    }
  }
}

/// Refuses a name that is not declared and may be a product or a power.
void refuse_doubtful_names(const std::vector<std::string>& used,
                           const std::vector<std::string>& declared, const std::string& as_name) {
  if (const auto found = examples::find_run_together(used, declared)) {
    examples::refuse_two_readings(found->name, examples::joined(found->factors, "*"), as_name);
  }
  refuse_lost_powers(used, declared, as_name);
}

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

/// Refuses a number such as `3e1` where its `e` may be a name: among the members of the bases, or
/// before another name, as in `2e+2f`.
void refuse_doubtful_numbers(const std::string& text, bool among_members) {
  using detail::syntax::Token;
  for (detail::syntax::Lexer lexer(detail::syntax::without_byte_order_mark(text));
       lexer.token() != Token::end; lexer.advance()) {
    const std::string number(lexer.spelling());
    const std::size_t e = number.find_first_of(among_members ? "e" : "eE");
    if (lexer.token() != Token::decimal || e == std::string::npos) continue;
    detail::syntax::Lexer after = lexer;
    after.advance();
    const bool is_signed = !detail::syntax::is_digit(number[e + 1]);
    if (among_members ? is_signed : !is_signed || after.token() != Token::name) continue;
    lexer.refuse(detail::syntax::quote(number) + " has two readings: write " +
                 detail::syntax::quote(number.substr(0, e) + '*' + number.substr(e)) +
                 " if you mean that, or else the number without a power of ten");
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

/// The symmetric polynomial that a name such as p3 or s[2,1] stands for.
template <Field F>
SymmetricPolynomial<F> named_member(const F& field, std::size_t n, const std::string& name) {
  const bool bracketed = name.size() > 3 && name[1] == '[' && name.back() == ']';
  const std::string index = bracketed ? name.substr(2, name.size() - 3) : name.substr(1);
  if (name.find_first_of("ephms") != 0 || index.empty() ||
      index.find_first_not_of("0123456789,") != std::string::npos) {
    examples::refuse_value("names such as e2, p3, h1, m[2,1] or s[2,2] with --count", name);
  }
  std::vector<Exponent> parts;
  for (const std::string& part : split(index)) {
    parts.push_back(static_cast<Exponent>(examples::to_count(part, 1, max_exponent)));
  }
  return {field, n, to_basis_name(name.substr(0, 1)), Partition(parts)};
}

/// An expression in members of the bases, for n variables that are never written out.
template <Field F>
SymmetricPolynomial<F> read_members(const F& field, std::size_t n, const std::string& text,
                                    const Control& control) {
  SymmetricPolynomial<F> result({field, std::vector<std::string>()}, n, SymmetricBasis::elementary);
  const Ring<F, Lex> members(field, names_in({text}));
  const Ring<F, Lex> generators(field, numbered_names("e", n));
  std::vector<Polynomial<F, Lex>> images;
  for (const std::string& name : members.names()) {
    images.push_back(to_elementary(named_member(field, n, name), {.control = control}));
  }
  const RingMap<F, Lex> rewrite(members, generators, images);
  for (const auto [coefficient, monomial] :
       rewrite(members.parse(text, {.control = control}), control)) {
    if (degree(monomial) > 1'000'000) throw LimitExceeded("a term has over a million factors");
    std::vector<Exponent> parts;
    for (auto k = static_cast<Exponent>(n); k > 0; --k)
      parts.insert(parts.end(), monomial[k - 1], k);
    result.add(coefficient, Partition(parts));
  }
  return result;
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
    const SymmetricPolynomial<F> f = read(request_.expression);
    const SymmetricBasis basis = request_.basis.value_or(SymmetricBasis::elementary);
    if (basis == SymmetricBasis::elementary) {
      out_ << text(to_elementary(f, options_));
    } else if (basis == SymmetricBasis::power_sum) {
      out_ << text(to_power_sums(f, options_));
    } else if (basis == SymmetricBasis::complete) {
      out_ << text(to_complete(f, options_));
    } else {
      out_ << text(to_basis(f, basis, options_));
    }
    out_ << '\n';
  }

 private:
  template <class Printable>
  [[nodiscard]] std::string text(const Printable& f) const {
    return request_.latex ? to_latex(f) : to_string(f);
  }

  [[nodiscard]] Polynomial<F, Lex> parse(const std::string& expression) const {
    const Ring<F, Lex> ring(
        field_,
        names_in({request_.expression, request_.denominator.value_or("")}, request_.variables));
    return ring.parse(expression, {.control = options_.control});
  }

  [[nodiscard]] SymmetricPolynomial<F> read(const std::string& expression) const {
    if (request_.count) return read_members(field_, *request_.count, expression, options_.control);
    return to_basis(parse(expression), SymmetricBasis::monomial, options_);
  }

  void print_steps() {
    for (const auto& step : to_elementary_steps(parse(request_.expression), options_)) {
      out_ << "leading term " << text(step.cancelled) << ": subtract " << text(step.subtracted)
           << ", leaving " << text(step.result) << '\n';
    }
  }

  void print_value() {
    const Ring<F, Lex> line(field_, names_in({*request_.roots_of}));
    auto e = elementary_of_roots(line.parse(*request_.roots_of, {.control = options_.control}),
                                 options_.control);
    e.erase(e.begin());
    const auto value_of = [&](const std::string& expression) {
      const SymmetricPolynomial<F> f = read(expression);
      if (f.parameters().variable_count() != 0) {
        throw UsageError("'" + f.parameters().names()[0] + "' is not among the --variables");
      }
      if (f.variable_count() != e.size()) {
        throw UsageError("there are " + std::to_string(e.size()) + " roots for " +
                         std::to_string(f.variable_count()) + " variables");
      }
      return evaluate(to_elementary(f, options_), e, options_.control);
    };
    const typename F::Element below = value_of(request_.denominator.value_or("1"));
    if (field_.is_zero(below)) throw DivisionByZero("the denominator vanishes at the roots");
    out_ << text(line.constant(value_of(request_.expression)) / below) << '\n';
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
                 [&](const std::string& text) {
                   request.variables = split(text);
                   for (const std::string& name : request.variables) {
                     if (!detail::syntax::is_name(name)) examples::refuse_value("a name", name);
                   }
                 });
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
  program.option("--over", "EXPRESSION", "a symmetric denominator for that value",
                 [&](const std::string& text) { request.denominator = text; });
  program.flag("--latex", "print LaTeX", request.latex);
  program.limit_options();
}

void refuse_conflicts(const Request& request) {
  if (request.denominator && !request.roots_of) throw UsageError("--over needs --at-roots-of");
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

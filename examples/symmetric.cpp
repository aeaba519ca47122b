// Rewrites a symmetric polynomial in another basis, or evaluates it at the roots of a polynomial.
#include <polyalg/factor.hpp>
#include <polyalg/symmetric.hpp>

#include "support/names_in_text.hpp"
#include "support/program.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <ostream>
#include <string>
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
  for (const std::string& part : examples::split_list(index)) {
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
    const SymmetricPolynomial<F> above = read(request_.expression);
    const SymmetricPolynomial<F> below = read(request_.denominator.value_or("1"));
    const auto [f, unknown] = equation(above.parameters().names());
    const auto [a, a_scale] = value_at_roots(above, f, unknown, control);
    const auto [b, b_scale] = value_at_roots(below, f, unknown, control);
    if (b.is_zero()) throw DivisionByZero("the denominator vanishes at the roots");
    const auto lowest =
        gcd_with_cofactors(multiply(a, b_scale, control), multiply(b, a_scale, control), control);
    const auto numerator = lowest.f_cofactor / leading_coefficient(lowest.g_cofactor);
    const auto denominator = monic(lowest.g_cofactor);
    if (denominator == 1) {
      out_ << text(numerator) << '\n';
    } else if (request_.latex) {
      out_ << "\\frac{" << text(numerator) << "}{" << text(denominator) << "}\n";
    } else {
      out_ << '(' << numerator << ")/(" << denominator << ")\n";
    }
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

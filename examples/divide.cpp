// Divides a polynomial by a list of polynomials, step by step.

#include <polyalg/division.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <ostream>
#include <sstream>
#include <string>
#include <vector>

#include "support/program.hpp"
#include "support/system_options.hpp"

namespace {

using namespace polyalg;

/// In parentheses, unless it is a power of one variable or a natural number.
template <Field F>
std::string as_factor(const Polynomial<F, BlockOrder>& f) {
  const std::string text = to_string(f);
  return text.find_first_of("+-*/") != std::string::npos ? '(' + text + ')' : text;
}

/// `texts` holds the dividend, then the divisors.
template <Field F>
void show_division(const Ring<F, BlockOrder>& ring, const std::vector<std::string>& texts,
                   const Control& control, std::ostream& out) {
  std::vector<Polynomial<F, BlockOrder>> divisors;
  const auto f = ring.parse(texts[0], {.control = control});
  for (std::size_t i = 1; i < texts.size(); ++i) {
    divisors.push_back(ring.parse(texts[i], {.control = control}));
    if (divisors.back().is_zero()) throw DivisionByZero("g" + std::to_string(i) + " is zero");
  }
  const auto steps = division_steps(f, divisors, control);
  const auto [quotients, rest] = divide(f, divisors, control);

  out << "Divide f = " << f << " by\n";
  for (std::size_t i = 0; i < divisors.size(); ++i) {
    out << "  g" << i + 1 << " = " << divisors[i] << ", with leading term "
        << leading_term(divisors[i]) << '\n';
  }
  out << "\nAt each step, cancel the largest term that a leading term divides.\n";
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const auto& [cancelled, divisor, multiplier, result] = steps[i];
    out << "  " << i + 1 << ". " << cancelled << " / " << as_factor(leading_term(divisors[divisor]))
        << " = " << multiplier << ", so subtract " << as_factor(multiplier) << " * g" << divisor + 1
        << ", leaving " << result << '\n';
  }
  out << (rest.is_zero() ? "Nothing is left.\n" : "No leading term divides a term that is left.\n");
  out << "\nf = ";
  for (std::size_t i = 0; i < divisors.size(); ++i) out << 'q' << i + 1 << "*g" << i + 1 << " + ";
  out << "r, where\n";
  for (std::size_t i = 0; i < divisors.size(); ++i) {
    out << "  q" << i + 1 << " = " << quotients[i] << '\n';
  }
  out << "  r = " << rest << '\n';
}

std::vector<std::string> split_names(std::string list) {
  std::replace(list.begin(), list.end(), ',', ' ');
  std::istringstream stream(list);
  std::vector<std::string> names;
  for (std::string name; stream >> name;) names.push_back(name);
  return names;
}

}  // namespace

int main(int argc, char** argv) {
  examples::Program program("divide", "[F G1 G2...]",
                            "Divides F by G1, G2, ... and shows each step. Without operands it "
                            "divides\nx^2*y + y^2 by x*y - 1 and y + 1.");
  std::vector<std::string> names = {"x", "y", "z"};
  BlockOrder order(OrderKind::lex);
  std::uint64_t p = 0;
  program.option("--variables", "LIST", "the variables, largest first (default x,y,z)",
                 [&](const std::string& text) { names = split_names(text); });
  program.option("--order", "NAME", "lex (the default), grlex, grevlex or elim:K",
                 [&](const std::string& text) { order = examples::to_order(text); });
  program.option("--characteristic", "P", "a prime below 2^64, or 0 (the default) for Q",
                 [&](const std::string& text) { p = examples::to_count(text); });
  program.limit_options();
  return program.run(argc, argv, [&](std::vector<std::string> texts) {
    if (texts.empty()) texts = {"x^2*y + y^2", "x*y - 1", "y + 1"};
    if (texts.size() == 1) throw examples::UsageError("expected a divisor after F");
    if (p == 0) {
      show_division(Ring(Rationals{}, names, order), texts, program.control(), program.out());
    } else {
      show_division(Ring(PrimeField(p), names, order), texts, program.control(), program.out());
    }
  });
}

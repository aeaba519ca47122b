#include <polyalg/polynomial.hpp>

#include "support/catch.hpp"
#include "support/random.hpp"

#include <sstream>
#include <string>
#include <utility>
#include <vector>

namespace polynomial_parse_test {

using namespace polyalg;
using Rational = Polynomial<Rationals>;

TEST_CASE("The parser reads every accepted form") {
  const Ring ring(Rationals{}, {"x", "y"});
  const auto [x, y] = variables<2>(ring);
  const mpz_class two_to_64 = mpz_class(1) << 64;
  const std::vector<std::pair<std::string, Rational>> forms = {
      {"x^2+y^2-1", x * x + y * y - 1},
      {"x*y-2/3*y", x * y - 2 * y / 3},
      {" x\t+ # comment, (\r\n y\n\n- 1", x + y - 1},
      {"\xEF\xBB\xBFx", x},
      {"x # caf\xE9", x},
      {std::string("\xFF\xFEx\0\xB2\0", 6), x * x},
      {"[x+1,]:", x + 1},
      {"x;", x},
      {"1.5*10^-3*x + 2^(-2) + 10⁻¹y", 3 * x / 2000 + mpq_class(1, 4) + y / 10},
      {"x/2^-3 + (2/3)^-2 + 10^+2", 8 * x + mpq_class(409, 4)},
      {"3//4*x == y // 2", 3 * x / 4 - y / 2},
      {"x**3 + x^(2) + x^0 + x^01", pow(x, 3) + x * x + 1 + x},
      {"x*x*y*x + 2*x - x", pow(x, 3) * y + x},
      {"x/2 + (x+1)/3", 5 * x / 6 + ring.one() / 3},
      {"x/2/3*y", x * y / 6},
      {"x/2^2", x / 4},
      {"x^1/2", x / 2},
      {"x/-(1+y-y+2)", -x / 3},
      {"2x + 3 x y", 2 * x + 3 * x * y},
      {"2(x+1) + (x+1)(x-1)y", 2 * x + 2 + (x * x - 1) * y},
      {"x^2y(y+1)", x * x * y * (y + 1)},
      {"(1/2)x + 2x/3", 7 * x / 6},
      {"1/2*x y", x * y / 2},
      {"-x^2 - 2^2", -x * x - 4},
      {"(-x)^3 - -1 + -(-2)*+y", 1 - pow(x, 3) + 2 * y},
      {"0.1x + 2.5e-3", x / 10 + mpq_class(1, 400)},
      {".5x + 5.*y + 1E+2 + 1.25e1", x / 2 + 5 * y + mpq_class(225, 2)},
      {"x/0.5^2 + 1e−1", 4 * x + mpq_class(1, 10)},
      {"010*x + 0.0", 10 * x},
      {"18446744073709551616*x", two_to_64 * x},
      {"9999999999999999999*x", mpz_class("9999999999999999999") * x},
      {"x^2 = -(y - 1) + 2", x * x + y - 3},
      {"x² − 2·x×y¹⁰ – (x+1)³", x * x - 2 * x * pow(y, 10) - pow(x + 1, 3)},
      {"x\u00A0+\u2009y", x + y},
      {"0", ring.zero()},
      {"(x-x)^0 + 0^0 + (x-x)^2 + (x+y)^0", ring.constant(3)},
      {"(-2x*y)^3", -8 * pow(x * y, 3)},
      {"x^2147483647", ring.term(1, Monomial{max_exponent, 0})},
  };
  for (const auto& [text, value] : forms) {
    CAPTURE(text);
    CHECK(ring.parse(text) == value);
  }
}

TEST_CASE("The parser reads names as papers and other systems write them") {
  const Ring ring(Rationals{}, {"α", "a_21", "x[1]", "x[1,2]", "y(3)", "z_{4}", "x", "x₁", "x'",
                                "e1", "_t", "xx", "变量", "𝑥"});
  for (const std::string& name : ring.names()) {
    CHECK(ring.parse("[3 " + name + "²]") == 3 * pow(ring.variable(name), 2));
  }
  CHECK(ring.parse("x[1, 2]") == ring.variable("x[1,2]"));
  CHECK(ring.parse("2e2*e1") == 200 * ring.variable("e1"));
}

struct Refusal {
  std::string text;
  std::size_t line;
  std::size_t column;
  std::string cause;
};

template <Field F>
void check_refusals(const Ring<F>& ring, const std::vector<Refusal>& refusals) {
  for (const Refusal& refusal : refusals) {
    CAPTURE(refusal.text);
    try {
      const std::string reading = to_string(ring.parse(refusal.text));
      FAIL_CHECK("read as " << reading);
    } catch (const ParseError& error) {
      CHECK_THAT(error.what(), mentions(refusal.cause));
      CHECK(error.line() == refusal.line);
      CHECK(error.column() == refusal.column);
    }
  }
}

TEST_CASE("The parser names the place, the cause and the offending text") {
  check_refusals(Ring(Rationals{}, {"x", "y", "α"}),
                 {
                     {"", 1, 1, "the text ends"},
                     {"x + \n\n", 1, 4, "the text ends"},
                     {"x + w", 1, 5, "'w' is not a declared variable"},
                     {"α²\r\n+α\r+ xy", 3, 3, "did you mean x*y?"},
                     {"α·α + x2y", 1, 7, "did you mean x^2*y?"},
                     {"x(2)", 1, 1, "did you mean x*(2)?"},
                     {"x\ny", 2, 1, "comma"},
                     {"(x # c\n(y))", 2, 1, "comma"},
                     {"x\n2", 2, 1, "comma"},
                     {"x\n²", 2, 1, "comma"},
                     {"x * * y", 1, 5, "found '*'"},
                     {"()", 1, 2, "found ')'"},
                     {"x*(y+(1)", 1, 3, "never closed in '(y+(1)'"},
                     {"x)", 1, 2, "closes no parenthesis"},
                     {"x^-1", 1, 3, "negative exponent"},
                     {"x^(-1)", 1, 4, "negative exponent"},
                     {"x⁻¹", 1, 2, "negative exponent"},
                     {"x^2.0", 1, 3, "whole number as exponent, found '2.0'"},
                     {"x^y", 1, 3, "whole number"},
                     {"x^(1/2)", 1, 5, "found '/'"},
                     {"1+x/y", 1, 3, "'x/y', the divisor is not a number"},
                     {"x/(y+1)", 1, 1, "the divisor is not a number"},
                     {"x-1/0", 1, 2, "division by zero"},
                     {"x/0.0", 1, 1, "division by zero"},
                     {"x/(y-y)", 1, 1, "division by zero"},
                     {"x=y=1", 1, 4, "a second '='"},
                     {"(x=y)", 1, 3, "inside parentheses"},
                     {"x,y", 1, 3, "one polynomial"},
                     {"x;y", 1, 3, "one polynomial"},
                     {"[x]y", 1, 4, "follows the end"},
                     {"x // y", 1, 3, "divides only by a number"},
                     {"x != y", 1, 3, "only equations"},
                     {"1+sqrt(2)", 1, 3, "no square root"},
                     {"(x+1)^-1", 1, 1, "the divisor is not a number"},
                     {"0^-1", 1, 1, "division by zero"},
                     {"2²⁻¹", 1, 2, "whole number"},
                     {"[x", 1, 3, "']'"},
                     {"x]", 1, 2, "closes no list"},
                     {"x:", 1, 2, "found ':'"},
                     {"x<y", 1, 2, "'<' (U+003C)"},
                     {"x\u200By", 1, 2, "U+200B"},
                     {"x\xB2", 1, 2, "0xB2 is not UTF-8"},
                     {std::string("x\0+\0", 4), 1, 2, "UTF-16"},
                     {std::string("\xFF\xFEx\0y", 5), 1, 2, "half a unit"},
                     {std::string("\xFE\xFF\0x\xD8\x35", 6), 1, 2, "surrogate"},
                 });
}

TEST_CASE("The parser refuses what has two readings") {
  const Ring ring(Rationals{}, {"x", "e", "E3"});
  check_refusals(ring, {
                           {"1/2x", 1, 4, "ambiguous"},
                           {"1/2 x", 1, 5, "ambiguous"},
                           {"x/(1+1)(x+1)", 1, 8, "ambiguous"},
                           {"2 3", 1, 3, "operator is missing"},
                           {"x 2", 1, 3, "operator is missing"},
                           {"(x+1)2", 1, 6, "operator is missing"},
                           {"1.2.3", 1, 4, "operator is missing"},
                           {"2e3", 1, 1, "'e' is a variable"},
                           {"2e-3", 1, 1, "'e' is a variable"},
                           {"2e−3", 1, 1, "'e' is a variable"},
                           {"x+2E3", 1, 3, "'E3' is a variable"},
                           {"x^2^3", 1, 4, "power of a power"},
                           {"x²^3", 1, 3, "power of a power"},
                       });
  const Rational e = ring.variable("e");
  CHECK(ring.parse("2*e-3") == 2 * e - 3);
  CHECK(ring.parse("2e - 3") == 2 * e - 3);
  CHECK(ring.parse("2e-e") == e);
}

TEST_CASE("The parser reduces modulo p") {
  const Ring ring(PrimeField(5), {"x", "y"});
  const auto [x, y] = variables<2>(ring);
  CHECK(ring.parse("5*x^2 + 7*x - 1/2") == 2 * x + 2);
  CHECK(ring.parse("0.5x + 100000000000000000000003") == 3 * x + 3);
  CHECK(ring.parse("(x+y)^25") == pow(x, 25) + pow(y, 25));
  CHECK(ring.parse("2^2000000001") == 2);
  check_refusals(ring, {{"x+1/10*y", 1, 3, "zero modulo 5"}, {"x+0.1", 1, 3, "zero modulo 5"}});
}

/// Random text, and its value by the library's own arithmetic.
template <Field F>
std::pair<std::string, Polynomial<F>> random_expression(support::Random& random,
                                                        const Ring<F>& ring, int depth) {
  if (depth == 0) {
    const Polynomial<F> f = support::random_polynomial(random, ring, 3, 2);
    return {'(' + to_string(f) + ')', f};
  }
  const auto [left, f] = random_expression(random, ring, depth - 1);
  const auto [right, g] = random_expression(random, ring, depth - 1);
  const auto n = random.below(4);
  switch (random.below(5)) {
    case 0:
      return {'(' + left + '-' + right + ')', f - g};
    case 1:
      return {'(' + left + right + ')', f * g};
    case 2:
      return {'(' + left + '^' + std::to_string(n) + '+' + right + ')', pow(f, n) + g};
    case 3:
      return {"(x*-" + left + "/7*y)", -f * ring.variable("x") * ring.variable("y") / 7};
    default:
      return {'(' + left + '+' + right + ')', f + g};
  }
}

TEST_CASE("Parsing random expressions agrees with arithmetic") {
  support::Random random(1);
  const auto check = [&](const auto& field) {
    const Ring ring(field, {"x", "y", "z"});
    for (int i = 0; i < 150; ++i) {
      const auto [text, value] = random_expression(random, ring, i % 4);
      CAPTURE(text);
      REQUIRE(ring.parse(text) == value);
    }
  };
  check(Rationals{});
  check(PrimeField(2));
  check(PrimeField(18446744073709551557U));
}

TEST_CASE("A stream gives a polynomial for each line") {
  const Ring ring(Rationals{}, {"x"});
  const Rational x = ring.variable(0);
  std::istringstream stream("x + 1,\n\n# note\r\n2 x\ny");
  Rational f = ring.zero();
  CHECK(((stream >> f) && f == x + 1));
  CHECK(((stream >> f) && f == 2 * x));
  CHECK_THROWS_AS(stream >> f, ParseError);
  CHECK_FALSE(stream >> f);
  CHECK(f == 2 * x);
}

}  // namespace polynomial_parse_test

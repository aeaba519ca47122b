#include <polyalg/polynomial.hpp>

#include "support/catch.hpp"

#include <atomic>
#include <chrono>
#include <string>
#include <utility>

namespace polynomial_parse_limits_test {

using namespace polyalg;

std::string repeated(const std::string& text, std::size_t count) {
  std::string result;
  while (count-- > 0) result += text;
  return result;
}

std::string nested(std::size_t depth) { return repeated("(", depth) + "x" + repeated(")", depth); }

TEST_CASE("The parser's nesting is limited, and never uses the call stack") {
  const Ring ring(Rationals{}, {"x"});
  const auto x = ring.variable(0);
  CHECK(ring.parse(nested(1000)) == x);
  CHECK_THROWS_WITH(ring.parse(nested(1001)), mentions("column 1001: in '(', the nesting"));
  CHECK(ring.parse(nested(100'000), {.nesting = 100'000}) == x);
  CHECK(ring.parse(repeated("-", 100'001) + "x") == -x);
}

TEST_CASE("The parser's exponents are limited, written or computed") {
  const Ring ring(Rationals{}, {"x", "y"});
  for (const char* text : {"x^2147483648", "x^4294967297", "x^18446744073709551617", "x⁴²⁹⁴⁹⁶⁷²⁹⁷",
                           "x^2147483647*x", "(x^65536)^65536", "(x^2147483647+1)(x+1)",
                           "x^2147483647*(x+1)", "(y^2147483647+x^1073741824)^2"}) {
    CAPTURE(text);
    CHECK_THROWS_WITH(ring.parse(text, {.exponent = ~0U}), mentions("the limit is 2147483647"));
  }
  CHECK(degree(ring.parse("(x^2+1)^5", {.exponent = 10})) == 10);
  CHECK_THROWS_AS(ring.parse("x(x^2+1)^5", {.exponent = 10}), ParseError);
}

TEST_CASE("The parser's numbers are limited, written or computed") {
  const Ring ring(Rationals{}, {"x"});
  for (const char* text : {"1e999999999", "1e-999999999", "1e99999999999999999999999",
                           "2^2000000000", "(2x)^2000000000", "x/3^2000000000"}) {
    CAPTURE(text);
    CHECK_THROWS_WITH(ring.parse(text), mentions("the limit of digits is 1000000"));
  }
  CHECK(ring.parse("(-1)^2147483647") == -1);
  const ParseLimits limits{.digits = 30};
  CHECK(ring.parse(repeated("9", 30) + "*1+1e29-1e29", limits) == mpz_class(repeated("9", 30)));
  for (const std::string& text : {repeated("9", 31), std::string("1e30"), repeated("99*", 17) + "x",
                                  std::string("1/3^40+1/7^30")}) {
    CAPTURE(text);
    CHECK_THROWS_WITH(ring.parse(text, limits), mentions("the limit of digits is 30"));
  }
}

TEST_CASE("The parser's expansions are limited") {
  const Ring ring(PrimeField(32003), {"x", "y", "z", "t"});
  CHECK(ring.parse("(1+x+y+z+t)^20").size() == 10626);
  CHECK_THROWS_WITH(ring.parse("(x+y+z+t)^100000"), mentions("'(x+y+z+t)^100000', the expansion"));

  const ParseLimits limits{.expansion = 100'000};
  const std::string small = "(x+y+z+t)^10";
  CHECK(ring.parse(small, limits).size() == 286);
  for (const std::string& text : {
           std::string("(x+y+z+t)^30"),
           small + small,
           repeated(small + '+', 20) + '1',
           repeated("x+", 10'000) + "(x+y+z+t)^30",  // Earlier text buys no more time.
           '(' + repeated("x+", 10'000) + "(x+y+z+t)^30)",
           repeated(" ", 10'000) + "(x+y+z+t)^30",
           repeated("2(", 500) + small + repeated(")", 500),
           repeated("(", 500) + to_string(ring.parse(small)) + repeated(")+1", 500),
       }) {
    CHECK_THROWS_WITH(ring.parse(text, limits), mentions("the limit of steps is 100000"));
  }
}

TEST_CASE("Plain text of any length is within the parser's limits") {
  const Ring ring(Rationals{}, {"x", "y"});
  const auto [x, y] = variables<2>(ring);
  const ParseLimits limits{.expansion = 100};
  CHECK(ring.parse(repeated("x+2/3*y-", 36'000) + "0", limits) == 24'000 * y - 35'998 * x);
  CHECK(ring.parse('(' + repeated("1/2*x^2+", 3000) + "3)/3", limits) == 500 * x * x + 1);

  CHECK(ring.parse(repeated("(x+1)(y-2)^2+", 500) + "0", limits) == 500 * (x + 1) * pow(y - 2, 2));

  const std::string sevens = repeated("7", 20'000);
  CHECK(ring.parse(repeated(sevens + "*x+", 20) + '0', limits) == mpz_class(sevens) * (20 * x));

  const auto wide = pow(x + y + 1, 60);
  const std::string nest = repeated("(", 999) + to_string(wide) + repeated(")", 999);
  CHECK(ring.parse(nest, limits) == wide);
  CHECK(ring.parse("x*(" + nest + ")/3", limits) == mpq_class(1, 3) * x * wide);
  CHECK(ring.parse(nest + '=' + nest, limits) == 0);

  std::string telescope = "0";
  for (int k = 1; k < 1000; ++k) telescope += "+1/" + std::to_string(k * (k + 1));
  CHECK(ring.parse(telescope, limits) == mpq_class(999, 1000));
}

TEST_CASE("The parser counts the width of a ring of many variables") {
  const Ring ring(Rationals{}, numbered_names("x", 1000));
  std::string sum = "0";
  for (const std::string& name : ring.names()) sum += '+' + name;
  CHECK(ring.parse(sum).size() == 1000);
  CHECK_THROWS_WITH(ring.parse(repeated("x1+", 1000) + '1', {.expansion = 10'000}),
                    mentions("the limit of steps"));
}

TEST_CASE("The parser limits the memory that it holds, not what it has freed") {
  const Ring ring(Rationals{}, {"x", "y"});
  const auto [x, y] = variables<2>(ring);
  CHECK(ring.parse("(x+y+1)^9", {.size = 20'000}).size() == 55);
  CHECK_THROWS_WITH(ring.parse("(x+y+1)^30", {.size = 20'000}),
                    mentions("the limit of size, in bytes, is 20000"));
  CHECK(ring.parse(to_string(pow(x + y + 1, 60)), {.size = 1000}).size() == 1891);

  // Each piece takes every path that makes a temporary, and leaves one term.
  const std::string piece = "((x+y+1)^3*(x-y)^0(1+1)(y+2)-2(((y+2)))*(1+y+x)^3+(x)+0)+";
  const ParseLimits limits{.control = {.memory_limit = 50'000}};
  CHECK(ring.parse(repeated(piece, 400) + 'y', limits) == 400 * x + y);
  CHECK_THROWS_AS(ring.parse(repeated(piece, 800) + 'y', limits), MemoryLimitExceeded);
}

TEST_CASE("A fault at the end of a long text is found before any arithmetic") {
  const Ring ring(Rationals{}, {"x"});
  const std::string start = "1/0+" + repeated("x+", 40'000);
  CHECK_THROWS_WITH(ring.parse(start + 'x'), mentions("division by zero"));
  for (const auto& [end, cause] : {std::pair{"x^9999999999", "an exponent is too large"},
                                   {"1e9999999", "a number is too long"},
                                   {"123456", "a number is too long"},
                                   {"(((x)))", "the nesting is too deep"},
                                   {"y", "not a declared variable"}}) {
    const std::string text = start + end;
    CHECK_THROWS_WITH(ring.parse(text, {.nesting = 2, .digits = 5}), mentions(cause));
  }
}

TEST_CASE("The parser obeys its control") {
  const Ring ring(Rationals{}, {"x", "y"});
  const std::atomic<bool> stop = true;
  const auto now = std::chrono::steady_clock::now();
  CHECK_THROWS_AS(ring.parse("x", {.control = {.stop = &stop}}), Stopped);
  CHECK_THROWS_AS(ring.parse("x", {.control = {.deadline = now}}), DeadlineExceeded);
  const ParseLimits limits{.control = {.memory_limit = 10'000}};
  CHECK(ring.parse("(x+y+1)^2", limits).size() == 6);
  CHECK_THROWS_AS(ring.parse("(x+y+1)^40", limits), MemoryLimitExceeded);
}

}  // namespace polynomial_parse_limits_test

#include <polyalg/polynomial.hpp>

#include "support/catch.hpp"

#include <atomic>
#include <chrono>
#include <string>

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
           repeated("(", 500) + small + repeated(")", 500),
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

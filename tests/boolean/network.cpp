#include <polyalg/boolean/formula/text/parse.hpp>
#include <polyalg/boolean/network/svg.hpp>

#include <string>

#include "boolean/sample_formulas.hpp"
#include "support/catch.hpp"

namespace boolean_network_test {

using namespace polyalg;
using namespace sample_formulas;

std::size_t occurrences(const std::string& text, const std::string& part) {
  std::size_t count = 0;
  for (auto at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

TEST_CASE("switches in series and in parallel") {
  const auto open = SwitchingNetwork::normally_open;
  const auto closed = SwitchingNetwork::normally_closed;
  const auto staircase = parallel(series(open("A"), closed("B")), series(closed("A"), open("B")));
  CHECK(staircase == SwitchingNetwork(parse_formula("A ^ B")));
  CHECK(switch_count(staircase) == 4);
  CHECK(conducts(staircase, {{"A", true}, {"B", false}}));
  CHECK(!conducts(staircase, {{"A", true}, {"B", true}}));
  CHECK(to_string(dual(staircase)) == "(A | !B) & (!A | B)");
  CHECK(equivalent(series(open("A"), parallel(open("A"), open("B"))), open("A")));
  CHECK(!equivalent(staircase, dual(staircase)));
}

TEST_CASE("a network conducts when its formula is true, and each switch is drawn") {
  detail::Random random(9);
  for (int round = 0; round < 50; ++round) {
    const Formula formula = random_formula(random, 4, 6);
    const SwitchingNetwork network(formula);
    REQUIRE(truth_table(to_formula(network), {.variables = names(4)}) ==
            truth_table(formula, {.variables = names(4)}));
    REQUIRE(occurrences(to_svg(network), "<text") == switch_count(network));
  }
}

TEST_CASE("a drawing keeps labels as text, and copes with size") {
  const std::string svg = to_svg(SwitchingNetwork::normally_closed("<b>&'"));
  CHECK(occurrences(svg, ">&#60;b&#62;&#38;&#39;′</text>") == 1);
  Formula deep = x(0);
  for (int i = 0; i < 1000; ++i) deep = (deep & x(1)) | x(2);
  CHECK(occurrences(to_svg(SwitchingNetwork(deep)), "<text") == 2001);
  Formula parity;
  for (std::size_t i = 0; i < 100; ++i) parity ^= x(i);
  CHECK_THROWS_WITH(to_svg(SwitchingNetwork(parity)), mentions("too large to draw"));
}

}  // namespace boolean_network_test

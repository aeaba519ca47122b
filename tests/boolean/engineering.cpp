#include <polyalg/boolean.hpp>

#include <string>
#include <utility>
#include <vector>

#include "boolean/sample_formulas.hpp"
#include "support/catch.hpp"

namespace boolean_engineering_test {

using namespace polyalg;
using namespace sample_formulas;
using Cases = std::vector<std::pair<std::string, std::string>>;

TEST_CASE("engineers' notation is read and written") {
  for (const auto& entry : Cases{{"A'B'C + AB'", "!A & !B & C | A & !B"},
                                 {"(A+B)(A+C)'", "(A | B) & !(A | C)"},
                                 {"x1x12 ⊕ Q_0.\"en\" * !AB", "x1 & x12 ^ Q_0 & en & !A & B"},
                                 {"O R·1", "O & R & 1"}}) {
    const Formula formula = parse_engineering(entry.first);
    CHECK(formula == parse_formula(entry.second));
    CHECK(parse_engineering(to_engineering(formula)) == formula);
  }
  CHECK(to_engineering(parse_formula("!A & B | !(C | D)")) == "A'B + (C + D)'");
  for (const auto& entry : Cases{{"A AND B", "two readings"},
                                 {"A +", "expected a formula"},
                                 {"Σm(1)", "unexpected"},
                                 {"A_B", "unexpected"}}) {
    CHECK_THROWS_WITH(parse_engineering(entry.first), mentions(entry.second));
  }
  CHECK_THROWS_WITH(parse_engineering("ABC", {.operators = 1}), mentions("limit of 1"));
  detail::Random random(31);
  for (int round = 0; round < 200; ++round) {
    const Formula formula = random_formula(random, 3, random.below(10));
    REQUIRE(parse_engineering(to_engineering(formula)) == formula);
  }
}

TEST_CASE("lists of minterms and maxterms are read") {
  for (const char* text : {"f(A,B,C) = Σm(1,3,5-7) + d(0)", "ΠM(2, 4)·D(0)", "1,3,5..7 d(0)"}) {
    const MintermList list = parse_minterms(text);
    CHECK(list.variables == std::vector<std::string>{"A", "B", "C"});
    CHECK(to_string(list.values) + to_string(list.dont_care) == "0101011110000000");
  }
  CHECK(to_string(parse_minterms("m()", {.variables = names(2)}).values) == "0000");
  for (const auto& entry : Cases{{"m(1) + d(1)", "row 1 is listed twice"},
                                 {"f(A) = 2", "no row 2"},
                                 {"3-1", "backwards"},
                                 {"99999999999999999999", "24 variables"},
                                 {"0101", "decimal"},
                                 {"ΣM(1)", "expected '('"},
                                 {"1 2", "the end of the list"}}) {
    CHECK_THROWS_WITH(parse_minterms(entry.first), mentions(entry.second));
  }
}

TEST_CASE("a minimal CNF is the dual of the minimal DNF of the dual") {
  detail::Random random(32);
  for (int round = 0; round < 60; ++round) {
    const Formula f = random_formula(random, 4, 12);
    const Formula free = random_formula(random, 4, 4) & x(1);
    const MinimalCnf cnf = minimal_cnf(f, free);
    REQUIRE(cnf.exact);
    REQUIRE(truth_table((cnf.formula ^ f) & !free).count() == 0);
    REQUIRE(cnf.clauses.size() == minimal_dnf(dual(f), !dual(free)).terms.size());
  }
  CHECK(to_string(minimal_cnf(parse_formula("A | B & C")).formula) == "(A | B) & (A | C)");
}

TEST_CASE("a Karnaugh map has its cells in Gray's order, and loops that wrap") {
  const std::string svg =
      karnaugh_map(parse_formula("!B & !D"), parse_formula("\"<\" & B & C & D"));
  for (const char* part : {"id='m0'>1<", "id='m1'>0<", "id='m10'>1<", "id='m15'>X<", "&#60; B"}) {
    CHECK(svg.find(part) != std::string::npos);
  }
  CHECK(svg.find("id='m3'") < svg.find("id='m2'"));
  std::size_t loops = 0;
  for (std::size_t at = 0; (at = svg.find("rx=", at + 1)) != std::string::npos;) ++loops;
  CHECK(loops == 4);
  CHECK_THROWS_WITH(karnaugh_map(x(1), {.variables = names(7)}), mentions("at most 6"));
}

}  // namespace boolean_engineering_test

#include <polyalg/boolean/formula/evaluate.hpp>
#include <polyalg/boolean/formula/text/parse.hpp>
#include <polyalg/boolean/formula/text/print.hpp>
#include <polyalg/boolean/sat/dimacs.hpp>

#include <string>
#include <utility>
#include <vector>

#include "boolean/sample_formulas.hpp"
#include "support/catch.hpp"

namespace boolean_dimacs_test {

using namespace polyalg;
using namespace sample_formulas;

TEST_CASE("DIMACS is read as real files are written") {
  const Cnf expected{4, {{1, -3}, {2, 3, -1}}};
  const std::string clean = "p cnf 4 2\n1 -3 0\n2 3 -1 0\n";
  std::string utf16 = "\xFF\xFE";
  for (const char c : clean) utf16 += {c, '\0'};
  for (const std::string& text : std::vector<std::string>{
           clean, utf16, "\xEF\xBB\xBF" + clean, clean + "\x1A",
           "c\nc caf\xE9 1 2 0\np cnf 4  2 \n 1 -3 0\n2 3 -1 0\n%\n0\n\n",
           "c title\r\n\r\np cnf 4 2\r\n1\t-3\t0\r\n2 3 -1 0", "p cnf 4 2\r1 -3 0\r2 3 -1 0\r",
           "p cnf 4 2\n1 -3 0 2\n3\ncomment\n-1\n 0\n", "p cnf 4 2\n1 -3 0\n2 3 -1",
           "P CNF 4 2 c size\n+1 -3 0 c first\n2\u00A03 -1 0 # second\n"}) {
    CHECK(parse_dimacs(text) == expected);
  }
  CHECK(to_dimacs(expected, "two\r\nlines") == "c two\nc lines\n" + clean);
  CHECK(to_string(to_formula(expected)) == "(x1 | !x3) & (x2 | x3 | !x1)");
  CHECK(count_models(expected) == 10);
  CHECK(count_models(parse_dimacs("p cnf 3 0")) == 8);
  CHECK(count_models(parse_dimacs("p cnf 3 1\n0")) == 0);
  CHECK(parse_dimacs("p cnf 1 9\n1 -5 0", {.check_header = false}) == Cnf{5, {{1, -5}}});
  CHECK(parse_dimacs("1 0 2 0", {.check_header = false}) == Cnf{2, {{1}, {2}}});
}

TEST_CASE("DIMACS may end in a lone 0, and may list variables to show") {
  for (const bool check_header : {true, false}) {
    CHECK(parse_dimacs("p cnf 1 1\n1 0\n0\n", {.check_header = check_header}) == Cnf{1, {{1}}});
    CHECK(parse_dimacs("p cnf 1 2\n1 0\n0\n", {.check_header = check_header}) == Cnf{1, {{1}, {}}});
  }
  CHECK_THROWS_WITH(parse_dimacs("p cnf 1 1\n1 0\n0 1 0"), mentions("more than the 1 clauses"));
  CHECK(parse_shown_variables("c p show 3 0\np cnf 3 0\nc p show 1 2 0") == std::vector{3, 1, 2});
  CHECK(!parse_shown_variables("c p shows\nc\np cnf 3 0"));
  CHECK_THROWS_WITH(parse_shown_variables("p cnf 3 0\nc p show 1"), mentions("the closing 0"));
}

TEST_CASE("bad DIMACS is refused with its place and cause") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "expected the line 'p cnf"},
      {"1 2 0", "expected the line 'p cnf"},
      {"p wcnf 2 1\n5 1 0", "found 'wcnf'"},
      {"p cnf 2\n1 0", "the number of clauses, but the line ends"},
      {"p cnf -2 1", "found '-2'"},
      {"p cnf 2 1 7\n1 0", "the end of the header"},
      {"p cnf 2 2\n1 2\n-1 0\n", "promises 2 clauses, but the text ends after 1"},
      {"p cnf 2 1\n1 0\n2 0", "line 3, column 1: there are more than the 1 clauses"},
      {"p cnf 2 1\r\n1 -3 0", "line 2, column 3: the literal '-3' is beyond"},
      {"p cnf 2 1\n18446744073709551617 0", "is beyond"},
      {"p cnf 2 1\n1.5 0", "found '1.5'"},
      {"p cnf 2 1\n1 -0", "found '-0'"},
      {"p cnf 2 1\n1 -", "found '-'"},
      {"p cnf 2 1\ne 1 2 0", "QDIMACS"},
      {"p cnf 2 1\nx1 2 0", "xor clauses"},
      {"p cnf 2 1\n1 0\np cnf 2 1", "one header"},
      {"p cnf 2 1\n1 0\n%\n2 0", "nothing after"},
      {"p cnf 99999999999999999999 1", "limit of 100000000 variables"},
      {"\x1F\x8B\x08", "compressed"},
      {std::string("p\0 \0", 4), "UTF-16"}};
  for (const auto& entry : cases)
    CHECK_THROWS_WITH(parse_dimacs(entry.first), mentions(entry.second));
  const std::string text = "p cnf 2 2\n1 2 0 -1 0";
  CHECK(parse_dimacs(text, {.variables = 2, .clauses = 2, .literals = 3}).clauses.size() == 2);
  CHECK_THROWS_WITH(parse_dimacs(text, {.clauses = 1}), mentions("limit of 1 clauses"));
  CHECK_THROWS_WITH(parse_dimacs(text, {.literals = 2}), mentions("limit of 2 literals"));
  CHECK_THROWS_WITH(
      parse_dimacs("-2147483648 0", {.variables = ~std::size_t{0}, .check_header = false}),
      mentions("limit of 2147483647"));
  CHECK_THROWS_AS(to_dimacs(Cnf{1, {{2}}}), InvalidArgument);
  CHECK_THROWS_AS(to_formula(Cnf{1, {{0}}}), InvalidArgument);
}

TEST_CASE("the CNF of a formula has the formula's models") {
  CHECK(to_cnf(parse_formula("(B | !A) & C & 1")) == Cnf{3, {{2, -1}, {3}}});
  detail::Random random(8);
  for (int round = 0; round < 200; ++round) {
    const Formula formula = random_formula(random, 5, random.below(12));
    const Cnf cnf = to_cnf(formula);
    REQUIRE(parse_dimacs(to_dimacs(cnf)) == cnf);
    const TruthTable table = truth_table(formula);
    REQUIRE(count_models(cnf) == table.count());
    const TruthTable encoded =
        truth_table(to_formula(cnf), {.variables = names(cnf.variable_count)});
    std::vector<std::size_t> rows = encoded.minterms();
    for (std::size_t& row : rows) row >>= cnf.variable_count - table.variable_count();
    REQUIRE(rows == table.minterms());
  }
}

}  // namespace boolean_dimacs_test

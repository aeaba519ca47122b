#include <polyalg/boolean/formula/evaluate.hpp>
#include <polyalg/boolean/formula/rewrite.hpp>
#include <polyalg/boolean/formula/text/parse.hpp>
#include <polyalg/boolean/formula/text/print.hpp>

#include <map>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "boolean/sample_formulas.hpp"
#include "support/catch.hpp"

namespace boolean_formula_test {

using namespace polyalg;
using namespace sample_formulas;

struct DivisorsOf30 {
  using Element = int;
  [[nodiscard]] int bottom() const { return 1; }
  [[nodiscard]] int top() const { return 30; }
  [[nodiscard]] int meet(int a, int b) const { return std::gcd(a, b); }
  [[nodiscard]] int join(int a, int b) const { return std::lcm(a, b); }
  [[nodiscard]] int complement(int a) const { return 30 / a; }
};

TEST_CASE("each connective has its textbook truth table") {
  const Formula a = Formula::variable("A");
  const Formula b = Formula::variable("B");
  const std::vector<std::pair<Formula, std::string>> cases{
      {!a, "1100"},        {~b, "1010"},          {a & b, "0001"},      {a | b, "0111"},
      {a ^ b, "0110"},     {nor(a, b), "1000"},   {nand(a, b), "1110"}, {implies(a, b), "1101"},
      {iff(a, b), "1001"}, {conjoin({}), "1111"}, {disjoin({}), "0000"}};
  for (const auto& [formula, values] : cases) {
    CHECK(to_string(truth_table(formula, {.variables = {"A", "B"}})) == values);
  }
  CHECK(implies(a, b).operands() == std::vector{a, b});
  CHECK(!((a & b) == (b & a)));
  CHECK_THROWS_AS(Formula(Connective::negation, a, b), InvalidArgument);
  for (const char* name : {"", "a\nb", "\xFF"}) {
    CHECK_THROWS_AS(Formula::variable(name), InvalidArgument);
  }
}

TEST_CASE("truth tables keep their rows across word boundaries") {
  for (std::size_t n = 1; n <= 8; ++n) {
    const TruthTable first = TruthTable::variable(n, 0);
    const TruthTable last = TruthTable::variable(n, n - 1);
    CHECK(first.count() == first.size() / 2);
    CHECK(first.minterms().front() == first.size() / 2);
    CHECK(last.minterms().front() == 1);
    CHECK((first | ~first) == TruthTable(n, true));
    CHECK((first ^ last) == ((first | last) & ~(first & last)));
    CHECK(TruthTable::from_minterms(n, last.minterms()) == last);
  }
  CHECK_THROWS_AS(TruthTable(31), LimitExceeded);
  CHECK_THROWS_AS(TruthTable(2)[4], InvalidArgument);
  CHECK_THROWS_AS(TruthTable(2) & TruthTable(3), InvalidArgument);
  CHECK_THROWS_AS(TruthTable::from_words(7, {1}), InvalidArgument);
}

TEST_CASE("variables are sorted as people count, and must have values") {
  CHECK(variables(parse_formula("x10 & x2 | b & x2y & A ^ x")) ==
        std::vector<std::string>{"A", "b", "x", "x2", "x2y", "x10"});
  CHECK_THROWS_WITH(evaluate(x(1) & x(2), {{"x1", true}}), mentions("'x2' has no value"));
  CHECK_THROWS_WITH(truth_table(x(1) & x(2), {.variables = {"x1"}}), mentions("'x2' is not among"));
  CHECK_THROWS_WITH(truth_table(x(1), {.variables = {"x1", "x1"}}), mentions("twice"));
}

TEST_CASE("a formula's value among the divisors of 30 is its truth value at each prime") {
  detail::Random random(1);
  for (int round = 0; round < 100; ++round) {
    const Formula formula = random_formula(random, 7, 12);
    const TruthTable table = truth_table(formula, {.variables = names(7)});
    std::map<std::string, int> values;
    int expected = 1;
    for (const int prime : {2, 3, 5}) {
      const std::size_t row = random.below(table.size());
      REQUIRE(evaluate(formula, row_values(7, row)) == table[row]);
      for (const auto& [name, value] : row_values(7, row)) {
        values.try_emplace(name, 1).first->second *= value ? prime : 1;
      }
      expected *= table[row] ? prime : 1;
    }
    REQUIRE(evaluate(formula, DivisorsOf30{}, values) == expected);
  }
}

TEST_CASE("the dual, the negation normal form and the text of random formulas") {
  CHECK(to_string(dual(parse_formula("A & (B | 0) ^ !C"))) == "A | B & 1 <-> !C");
  detail::Random random(2);
  std::map<std::string, Formula> negated;
  for (const std::string& name : names(4)) negated[name] = !Formula::variable(name);
  for (int round = 0; round < 200; ++round) {
    const Formula formula = random_formula(random, 4, 8);
    const TruthTable table = truth_table(formula, {.variables = names(4)});
    REQUIRE(parse_formula(to_string(formula)) == formula);
    REQUIRE(truth_table(!dual(substitute(formula, negated)), {.variables = names(4)}) == table);
    const Formula normal = negation_normal_form(formula);
    REQUIRE(truth_table(normal, {.variables = names(4)}) == table);
    const std::string text = to_string(normal);
    REQUIRE(text.find_first_not_of("x01234!&|() ") == std::string::npos);
    REQUIRE(text.find("!(") == std::string::npos);
  }
}

TEST_CASE("every spelling of a formula is read") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"not A and B Or C", "!A & B | C"},
      {"¬A ∧ B ∨ C ⇒ D ⇔ E", "!A & B | C -> D <-> E"},
      {"~A && B || C => D <=> E", "!A & B | C -> D <-> E"},
      {"A /\\ B \\/ C", "A & B | C"},
      {"(A | B)' & C′’", "!(A | B) & !!C"},
      {"A -> (B -> C)", "A -> B -> C"},
      {"(A implies B) → C", "(A -> B) -> C"},
      {"A | B xor C & D", "A | (B ^ C & D)"},
      {"A ↑ B NOR C", "(A nand B) nor C"},
      {"TRUE iff ⊥ ⊕ 1", "1 <-> (0 ^ 1)"},
      {"q[1,2] & α₁ & _x & android", "q[1,2] & α₁ & _x & android"},
      {R"("door open" | "and" | "a\"\\" | "B")", R"("door open" | "and" | "a\"\\" | B)"},
      {"\xEF\xBB\xBF# title\r\nA &\r\n\tB # more", "A & B"},
      {std::string("\xFF\xFE\xAC\0\x35\xD8\x34\xDC\x27\x22\x42\0", 12), "!𝐴 & B"},
      {std::string("\xFE\xFF\0!\0A", 6), "!A"}};
  for (const auto& [text, plain] : cases) CHECK(to_string(parse_formula(text)) == plain);
  CHECK(to_latex(parse_formula(R"(!x12 & (A | "a_%\\"))")) ==
        R"(\lnot x_{12} \land (A \lor \textit{a\_\%\textbackslash{}}))");
  CHECK(to_latex(parse_formula("α₁ & x1 & x_1")) ==
        R"(\alpha_{1} \land \textit{x1} \land \textit{x\_1})");
}

TEST_CASE("a bad formula is refused with its place and cause") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "line 1, column 1: expected a formula, but the text ends"},
      {"A &\r\n¬ | B", "line 2, column 3: expected a formula, but found '|'"},
      {"A B", "column 3: expected an operator"},
      {"A'B", "column 3: expected an operator"},
      {"A !B", "column 3: expected an operator"},
      {"A & (B", "column 5: this '(' is not closed"},
      {"A)", "column 2: this ')' closes nothing"},
      {"A + B", "write | for or"},
      {"A nand B nand C", "column 10: 'nand' after 'nand' can be read in two ways"},
      {"A | B nor C", "two ways"},
      {"2x", "'2x' is neither"},
      {"A\u0305", "U+0305"},
      {"A & \xE9", "not UTF-8"},
      {"\"A", "not closed"},
      {"\"\"", "cannot be empty"},
      {"\"a\\", "backslash"},
      {"\"a\tb\"", "U+0009"},
      {std::string("\xFF\xFE\x41\0\x35\xD8", 6), "column 2: the UTF-16"}};
  for (const auto& entry : cases)
    CHECK_THROWS_WITH(parse_formula(entry.first), mentions(entry.second));
  CHECK(parse_formula("((A)) & (B')", {.nesting = 2, .operators = 2}).size() == 4);
  CHECK_THROWS_WITH(parse_formula("(((A)))", {.nesting = 2}), mentions("limit of 2"));
  CHECK_THROWS_WITH(parse_formula("!A' & B", {.operators = 2}), mentions("limit of 2 operators"));
}

TEST_CASE("a formula of 100,000 operators does not overflow the stack") {
  std::string nested;
  for (int i = 0; i < 50'000; ++i) nested += "!(A -> ";
  nested += "B" + std::string(50'000, ')');
  const Formula formula = parse_formula(nested);
  CHECK((to_string(formula) == nested));
  CHECK((substitute(formula, {}) == formula));
  CHECK(to_string(truth_table(formula)) == "0001");
  CHECK(to_string(truth_table(dual(formula))) == "0111");
}

TEST_CASE("shared subformulas are handled once") {
  Formula first = x(1);
  Formula second = x(1);
  for (int i = 0; i < 200; ++i) {
    first = nand(first, first);
    second = nand(second, second);
  }
  CHECK((first == second));
  CHECK(to_string(truth_table(negation_normal_form(first))) == "01");
  CHECK_THROWS_AS(to_string(first), LimitExceeded);
}

}  // namespace boolean_formula_test

#include <polyalg/boolean/formula/text/parse.hpp>
#include <polyalg/boolean/formula/text/print.hpp>
#include <polyalg/boolean/minimize/normal_form.hpp>
#include <polyalg/boolean/polynomial/groebner.hpp>
#include <polyalg/boolean/sat/decide.hpp>

#include <string>
#include <vector>

#include "boolean/sample_formulas.hpp"
#include "support/catch.hpp"

namespace boolean_polynomial_bridge_test {

using namespace polyalg;
using namespace sample_formulas;

TEST_CASE("formulas are polynomials over F_2") {
  const Ring ring(PrimeField(2), {"A", "B"});
  CHECK(to_polynomial(parse_formula("A | B"), ring) == ring.parse("A*B + A + B"));
  CHECK(to_polynomial(parse_formula("A & A -> B"), ring) == ring.parse("A*B + A + 1"));
  CHECK(to_string(to_formula(ring.parse("A^3*B + B + 1"))) == "A & B ^ B ^ 1");
  CHECK(to_formula(ring.zero()) == Formula::constant(false));
  CHECK_THROWS_WITH(to_polynomial(parse_formula("C"), ring), mentions("'C'"));
  const Ring odd(PrimeField(3), {"A"});
  CHECK_THROWS_WITH(to_polynomial(parse_formula("A"), odd), mentions("characteristic 2"));
  CHECK_THROWS_WITH(to_formula(odd.one()), mentions("characteristic 2"));
  CHECK_THROWS_WITH(all_models(groebner_basis({ring.parse("A")})), mentions("variable 'B'"));
}

TEST_CASE("Groebner bases and decision diagrams agree on random formulas") {
  detail::Random random(10);
  const Ring ring(PrimeField(2), names(6));
  const LogicOptions options{.variables = names(6)};
  std::size_t consequences = 0;
  std::size_t contradictions = 0;
  for (int round = 0; round < 100; ++round) {
    std::vector<Formula> premises;
    for (int i = 0; i <= round % 4; ++i) premises.push_back(random_formula(random, 6, 10));
    const Formula premise = conjoin(premises);
    const Formula conclusion = random_formula(random, 6, 5);
    const auto f = to_polynomial(premise, ring);
    REQUIRE(equivalent(to_formula(f), premise));
    REQUIRE(f == ring.parse([&] {
      std::string text = to_string(algebraic_normal_form(premise));
      for (char& c : text) c = c == '&' ? '*' : c == '^' ? '+' : c;
      return text;
    }()));
    const auto basis = groebner_basis(ring, premise);
    REQUIRE(entails(basis, conclusion) == entails(premise, conclusion));
    REQUIRE(all_models(basis) == all_models(premise, options));
    REQUIRE(find_model(basis) == find_model(premise, options));
    contradictions += is_satisfiable(premise) ? 0U : 1U;
    consequences += is_satisfiable(premise) && entails(premise, conclusion) ? 1U : 0U;
  }
  CHECK(contradictions > 5);
  CHECK(consequences > 5);
}

TEST_CASE("Groebner bases solve four queens, and refuse too many models") {
  std::vector<std::string> squares = names(15);
  squares.emplace_back("x0");
  const Ring ring(PrimeField(2), squares);
  CHECK(all_models(groebner_basis(ring, queens(4))).size() == 2);
  const auto basis = groebner_basis(ring, x(1) | x(2));
  CHECK_THROWS_WITH(all_models(basis, {.literal_limit = 1000}), mentions("literal_limit"));
  CHECK(find_model(basis)->at("x2"));
}

}  // namespace boolean_polynomial_bridge_test

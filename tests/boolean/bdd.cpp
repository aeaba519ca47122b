#include <polyalg/boolean/algebras.hpp>
#include <polyalg/boolean/formula/evaluate.hpp>
#include <polyalg/boolean/formula/text/parse.hpp>
#include <polyalg/boolean/sat/decide.hpp>

#include <array>
#include <atomic>
#include <chrono>
#include <thread>
#include <vector>

#include "boolean/sample_formulas.hpp"
#include "support/catch.hpp"

namespace boolean_bdd_test {

using namespace polyalg;
using namespace sample_formulas;

static_assert(BooleanAlgebra<BddAlgebra>);

/// x1..xn equal the next n. In the order x1, x2, ... its diagram has over 2^n nodes.
Formula halves_equal(std::size_t n) {
  Formula formula = Formula::constant(true);
  for (std::size_t i = 1; i <= n; ++i) formula &= iff(x(i), x(n + i));
  return formula;
}

TEST_CASE("the laws of logic are decided, with a witness when they fail") {
  for (const char* law : {"(A -> B) <-> A' | B", "(A <-> B) <-> A & B | A' & B'",
                          "A ^ B <-> A & B' | A' & B", "((A -> B) -> A) -> A", "1"}) {
    CHECK(is_tautology(parse_formula(law)));
    CHECK(!find_counterexample(parse_formula(law)));
  }
  CHECK(equivalent(parse_formula("!(A & B)"), parse_formula("A -> !B")));
  CHECK(find_counterexample(parse_formula("(A -> B) & B -> A")) ==
        Assignment{{"A", false}, {"B", true}});
  CHECK(count_models(Formula::constant(true)) == 1);
  CHECK(count_models(x(1), {.variables = names(100)}) == mpz_class(1) << 99);
  CHECK_THROWS_WITH(count_models(x(3), {.variables = names(2)}), mentions("'x3'"));
}

TEST_CASE("decision diagrams agree with truth tables") {
  detail::Random random(3);
  for (int round = 0; round < 300; ++round) {
    const Formula a = random_formula(random, 7, random.below(30));
    const Formula b = random_formula(random, 7, random.below(4));
    const TruthTable table = truth_table(a, {.variables = names(7)});
    const TruthTable other = truth_table(b, {.variables = names(7)});
    REQUIRE(count_models(a) == truth_table(a).count());
    REQUIRE(is_satisfiable(a) == (table.count() > 0));
    REQUIRE(equivalent(a, b) == (table == other));
    REQUIRE(entails(a, b) == ((table & other) == table));
    const auto model = find_model(a, {.variables = names(7)});
    REQUIRE(model.has_value() == (table.count() > 0));
    if (model) REQUIRE(*model == row_values(7, table.minterms().front()));
  }
}

TEST_CASE("collecting garbage keeps every live diagram") {
  detail::Random random(4);
  const BddAlgebra algebra({.variables = names(9), .node_limit = 1200});
  std::vector<std::pair<Bdd, TruthTable>> pool;
  pool.reserve(15);
  for (std::size_t i = 0; i < 9; ++i) {
    pool.emplace_back(algebra.variable(names(9)[i]), TruthTable::variable(9, i));
  }
  pool.resize(15, pool.front());
  for (int round = 0; round < 1000; ++round) {
    const auto pick = [&] { return pool[random.below(pool.size())]; };
    const auto [a, b, c, d] = std::array{pick(), pick(), pick(), pick()};
    auto& [f, table] = pool[9 + random.below(6)];
    f = (a.first & ~b.first) ^ (c.first | d.first);
    table = (a.second & ~b.second) ^ (c.second | d.second);
    REQUIRE(count_models(f) == table.count());
    REQUIRE((f == a.first) == (table == a.second));
  }
}

TEST_CASE("queens, parity and a hundred variables") {
  CHECK(count_models(queens(8)) == 92);
  CHECK(!is_satisfiable(queens(3)));
  CHECK(count_models(halves_equal(100)) == mpz_class(1) << 100);
  Formula parity;
  Formula no_two_adjacent = Formula::constant(true);
  for (std::size_t i = 1; i <= 100; ++i) parity ^= x(i);
  for (std::size_t i = 1; i < 100; ++i) no_two_adjacent &= nand(x(i), x(i + 1));
  CHECK(node_count(to_bdd(parity)) == 100);
  CHECK(count_models(no_two_adjacent) == mpz_class::fibonacci(102));
}

TEST_CASE("a diagram of 100,000 levels does not overflow the stack") {
  Formula formula = x(0);
  mpz_class models = 1;
  for (std::size_t i = 1; i <= 100'000; ++i) {
    formula = i % 4 < 2 ? formula & x(i) : formula | x(i);
    if (i % 4 >= 2) mpz_setbit(models.get_mpz_t(), i);
  }
  const Bdd f = to_bdd(formula);
  CHECK((count_models(f) == models));
  CHECK(node_count(f) == 100'001);
  const BddAlgebra algebra({.variables = f.names()});
  CHECK_THROWS_WITH(f & algebra.top(), mentions("different algebras"));
  Bdd all = algebra.top();
  for (std::size_t i = 100'000; i-- > 0;) all &= algebra.variable(f.names()[i]);
  CHECK(count_models(all & algebra.variable(f.names().back())) == 1);
}

TEST_CASE("a long run is joined in whichever order fits the node limit") {
  std::vector<Formula> rules;
  for (std::size_t i = 1; i <= 20; ++i) rules.push_back(iff(x(i), x(20 + i)));
  for (std::size_t i = 21; i <= 40; ++i) rules.push_back(x(i));
  CHECK(count_models(conjoin(rules), {.variables = names(40), .node_limit = 400}) == 1);
}

TEST_CASE("limits and stops leave a BDD algebra usable") {
  std::atomic<bool> stop = false;
  const BddAlgebra algebra(
      {.variables = names(24), .node_limit = 2000, .control = {.stop = &stop}});
  const Bdd kept = to_bdd(x(1) ^ x(24), algebra);
  CHECK_THROWS_WITH(to_bdd(halves_equal(12), algebra), mentions("limit of 2000 nodes"));
  CHECK(to_bdd(!iff(x(24), x(1)), algebra) == kept);
  stop = true;
  const auto work = [&] {
    for (int i = 0; i < 10'000; ++i) static_cast<void>(kept & ~kept);
  };
  CHECK_THROWS_AS(work(), Stopped);
  stop = false;
  CHECK(count_models(kept & to_bdd(halves_equal(4), algebra)) == 1 << 19);

  LogicOptions options{.variables = names(60), .control = {.memory_limit = 1 << 20}};
  CHECK_THROWS_AS(to_bdd(halves_equal(30), options), MemoryLimitExceeded);
  options.control = {.deadline = std::chrono::steady_clock::now() + std::chrono::milliseconds(5)};
  CHECK_THROWS_AS(to_bdd(halves_equal(30), options), DeadlineExceeded);
}

TEST_CASE("threads share a BDD algebra", "[threads]") {
  const BddAlgebra algebra({.variables = names(16)});
  const Formula formula = halves_equal(8);
  mpz_class count;
  std::thread other([&] { count = count_models(to_bdd(formula, algebra)); });
  const Bdd f = to_bdd(!formula, algebra);
  other.join();
  CHECK(count == 256);
  CHECK(count_models(f) == 65536 - 256);
}

// The sanitizers would catch a reference into a temporary.
TEST_CASE("What is read from a temporary formula, table or diagram outlives it") {
  const auto& name = x(1).name();
  const auto& words = truth_table(x(1) & x(2)).words();
  const auto& of_diagram = to_bdd(x(1) & x(2)).names();
  const auto& of_algebra = BddAlgebra({.variables = names(2)}).names();
  const auto& atoms = PowerSetIsomorphism(DivisorAlgebra(6)).atoms();
  CHECK(name == "x1");
  CHECK(words[0] == 0b1000);
  CHECK((of_diagram == names(2) && of_algebra == names(2)));
  CHECK(atoms == std::vector<mpz_class>{2, 3});
}

}  // namespace boolean_bdd_test

#include <polyalg/boolean.hpp>
#include <polyalg/boolean/sat/searches.hpp>

#include <cstddef>
#include <set>
#include <vector>

#include "boolean/sample_formulas.hpp"
#include "support/catch.hpp"
#include "support/interruptions.hpp"

namespace boolean_search_test {

using namespace polyalg;
using namespace sample_formulas;

Cnf random_cnf(detail::Random& random, std::size_t n, std::size_t count, bool mixed) {
  Cnf cnf{n, std::vector<std::vector<int>>(count)};
  for (std::vector<int>& clause : cnf.clauses) {
    clause.resize(mixed && random.below(4) == 0 ? 1 + random.below(5) : 3);
    for (int& literal : clause)
      literal = static_cast<int>(1 + random.below(n)) * (random.below(2) == 0 ? 1 : -1);
  }
  return cnf;
}

/// One pigeon more than there are holes.
Cnf pigeonholes(int holes) {
  Cnf cnf{static_cast<std::size_t>(holes * (holes + 1))};
  for (int pigeon = 0; pigeon <= holes; ++pigeon) {
    std::vector<int> somewhere;
    for (int hole = 1; hole <= holes; ++hole) {
      somewhere.push_back(pigeon * holes + hole);
      for (int other = 0; other < pigeon; ++other)
        cnf.clauses.push_back({-somewhere.back(), -(other * holes + hole)});
    }
    cnf.clauses.push_back(somewhere);
  }
  return cnf;
}

/// Search alone, diagrams alone, or short turns of both, with frequent restarts and cleaning.
detail::Thresholds random_thresholds(detail::Random& random) {
  detail::Thresholds thresholds;
  thresholds.logic = {.turn_steps = 1 + random.below(8),
                      .turn_work = random.below(3) * 100,
                      .head_start = random.below(2) * 1000,
                      .order_turns = random.below(3),
                      .restart_conflicts = 1 + random.below(3),
                      .kept_clauses = random.below(4),
                      .count_cache_bytes = random.below(3) * 2000};
  return thresholds;
}

TEST_CASE("CNFs are decided and counted as by their truth tables") {
  detail::Random random(21);
  for (int round = 0; round < 300; ++round) {
    const std::size_t n = 1 + random.below(11);
    const Cnf cnf = random_cnf(random, n, random.below(5 * n), true);
    const detail::Thresholds thresholds = random_thresholds(random);
    const LogicOptions options{.control = {.thresholds = &thresholds}};
    const TruthTable table = truth_table(to_formula(cnf), {.variables = names(n)});
    REQUIRE(count_models(cnf, options) == table.count());

    const auto model = find_model(cnf, options);
    REQUIRE(model.has_value() == (table.count() > 0));
    std::size_t row = 0;
    for (const bool value : model.value_or(std::vector<bool>())) row = 2 * row + (value ? 1 : 0);
    REQUIRE(table[row] == model.has_value());

    const std::size_t mask = random.below(table.size());
    std::vector<int> shown;
    for (std::size_t k = 1; k <= n; ++k) {
      if (((mask >> (n - k)) & 1) != 0) shown.push_back(static_cast<int>(k));
    }
    std::set<std::size_t> projections;
    for (const std::size_t minterm : table.minterms()) projections.insert(minterm & mask);
    REQUIRE(count_projected_models(cnf, shown, options) == projections.size());
  }
  CHECK_THROWS_WITH(count_projected_models(Cnf{2}, {3}), mentions("shown variable 3"));
}

TEST_CASE("every route gives a formula the same count and the same first model") {
  detail::Random random(22);
  for (int round = 0; round < 200; ++round) {
    const Formula f = random_formula(random, 9, random.below(25)) &
                      to_formula(random_cnf(random, 9, random.below(12), false));
    const detail::Thresholds thresholds = random_thresholds(random);
    LogicOptions options{.node_limit = round % 4 == 0 ? 12U : 100'000U,
                         .control = {.thresholds = &thresholds}};
    REQUIRE(count_models(f, options) == truth_table(f).count());
    REQUIRE(find_model(f, options) == find_model(to_bdd(f)));
    options.variables = names(10);
    const std::vector<std::size_t> rows = truth_table(f, options).minterms();
    REQUIRE(count_models(f, options) == rows.size());
    REQUIRE(is_satisfiable(f, options) == !rows.empty());
    if (!rows.empty()) REQUIRE(find_model(f, options) == row_values(10, rows.front()));
  }
}

TEST_CASE("search agrees with diagrams where it must learn and forget") {
  detail::Random random(23);
  for (int round = 0; round < 12; ++round) {
    const Cnf cnf = random_cnf(random, 24, 70 + random.below(50), false);
    const detail::Thresholds thresholds = random_thresholds(random);
    const Control control{.thresholds = &thresholds};
    detail::sat::CountSearch<> search(cnf, nullptr, control);
    while (!search.advance(50)) {
    }
    REQUIRE(search.result() == count_models(to_bdd(to_formula(cnf), {.variables = names(24)})));
  }
  CHECK(!is_satisfiable(pigeonholes(6), {.node_limit = 1}));
  CHECK(count_models(queens(6), {.node_limit = 1}) == 4);
}

TEST_CASE("a diagram improves a bad order by itself") {
  Formula any = Formula::constant(false);
  Formula equal = Formula::constant(true);
  for (std::size_t i = 1; i <= 40; ++i) {
    any |= x(i);
    equal &= iff(x(i), x(40 + i));
  }
  for (const std::size_t node_limit : {2000U, 1'000'000U}) {
    const Bdd f = to_bdd(any & equal, {.node_limit = node_limit});
    CHECK(node_count(f) < 400);
    CHECK(count_models(f) == (mpz_class(1) << 40) - 1);
  }
}

TEST_CASE("search obeys its limits") {
  const Cnf holes = pigeonholes(4);
  support::check_limits([&](const Control& c) { return !is_satisfiable(holes, {.control = c}); });
  const Formula board = queens(5);
  support::check_limits(
      [&](const Control& c) { return count_models(board, {.control = c}) == 10; });
}

}  // namespace boolean_search_test

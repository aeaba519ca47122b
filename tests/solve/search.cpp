#include <polyalg/solve.hpp>

#include "support/catch.hpp"
#include "support/interruptions.hpp"
#include "support/random.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <vector>

namespace solve_search_test {

using namespace polyalg;
using Points = std::vector<std::vector<std::uint64_t>>;
using System = Ideal<PrimeField, BlockOrder>;

const BlockOrder grevlex(OrderKind::grevlex);
constexpr std::uint64_t large = (std::uint64_t{1} << 61) - 1;  // -1 is no square modulo it.

System system_of(std::uint64_t p, std::initializer_list<const char*> texts) {
  const Ring ring(PrimeField(p), {"x", "y", "z"}, grevlex);
  std::vector<Polynomial<PrimeField, BlockOrder>> equations;
  for (const char* text : texts) equations.push_back(ring.parse(text));
  return {ring, equations};
}

bool solves(const System& ideal, const std::vector<std::uint64_t>& point) {
  return std::all_of(ideal.generators().begin(), ideal.generators().end(),
                     [&](const auto& f) { return evaluate(f, point) == 0; });
}

Points brute_force(const System& ideal) {
  const std::uint64_t p = ideal.ring().field().modulus();
  Points points;
  for (std::uint64_t code = 0; code < p * p * p; ++code) {
    const std::vector point{code / p / p, code / p % p, code % p};
    if (solves(ideal, point)) points.push_back(point);
  }
  return points;
}

TEST_CASE("Listing and finding points agree with brute force on every route") {
  support::Random random(4);
  std::size_t empty = 0;
  for (std::size_t round = 0; round < 160; ++round) {
    const std::uint64_t p = std::vector<std::uint64_t>{2, 3, 5, 7, 11}[round % 5];
    const Ring ring(PrimeField(p), {"x", "y", "z"},
                    BlockOrder(round % 7 == 0 ? OrderKind::lex : OrderKind::grevlex));
    auto equations = support::random_polynomials(random, ring, 1 + random.below(3), 4, 3);
    if (round % 3 == 0) equations[0] *= support::random_polynomial(random, ring, 2, 2);
    // This has a point only where both squares vanish, if -1 is no square.
    if (round % 4 == 0) equations[0] = pow(equations[0], 2) + pow(ring.variable(1) - 2, 2);
    const System ideal(ring, equations);
    detail::Thresholds thresholds;
    thresholds.search.most_for_field_equations = 5 * random.below(2);
    thresholds.search.most_for_all_values = 16 * random.below(2);
    thresholds.search.most_solved_at_once = 256 * random.below(2);
    thresholds.search.lex_scale = 1000 * random.below(2);
    const GroebnerOptions options{.seed = round, .control = {.thresholds = &thresholds}};
    INFO(ideal << " mod " << p);

    const Points expected = brute_force(ideal);
    REQUIRE(enumerate_solutions(ideal, options) == expected);
    const SearchResult<PrimeField> result = find_solution(ideal, options);
    REQUIRE(result.status == (expected.empty() ? SearchStatus::none : SearchStatus::found));
    REQUIRE((expected.empty() || solves(ideal, result.point)));
    empty += expected.empty() ? 1U : 0U;
  }
  CHECK(empty > 10);
}

TEST_CASE("A circle has p - 1 or p + 1 points") {
  for (const std::uint64_t p : {1009U, 1019U}) {
    const System circle = system_of(p, {"x^2 + y^2 - 1", "z - x*y"});
    const Points points = enumerate_solutions(circle);
    CHECK(points.size() == (p % 4 == 1 ? p - 1 : p + 1));
    CHECK(std::adjacent_find(points.begin(), points.end(), std::greater_equal<>()) == points.end());
    CHECK(std::all_of(points.begin(), points.end(), [&](auto& x) { return solves(circle, x); }));
  }
  CHECK_THROWS_AS(enumerate_solutions(system_of(large, {"x*y", "z"})), LimitExceeded);
}

TEST_CASE("A point is found modulo a large prime, wherever it hides") {
  for (const System& ideal :
       {system_of(large, {}), system_of(large, {"3*x^6 + 5*y^6 - 7", "z*x - y"}),
        system_of(large, {"(x - 5)^2 + (y - 7)^2"}),
        system_of(large, {"(x^2 + 1)*(y - 3)", "(x^2 + 1)*(z - 4)", "(x^2 + 1)*(x - 9)"}),
        system_of(large, {"x*y*z - 2", "x*(x*y*z - 2)", "y*(x*y*z - 2)"})}) {
    INFO(ideal);
    const auto result = find_solution(ideal, {.seed = 1});
    REQUIRE(result);
    CHECK(solves(ideal, result.point));
    CHECK(result.certainty == Certainty::proved);
  }
}

TEST_CASE("The search says none only when it knows") {
  const auto status = [](const System& ideal) { return find_solution(ideal, {.seed = 1}).status; };
  CHECK(status(system_of(large, {"x*y - 1", "x"})) == SearchStatus::none);
  CHECK(status(system_of(large, {"(x^2 + 1)*(y^2 + 4)"})) == SearchStatus::none);
  // Two conjugate curves that do not meet.
  CHECK(status(system_of(103, {"x^2 + y^2", "x*z - 1"})) == SearchStatus::none);
  CHECK(status(system_of(large, {"x^2 + y^2", "x*z - 1"})) == SearchStatus::not_found);
  CHECK(find_solution(system_of(7, {"x^2 + 1"})).certainty == Certainty::probable);
  CHECK(find_solution(system_of(7, {"x^2 + 1"}), {.certainty = Certainty::proved}).certainty ==
        Certainty::proved);
}

TEST_CASE("The search for points obeys its limits") {
  const System circle = system_of(101, {"x^2 + y^2 - 3", "z"});
  support::check_stops([&](const Control& c) {
    return solves(circle, find_solution(circle, {.control = c}).point);
  });
  support::check_limits(
      [&](const Control& c) { return enumerate_solutions(circle, {.control = c}).size() == 100; });
}

}  // namespace solve_search_test

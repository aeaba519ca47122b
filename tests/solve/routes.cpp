// Each way to the solutions, against points that are planted or found by search.

#include <polyalg/solve.hpp>

#include "../groebner/samples.hpp"
#include "support/custom.hpp"
#include "support/thresholds.hpp"

#include <cstddef>
#include <cstdint>
#include <map>
#include <vector>

namespace solve_routes_test {

using namespace groebner_samples;

TEST_CASE("multiple solutions are found once, with their multiplicities") {
  const Ring ring(Rationals{}, {"x", "y", "z"}, grevlex);
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    CAPTURE(seed);
    support::Random random(seed);
    // Powers of maximal ideals, at points that share coordinates, so that no variable separates.
    std::map<std::vector<double>, std::size_t> planted;
    Ideal ideal(ring, {ring.one()});
    for (std::size_t i = 0; i < 4; ++i) {
      std::vector<double> point;
      Generators<Rationals> maximal;
      for (const auto& x : variables(ring)) {
        const std::uint64_t value = random.below(3);
        point.push_back(static_cast<double>(value));
        maximal.push_back(x - value);
      }
      const std::uint64_t power = 1 + random.below(2);
      if (planted.emplace(point, power == 1 ? 1 : 4).second)
        ideal = Ideal((ideal * pow(Ideal(maximal), power)).basis());
    }
    const detail::Thresholds thresholds = support::random_thresholds(random);
    const GroebnerOptions options{
        .certainty = seed % 4 == 0 ? Certainty::proved : Certainty::probable,
        .seed = seed,
        .control = {.thresholds = &thresholds}};
    std::map<std::vector<double>, std::size_t> found;
    for (const RealSolution& solution : real_solutions(ideal, options))
      found[to_double(solution)] += multiplicity(solution);
    CHECK(found == planted);
    CHECK(count_solutions(ideal, options).distinct == planted.size());
  }
}

TEST_CASE("solutions whose mean and variance hide them from a form are told apart") {
  // Above each y lie the cube roots of y, and the origin is multiple.
  const Ring ring(Rationals{}, {"x", "y", "z"}, grevlex);
  const Ideal ideal(ring, parse_all(ring, {"x^3 - y", "y^2*(y^2 - 2)^2", "z^2"}));
  CHECK(count_solutions(ideal) == SolutionCount{0, 36, 7});
  std::vector<std::size_t> multiplicities;
  for (const RealSolution& solution : real_solutions(ideal))
    multiplicities.push_back(multiplicity(solution));
  CHECK(multiplicities == std::vector<std::size_t>{4, 12, 4});
  CHECK_THROWS_AS(multiplicity(real_solutions(ideal)[0], {.certainty = Certainty::proved}),
                  InvalidArgument);
  std::size_t total = 0;
  for (const ComplexSolution& solution : complex_solutions(ideal)) total += multiplicity(solution);
  CHECK(total == 36);
}

TEST_CASE("over Q, dimension and degree need no lifting unless they are to be proved") {
  auto curve = family("katsura", 6, Rationals{});
  curve.pop_back();
  detail::Thresholds never;
  never.routes.trace_worth_lifting = 0;
  for (const Certainty certainty : {Certainty::probable, Certainty::proved}) {
    bool lifted = false;
    const Ideal ideal(curve);
    const auto watch = [&](const Progress& progress) {
      lifted = lifted || progress.stage == "lift";
    };
    const GroebnerOptions options{.algorithm = Algorithm::f4,
                                  .certainty = certainty,
                                  .control = {.progress = watch, .thresholds = &never}};
    CHECK(count_solutions(ideal, options) == SolutionCount{1, 16});
    CHECK_THROWS_AS(real_solutions(ideal, options), InfinitelyManySolutions);
    CHECK(lifted == (certainty == Certainty::proved));
    CHECK(ideal.basis() == buchberger(curve));
  }
}

TEST_CASE("chains and sequences mod p give the points of the lex basis") {
  const auto check = [](const auto& field) {
    const Ring ring(field, {"k", "a", "b"}, grevlex);
    for (const char* last : {"(b + k)^3 - k", "(b - 9)^2*k^2", "b^2*a - k*a"}) {
      const auto chain = parse_all(ring, {"(k + 1)^2 - a", "(a + k + 2)^2 - b", last});
      const Ideal lexical(change_ring(chain, Ring(field, ring.names(), lex)));
      const SolutionCount expected{0, degree(lexical), degree(radical(lexical))};
      // F4 rules out substitution, and no room for FGLM the sequences too.
      detail::Thresholds tight;
      tight.quotients.most_for_fglm = 0;
      const auto points =
          solutions(Ideal(chain), {.algorithm = Algorithm::f4, .control = {.thresholds = &tight}});
      for (const Algorithm algorithm : {Algorithm::automatic, Algorithm::f4}) {
        const Ideal ideal(chain);
        CHECK(count_solutions(ideal, {.algorithm = algorithm}) == expected);
        CHECK(solutions(ideal, {.algorithm = algorithm}) == points);
      }
    }
  };
  for (const std::uint64_t p : {std::uint64_t{2}, std::uint64_t{3}, prime31, prime64})
    check(PrimeField(p));
  check(support::bn254());
}

}  // namespace solve_routes_test

// The ways round work that would be wasted: known Hilbert series, and the races between methods.

#include <polyalg/groebner/f4/prime_field.hpp>
#include <polyalg/groebner/lift/rational_basis.hpp>

#include "samples.hpp"

#include <cstdint>
#include <string>
#include <vector>

namespace groebner_shortcuts_test {

using namespace groebner_samples;
using detail::Thresholds;
using detail::f4::Route;

constexpr std::size_t never = std::size_t{1} << 60;
/// Leads are always counted, and grevlex has its turns from the start.
const Thresholds eager{.check_invariants = true,
                       .routes = {.direct_head_start = 0, .first_budget = 2},
                       .races = {.free_count = 1 << 24, .work_per_series = 1}};
const Thresholds uncounted{.races = {.work_per_count = never}};

struct Outcome {
  detail::f4::Solution solution;
  std::size_t idle_rounds = 0;  // Those that found nothing new.
};

Outcome traced_run(const Generators<PrimeField>& system, const Thresholds& thresholds) {
  Outcome outcome;
  const auto watch = [&](const Progress& step) { outcome.idle_rounds += step.new_elements == 0; };
  const GroebnerOptions options{.control = {.progress = watch, .thresholds = &thresholds}};
  const auto& ring = system[0].ring();
  detail::ThreadPool pool(1);
  detail::f4::Session session(detail::f4::algebra_for(ring.field(), options), options, pool, 1);
  const auto input =
      detail::f4::encode(detail::pack_polynomials(ring, system, {}), session.algebra.residues);
  outcome.solution = detail::f4::solve(session, input, detail::weight_rows_of(ring), true);
  return outcome;
}

/// Each term is filled up with a power of the last variable.
template <class F>
Generators<F> forms_of(Generators<F> system) {
  const auto ring = system[0].ring();
  const auto last = ring.variable(ring.variable_count() - 1);
  for (auto& f : system) {
    auto form = ring.zero();
    for (const auto [coefficient, monomial] : f) {
      form += ring.term(coefficient, monomial) *
              pow(last, static_cast<unsigned>(degree(f) - degree(monomial)));
    }
    f = form;
  }
  return system;
}

/// At most as many generators as variables, and homogeneous for every other seed.
template <class F>
Generators<F> few_generators(std::uint64_t seed, const F& field) {
  support::Random random(seed);
  const Ring ring(field, numbered_names("x", 3 + random.below(2)), some_order(seed / 2));
  auto system = support::random_polynomials(random, ring, 2 + random.below(2), 3, 2 + seed / 8 % 2);
  return seed % 2 != 0 ? system : forms_of(system);
}

TEST_CASE("a regular sequence is spared the rounds that find nothing") {
  const auto system = family("katsura", 6, PrimeField(prime31));
  const Outcome counted = traced_run(system, eager);
  const Outcome plain = traced_run(system, uncounted);
  CHECK(counted.idle_rounds == 0);
  CHECK(plain.idle_rounds > 0);
  CHECK(counted.solution.evident);
  CHECK(counted.solution.basis.shape.leads() == plain.solution.basis.shape.leads());
  CHECK_FALSE(traced_run(family("cyclic", 5, PrimeField(prime31)), eager).solution.evident);
}

TEST_CASE("both ways of counting leads give the Hilbert numerator") {
  using namespace detail::f4;
  support::Random random(2);
  const Control control;
  for (int round = 0; round < 50; ++round) {
    const std::size_t n = 1 + random.below(10);
    const Ring ring(PrimeField(7), numbered_names("x", n), grevlex);
    Generators<PrimeField> monomials;
    for (std::size_t i = 1 + random.below(8); i > 0; --i) {
      auto& monomial = monomials.emplace_back(ring.one());
      for (std::size_t d = 1 + random.below(4); d > 0; --d)
        monomial *= ring.variable(random.below(n));
    }
    const auto minimal = buchberger(monomials);
    CAPTURE(monomials);
    WorkingBasis basis(n, 8, detail::weight_rows_of(ring));
    load_elements(basis, detail::pack_polynomials(ring, minimal.polynomials(), {}).shape, control);
    StaircaseCount staircase;
    for (const std::size_t degree : {2U, 2U, 3U, 6U}) {
      CHECK(staircase.numerator(basis, degree, 0, control).empty());
      CHECK(staircase.numerator(basis, degree, never, control) ==
            ShortNumerator(basis, degree, never, control).terms);
    }
  }
}

TEST_CASE("homogeneous generators in lex get their Hilbert series from grevlex") {
  const Ring ring(PrimeField(prime31), {"a", "b", "c", "d", "e"}, lex);
  auto system = forms_of(parse_all(ring, {"a^2 + 2b*c + 3d^2 + 5a + 7", "b^2 + a*d + 4c*d + b + 1",
                                          "c^2 + 6a*b + b*d + 9a*c + d + 2"}));
  system.push_back(system[0]);
  for (auto& f : system) f *= ring.parse("d + e");  // So that they are no regular sequence.
  const Outcome outcome = traced_run(system, eager);
  CHECK(outcome.solution.route == Route::direct);
  CHECK(outcome.solution.evident);
  CHECK_FALSE(outcome.solution.graded_leads.empty());
  CHECK(groebner_basis(system, {.algorithm = Algorithm::f4, .control = {.thresholds = &eager}}) ==
        buchberger(system));
}

TEST_CASE("counting leads never changes a basis") {
  const auto check_field = [](const auto& field) {
    for (std::uint64_t seed = 0; seed < 64; ++seed) {
      CAPTURE(seed);
      const auto system = few_generators(seed, field);
      CHECK(groebner_basis(system, {.algorithm = Algorithm::f4,
                                    .control = {.thresholds = &eager}}) == buchberger(system));
    }
  };
  for (const std::uint64_t p : {std::uint64_t{2}, std::uint64_t{3}, prime64})
    check_field(PrimeField(p));
  check_field(Rationals{});
}

TEST_CASE("a replay confirms a basis only where an unlucky first prime would show") {
  const std::uint32_t unlucky = 536870923;
  const std::string p = std::to_string(unlucky);
  const GroebnerOptions options{.control = {.thresholds = &eager}};
  const std::vector<std::vector<std::string>> systems{
      {"x*y - z^2", "x*y - z^2 + " + p + "*y*w"},                      // Loses a generator.
      {"x^2 + " + p + "*y*z + w^2", "x*y + z^2"},                      // Loses a term.
      {p + "*x^2 + y^2 + z*w", "x*y + z^2 + w^2"},                     // Loses a lead.
      {"x*y + z", "x*z + " + p + "*y*w + w", "x*w - 1"},               // Falls in degree.
      {"x^2 - y*z", "x*y - z*w", "y^2 - x*w + " + p + "*w^2"},         // Is not regular.
      {"x^2 - y", "x^3 - z", "x*y - z + " + p + "*w^2", "y^3 - z^2"},  // Loses a condition.
      {p + "*x*y + " + p + "*z", p + "*x*z - " + p}};                  // Vanishes.
  for (const BlockOrder& order : {grevlex, lex, BlockOrder::eliminating(2)}) {
    const Ring ring(Rationals{}, {"x", "y", "z", "w"}, order);
    for (const auto& texts : systems) {
      CAPTURE(texts);
      Generators<Rationals> system;
      for (const std::string& text : texts) system.push_back(ring.parse(text));
      detail::MultiModular method(detail::f4::solve, options, 1, {unlucky});
      const auto found = detail::rational_basis(method, detail::pack_polynomials(ring, system, {}),
                                                detail::weight_rows_of(ring), options);
      CHECK(basis_of(ring, found.basis) == buchberger(system));
    }
  }
}

TEST_CASE("the direct run draws level with the detour only while its backlog is the smaller") {
  detail::f4::Ladder ladder(100);
  REQUIRE(ladder.direct_is_due(3));
  ladder.direct_paused(1);
  CHECK_FALSE(ladder.direct_is_due(3));
  ladder.detour_paused(2);
  REQUIRE(ladder.direct_is_due(3));
  ladder.direct_paused(2);
  for (int turn = 0; turn < 4; ++turn) {
    CHECK_FALSE(ladder.direct_is_due(3));
    ladder.detour_paused(2);
  }
  CHECK(ladder.direct_is_due(3));
}

TEST_CASE("Buchberger overtakes a long lift, unless F4 was asked for") {
  const Ring ring(Rationals{}, {"x", "y", "z"}, grevlex);
  const auto [x, y, z] = variables<3>(ring);
  const mpz_class large = (mpz_class(1) << 2000) + 1;
  const std::vector system{x * x - large * y, large * x * y - z - 1, z * z - large};
  Thresholds thresholds;
  thresholds.routes.head_start_over_q = thresholds.routes.head_start_per_degree = 0;
  thresholds.races.first_textbook_turn = 1000;
  std::size_t primes = 0;
  const auto watch = [&](const Progress& step) { primes = std::max(primes, step.primes_used); };
  const Control control{.progress = watch, .thresholds = &thresholds};
  const auto raced = groebner_basis(system, {.control = control});
  const std::size_t primes_raced = primes;
  const auto lifted = groebner_basis(system, {.algorithm = Algorithm::f4, .control = control});
  CHECK(raced == lifted);
  CHECK(raced.certainty() == Certainty::proved);
  CHECK(lifted.certainty() == Certainty::probable);
  CHECK(primes_raced > 0);
  CHECK(primes_raced < primes / 2);
}

TEST_CASE("Buchberger has no turn once a lift has recovered everything") {
  Thresholds thresholds;
  thresholds.routes.head_start_over_q = thresholds.routes.head_start_per_degree = 0;
  thresholds.races.first_textbook_turn = 100;
  thresholds.races.textbook_share = 2;
  std::size_t reports_during_lifts = 0;
  for (unsigned bits = 20; bits < 700; bits += bits / 2) {
    auto system = family("katsura", 5, Rationals{});
    system[0] += mpz_class(mpz_class(1) << bits);
    Progress lift;
    const auto watch = [&](const Progress& step) {
      if (step.stage == "lift") lift = step;
      if (step.stage != "buchberger" || lift.primes_used == 0) return;
      ++reports_during_lifts;
      CHECK(lift.recovered < 1);
    };
    const Control control{.progress = watch, .thresholds = &thresholds};
    CHECK(groebner_basis(system, {.seed = 1, .control = control}) ==
          groebner_basis(system, {.algorithm = Algorithm::f4}));
  }
  CHECK(reports_during_lifts > 0);
}

TEST_CASE("The tails of a chain of substitutions are reduced in little memory") {
  constexpr std::size_t n = 20;
  const Ring ring(PrimeField(32003), numbered_names("x", n), lex);
  std::vector system{ring.variable(n - 1) - 7}, solved = system;
  for (std::int64_t i = n - 1, value = 7; i-- > 0;) {
    const auto x = ring.variable(static_cast<std::size_t>(i));
    const auto next = ring.variable(static_cast<std::size_t>(i + 1));
    value = (value * value + 1) % 32003;
    system.push_back(x - next * next - 1);
    solved.push_back(x - value);
  }
  const auto basis = groebner_basis(
      system, {.algorithm = Algorithm::f4, .control = {.memory_limit = std::size_t{1} << 25}});
  REQUIRE(basis.size() == n);
  for (std::size_t i = 0; i < n; ++i) CHECK(basis[i] == solved[i]);
}

TEST_CASE("Square-free products, whose columns do not ascend, are not swept by blocks") {
  const Thresholds blocks{
      .f4 = {.sweeps_worth_blocks = 0, .least_blocks = 0, .block_bytes = 0, .least_piece = 1}};
  support::Random random(5);
  const Ring ring(PrimeField(2), numbered_names("x", 9), grevlex);
  for (int round = 0; round < 10; ++round) {
    auto system = support::random_polynomials(random, ring, 3, 12, 3);
    for (const auto& x : variables(ring)) system.push_back(x * x + x);
    CHECK(
        groebner_basis(system, {.algorithm = Algorithm::f4, .control = {.thresholds = &blocks}}) ==
        groebner_basis(system, {.algorithm = Algorithm::f4}));
  }
}

}  // namespace groebner_shortcuts_test

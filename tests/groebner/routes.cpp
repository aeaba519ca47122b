#include <polyalg/groebner/f4/prime_field.hpp>

#include "samples.hpp"

namespace groebner_routes_test {

using namespace groebner_samples;
using detail::f4::Route;

TEST_CASE("the detour through grevlex gives the basis of the direct run") {
  const PrimeField field(32003);
  const GroebnerOptions options;
  detail::ThreadPool pool(1);
  std::size_t by_fglm = 0;
  std::size_t by_hilbert = 0;
  for (std::uint64_t seed = 1; seed < 160; seed += 2) {
    CAPTURE(seed);
    const auto system = random_system(seed, field);
    const auto& ring = system[0].ring();
    detail::f4::Session session(detail::f4::algebra_for(field, options), options, pool, seed);
    session.exact = seed % 3 == 0;
    const auto& residues = session.algebra.residues;
    const auto input = detail::f4::encode(detail::pack_polynomials(ring, system, {}), residues);
    const detail::WeightRows order = detail::weight_rows_of(ring);
    auto found = detail::f4::solve(session, input, order, true, Route::hilbert);
    ++(found.route == Route::fglm ? by_fglm : by_hilbert);
    auto replayed = input.coefficients;
    CHECK(detail::f4::replay(found.stages, replayed, session.algebra, pool, 0) == 0);
    CHECK(replayed == found.basis.coefficients);
    const auto basis = detail::f4::decode<std::uint64_t>(
        detail::f4::finish_route(std::move(found.basis), found.route, order, field, residues,
                                 options),
        residues);
    CHECK(basis_of(ring, basis) == buchberger(system));
  }
  CHECK(by_fglm > 10);
  CHECK(by_hilbert > 10);
}

TEST_CASE("tails of several degrees that share a matrix survive dehomogenising") {
  std::vector<std::string> names{"c", "w", "a1", "a2", "b", "s", "s3", "y", "y3"};
  for (const char* name : {"b2", "tp", "u1", "u2", "u3", "v", "t", "t3"}) names.emplace_back(name);
  const Ring ring(PrimeField(2), names, lex);
  const auto system =
      parse_all(ring, {"b*tp+s*t+v^2+1", "y^2+s*t", "a1^2*b2+s3^2*t3+u1^3+u2^3+u3^3+1",
                       "a2^2*b2+s3^2*t3+u1^3+u2^3", "y3^3+s3^2*t3", "w+a1^2+a2^2", "c^2+w*b2"});
  for (std::size_t pairs = 1; pairs < 8; ++pairs) {
    const detail::Thresholds thresholds{.check_invariants = true,
                                        .routes = {.direct_head_start = 0, .first_budget = 1000},
                                        .f4 = {.variables_worth_grading = 0,
                                               .unsplit_pairs = pairs,
                                               .dense_entries = 0,
                                               .dense_per_entry = 0}};
    const auto basis = groebner_basis(
        system, {.algorithm = Algorithm::f4, .control = {.thresholds = &thresholds}});
    CHECK(basis.polynomials().back() == ring.parse("c^2+u3^3+1"));
    CHECK(basis == buchberger(system));
  }
}

TEST_CASE("the density of a matrix is a share, also when its rows are generators") {
  std::vector<double> densities;
  const auto watch = [&](const Progress& progress) { densities.push_back(progress.density); };
  const Ring ring(PrimeField(7), {"x"}, grevlex);
  groebner_basis({ring.parse("x^2 - 2")},
                 {.algorithm = Algorithm::f4, .control = {.progress = watch}});
  CHECK(densities == std::vector{1.0});
}

TEST_CASE("a memory limit that the detour meets alone is met when both routes start") {
  const auto system = family("katsura", 8, PrimeField(prime31), lex);
  const auto fits = [&](std::size_t limit, Route route) {
    const GroebnerOptions options{.control = {.memory_limit = limit}};
    detail::ThreadPool pool(1);
    detail::f4::Session session(detail::f4::algebra_for(PrimeField(prime31), options), options,
                                pool, 1);
    const auto packed = detail::pack_polynomials(system[0].ring(), system, {});
    try {
      detail::f4::solve(session, detail::f4::encode(packed, session.algebra.residues),
                        lex.weight_rows(8), false, route);
      return true;
    } catch (const MemoryLimitExceeded&) {
      return false;
    }
  };
  std::size_t limit = 1 << 16;
  REQUIRE_FALSE(fits(limit, Route::fglm));
  while (!fits(limit, Route::fglm)) limit += limit / 8;
  CHECK(fits(limit + limit / 8, Route::undecided));
}

TEST_CASE("lex takes FGLM by itself, and gives a basis in shape position") {
  bool converted = false;
  const auto watch = [&](const Progress& progress) { converted |= progress.stage == "fglm"; };
  const auto system = family("katsura", 7, PrimeField(prime31), lex);
  const auto basis = groebner_basis(system, {.control = {.progress = watch}});
  CHECK(converted);
  REQUIRE(basis.size() == 7);
  CHECK(basis.leading_monomials().front() == Monomial{0, 0, 0, 0, 0, 0, 64});
  CHECK(normal_forms(basis, system) == Generators<PrimeField>(7, basis.ring().zero()));
}

TEST_CASE("a curve over Q is eliminated to its equation, with either certainty") {
  const Ring ring(Rationals{}, {"t", "x", "y"}, lex);
  const auto [t, x, y] = variables<3>(ring);
  const auto u = ring.parse("t^7 + 3t^4 - t + 2");
  const auto v = ring.parse("2t^6 - t^5 + t^2 - 7");
  const auto basis = groebner_basis({x - u, y - v});
  CHECK(degree(basis[0], t) == 0);
  CHECK(degree(basis[0], x) == 6);
  CHECK(degree(basis[0], y) == 7);
  for (int at = 0; at <= 84; ++at) {  // More points than the degree of the composition.
    const std::vector<mpq_class> point{at, 0, 0};
    CHECK(evaluate(basis[0], {point[0], evaluate(u, point), evaluate(v, point)}) == 0);
  }
  CHECK(groebner_basis({x - u, y - v}, {.certainty = Certainty::proved}) == basis);
}

TEST_CASE("change_order equals a fresh computation, in every dimension") {
  const auto check_field = [](const auto& field) {
    for (std::uint64_t seed = 0; seed < 24; ++seed) {
      CAPTURE(seed);
      const auto system = random_system(seed, field);
      const auto changed = change_order(buchberger(system), some_order(seed + 1 + seed / 4 % 3));
      CHECK(changed == buchberger(change_ring(system, changed.ring())));
    }
  };
  check_field(PrimeField(5));
  check_field(Rationals{});
}

TEST_CASE("change_order claims no more certainty than it was given") {
  const auto system = family("katsura", 4, PrimeField(32003));
  CHECK(change_order(groebner_basis(system, {.algorithm = Algorithm::f4}), lex).certainty() ==
        Certainty::probable);
  CHECK(change_order(buchberger(system), lex).certainty() == Certainty::proved);
}

TEST_CASE("a field without F4 reaches lex through grevlex") {
  const auto system = family("katsura", 4, OperatorField<mpq_class>{}, lex);
  const auto expected = groebner_basis(family("katsura", 4, Rationals{}, lex));
  detail::Thresholds eager;
  eager.routes.head_start_on_detour = 0;
  CHECK(groebner_basis(system, {.control = {.thresholds = &eager}}).polynomials() ==
        change_ring(expected.polynomials(), system[0].ring()));
  CHECK_THROWS_WITH(groebner_basis(system, {.algorithm = Algorithm::f4}),
                    mentions("library's fields"));
}

}  // namespace groebner_routes_test

#include <polyalg/ideal.hpp>

#include "samples.hpp"

namespace groebner_trace_test {

using namespace groebner_samples;

TEST_CASE("a trace solves other systems of its shape") {
  for (const BlockOrder& order : {grevlex, lex}) {
    for (const std::uint64_t p : {prime31, prime64}) {
      const Ring ring(PrimeField(p), numbered_names("x", 5), order);
      const GroebnerTrace trace(families::dense(ring, 2, 1));
      const auto& of_temporary = GroebnerTrace(trace).ring();
      CHECK(of_temporary == ring);
      for (std::uint64_t seed = 2; seed < 5; ++seed) {
        const auto system = families::dense(ring, 2, seed);
        const auto basis = trace.apply(system);
        REQUIRE(basis);
        CHECK(*basis == groebner_basis(system, {.certainty = Certainty::proved}));
        CHECK(basis->certainty() == Certainty::assumed);
      }
    }
  }
}

TEST_CASE("a trace over Q lifts other coefficients") {
  const Ring ring(Rationals{}, {"x", "y"}, lex);
  const GroebnerTrace trace(parse_all(ring, {"3x^2 + 5y^2 + 7x - 11", "13x*y + 2y - 17"}));
  for (const auto& system :
       {parse_all(ring, {"x^2/3 - y^2 + 10^40*x + 1", "x*y - y/7 + 2"}),
        parse_all(ring, {"x^2 + y^2 - 4", "2x*y - 1"})}) {  // Terms may be missing.
    CHECK(trace.apply(system) == buchberger(system));
  }
  CHECK(!trace.apply(parse_all(ring, {"y^2 + x - 4", "x*y - 1"})));
}

TEST_CASE("a system that does not fit a trace is reported") {
  const Ring ring(PrimeField(prime31), {"x", "y"}, grevlex);
  const GroebnerTrace trace(parse_all(ring, {"3x^2 + 5y^2 - 11", "13x*y - 17"}));
  CHECK(trace.apply(parse_all(ring, {"x^2 + y^2 - 4", "x*y - 1"})));
  CHECK(!trace.apply(parse_all(ring, {"x^2 + y^2 - x", "x*y - 1"})));  // A new monomial.
  CHECK(!trace.apply(parse_all(ring, {"y^2 - 4", "x*y - 1"})));        // A pivot vanishes.
  CHECK(!trace.apply(parse_all(ring, {"x^2 + y^2 - 4"})));
  // Here the term y cancelled while learning.
  const GroebnerTrace special(parse_all(ring, {"x^2 + x + y", "x^2 + y"}));
  CHECK(special.apply(parse_all(ring, {"x^2 + 3x + 2y", "x^2 + 2y"})));
  CHECK(!special.apply(parse_all(ring, {"x^2 + x + 2y", "x^2 + y"})));
  const Ring other(PrimeField(7), {"x", "y"}, grevlex);
  CHECK_THROWS_AS(trace.apply({other.one(), other.one()}), RingMismatch);
  CHECK_THROWS_WITH(trace.apply({}, {.certainty = Certainty::proved}), mentions("no proof"));
}

TEST_CASE("a replay cannot see a row that vanished only while learning") {
  const Ring ring(PrimeField(prime31), {"x", "y"}, grevlex);
  const GroebnerTrace trace(parse_all(ring, {"x + y", "2x + 2y"}));
  const auto system = parse_all(ring, {"x + y", "x + 2y"});
  const auto partial = trace.apply(system);
  REQUIRE(partial);
  CHECK(partial->size() == 1);
  CHECK(groebner_basis(system).contains((*partial)[0]));
}

TEST_CASE("an ideal does not take an assumed basis on trust") {
  const Ring ring(PrimeField(prime31), {"x", "y"}, grevlex);
  // The pair of these two reduces to zero, and that of the next two does not.
  const GroebnerTrace trace(parse_all(ring, {"x^2 + x", "x*y + y"}));
  const auto system = parse_all(ring, {"x^2 + x", "x*y + 2y"});
  const auto assumed = trace.apply(system);
  REQUIRE(assumed);
  CHECK(*assumed != buchberger(system));
  CHECK(Ideal(*assumed).basis() == buchberger(system));
}

}  // namespace groebner_trace_test

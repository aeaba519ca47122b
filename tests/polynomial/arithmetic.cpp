#include <polyalg/polynomial.hpp>

#include <atomic>
#include <cstddef>
#include <string>
#include <unordered_set>
#include <utility>
#include <vector>

#include "support/catch.hpp"
#include "support/custom.hpp"
#include "support/random.hpp"

namespace polynomial_arithmetic_test {

using namespace polyalg;
using support::random_polynomial;

template <Field F, MonomialOrder O>
bool is_canonical(const Polynomial<F, O>& f) {
  for (std::size_t i = 0; i < f.size(); ++i) {
    if (f.ring().field().is_zero(f.coefficient_at(i))) return false;
    if (i > 0 && !std::is_gt(f.ring().order().compare(f.monomial_at(i - 1), f.monomial_at(i))))
      return false;
  }
  return true;
}

template <Field F, MonomialOrder O>
void check_ring_axioms(const Ring<F, O>& ring, int rounds = 20) {
  support::Random random(6);
  for (int i = 0; i < rounds; ++i) {
    const auto f = random_polynomial(random, ring, 5, 4);
    const auto g = random_polynomial(random, ring, 4, 3);
    const auto h = random_polynomial(random, ring, 3, 3);
    CAPTURE(f, g, h);
    REQUIRE((f + g == g + f && f * g == g * f));
    REQUIRE(((f + g) + h == f + (g + h) && (f * g) * h == f * (g * h)));
    REQUIRE(f * (g - h) == f * g + -(f * h));
    REQUIRE((f + 0 == f && f * 1 == f && (f * 0).is_zero() && (f + -f).is_zero()));
    REQUIRE(is_canonical(f * g - h));
    if (g.is_zero()) continue;
    REQUIRE(f * g / g == f);
    REQUIRE(exact_quotient(f * g + 1, g).has_value() == is_constant(g));
  }
}

TEST_CASE("Polynomials obey the ring axioms, and products divide exactly") {
  check_ring_axioms(Ring(Rationals{}, {"x", "y", "z"}));
  check_ring_axioms(Ring(PrimeField(2), {"x", "y"}));
  check_ring_axioms(Ring(PrimeField(18446744073709551557UL), {"x", "y", "z"}));
  check_ring_axioms(Ring(PrimeField(7), numbered_names("x", 0)));
  check_ring_axioms(Ring(PrimeField(32003), numbered_names("x", 1000)), 2);
  check_ring_axioms(Ring(support::bn254(), {"x", "y"}));
  check_ring_axioms(Ring(support::FragileField{}, {"x", "y"}, support::InverseLex{}));
}

TEST_CASE("Scalars mix with polynomials") {
  const Ring ring(Rationals{}, {"x", "y"});
  const auto [x, y] = variables<2>(ring);
  CHECK(to_string(3 - x * mpq_class(2, 4) + mpz_class(2) * y / 6U) == "-1/2*x + 1/3*y + 3");
  auto f = x;
  f += 1;
  f *= f;
  f -= 2 * x + 2;
  f /= x - 1;
  f /= 2;
  CHECK(f == (x + 1) / 2);
  CHECK(monic(f) == x + 1);
  CHECK(monic(ring.zero()) == 0);
  CHECK(f - x / 2 == mpq_class(1, 2));
  CHECK_THROWS_AS(x / 0, DivisionByZero);
  CHECK_THROWS_AS(x / ring.zero(), DivisionByZero);
  CHECK_THROWS_WITH((x * x + y) / (x + y), mentions("not exact"));

  const auto t = Ring(PrimeField(7), {"t"}).variable(0);
  CHECK(t * -1 + mpq_class(1, 2) == 6 * t + 4);
  CHECK_THROWS_AS(t / 14, DivisionByZero);
}

TEST_CASE("An exact division that fails late, or takes too long, ends cleanly") {
  const auto [x, y] = variables<2>(Ring(Rationals{}, {"x", "y"}));
  CHECK_FALSE(exact_quotient(pow(x, 5) + pow(y, 5), x - y));
  CHECK(exact_quotient(pow(x, 5) + pow(y, 5), 3 * x + 3 * y).value().size() == 5);
  CHECK_FALSE(exact_quotient(pow(x, 1000000000) + 1, x - y));
  CHECK_THROWS_AS(exact_quotient(pow(x, 1000000000) - 1, x - 1, {.memory_limit = 100000}),
                  MemoryLimitExceeded);
  const std::atomic<bool> stop = true;
  CHECK_THROWS_AS(exact_quotient(x * x - 1, x - 1, {.stop = &stop}), Stopped);
}

TEST_CASE("Leading parts, degrees and coefficients") {
  const Ring ring(Rationals{}, {"x", "y", "z"});
  const auto [x, y, z] = variables<3>(ring);
  const auto f = 4 * x * y * y * z + 4 * z * z - 5 * pow(x, 3) + 7 * x * x * z * z;
  CHECK(leading_term(f) == 4 * x * y * y * z);
  CHECK(leading_coefficient(f) == 4);
  CHECK(leading_monomial(f) == Monomial{1, 2, 1});
  CHECK(multidegree(f) == Monomial{1, 2, 1});
  CHECK((degree(f) == 4 && degree(f, x) == 3 && degree(ring.zero()) == -1));
  for (const auto term : f) CHECK(coefficient(f, term.monomial) == term.coefficient);
  CHECK(coefficient(f, Monomial{3, 0, 0}) == -5);
  CHECK(coefficient(f, Monomial{1, 1, 1}) == 0);
  CHECK((is_homogeneous(x * y - z * z) && !is_homogeneous(f) && !is_constant(x + 1)));
  CHECK_THROWS_WITH(leading_term(ring.zero()), mentions("no leading term"));
  for (const auto& other : {2 * x, x * x, x + y, ring.one()}) {
    CHECK_THROWS_WITH(degree(f, other), mentions("a variable"));
  }
}

TEST_CASE("Rings are values, and unequal ones do not mix") {
  const Ring ring(PrimeField(7), {"x", "y"}, BlockOrder(OrderKind::lex));
  const auto x = ring.variable("x");
  CHECK(x + Ring(PrimeField(7), {"x", "y"}, BlockOrder(OrderKind::lex)).variable(0) == 2 * x);
  CHECK_THROWS_WITH(x + Ring(PrimeField(5), ring.names(), ring.order()).one(), mentions("fields"));
  CHECK_THROWS_WITH(x * Ring(ring.field(), {"y", "x"}, ring.order()).one(), mentions("variables"));
  CHECK_THROWS_WITH(x / Ring(ring.field(), ring.names(), BlockOrder(OrderKind::grlex)).one(),
                    mentions("orders"));
  CHECK(ring.one() != Ring(PrimeField(5), ring.names(), ring.order()).one());
  CHECK_THROWS_WITH(Ring(PrimeField(7), {"x", "y", "x"}), mentions("'x' is declared twice"));
  CHECK_THROWS_WITH(Ring(PrimeField(7), {"x", ""}), mentions("empty name"));
  CHECK_THROWS_AS(Ring(PrimeField(7), {"x"}, BlockOrder::eliminating(2)), InvalidArgument);
  CHECK_THROWS_WITH(ring.variable("w"), mentions("no variable 'w'"));
  CHECK_THROWS_WITH(ring.variable(2), mentions("index 2"));
  CHECK_THROWS_AS(variables<3>(ring), InvalidArgument);
  CHECK_THROWS_AS(ring.term(1, Monomial{1}), InvalidArgument);
}

TEST_CASE("A builder collects terms in any order") {
  const Ring ring(PrimeField(7), {"x", "y"});
  const auto [x, y] = variables<2>(ring);
  PolynomialBuilder builder(ring);
  for (Exponent i = 0; i < 7001; ++i) builder.add(1, Monomial{i % 10, i % 100 / 10});
  builder.add(y * 3);
  CHECK(builder.build() == 3 * y + 1);
  CHECK(builder.build().is_zero());
  CHECK_THROWS_AS(builder.add(1, std::vector<Exponent>{max_exponent + 1, 0}), ExponentOverflow);
}

TEST_CASE("Equal polynomials hash alike, and others seldom do") {
  const auto [x, y] = variables<2>(Ring(Rationals{}, {"x", "y"}));
  const std::hash<Polynomial<Rationals>> hash;
  CHECK(hash((x + y) * (x - y) / 3) == hash(x * x / 3 - y * y / 3));
  std::unordered_set<std::size_t> hashes;
  for (int a = -10; a < 10; ++a) {
    for (int b = 1; b <= 10; ++b) hashes.insert(hash(a * x + pow(y, b % 3 + 1) / b));
  }
  CHECK(hashes.size() == 200);
}

}  // namespace polynomial_arithmetic_test

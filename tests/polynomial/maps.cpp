#include <polyalg/polynomial.hpp>

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "support/catch.hpp"
#include "support/custom.hpp"
#include "support/random.hpp"

namespace polynomial_maps_test {

using namespace polyalg;
using support::random_polynomial;

TEST_CASE("Evaluation at a point") {
  const auto [x, y] = variables<2>(Ring(Rationals{}, {"x", "y"}));
  const auto f = x * x * y - y / 2 + 3;
  CHECK(evaluate(f, {-2, mpq_class(1, 3)}) == mpq_class(25, 6));
  CHECK(evaluate(f, std::vector{0, 0}) == 3);
  CHECK(evaluate(pow(x, 300) + pow(y, 20) + y, {2, -1}) == mpz_class(1) << 300);
  CHECK_THROWS_WITH(evaluate(f, {1}), mentions("1 coordinates"));

  const auto t = Ring(PrimeField(2147483647), {"t"}).variable(0);
  CHECK(evaluate(pow(t, max_exponent), {-5}) == 2147483642);
}

TEST_CASE("Substitution is simultaneous") {
  const Ring ring(Rationals{}, {"x", "y"});
  const auto [x, y] = variables<2>(ring);
  const auto f = x * x * y + y;
  CHECK(substitute(f, x, y + 1) == ring.parse("y^3 + 2y^2 + 2y"));
  CHECK(substitute(f, y, 0) == 0);
  CHECK(substitute(f, x, mpq_class(1, 2)) == 5 * y / 4);
  CHECK(substitute(f, {{x, y}, {y, x}}) == y * y * x + x);
  CHECK(substitute(pow(x, 1 << 29) * y, {{x, -y * y}, {y, x + 1}}) == pow(y, 1 << 30) * (x + 1));
  CHECK_THROWS_AS(substitute(pow(x, 1 << 30), x, y * y), ExponentOverflow);
  CHECK_THROWS_WITH(substitute(f, {{x, y}, {x, x}}), mentions("replaced twice"));
  CHECK_THROWS_AS(substitute(f, x + 1, y), InvalidArgument);
  const std::atomic<bool> stop = true;
  CHECK_THROWS_AS(substitute(f, x, y + 1, {.stop = &stop}), Stopped);
}

TEST_CASE("A ring map is the sum of the images of the terms") {
  const Ring source(Rationals{}, {"a", "b", "c", "d"});
  const Ring target(PrimeField(101), {"x", "y"}, BlockOrder(OrderKind::lex));
  support::Random random(8);
  for (int round = 0; round < 40; ++round) {
    std::vector<Polynomial<PrimeField, BlockOrder>> images;
    while (images.size() < 4)
      images.push_back(random_polynomial(random, target, random.below(4), 2));
    const auto f = random_polynomial(random, source, random.below(15), 5);
    auto expected = target.zero();
    for (const auto [coefficient, monomial] : f) {
      auto term = target.constant(coefficient);
      for (std::size_t i = 0; i < 4; ++i) term *= pow(images[i], monomial[i]);
      expected += term;
    }
    REQUIRE(RingMap(source, target, images)(f) == expected);
  }
  CHECK_THROWS_WITH(RingMap(source, target, {target.one()}), mentions("each of 4 variables"));
}

TEST_CASE("Polynomials move between orders, fields and lists of variables") {
  const Ring ring(Rationals{}, {"x", "y", "z"});
  const auto f = ring.parse("x*y/2 + 7*y^3 - x^2");
  const Ring lex(PrimeField(7), {"w", "y", "x"}, BlockOrder(OrderKind::lex));
  CHECK(to_string(change_ring(f, lex)) == "4*y*x + 6*x^2");
  CHECK(change_ring(change_ring(f, Ring(Rationals{}, {"y", "x"})), ring) == f);
  CHECK(change_ring(std::vector{f, f}, lex) == std::vector(2, change_ring(f, lex)));
  CHECK_THROWS_WITH(change_ring(ring.variable("z"), lex), mentions("no variable 'z'"));
  CHECK_THROWS_AS(change_ring(f / 49, lex), DivisionByZero);

  const auto g = change_ring(f, lex);
  CHECK_THROWS_AS(change_ring(g, ring), RingMismatch);
  CHECK_THROWS_AS(change_ring(g, Ring(PrimeField(5), lex.names())), RingMismatch);
  const auto balanced = [](std::uint64_t c) { return static_cast<long>(c) - (c > 3 ? 7 : 0); };
  CHECK(change_ring(g, ring, balanced) == ring.parse("-3*x*y - x^2"));

  const Ring nine(support::FragileField{}, {"x"}, support::InverseLex{});
  CHECK(change_ring(Ring(PrimeField(3), {"x"}).parse("2x + 1"), nine) == 1 - nine.variable(0));
}

TEST_CASE("Derivatives obey Leibniz's rule and Euler's identity") {
  const Ring ring(Rationals{}, {"x", "y"});
  const auto [x, y] = variables<2>(ring);
  CHECK(derivative(ring.parse("x^3*y + x/2 + y"), x) == ring.parse("3x^2*y + 1/2"));
  support::Random random(9);
  for (int round = 0; round < 10; ++round) {
    const auto f = random_polynomial(random, ring, 8, 5);
    const auto g = random_polynomial(random, ring, 4, 3);
    REQUIRE(derivative(f * g, y) == derivative(f, y) * g + f * derivative(g, y));
    auto sum = ring.zero();
    for (const auto& part : homogeneous_components(f)) {
      REQUIRE(x * derivative(part, x) + y * derivative(part, y) == degree(part) * part);
      REQUIRE(part == homogeneous_component(f, degree(part)));
      REQUIRE(degree(part) > degree(sum));
      sum += part;
    }
    REQUIRE(sum == f);
  }
  const auto t = Ring(PrimeField(3), {"t"}).variable(0);
  CHECK(derivative(pow(t, 6) + t * t, t) == 2 * t);
}

TEST_CASE("Homogenising and dehomogenising") {
  const Ring plane(Rationals{}, {"x", "y"});
  const Ring cone(Rationals{}, {"h", "x", "y"});
  const auto h = cone.variable("h");
  const auto f = plane.parse("y^2 - x^3 + x - 1");
  CHECK(homogenize(f, h) == cone.parse("y^2*h - x^3 + x*h^2 - h^3"));
  CHECK(change_ring(dehomogenize(homogenize(f, h), h), plane) == f);
  CHECK(homogenize(plane.zero(), h) == 0);
  CHECK(dehomogenize(h * h - h, h) == 0);
  CHECK_THROWS_WITH(homogenize(f, plane.variable("x")), mentions("'x', which occurs"));
  CHECK_THROWS_AS(homogenize(plane.term(1, Monomial{max_exponent, 1}) + 1, h), ExponentOverflow);
}

}  // namespace polynomial_maps_test

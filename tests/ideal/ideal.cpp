#include <polyalg/ideal.hpp>

#include "support/catch.hpp"

namespace ideal_ideal_test {

using namespace polyalg;

const Ring ring(Rationals{}, {"x", "y", "z"});
const auto x = ring.variable(0);
const auto y = ring.variable(1);
const auto z = ring.variable(2);
const Ideal zero(ring, {});
const Ideal unit(ring, {ring.one()});

TEST_CASE("Membership, containment and equality of ideals") {
  const Ideal ideal({x * y + 1, ring.zero(), y * y - 1});
  CHECK(ideal.contains(x * y * y - x));
  CHECK(!ideal.contains(x));
  CHECK(ideal == Ideal({x + y, y * y - 1}));
  CHECK(ideal != Ideal({x + y}));
  CHECK(ideal.contains(Ideal({x + y})));
  CHECK(!Ideal({x + y}).contains(ideal));
  CHECK(Ideal(ideal.basis()) == ideal);
  CHECK(is_consistent(ideal));
  CHECK(is_consistent(zero));
  CHECK(!is_consistent(ideal + Ideal({x})));
  CHECK(to_string(ideal) == "<x*y + 1, 0, y^2 - 1>");
  CHECK(to_string(zero) == "<0>");
  CHECK(to_latex(Ideal({x, y})) == "\\langle x, y \\rangle");

  const auto c = cofactors(x + y, ideal).value();
  CHECK(c.size() == 3);
  CHECK(c[0] * (x * y + 1) + c[2] * (y * y - 1) == x + y);
  CHECK(!cofactors(x, ideal));
  CHECK(cofactors(x * y, {x, z}));
}

TEST_CASE("Ideals of unequal rings do not mix") {
  const Ring other(Rationals{}, {"x", "y"});
  const Ideal foreign({other.variable(0)});
  const Ideal ideal({x});
  CHECK(ideal != foreign);
  const std::vector<std::function<void()>> misuses{
      [&] { static_cast<void>(Ideal(other, {x})); },
      [&] { static_cast<void>(ideal.contains(other.zero())); },
      [&] { static_cast<void>(ideal.contains(Ideal(other, {}))); },
      [&] { ideal + foreign; },
      [&] { ideal* foreign; },
      [&] { intersection(ideal, foreign); },
      [&] { quotient(ideal, Ideal(other, {})); },
      [&] { quotient(ideal, other.zero()); },
      [&] { saturation(ideal, other.one()); },
      [&] { radical_contains(ideal, other.one()); },
      [&] { static_cast<void>(eliminate(ideal, {other.variable(0)})); },
      [&] { gcd(x, other.zero()); }};
  for (const auto& misuse : misuses) CHECK_THROWS_AS(misuse(), RingMismatch);
}

TEST_CASE("Sums, products and powers of ideals") {
  const Ideal ideal({x - 1, y * z, ring.zero(), z * z});
  CHECK(pow(ideal, 0) == unit);
  CHECK(pow(ideal, 1) == ideal);
  CHECK(pow(ideal, 3) == ideal * ideal * ideal);
  CHECK(pow(ideal, 3).generators().size() == 10);
  CHECK(pow(zero, 1000000000000) == zero);
  CHECK(pow(Ideal({x}), max_exponent) == Ideal({pow(x, max_exponent)}));
  CHECK(ideal * zero == zero);
  CHECK(ideal + unit == unit);
  CHECK_THROWS_WITH(pow(ideal, -1), mentions("negative"));
  CHECK_THROWS_WITH(pow(ideal, 1000000), mentions("too many"));
}

TEST_CASE("Intersections, quotients and saturations of known ideals") {
  const Ideal embedded({x * x, x * y});
  const Ideal origin({x, y});
  CHECK(intersection(Ideal({x * x * y}), Ideal({x * y * y})) == Ideal({x * x * y * y}));
  CHECK(quotient(Ideal({x * z, y * z}), z) == origin);
  CHECK(quotient(embedded, x) == origin);
  CHECK(saturation(embedded, x) == unit);
  CHECK(saturation(embedded, origin) == Ideal({x}));
  CHECK(intersection(embedded, zero) == zero);
  CHECK(intersection(embedded, unit) == embedded);
  CHECK(quotient(embedded, zero) == unit);
  CHECK(quotient(embedded, ring.zero()) == unit);
  CHECK(quotient(zero, embedded) == zero);
  CHECK(saturation(embedded, ring.zero()) == unit);
  CHECK(saturation(embedded, unit) == embedded);
  CHECK(radical_contains(embedded, x));
  CHECK(!radical_contains(embedded, y));
  CHECK(radical_contains(zero, ring.zero()));

  const Ring modular(PrimeField(1073741831), {"x", "y"}, BlockOrder(OrderKind::grevlex));
  CHECK(saturation(Ideal({modular.parse("2x + 3y")}), modular.variable(0)).generators() ==
        std::vector{modular.parse("x + 3/2*y")});
}

TEST_CASE("The twisted cubic's invariants and projective closure") {
  const Ideal cubic({y - x * x, z - pow(x, 3)});
  CHECK(dimension(cubic) == 1);
  CHECK(degree(cubic) == 3);
  CHECK(leading_ideal(cubic) == MonomialIdeal(3, {{2, 0, 0}, {1, 1, 0}, {0, 2, 0}}));
  const Ring projective(Rationals{}, {"w", "x", "y", "z"});
  const auto closure = homogenize(cubic, projective.variable("w"));
  CHECK(closure.contains(projective.parse("x*z - y^2")));
  CHECK(dimension(closure) == 2);
  CHECK(to_string(hilbert_polynomial(closure)) == "3*s + 1");
  CHECK(to_string(hilbert_polynomial(zero)) == "1/2*s^2 + 3/2*s + 1");
  CHECK(hilbert_polynomial(unit) == 0);
  CHECK(dimension(zero) == 3);
  CHECK(degree(zero) == 1);
  CHECK(dimension(unit) == -1);
  CHECK(degree(unit) == 0);
  CHECK_THROWS_WITH(homogenize(cubic, z), mentions("occurs"));
  CHECK_THROWS_WITH(homogenize(zero, 2 * z), mentions("variable"));
}

TEST_CASE("Syzygies line up with the generators") {
  using Vectors = std::vector<std::vector<Polynomial<Rationals>>>;
  CHECK(syzygies(zero).empty());
  CHECK(syzygies(Ideal({x})).empty());
  CHECK(syzygies(Ideal({x, ring.zero()})) == Vectors{{ring.zero(), ring.one()}});
  CHECK(syzygies(Ideal({x * z, y * z})) == Vectors{{y, -x}});
}

TEST_CASE("Elimination of any variables") {
  const Ideal cubic({y - x * x, z - pow(x, 3)});
  CHECK(eliminate(cubic, {x}) == Ideal({pow(y, 3) - z * z}));
  CHECK(eliminate(cubic, {y, y}) == Ideal({pow(x, 3) - z}));
  CHECK(eliminate(cubic, {z, x}) == zero);
  CHECK(eliminate(cubic, {}) == cubic);
  CHECK(eliminate(unit, {x, y, z}) == unit);
  CHECK_THROWS_WITH(eliminate(cubic, {x * y}), mentions("variable"));

  const auto chain =
      elimination_ideals(Ideal({x * x + y + z - 1, x + y * y + z - 1, x + y + z * z - 1}));
  REQUIRE(chain.size() == 4);
  CHECK(chain[1].generators().size() == 3);
  CHECK(to_string(chain[2]) == "<z^6 - 4*z^4 + 4*z^3 - z^2>");
  CHECK(chain[3] == zero);
}

TEST_CASE("Implicit equations of parametrisations") {
  const Ring parameters(Rationals{}, {"u", "x"});
  const auto [u, v] = variables<2>(parameters);
  const auto one = parameters.one();
  CHECK(implicitize(ring, {u * v, v, u * u}) == Ideal({x * x - y * y * z}));
  // Clearing the denominators alone would add the line x = y = 0.
  CHECK(implicitize(ring, {u * u, v * v, u}, {v, u, one}) == Ideal({x * x * y - pow(z, 3)}));
  CHECK(implicitize(ring, {1 - u * u, 2 * u, one}, {1 + u * u, 1 + u * u, 2 * one}) ==
        Ideal({x * x + y * y - 1, 2 * z - 1}));
  CHECK_THROWS_AS(implicitize(ring, {u, u, u}, {one, one, u - u}), DivisionByZero);
  CHECK_THROWS_WITH(implicitize(ring, {u, v}), mentions("coordinates"));
  CHECK_THROWS_WITH(implicitize(ring, {u, v, u}, {one}), mentions("denominators"));

  const RingMap veronese(ring, parameters, {u * u, u * v, v * v});
  CHECK(kernel(veronese) == Ideal({x * z - y * y}));
  CHECK(preimage(veronese, Ideal({u})) == Ideal({x, y}));
  CHECK(kernel(RingMap(ring, ring, {y, z, x})) == zero);
}

TEST_CASE("Greatest common divisors and square-free polynomials in several variables") {
  const auto common = x * y - z + 1;
  CHECK(gcd(6 * x * x * common * (x + y), 4 * x * z * common * (x - y)) == x * common);
  CHECK(lcm(2 * common * x, common * (y + z)) == common * x * (y + z));
  CHECK(gcd(ring.zero(), 2 * x) == x);
  CHECK(gcd(ring.zero(), ring.zero()) == 0);
  CHECK(lcm(x, ring.zero()) == 0);
  CHECK(gcd(ring.constant(4), ring.constant(6)) == 1);
  CHECK(gcd(pow(x, 12) - 1, pow(x, 18) - 1) == pow(x, 6) - 1);
  CHECK(gcd(pow(x, 2000000000) - y * y, pow(x, 1000000000) + y) == pow(x, 1000000000) + y);
  CHECK(is_square_free(x * y * common));
  CHECK(!is_square_free(x * common * common));
  CHECK(is_square_free(ring.constant(4)));
  CHECK(!is_square_free(ring.zero()));

  const Ring ternary(PrimeField(3), {"x", "y"}, BlockOrder(OrderKind::lex));
  CHECK(is_square_free(ternary.parse("(x^3 + y)(y^3 + x)")));
  CHECK(!is_square_free(ternary.parse("x^3 + y^3")));
  CHECK(!is_square_free(ternary.parse("(x^3 + y)^2")));
}

}  // namespace ideal_ideal_test

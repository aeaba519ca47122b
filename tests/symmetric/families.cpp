#include <polyalg/symmetric.hpp>

#include "support/catch.hpp"
#include "support/random.hpp"

namespace symmetric_families_test {

using namespace polyalg;

TEST_CASE("The symmetric families in three variables") {
  const Ring ring(Rationals{}, {"x", "y", "z"});
  const auto [x, y, z] = variables<3>(ring);
  CHECK(
      (elementary(ring, 0) == 1 && complete_homogeneous(ring, 0) == 1 && power_sum(ring, 0) == 3));
  CHECK(elementary(ring, 2) == x * y + x * z + y * z);
  CHECK((elementary(ring, 4) == 0 && schur(ring, {1, 1, 1, 1}) == 0));
  CHECK(power_sum(ring, 3) == ring.parse("x^3 + y^3 + z^3"));
  CHECK(complete_homogeneous(ring, 2) == power_sum(ring, 2) + elementary(ring, 2));
  CHECK(monomial_symmetric(ring, {2, 1, 1}) == x * y * z * (x + y + z));
  CHECK(elementary(ring, 2, {.variables = {"z", "x"}}) == x * z);
  CHECK(discriminant(ring) == pow((x - y) * (x - z) * (y - z), 2));
  CHECK_THROWS_WITH(elementary(ring, 1, {.variables = {"w"}}), mentions("no variable 'w'"));
  CHECK_THROWS_WITH(elementary(ring, 1, {.variables = {"x", "x"}}), mentions("twice"));
  CHECK_THROWS_AS(elementary(Ring(Rationals{}, numbered_names("x", 100)), 50), LimitExceeded);
  CHECK_THROWS_AS(complete_homogeneous(ring, 1000000), LimitExceeded);
}

TEST_CASE("A Schur polynomial is a quotient of two alternants") {
  const Ring ring(Rationals{}, numbered_names("x", 4));
  const auto alternant = [&](const Partition& a) {
    auto sum = ring.zero();
    for (const Permutation& sigma : symmetric_group(4)) {
      sum += ring.term(sign(sigma), permute(Monomial{a[0] + 3, a[1] + 2, a[2] + 1, a[3]}, sigma));
    }
    return sum;
  };
  for (const Partition& a : partitions(7, {.max_length = 4})) {
    CHECK(schur(ring, a) * alternant({}) == alternant(a));
  }
  CHECK(discriminant(ring) == pow(alternant({}), 2));
}

TEST_CASE("The sum over all permutations, and the test for symmetry, agree with brute force") {
  const Ring ring(Rationals{}, numbered_names("x", 4));
  CHECK(sum_over_permutations(ring.parse("x1")) == 6 * elementary(ring, 1));
  CHECK(sum_over_permutations(ring.parse("x1*x2")) == 4 * elementary(ring, 2));
  CHECK(sum_over_permutations(Ring(PrimeField(2), {"x", "y", "z"}).variable(0)) == 0);
  support::Random random(2);
  for (int trial = 0; trial < 10; ++trial) {
    const auto f = support::random_polynomial(random, ring, 4, 5);
    auto sum = ring.zero();
    for (const Permutation& sigma : symmetric_group(4)) sum += permute(f, sigma);
    CHECK(sum_over_permutations(f) == sum);
    CHECK(is_symmetric(sum));
    const auto [symmetric, remainder] = split_symmetric(f);
    CHECK((is_symmetric(symmetric) && symmetric + remainder == f));
    CHECK(split_symmetric(sum + remainder).symmetric == sum);
  }
  // Each of these is fixed by one of the two generators.
  for (const char* text : {"x1 + x2", "x1*x2^2 + x2*x3^2 + x3*x4^2 + x4*x1^2"}) {
    const auto f = ring.parse(text);
    REQUIRE(!is_symmetric(f));
    CHECK(permute(f, *find_asymmetry(f)) != f);
  }
  CHECK(is_symmetric(ring.parse("x1*(x2 + x4) + x3"), {.variables = {"x2", "x4"}}));
  CHECK(is_symmetric(power_sum(Ring(Rationals{}, numbered_names("x", 60)), 3)));
}

TEST_CASE("Values at the roots of a polynomial, without the roots") {
  const Ring line(Rationals{}, {"X"});
  const Ring ring(Rationals{}, {"x", "y", "z"});
  const auto cubic = line.parse("X^3 + 2*X^2 + 3*X + 4");
  const auto above = ring.parse("x^2*y^2 + x^2*z^2 + y^2*z^2");
  const auto below = ring.parse("(x*y*z)^2");
  CHECK(elementary_of_roots(5 * cubic) == std::vector<mpq_class>{1, -2, 3, -4});
  CHECK(value_at_roots(above, below, cubic) == mpq_class(-7, 16));
  CHECK(value_at_roots(discriminant(ring), line.parse("X^3 + 2*X + 3")) == -275);
  CHECK(power_sums_of_roots(line.parse("X^2 - X - 1"), 6) ==
        std::vector<mpq_class>{2, 1, 3, 4, 7, 11, 18});
  CHECK(power_sums_of_roots(cubic, 9)[9] == value_at_roots(power_sum(ring, 9), cubic));
  CHECK_THROWS_AS(value_at_roots(above, below, line.parse("X^3 + X")), DivisionByZero);
  CHECK_THROWS_WITH(value_at_roots(above, line.parse("X^2")), mentions("2 roots for 3 variables"));
  CHECK_THROWS_AS(value_at_roots(ring.parse("x"), cubic), NotSymmetric);
  CHECK_THROWS_WITH(elementary_of_roots(line.zero()), mentions("zero polynomial"));
}

TEST_CASE("A polynomial from its roots or their power sums") {
  const Ring ring(Rationals{}, {"X", "a", "b", "c"});
  const auto [x, a, b, c] = variables<4>(ring);
  const SymmetricOptions roots{.variables = {"a", "b", "c"}};
  const auto cubic = polynomial_with_roots({a, b, c}, x);
  const auto vieta = to_elementary(cubic, roots);
  CHECK(vieta == vieta.ring().parse("X^3 - e1*X^2 + e2*X - e3"));
  CHECK(polynomial_with_power_sums(
            {a + b + c, power_sum(ring, 2, roots), power_sum(ring, 3, roots)}, x) == cubic);
  const auto t = Ring(PrimeField(2), {"t"}).variable(0);
  CHECK_THROWS_WITH(polynomial_with_power_sums({t - t, t - t}, t), mentions("characteristic 2"));
}

}  // namespace symmetric_families_test

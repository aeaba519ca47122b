#include <polyalg/solve.hpp>

#include "support/catch.hpp"
#include "support/random.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace solve_points_test {

using namespace polyalg;
using Points = std::vector<std::vector<std::uint64_t>>;

const BlockOrder grevlex(OrderKind::grevlex);

Points brute_force(const Ideal<PrimeField, BlockOrder>& ideal) {
  const std::uint64_t p = ideal.ring().field().modulus();
  Points points;
  for (std::uint64_t code = 0; code < p * p * p; ++code) {
    const std::vector point{code / p / p, code / p % p, code % p};
    const auto vanishes = [&](const auto& f) { return evaluate(f, point) == 0; };
    if (std::all_of(ideal.generators().begin(), ideal.generators().end(), vanishes)) {
      points.push_back(point);
    }
  }
  return points;
}

TEST_CASE("the points over small fields are those that brute force finds") {
  support::Random random(11);
  std::size_t total = 0;
  for (const int p : {2, 3, 5, 7}) {
    const Ring ring(PrimeField(p), {"x", "y", "z"}, grevlex);
    for (int round = 0; round < 30; ++round) {
      // Every third system is of any dimension, and made finite by the field's own equations.
      const bool rational = round % 3 == 0;
      auto generators =
          support::random_polynomials(random, ring, rational ? random.below(3) : 0, 3, 3);
      for (const auto& x : variables(ring)) {
        generators.push_back(rational ? pow(x, p) - x
                                      : pow(x, 3) + support::random_polynomial(random, ring, 3, 2));
      }
      const Ideal ideal(ring, generators);
      const Points expected = brute_force(ideal);
      CAPTURE(p, ideal);
      REQUIRE(solutions(ideal) == expected);
      REQUIRE(count_solutions(ideal).distinct ==
              (rational ? mpz_class(expected.size()) : degree(radical(ideal))));
      total += expected.size();
    }
  }
  CHECK(total > 1000);
}

TEST_CASE("in characteristic 2, multiple points and points of extensions are counted") {
  const Ring ring(PrimeField(2), {"x", "y"}, grevlex);
  const Ideal ideal(ring, {ring.parse("(x^4 + x)^2"), ring.parse("y^2 + 1")});
  CHECK(count_solutions(ideal) == SolutionCount{0, 16, 4});
  CHECK(solutions(ideal) == Points{{0, 1}, {1, 1}});
  CHECK(solutions(Ideal(ring, {ring.one()})).empty());
  CHECK_THROWS_AS(solutions(Ideal(ring, {ring.parse("x*y")})), InfinitelyManySolutions);
}

template <Field F>
void check_four_points(const F& field) {
  const Ring ring(field, {"x", "y"}, grevlex);
  const Ideal ideal(ring, {ring.parse("x^2 + y^2 - 25"), ring.parse("(x*y - 12)^2")});
  const auto minus = [&](int n) { return to_element(field, -n); };
  CHECK(count_solutions(ideal) == SolutionCount{0, 8, 4});
  CHECK(solutions(ideal) == std::vector<std::vector<typename F::Element>>{
                                {3, 4}, {4, 3}, {minus(4), minus(3)}, {minus(3), minus(4)}});
}

TEST_CASE("points are found modulo primes of 64 bits and more") {
  check_four_points(PrimeField(18446744073709551557U));
  check_four_points(BigPrimeField((mpz_class(1) << 127) - 1));
}

}  // namespace solve_points_test

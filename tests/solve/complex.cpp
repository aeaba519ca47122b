#include <polyalg/solve.hpp>

#include "support/boxes.hpp"
#include "support/catch.hpp"
#include "support/interruptions.hpp"
#include "support/random.hpp"

#include <algorithm>
#include <complex>
#include <cstddef>
#include <string>
#include <vector>

namespace solve_complex_test {

using namespace polyalg;
using System = Ideal<Rationals, BlockOrder>;

const Ring space(Rationals{}, {"x", "y", "z"}, BlockOrder(OrderKind::grevlex));

System system_of(const char* f, const char* g, const char* h) {
  return {space, {space.parse(f), space.parse(g), space.parse(h)}};
}

std::vector<ComplexBox> boxes_of(const ComplexSolution& solution) {
  return {solution.box(0), solution.box(1), solution.box(2)};
}

/// They are as many as the solutions and disjoint, and the equations may vanish on each, however
/// narrow. The real ones are those of `real_solutions`.
void check_solutions(const System& ideal) {
  const std::vector<ComplexSolution> found = complex_solutions(ideal);
  REQUIRE(found.size() == *count_solutions(ideal).distinct);
  const std::vector<RealSolution> real = real_solutions(ideal);
  std::size_t next_real = 0;
  for (const ComplexSolution& solution : found) {
    const auto meets = [&](const ComplexSolution& other) {
      return support::meet(solution.box(0), other.box(0)) &&
             support::meet(solution.box(1), other.box(1)) &&
             support::meet(solution.box(2), other.box(2));
    };
    REQUIRE(std::count_if(found.begin(), found.end(), meets) == 1);
    const ComplexSolution narrow = refine(solution, 300);
    for (std::size_t k = 0; k < 3; ++k) {
      REQUIRE((support::is_narrow(solution.box(k), 64) && support::is_narrow(narrow.box(k), 300)));
      REQUIRE(support::lies_in(narrow.box(k), solution.box(k)));
    }
    for (const auto& f : ideal.generators()) {
      REQUIRE(support::lies_in(support::point(0), support::values(f, boxes_of(narrow))));
    }
    if (!solution.is_real()) continue;
    const RealSolution& twin = real.at(next_real++);
    for (std::size_t k = 0; k < 3; ++k) {
      REQUIRE(support::meet(narrow.box(k), {{twin.low(k), twin.high(k)}}));
      REQUIRE(solution.is_rational(k) == twin.is_rational(k));
    }
  }
  REQUIRE(next_real == real.size());
}

TEST_CASE("Complex solutions satisfy their equations in interval arithmetic") {
  check_solutions(system_of("x + y + z", "x*y + y*z + z*x", "x*y*z - 1"));
  check_solutions(system_of("(x^2 + 1)^2", "y^2", "z^3 - x"));
  check_solutions(system_of("(x - 1)*(x^2 + 3)", "(2*y - 1)*(y^2 - 2)", "z - x*y"));
  check_solutions(system_of("10^80*(x - 1)^2 + 2", "y^2 - x", "z - 10^50*y"));
  check_solutions(system_of("x", "x - 1", "y"));
  support::Random random(3);
  for (int round = 0; round < 12; ++round) {
    auto equations = support::random_polynomials(random, space, 3, 4, 2);
    for (std::size_t k = 0; k < 3; ++k)
      equations[k] += pow(space.variable(k), 2 + (k == 0 ? 1 : 0));
    const System ideal(space, equations);
    if (dimension(ideal) <= 0) check_solutions(ideal);
  }
}

TEST_CASE("Rational coordinates of complex solutions are exact, and tiny ones are not lost") {
  const auto found = complex_solutions(system_of("10^100*x^2 + 1", "3*y - 1", "z"));
  REQUIRE(found.size() == 2);
  CHECK(to_complex(found[0]) == std::vector<std::complex<double>>{{0, -1e-50}, 1.0 / 3, 0});
  CHECK(to_string(found[1]).ends_with("*i, 1/3, 0)"));
  CHECK_FALSE((found[0].is_real() || found[0].is_rational(0)));
  CHECK_THROWS_AS(found[0].box(3), InvalidArgument);
  CHECK_THROWS_AS(refine(found[0], -1), InvalidArgument);
  CHECK_THROWS_AS(complex_solutions(system_of("x", "y", "x*y")), InfinitelyManySolutions);
}

TEST_CASE("Any polynomial in the root of a complex solution can be enclosed") {
  using Engine = detail::zerodim::ComplexSolutions<mpz_class>;
  const Control control;
  detail::Pacer pacer(control);
  for (const auto& solution : complex_solutions(system_of("(2*x - 1)*(x^3 - 2)", "y - x^2", "z"))) {
    const auto& points = Engine::representation(solution);
    // The square of y's numerator over the denominator, divided by that numerator over it, is y.
    const auto& above = points.numerators[1];
    const auto enclose = [&](const auto& g) { return Engine::enclose(solution, g, 200, pacer); };
    const ComplexBox square = enclose(detail::dense::multiply(above, above, pacer));
    const ComplexBox mixed = enclose(detail::dense::multiply(above, points.denominator, pacer));
    CHECK(support::is_narrow(square, 200));
    CHECK(support::meet(square, support::product(mixed, refine(solution, 200).box(1))));
    CHECK(support::lies_in(support::point(1), enclose(points.denominator)));
  }
}

TEST_CASE("Complex solutions are right after interruptions", "[threads]") {
  for (const auto check : {support::check_limits, support::check_throwing_callback}) {
    const auto points = univariate_representation(system_of("x^2 + 4", "y^3 - x", "z"));
    check([&](const Control& control) {
      const auto found = complex_solutions(points, {.threads = 2, .control = control});
      return found.size() == 6 && to_complex(found[0])[0] == std::complex<double>(0, -2);
    });
  }
}

}  // namespace solve_complex_test

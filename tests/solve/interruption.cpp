#include <polyalg/solve.hpp>

#include "support/interruptions.hpp"

namespace solve_interruption_test {

using namespace polyalg;

TEST_CASE("Solving gives the right answer after interruptions", "[threads]") {
  const Ring ring(Rationals{}, {"x", "y"});
  for (const auto check : {support::check_limits, support::check_throwing_callback}) {
    const Ideal ideal({ring.parse("x^2 + y^2 - 5"), ring.parse("x*y - 1")});
    check([&](const Control& control) {
      const auto found =
          real_solutions(ideal, {.certainty = Certainty::proved, .threads = 2, .control = control});
      // The largest x is (√7 + √3)/2.
      return found.size() == 4 && found[3].low(0) > 2.1889 && found[3].high(0) < 2.1890;
    });
  }
}

TEST_CASE("Points modulo p are found within a memory limit") {
  const Ring ring(PrimeField(32003), {"x"});
  const Ideal ideal({ring.parse("x^6 - 1")});
  const std::vector<std::vector<std::uint64_t>> expected{{1}, {32002}};
  support::check_limits(
      [&](const Control& c) { return solutions(ideal, {.control = c}) == expected; });
}

}  // namespace solve_interruption_test

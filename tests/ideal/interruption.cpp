#include <polyalg/ideal.hpp>

#include "support/interruptions.hpp"

namespace ideal_interruption_test {

using namespace polyalg;

TEST_CASE("Operations on ideals give the right answer after interruptions") {
  const Ring ring(Rationals{}, {"x", "y"});
  const auto x = ring.variable(0);
  const auto y = ring.variable(1);
  const std::vector generators{pow(x * x - y, 2), pow(y, 3) - x * y};
  // Its zeros are the origin, six times, and (x, x²) for x³ = 1, each twice.
  const std::function<bool(const Ideal<Rationals>&, const GroebnerOptions&)> jobs[] = {
      [&](const auto& i, const auto& o) { return degree(radical(i, o)) == 4; },
      [&](const auto& i, const auto& o) { return degree(saturation(i, x, o)) == 6; },
      [&](const auto& i, const auto& o) { return intersection(i, Ideal({x, y}), o) == i; },
      [&](const auto& i, const auto& o) { return standard_monomials(i, o).size() == 12; }};
  for (const auto& job : jobs) {
    for (const auto check : {support::check_limits, support::check_throwing_callback}) {
      const Ideal ideal(generators);
      check([&](const Control& control) { return job(ideal, {.control = control}); });
    }
  }
}

TEST_CASE("Monomial ideals and their series heed a stop") {
  const MonomialIdeal ideal(2, {{3, 0}, {0, 3}});
  const HilbertSeries series = hilbert_series(ideal);
  support::check_stops([&](const Control& c) { return ideal.contains(ideal, c); });
  support::check_stops([&](const Control& c) { return coefficient(series, 2, c) == 3; });
  support::check_limits(
      [&](const Control& c) { return lowest_terms(series, c).numerator.size() == 5; });
}

TEST_CASE("An ideal keeps no basis from a run in which the field threw") {
  long fuse = -1;
  const Ring ring(support::FragileField{&fuse}, {"x", "y"}, support::InverseLex{});
  const auto x = ring.variable(0);
  const auto y = ring.variable(1);
  const Ideal ideal({x * y - 1, y * y - x});
  const std::vector expected{pow(x, 3) - 1, y - x * x};
  support::check_fuse(fuse, [&] { return ideal.basis().polynomials() == expected; });
}

}  // namespace ideal_interruption_test

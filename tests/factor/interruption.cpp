#include "samples.hpp"
#include "support/interruptions.hpp"

namespace factor_interruption_test {

using namespace factor_samples;

TEST_CASE("Gcds, factors and resultants survive every interruption") {
  const auto check_field = [](const auto& field) {
    const Ring ring(field, {"x", "y", "z"});
    const auto a = ring.parse("x^3 y + y^2 z^2 + x z + 1");
    const auto b = ring.parse("x^2 z^2 + y^3 + x + z");
    const auto c = ring.parse("x^2 + y + z");
    const auto ab = a * b;
    const auto ac = a * c;
    const auto x = ring.variable(0);
    const auto eliminant = resultant(a, b, x);
    support::check_limits([&](const Control& control) { return gcd(ab, ac, control) == a; });
    support::check_limits(
        [&](const Control& control) { return factor(ab, control).factors.size() == 2; });
    support::check_limits(
        [&](const Control& control) { return resultant(a, b, x, control) == eliminant; });
    support::check_limits(
        [&](const Control& control) { return exact_quotient(ab, a, control) == b; });
  };
  check_field(Rationals{});
  check_field(PrimeField(2));

  long fuse = -1;
  const Ring ring(support::FragileField{&fuse}, {"x", "y"}, support::InverseLex{});
  const auto [x, y] = variables<2>(ring);
  const auto common = y * y + x + 1;
  const auto f = common * (x * y + 1);
  const auto g = common * (x + y);
  support::check_fuse(fuse, [&] { return gcd(f, g) == common; });
}

}  // namespace factor_interruption_test

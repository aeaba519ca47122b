#include <polyalg/division.hpp>

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "support/catch.hpp"
#include "support/custom.hpp"
#include "support/random.hpp"

namespace division_divide_test {

using namespace polyalg;

struct Known {
  std::string f;
  std::vector<std::string> divisors;
  std::vector<std::string> quotients;
  std::string remainder;
};

template <Field F>
void check_known(const F& field, const std::vector<Known>& table) {
  const Ring ring(field, {"x", "y", "z"}, Lex{});
  for (const Known& known : table) {
    std::vector<Polynomial<F, Lex>> divisors;
    std::vector<Polynomial<F, Lex>> quotients;
    for (std::size_t i = 0; i < known.divisors.size(); ++i) {
      divisors.push_back(ring.parse(known.divisors[i]));
      quotients.push_back(ring.parse(known.quotients[i]));
    }
    const Division division = divide(ring.parse(known.f), divisors);
    CHECK(division.quotients == quotients);
    CHECK(division.remainder == ring.parse(known.remainder));
  }
}

TEST_CASE("Division gives the textbook's quotients and remainders") {
  check_known(Rationals{},
              {{"x^2*y + y^2", {"x*y - 1"}, {"x"}, "x + y^2"},
               {"x^2*y + y^2", {"x*y - 1", "y + 1"}, {"x", "y - 1"}, "x + 1"},
               {"x^3*y + x^2 + x*y", {"x*y + y^2"}, {"x^2 - x*y + y^2 + 1"}, "x^2 - y^4 - y^2"},
               {"x^4 + y^4", {"x*y + 1", "x^2 + y"}, {"-x", "x^2"}, "x + y^4"},
               {"x^4 + y^4", {"x^2 + y", "x*y + 1"}, {"x^2 - y", "0"}, "y^4 + y^2"},
               {"x*y^2 - x", {"x*y + 1", "y^2 - 1"}, {"y", "0"}, "-x - y"},
               {"x*y^2 - x", {"y^2 - 1", "x*y + 1"}, {"x", "0"}, "0"},
               {"x^3 + x*y^2 + y^3", {"x - y"}, {"x^2 + x*y + 2y^2"}, "3y^3"},
               {"x^3 + x*y^2 + y^3", {"x + y", "y + 1"}, {"x^2 - x*y + 2y^2", "-y^2 + y - 1"}, "1"},
               {"x + 1", {}, {}, "x + 1"},
               {"x + 1", {"0", "-2"}, {"0", "-(x + 1)/2"}, "0"}});
  check_known(
      PrimeField(2),
      {{"x^6 + x^2*y^2*z^2 + y^4*z^2", {"x*y*z + 1"}, {"x*y*z + 1"}, "x^6 + y^4*z^2 + 1"},
       {"x^3 + y^3 + z^3", {"x + y + z", "y + z"}, {"x^2 + x*y + x*z + y^2 + z^2", "y*z"}, "0"}});
}

TEST_CASE("The steps of a division pass through the textbook's polynomials") {
  const auto [x, y] = variables<2>(Ring(Rationals{}, {"x", "y"}, Lex{}));
  const auto steps = division_steps(x * x * y + y * y, {x * y - 1, y + 1});
  REQUIRE(steps.size() == 3);
  CHECK(std::vector{steps[0].result, steps[1].result, steps[2].result} ==
        std::vector{x + y * y, x - y, x + 1});
  CHECK((steps[1].cancelled == y * y && steps[1].divisor == 1 && steps[1].multiplier == y));
  CHECK_FALSE(reduction_step(x + 1, {x * y - 1, y + 1}));

  const auto [quotient, rest] = divide(x * x, 2 * x + 1);
  CHECK((quotient == x / 2 - mpq_class(1, 4) && rest == mpq_class(1, 4)));
  CHECK(remainder(x * x, 2 * x + 1) == rest);
  CHECK(divide(x * x, {2 * x + 1}).quotients == std::vector{quotient});
}

template <Field F, MonomialOrder O>
void check_random_divisions(const Ring<F, O>& ring, const typename F::Element& scale) {
  support::Random random(10);
  for (int round = 0; round < 20; ++round) {
    auto divisors = support::random_polynomials(random, ring, 3, 3, 3);
    divisors[0] = divisors[0] * scale + support::random_polynomial(random, ring, 2, 2);
    const auto f = support::random_polynomial(random, ring, 6, 6) +
                   support::random_polynomial(random, ring, 2, 2) * divisors[1];
    CAPTURE(f, divisors);
    const auto [quotients, rest] = divide(f, divisors);
    auto sum = rest;
    for (std::size_t i = 0; i < 3; ++i) sum += quotients[i] * divisors[i];
    REQUIRE(sum == f);
    REQUIRE_FALSE(reduction_step(rest, divisors));
    REQUIRE(remainder(f, divisors) == rest);

    std::vector by_hand(3, ring.zero());
    for (const auto& step : division_steps(f, divisors)) by_hand[step.divisor] += step.multiplier;
    REQUIRE(by_hand == quotients);
  }
}

TEST_CASE("A division adds up, and agrees with its steps") {
  check_random_divisions(Ring(Rationals{}, {"x", "y"}, Lex{}), 1);
  check_random_divisions(Ring(Rationals{}, {"x", "y"}), mpq_class(mpz_class(1) << 150, 3));
  check_random_divisions(Ring(PrimeField(3), {"x", "y", "z"}, Lex{}), 1);
  check_random_divisions(Ring(PrimeField(32003), numbered_names("x", 70)), 1);
  check_random_divisions(Ring(support::FragileField{}, {"x", "y"}, support::InverseLex{}), {0, 1});
}

TEST_CASE("Division refuses what it cannot do") {
  const Ring ring(Rationals{}, {"x", "y"}, Lex{});
  const auto [x, y] = variables<2>(ring);
  CHECK_THROWS_AS(divide(x, ring.zero()), DivisionByZero);
  CHECK_THROWS_AS(remainder(x, ring.zero()), DivisionByZero);
  CHECK_THROWS_AS(divide(x, {Ring(Rationals{}, {"x"}, Lex{}).one()}), RingMismatch);
  CHECK_THROWS_AS(remainder(x * x, x - pow(y, 1 << 30)), ExponentOverflow);

  const auto endless = pow(x, 1000000000);
  const std::atomic<bool> stop = true;
  CHECK_THROWS_AS(remainder(endless, x - 1, {.stop = &stop}), Stopped);
  CHECK_THROWS_AS(division_steps(endless, {x - 1}, {.stop = &stop}), Stopped);
  CHECK_THROWS_AS(divide(endless, x - 1, {.memory_limit = 100000}), MemoryLimitExceeded);
  CHECK_THROWS_AS(remainder(endless, x - y - 1, {.memory_limit = 20000}), MemoryLimitExceeded);
}

TEST_CASE("Newton's division in one variable is the textbook's") {
  const detail::Thresholds always{.products_per_cell = 0, .dense = {.newton_division = 0}};
  for (const std::uint64_t p : {2ULL, 3ULL, 2147483647ULL, 18446744073709551557ULL}) {
    const Ring line(PrimeField(p), {"y"});
    const Ring ring(PrimeField(p), {"x", "y"});
    support::Random random(p);
    for (int round = 0; round < 20; ++round) {
      const auto f = change_ring(support::random_polynomial(random, line, 40, 200), ring);
      auto g = change_ring(support::random_polynomial(random, line, 20, 120), ring);
      if (round % 5 == 0 || g.is_zero()) g += ring.variable(0);
      const auto [quotient, rest] = divide(f, g, {.thresholds = &always});
      const auto expected = divide(f, std::vector{g});
      REQUIRE(quotient == expected.quotients[0]);
      REQUIRE(rest == expected.remainder);
      REQUIRE(remainder(f, g, {.thresholds = &always}) == rest);
    }
  }
}

}  // namespace division_divide_test

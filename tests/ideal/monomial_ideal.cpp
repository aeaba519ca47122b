#include <polyalg/ideal.hpp>

#include "support/catch.hpp"
#include "support/random.hpp"

namespace ideal_monomial_ideal_test {

using namespace polyalg;

std::size_t occurrences(const std::string& text, const std::string& part) {
  std::size_t count = 0;
  for (auto at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

TEST_CASE("A monomial ideal keeps its minimal generators") {
  const MonomialIdeal ideal(2, {{3, 4}, {2, 5}, {4, 2}, {5, 2}, {2, 5}, {4, 4}});
  CHECK(ideal.generators() == std::vector<Monomial>{{4, 2}, {3, 4}, {2, 5}});
  CHECK(ideal == MonomialIdeal(2, {{2, 5}, {3, 4}, {4, 2}}));
  CHECK(ideal != MonomialIdeal(2, {{2, 5}, {4, 2}}));
  CHECK(ideal.contains(Monomial{3, 9}));
  CHECK(!ideal.contains(Monomial{3, 3}));
  CHECK(radical(ideal) == MonomialIdeal(2, {{1, 1}}));
  CHECK(radical(ideal).contains(ideal));
  CHECK(!ideal.contains(radical(ideal)));
  CHECK_THROWS_WITH(MonomialIdeal(3, {{1, 2}}), mentions("3 variables"));
  CHECK_THROWS_AS(MonomialIdeal(2, {}).contains(Monomial{1}), InvalidArgument);
}

TEST_CASE("Monomial ideals agree with brute force") {
  support::Random random(3);
  for (int round = 0; round < 100; ++round) {
    std::vector<Monomial> given{{7, 0, 0}, {0, 6, 0}};
    if (round % 2 == 0) given.push_back({0, 0, 5});
    for (auto count = random.below(12); count > 0; --count) {
      given.push_back(support::random_monomial(random, 3, 6) * Monomial{0, 1, 0});
    }
    const MonomialIdeal ideal(3, given);
    std::vector<Monomial> outside;
    std::vector<Monomial> low;
    for (Exponent code = 0; code < 512; ++code) {
      const Monomial m{code / 64, code / 8 % 8, code % 8};
      const bool inside =
          std::any_of(given.begin(), given.end(), [&](auto& g) { return divides(g, m); });
      if (ideal.contains(m) != inside) FAIL("membership is wrong in round " << round);
      if (!inside) outside.push_back(m);
      if (!inside && degree(m) <= 6) low.push_back(m);
    }
    REQUIRE(standard_monomials_up_to(ideal, 6) == low);
    REQUIRE(dimension(ideal) == round % 2);
    if (round % 2 != 0) continue;
    REQUIRE(standard_monomials(ideal) == outside);
    REQUIRE(degree(ideal) == outside.size());
  }
}

TEST_CASE("Standard monomials at the edges") {
  CHECK(standard_monomials(MonomialIdeal(2, {{0, 0}})).empty());
  CHECK(standard_monomials(MonomialIdeal(0, {})) == std::vector{Monomial()});
  CHECK(standard_monomials_up_to(MonomialIdeal(2, {}), -1).empty());
  CHECK_THROWS_WITH(standard_monomials(MonomialIdeal(2, {{1, 1}})), mentions("dimension 1"));
  const MonomialIdeal huge(2, {{max_exponent, 0}, {0, max_exponent}});
  CHECK(degree(huge) == mpz_class(max_exponent) * max_exponent);
  CHECK_THROWS_WITH(standard_monomials(huge), mentions("too many"));
  CHECK_THROWS_AS(standard_monomials_up_to(huge, 1000, {.memory_limit = 4096}),
                  MemoryLimitExceeded);
  CHECK_THROWS_AS(lowest_terms(hilbert_series(huge)), LimitExceeded);
}

TEST_CASE("The degree needs no Hilbert series, which huge exponents make too long") {
  const std::size_t variables = 60;
  support::Random random(4);
  std::vector<Monomial> generators{Monomial(std::vector<Exponent>(variables, 1))};
  mpz_class box = 1;
  mpz_class corner = 1;
  for (std::size_t i = 0; i < variables; ++i) {
    std::vector<Exponent> power(variables);
    power[i] = max_exponent - static_cast<Exponent>(random.below(1U << 30));
    box *= power[i];
    corner *= power[i] - 1;
    generators.emplace_back(power);
  }
  const MonomialIdeal ideal(variables, generators);
  CHECK(degree(ideal) == box - corner);
  CHECK(dimension(ideal) == 0);
  CHECK_THROWS_AS(hilbert_series(ideal, {.memory_limit = 1 << 20}), MemoryLimitExceeded);
}

TEST_CASE("Dimension and degree are those of the Hilbert series") {
  support::Random random(6);
  for (int round = 0; round < 100; ++round) {
    std::vector<Monomial> given;
    for (auto count = random.below(25); count > 0; --count) {
      given.push_back(support::random_monomial(random, 7, 3) *
                      support::random_monomial(random, 7, 3));
    }
    std::erase_if(given, [](const Monomial& m) { return degree(m) < 2; });
    const MonomialIdeal ideal(7, given);
    const HilbertSeries series = lowest_terms(hilbert_series(ideal));
    mpz_class at_one;
    for (const auto& term : series.numerator) at_one += term.second;
    REQUIRE(dimension(ideal) == static_cast<std::int64_t>(series.power));
    REQUIRE(degree(ideal) == at_one);
  }
}

TEST_CASE("Hilbert series in text and in lowest terms") {
  const HilbertSeries cubic =
      hilbert_series(MonomialIdeal(4, {{0, 2, 0, 0}, {0, 1, 1, 0}, {0, 0, 2, 0}}));
  CHECK(to_string(cubic) == "(1 - 3*t^2 + 2*t^3)/(1 - t)^4");
  CHECK(to_string(lowest_terms(cubic)) == "(1 + 2*t)/(1 - t)^2");
  CHECK(coefficient(cubic, 1000) == 3001);
  CHECK(coefficient(cubic, -1) == 0);
  CHECK(to_string(hilbert_series(MonomialIdeal(1, {}))) == "1/(1 - t)");
  CHECK(to_string(lowest_terms(hilbert_series(MonomialIdeal(1, {{3}})))) == "1 + t + t^2");
  const MonomialIdeal unit(2, {{0, 0}});
  CHECK(lowest_terms(hilbert_series(unit)) == HilbertSeries{});
  CHECK(to_string(hilbert_series(unit)) == "0");
  CHECK(dimension(unit) == -1);
  CHECK(degree(unit) == 0);
}

TEST_CASE("The staircase shows generators and standard monomials") {
  const std::string svg = to_svg(MonomialIdeal(2, {{0, 5}, {2, 3}, {3, 1}, {7, 0}}), "<a&", "b");
  CHECK(occurrences(svg, "class=\"generator\"") == 4);
  CHECK(occurrences(svg, "class=\"standard\"") == 17);
  CHECK(occurrences(svg, "H0V-160H64V-96H96V-32H224V0") == 2);
  CHECK(occurrences(svg, "<a&") == 0);
  CHECK(occurrences(to_svg(MonomialIdeal(2, {})), "<path") == 0);
  CHECK(to_svg(MonomialIdeal(2, {{max_exponent, 0}, {0, max_exponent}})).size() < 10000);
  CHECK_THROWS_WITH(to_svg(MonomialIdeal(3, {})), mentions("2 variables"));
}

}  // namespace ideal_monomial_ideal_test

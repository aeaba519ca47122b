#include "support/catch.hpp"
#include "univariate/samples.hpp"

#include <atomic>
#include <map>

namespace univariate_factor_test {

using namespace univariate_samples;

TEST_CASE("Factoring x^(p^n) - x gives as many irreducibles of each degree as Gauss counted") {
  using Counts = std::map<std::int64_t, int>;
  const auto counts = [](int p, int size) {
    const auto x = Ring(PrimeField(p), {"x"}).variable(0);
    const auto factorization = factor(pow(x, size) - x);
    CHECK(expand(factorization) == pow(x, size) - x);
    Counts result;
    for (const auto& part : factorization.factors) ++result[degree(part.polynomial)];
    return result;
  };
  CHECK(counts(2, 256) == Counts{{1, 2}, {2, 1}, {4, 3}, {8, 30}});
  CHECK(counts(2, 64) == Counts{{1, 2}, {2, 1}, {3, 2}, {6, 9}});
  CHECK(counts(3, 243) == Counts{{1, 3}, {5, 48}});
  CHECK(counts(7, 343) == Counts{{1, 7}, {3, 112}});
}

TEST_CASE("Two factors of one high degree are told apart") {
  // 2 has the order 100 modulo 101, and 51 modulo 103.
  const auto x = Ring(PrimeField(2), {"x"}).variable(0);
  for (const auto& [n, count] : {std::pair{101, 2U}, std::pair{103, 3U}}) {
    const auto found = factor(pow(x, n) - 1);
    CHECK((found.factors.size() == count && expand(found) == pow(x, n) - 1));
  }
}

TEST_CASE("Factors and roots over small fields agree with brute force") {
  detail::Random random(7);
  for (const std::uint64_t p : {2U, 3U, 5U}) {
    const Ring ring(PrimeField(p), {"x"});
    const auto x = ring.variable(0);
    for (int trial = 0; trial < 25; ++trial) {
      auto f = -ring.one();
      for (int i = 0; i < 3; ++i) {
        f *= pow(random_monic(ring, random, random.below(4)), 1 + random.below(2 * p));
      }
      CAPTURE(f);
      const auto factorization = factor(f);
      REQUIRE(expand(factorization) == f);
      std::map<std::size_t, Polynomial<PrimeField>> by_multiplicity;
      std::vector<Root<PrimeField>> expected;
      for (std::uint64_t c = 0; c < p; ++c) {
        for (const auto& [g, multiplicity] : factorization.factors) {
          // Up to degree 3, only a root makes a polynomial reducible.
          REQUIRE((degree(g) == 1 || (degree(g) <= 3 && value_at(g, c) != 0)));
          if (g == x - c) expected.push_back({c, multiplicity});
          if (c == 0) by_multiplicity.try_emplace(multiplicity, ring.one()).first->second *= g;
        }
      }
      REQUIRE(roots(f) == expected);
      Factorization<PrimeField> parts{factorization.unit, {}};
      for (const auto& [multiplicity, g] : by_multiplicity)
        parts.factors.push_back({g, multiplicity});
      REQUIRE(square_free_decomposition(f) == parts);
    }
  }
}

TEST_CASE("Factoring modulo a prime of 127 bits") {
  const mpz_class p = (mpz_class(1) << 127) - 1;
  const Ring ring(BigPrimeField(p), {"x"});
  const auto x = ring.variable(0);
  // As p is 3 mod 4, minus a square is no square.
  const Factorization<BigPrimeField> expected{
      ring.constant(3), {{x + 5, 2}, {x - 7, 1}, {x * x + 1, 1}, {x * x + 4, 1}, {x * x + 9, 3}}};
  CHECK(factor(expand(expected)) == expected);
  CHECK(roots(expand(expected)) == std::vector<Root<BigPrimeField>>{{7, 1}, {p - 5, 2}});
}

TEST_CASE("x^n - 1 has one factor over Q for each divisor of n") {
  const auto x = Ring(Rationals{}, {"x"}).variable(0);
  for (const int n : {1, 2, 12, 96, 101, 105, 120, 720, 2310}) {
    std::size_t divisors = 0;
    for (int d = 1; d <= n; ++d) divisors += n % d == 0 ? 1 : 0;
    const auto factorization = factor(pow(x, n) - 1);
    CHECK(factorization.factors.size() == divisors);
    CHECK(expand(factorization) == pow(x, n) - 1);
  }
}

TEST_CASE("Swinnerton-Dyer polynomials are irreducible, though they split modulo every prime") {
  const Ring ring(Rationals{}, {"x"});
  CHECK(swinnerton_dyer(ring, {2, 3}) == ring.parse("x^4 - 10*x^2 + 1"));
  CHECK(factor(swinnerton_dyer(ring, {2, 3, 5, 7, 11, 13})).factors.size() == 1);
  const Factorization<Rationals> expected{
      ring.one(),
      {{swinnerton_dyer(ring, {3, 5, 11}), 1}, {swinnerton_dyer(ring, {2, 3, 5, 7}), 1}}};
  CHECK(factor(expand(expected)) == expected);
}

TEST_CASE("Products of Eisenstein polynomials come apart again") {
  const Ring ring(Rationals{}, {"x"});
  const auto x = ring.variable(0);
  detail::Random random(8);
  for (int trial = 0; trial < 25; ++trial) {
    Factorization<Rationals> expected{ring.constant(mpq_class(-3, 7)), {}};
    std::size_t n = 0;
    for (int i = 0; i < 4; ++i) {
      n += 1 + random.below(3);
      const auto middle = x * (random_monic(ring, random, n - 1, 30) - pow(x, n - 1));
      const auto g =
          (2 * random.below(1000) + 1) * pow(x, n) + 2 * middle + 4 * random.below(9) + 2;
      expected.factors.push_back({monic(g), random.below(4) == 0 ? 2U : 1U});
    }
    REQUIRE(factor(expand(expected)) == expected);
  }
}

TEST_CASE("Known irreducibles come apart again by every route") {
  const Ring ring(Rationals{}, {"x"});
  std::vector<Polynomial<Rationals>> known{swinnerton_dyer(ring, {2, 3, 5}),
                                           swinnerton_dyer(ring, {2, 3, 7, 11})};
  for (const char* text :
       {"x", "x - 1", "x + 1", "x - 2", "x + 2", "x^2 + 1", "x^2 + 2*x + 2", "x^2 - 2*x + 2",
        "x^2 + 2*x + 4", "x^4 + 1", "x^4 - x^2 + 1", "x^6 + x^3 + 1", "x^6 - 8/3", "x^12 + 9/2",
        "x^9 - x - 1", "x^9 + x^8 - 1", "x^8 - x^7 + x^5 - x^4 + x^3 - x + 1",
        "x^10 + x^9 - x^7 - x^6 - x^5 - x^4 - x^3 + x + 1", "x^5 + 2*3^90*x^2 + 2/7^80"}) {
    known.push_back(ring.parse(text));
  }
  detail::Random random(14);
  for (int trial = 0; trial < 60; ++trial) {
    const detail::Thresholds thresholds = lowered_thresholds(random, trial);
    auto f = ring.one();
    std::size_t count = 0;
    for (const auto& g : known) {
      if (random.below(4) != 0) continue;
      f *= g;
      ++count;
    }
    CAPTURE(trial, f);
    const auto found = factor(f, {.thresholds = &thresholds});
    REQUIRE((found.factors.size() == count && expand(found) == f));
  }
}

TEST_CASE("A polynomial in a power of x may split further than its deflation") {
  const Ring ring(Rationals{}, {"x"});
  const std::pair<const char*, std::size_t> cases[] = {
      {"x^4 + 4", 2},    {"x^12 - 64", 4},        {"x^30 - 32", 2},
      {"x^8 + 324", 2},  {"x^4 - 10*x^2 + 1", 1}, {"x^6 + 27", 3},
      {"8*x^9 + 27", 2}, {"x^4 - 3*x^2 + 1", 2},  {"x^100000 - 2", 1}};
  for (const auto& [text, count] : cases) {
    CAPTURE(text);
    const auto found = factor(ring.parse(text));
    CHECK((found.factors.size() == count && expand(found) == ring.parse(text)));
  }
}

TEST_CASE("Rational roots, small and large") {
  const Ring ring(Rationals{}, {"x"});
  const auto x = ring.variable(0);
  const mpq_class large((mpz_class(1) << 700) + 1, (mpz_class(1) << 650) * 3 + 2);
  const mpq_class lowest_terms = to_element(ring.field(), large);
  // The last three factors have a root modulo every prime.
  const auto f =
      pow(x, 3) * pow(3 * x + 2, 2) * (x - large) * (x * x - 2) * (x * x - 3) * (x * x - 6);
  CHECK(roots(f) == std::vector<Root<Rationals>>{{mpq_class(-2, 3), 2}, {0, 3}, {lowest_terms, 1}});
  CHECK(roots(ring.one()).empty());
  CHECK(roots(pow(x, 2000000000)) == std::vector<Root<Rationals>>{{0, 2000000000}});
  CHECK_THROWS_WITH(roots(ring.zero()), mentions("zero polynomial"));
}

TEST_CASE("A factorisation prints as a product that reads back") {
  const Ring ring(Rationals{}, {"x"});
  const auto f = ring.parse("-2*x^2*(x - 1)^2*(x^2 + 1/3)");
  CHECK(to_string(factor(f)) == "-2*(x - 1)^2*x^2*(x^2 + 1/3)");
  CHECK(to_string(square_free_decomposition(f)) == "-2*(x^2 + 1/3)*(x^2 - x)^2");
  CHECK(ring.parse(to_string(factor(f / 3))) == f / 3);
  CHECK(to_string(factor(ring.one())) == "1");
  CHECK_THROWS_WITH(factor(ring.zero()), mentions("zero polynomial"));
}

TEST_CASE("Factoring obeys a stop and a memory limit") {
  const auto x = Ring(Rationals{}, {"x"}).variable(0);
  const std::atomic<bool> stop = true;
  CHECK_THROWS_AS(factor(pow(x, 60) - 1, {.stop = &stop}), Stopped);
  CHECK_THROWS_AS(factor(pow(x, 100000) - 1, {.memory_limit = 1 << 20}), MemoryLimitExceeded);
  const auto soon = std::chrono::steady_clock::now() + std::chrono::milliseconds(20);
  CHECK_THROWS_AS(factor(pow(x, 55440) - x - 1, {.deadline = soon}), DeadlineExceeded);
}

}  // namespace univariate_factor_test

#include "support/catch.hpp"
#include "univariate/samples.hpp"

#include <atomic>
#include <cmath>
#include <limits>

namespace univariate_real_roots_test {

using namespace univariate_samples;

/// With `count` known to be the number of real roots, this proves every interval right.
void check_isolation(const Polynomial<Rationals>& square_free, std::size_t count) {
  const std::vector<RealRoot> found = real_roots(square_free);
  REQUIRE(found.size() == count);
  for (std::size_t i = 0; i < count; ++i) {
    REQUIRE((i == 0 || found[i - 1].high() < found[i].low()));
    const int signs =
        sgn(value_at(square_free, found[i].low())) * sgn(value_at(square_free, found[i].high()));
    REQUIRE(signs == (found[i].is_rational() ? 0 : -1));
  }
}

std::size_t count_by_sturm(const Polynomial<Rationals>& f) {
  const Control control;
  detail::dense::Arithmetic k(Rationals{}, control);
  auto a = detail::dense::Line(f, control).coefficients(f);
  auto b = k.derivative(a);
  int count = 0;
  while (!b.empty()) {
    if ((a.size() - b.size()) % 2 == 1) count += sgn(a.back()) * sgn(b.back());
    a = k.scale(k.remainder(a, b), -1);
    std::swap(a, b);
  }
  return static_cast<std::size_t>(count);
}

TEST_CASE("Real roots are as many as Sturm's theorem says") {
  const Ring ring(Rationals{}, {"x"});
  detail::Random random(9);
  for (int trial = 0; trial < 150; ++trial) {
    const auto f = random_monic(ring, random, 1 + random.below(6), trial % 2 == 0 ? 2 : 40) *
                   random_monic(ring, random, random.below(7), 3);
    CAPTURE(f);
    if (discriminant(f) != 0) check_isolation(f, count_by_sturm(f));
  }
}

TEST_CASE("Rolle's theorem finds the real roots that bisection does") {
  const Ring ring(Rationals{}, {"x"});
  const auto x = ring.variable(0);
  const detail::Thresholds by_rolle{.dense = {.sparse_degree_per_term = 0}};
  const detail::Thresholds mixed{.dense = {.sparse_degree_per_term = 1}};
  const detail::Thresholds by_bisection{.dense = {.sparse_degree_per_term = 1000}};
  detail::Random random(15);
  const auto small = [&] { return static_cast<int>(random.below(9)) - 4; };
  for (int trial = 0; trial < 120; ++trial) {
    auto f = ring.one();
    for (int i = 0; i <= trial % 3; ++i) {
      f *= pow((1 + random.below(3)) * pow(x, 4 + random.below(12)) +
                   small() * pow(x, random.below(4)) + small(),
               1 + random.below(2));
    }
    // Its derivative has a multiple root, where the value is small or zero.
    if (trial % 4 == 0)
      f = pow(3 * x * x - 1 - trial % 3, 2 + random.below(3)) * x + mpq_class(small()) / 4096;
    CAPTURE(f);
    const auto expected = real_roots(f, {.thresholds = &by_bisection});
    for (const detail::Thresholds* thresholds : {&by_rolle, &mixed}) {
      const auto found = real_roots(f, {.thresholds = thresholds});
      REQUIRE(found.size() == expected.size());
      for (std::size_t i = 0; i < found.size(); ++i) {
        REQUIRE((to_double(found[i], {.thresholds = thresholds}) == to_double(expected[i]) &&
                 found[i].is_rational() == expected[i].is_rational() &&
                 found[i].multiplicity() == expected[i].multiplicity()));
      }
    }
  }
}

TEST_CASE("Real roots of sparse polynomials of high degree") {
  const Ring ring(Rationals{}, {"x"});
  const auto pair = real_roots(ring.parse("x^100000 - 2"));
  REQUIRE(pair.size() == 2);
  CHECK(std::abs(to_double(pair[1]) - std::exp2(1e-5)) < 1e-15);
  const auto twice = real_roots(ring.parse("x^3001 - 3001*x + 3000"));
  REQUIRE(twice.size() == 2);
  CHECK((!twice[0].is_rational() && to_string(twice[1]) == "1" && twice[1].multiplicity() == 2));
  check_isolation(ring.parse("x^300 - 2*(1000*x - 1)^2"), 4);
  check_isolation(ring.parse("(x^300 - 2)*(3*x + 1)"), 3);
}

TEST_CASE("Real roots of Chebyshev, Wilkinson and Mignotte polynomials") {
  const Ring ring(Rationals{}, {"x"});
  const auto x = ring.variable(0);
  auto previous = ring.one();
  auto chebyshev = x;
  for (int n = 1; n < 75; ++n) previous = std::exchange(chebyshev, 2 * x * chebyshev - previous);
  check_isolation(chebyshev, 75);
  auto wilkinson = ring.one();
  for (int i = 1; i <= 30; ++i) wilkinson *= x - i;
  check_isolation(wilkinson + 1, 30);
  check_isolation(pow(x, 40) - 2 * pow(1000003 * x - 1, 2), 4);
  check_isolation(pow(x, 40) + 2 * pow(1000003 * x - 1, 2), 0);
}

TEST_CASE("Real roots that are very close, very large or very small") {
  const Ring ring(Rationals{}, {"x"});
  const auto x = ring.variable(0);
  const mpz_class huge = mpz_class(1) << 224;
  check_isolation((x * x - 2) * (huge * (x * x - 2) - 1), 4);
  check_isolation((x * x - 3 * huge) * (huge * x * x - 3) * (x * x - 5), 6);
  check_isolation((3 * x - 1) * (huge * pow(3 * x - 1, 2) - 2), 3);
}

TEST_CASE("Real roots carry multiplicities, and rational ones are exact") {
  const Ring ring(Rationals{}, {"x"});
  const auto found = real_roots(ring.parse("x^4 * (x^2 - 2)^3 * (7*x - 10)^2 * (x^2 + 1)"));
  REQUIRE(found.size() == 4);
  CHECK((found[0].multiplicity() == 3 && !found[0].is_rational()));
  CHECK((found[1].multiplicity() == 4 && to_string(found[1]) == "0"));
  CHECK((found[2].multiplicity() == 3 && found[2].high() < found[3].low()));
  CHECK((found[3].multiplicity() == 2 && to_string(refine(found[3], 99)) == "10/7"));
  CHECK(real_roots(ring.one()).empty());
  CHECK_THROWS_WITH(real_roots(ring.zero()), mentions("zero polynomial"));
}

TEST_CASE("A real root is refined to any width, and rounded correctly") {
  const Ring ring(Rationals{}, {"x"});
  const auto x = ring.variable(0);
  const RealRoot root = real_roots(x * x - 2)[1];
  CHECK(to_string(refine(root, 2)) == "[5/4, 3/2]");
  const auto& low = refine(root, 2).low();  // Both outlive their temporaries.
  const auto& high = refine(root, 2).high();
  CHECK((low == mpq_class(5, 4) && high == mpq_class(3, 2)));
  const RealRoot narrow = refine(root, 20000);
  const mpz_class digits = sqrt(mpz_class(2) << 40000);
  CHECK(narrow.low() == detail::dense::binary_fraction(digits, 20000));
  CHECK(narrow.high() == detail::dense::binary_fraction(digits + 1, 20000));
  for (int n = 2; n < 40; ++n) CHECK(to_double(real_roots(x * x - n)[0]) == -std::sqrt(n));
  CHECK(to_double(real_roots(10 * x - 1)[0]) == 0.1);
  const mpz_class huge = mpz_class(1) << 1000;
  CHECK(to_double(real_roots((huge * x * x - 2) * (x * x - 3))[1]) ==
        -std::ldexp(std::sqrt(2), -500));
  CHECK(to_double(real_roots(x - huge * huge)[0]) == std::numeric_limits<double>::infinity());
  CHECK(to_double(real_roots(huge * huge * x - 1)[0]) == 0);

  const std::atomic<bool> stop = true;
  CHECK_THROWS_AS(refine(root, 100, {.stop = &stop}), Stopped);
  CHECK_THROWS_AS(refine(root, std::size_t{0} - 1), LimitExceeded);
  CHECK_THROWS_WITH(refine(root, -1), mentions("negative"));
}

}  // namespace univariate_real_roots_test

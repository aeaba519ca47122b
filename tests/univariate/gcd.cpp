#include <polyalg/modular/primes.hpp>

#include "support/catch.hpp"
#include "univariate/samples.hpp"

namespace univariate_gcd_test {

using namespace univariate_samples;

template <Field F>
void check_identities(const Ring<F>& ring) {
  detail::Random random(6);
  const F& field = ring.field();
  const auto x = ring.variable(0);
  for (std::size_t trial = 0; trial < 20; ++trial) {
    const auto common = random_monic(ring, random, trial % 5, 40);
    const auto a = 5 * random_monic(ring, random, random.below(6), 4);
    const auto b = random_monic(ring, random, random.below(6), 4) / 7;
    const auto [gcd, s, t] = extended_gcd(a * common, b * common);
    CHECK(gcd == s * a * common + t * b * common);
    CHECK(gcd == univariate_gcd(a * common, b * common));
    CHECK((gcd == common) == !field.is_zero(resultant(a, b)));

    // The resultant of c·(x - r1)···(x - rn) and g is c^deg(g)·g(r1)···g(rn).
    auto split = ring.constant(5);
    auto expected = detail::power(field, to_element(field, 5), std::uint64_t(degree(b)));
    for (std::size_t i = 0; i < trial % 6; ++i) {
      const auto root = to_element(field, random.below(50));
      split *= x - root;
      expected = field.multiply(expected, value_at(b, root));
    }
    CHECK(resultant(split, b) == expected);
    const bool odd = degree(split) * degree(b) % 2 == 1;
    CHECK(resultant(b, split) == (odd ? field.negate(expected) : expected));
  }
}

TEST_CASE("Univariate gcds and resultants obey their identities") {
  check_identities(Ring(Rationals{}, {"x"}));
  check_identities(Ring(PrimeField(3), {"x"}));
  check_identities(Ring(PrimeField(2147483647), {"x"}));
}

TEST_CASE("The univariate gcd survives unlucky primes") {
  const Ring ring(Rationals{}, {"x"});
  const auto x = ring.variable(0);
  detail::PrimeSource source(1);  // As the engine draws them.
  std::vector<mpz_class> primes(4);
  for (mpz_class& p : primes) p = source.next();
  for (const mpz_class& gap : std::vector<mpz_class>{primes[0] * primes[1] * primes[2] * primes[3],
                                                     primes[0], primes[1]}) {
    CHECK(univariate_gcd(x * (x - 1), (x + gap) * (x - 1)) == x - 1);
    CHECK(univariate_gcd(x * (x - 1 - gap), (x - 1 - gap) * (x + 1)) == x - 1 - gap);
    CHECK(extended_gcd(x + gap, x).s == mpq_class(1, gap));
    CHECK(resultant(gap * x + 1, x + 1) == gap - 1);
  }
}

TEST_CASE("Univariate functions accept zero, constants and any one variable") {
  const Ring ring(Rationals{}, {"x", "y"});
  const auto [x, y] = variables<2>(ring);
  CHECK(univariate_gcd(ring.zero(), ring.zero()) == 0);
  CHECK(univariate_gcd(ring.zero(), 2 * y + 1) == y + mpq_class(1, 2));
  CHECK(univariate_gcd(ring.constant(4), ring.constant(6)) == 1);
  CHECK(extended_gcd(2 * y, ring.zero()).s == mpq_class(1, 2));
  CHECK(extended_gcd(ring.zero(), 2 * y).t == mpq_class(1, 2));
  CHECK(extended_gcd(ring.constant(4), ring.constant(-6)).t == mpq_class(-1, 6));
  CHECK(extended_gcd(-3 * y, y * y).s == mpq_class(-1, 3));
  CHECK(resultant(ring.zero(), y) == 0);
  CHECK(resultant(ring.constant(2), ring.constant(3)) == 1);
  CHECK_THROWS_WITH(univariate_gcd(x, y), mentions("both x and y"));
  CHECK_THROWS_AS(univariate_gcd(x, Ring(Rationals{}, {"x"}).one()), RingMismatch);
  CHECK_THROWS_AS(univariate_gcd(pow(x, 2000000000) + 1, x), LimitExceeded);
}

TEST_CASE("Discriminants of polynomials in one variable") {
  const Ring ring(Rationals{}, {"x"});
  CHECK(discriminant(ring.parse("3*x + 1")) == 1);
  CHECK(discriminant(ring.parse("3*x^2 + 5*x + 7")) == 25 - 84);
  CHECK(discriminant(ring.parse("x^3 + 2*x + 3")) == -4 * 8 - 27 * 9);
  CHECK(discriminant(ring.parse("x^5 - x - 1")) == 2869);
  CHECK_THROWS_WITH(discriminant(ring.one()), mentions("constant"));
  const Ring modular(PrimeField(3), {"x"});
  for (const char* text : {"2*x^3 + x + 1", "2*x^3 + x^2 + 1", "2*x^6 + x^2 + x", "x^3 + 1"}) {
    CHECK(discriminant(modular.parse(text)) ==
          to_element(modular.field(), discriminant(ring.parse(text))));
  }
}

}  // namespace univariate_gcd_test

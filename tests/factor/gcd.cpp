#include <polyalg/ideal/gcd.hpp>
#include <polyalg/modular/primes.hpp>

#include "samples.hpp"

namespace factor_gcd_test {

using namespace factor_samples;

TEST_CASE("The gcd of products of known factors is the product of those in common") {
  for_random_rings(500, [](Random& random, const auto& ring) {
    std::vector<decltype(ring.one())> primes = variables(ring);
    for (int i = 0; i < 4; ++i) {
      const auto prime = some_irreducible(random, ring);
      if (std::find(primes.begin(), primes.end(), prime) == primes.end()) primes.push_back(prime);
    }
    auto f = ring.constant(-1);
    auto g = ring.one();
    auto common = ring.one();
    for (const auto& prime : primes) {
      const std::uint64_t a = random.below(7) / 3;
      const std::uint64_t b = random.below(7) / 3;
      f *= pow(prime, a);
      g *= pow(prime, b);
      common *= pow(prime, std::min(a, b));
    }
    const detail::Thresholds thresholds = random_thresholds(random);
    CAPTURE(f, g);
    const auto [divisor, f_rest, g_rest] = gcd_with_cofactors(f, g, {.thresholds = &thresholds});
    REQUIRE((divisor == common && divisor * f_rest == f && divisor * g_rest == g));
  });
}

TEST_CASE("Images and subresultants give the same gcd") {
  for_random_rings(300, [](Random& random, const auto& ring) {
    const auto common = some_polynomial(random, ring, 5);
    const auto f = common * some_polynomial(random, ring, 4);
    const auto g = common * some_polynomial(random, ring, 4);
    const detail::Thresholds by_images = random_thresholds(random);
    const detail::Thresholds by_subresultants{.most_dense_degree = 0};
    CAPTURE(f, g);
    const auto divisor = gcd(f, g, {.thresholds = &by_images});
    REQUIRE(divisor == gcd(f, g, {.thresholds = &by_subresultants}));
    REQUIRE(exact_quotient(divisor, common));
    REQUIRE(divisor * lcm(f, g) == monic(f * g));
  });
}

TEST_CASE("Gcds that unlucky primes, huge exponents or zero could spoil") {
  const Ring ring(Rationals{}, {"x", "y", "z"});
  const auto [x, y, z] = variables<3>(ring);
  const auto common = x * y + z + 1;
  detail::PrimeSource primes((common * (x + y)).size());
  mpz_class unlucky = 1;
  for (int i = 0; i < 5; ++i) unlucky *= primes.next();
  CHECK(gcd(common * (x + y), common * (x + (unlucky + 1) * y)) == common);
  CHECK(gcd((common + unlucky * z) * (x + y), (common + unlucky * z) * (x - y)) ==
        common + unlucky * z);
  CHECK(gcd((unlucky * x + y) * (x + z), (unlucky * x + y) * (y + z)) == monic(unlucky * x + y));

  const auto tall = pow(x, 1'000'000'000);
  CHECK(gcd((tall + y) * (x + y), (tall - y) * (x + y)) == x + y);
  CHECK(gcd(tall * tall - 1, tall * y - y) == tall - 1);
  CHECK(gcd(ring.zero(), 2 * common) == common);
  CHECK(gcd_with_cofactors(ring.zero(), ring.zero()).f_cofactor.is_zero());
}

TEST_CASE("The gcd takes a Control, options, or empty braces") {
  const Ring ring(PrimeField(7), {"x", "y"});
  const auto [x, y] = variables<2>(ring);
  const auto f = x * x - y * y;
  const GroebnerOptions options;
  CHECK(gcd(f, x + y, {}) == x + y);
  CHECK(lcm(f, x + y, options) == f);
  CHECK(is_square_free(f, {.certainty = Certainty::proved}));
  const std::atomic<bool> stop = true;
  CHECK_THROWS_AS(gcd(f, x + y, {.control = {.stop = &stop}}), Stopped);
}

TEST_CASE("The content is the gcd of the coefficients in one variable") {
  const Ring ring(Rationals{}, {"x", "y", "z"});
  const auto [x, y, z] = variables<3>(ring);
  const auto f = 6 * (y - z) * y * (x * x * z + x * y + 1);
  CHECK(content(f, x) == y * (y - z));
  CHECK(content(f, z) == y);
  CHECK(primitive_part(f, x) == 6 * (x * x * z + x * y + 1));
  CHECK(content(ring.zero(), x).is_zero());
  CHECK_THROWS_AS(content(f, x + y), InvalidArgument);
}

TEST_CASE("A user's field and order have gcds, square-free parts and resultants") {
  const Ring ring(support::FragileField{}, {"x", "y", "z"}, support::InverseLex{});
  const auto [x, y, z] = variables<3>(ring);
  const auto i = ring.constant(support::FragileField::Element(0, 1));
  const auto common = z + i * x * y + 1;
  CHECK(gcd(common * (x * x + y * y), common * (x + i * y) * (z + x)) ==
        monic(common * (x + i * y)));
  const auto parts = square_free_decomposition(common * common * (x - y)).factors;
  CHECK((parts.size() == 2 && parts[0].polynomial == y - x && parts[1].polynomial == common));
  CHECK_THROWS_WITH(square_free_decomposition(pow(common, 3)), mentions("p-th root"));
  CHECK(resultant(x * x + y, x - i * z, x) == y - z * z);
}

}  // namespace factor_gcd_test

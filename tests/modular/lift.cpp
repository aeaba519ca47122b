#include <polyalg/field.hpp>
#include <polyalg/modular/primes.hpp>
#include <polyalg/modular/rational_lift.hpp>

#include "support/catch.hpp"

namespace modular_lift_test {

using namespace polyalg;
using Rows = detail::Array<detail::Array<mpq_class>>;

/// Lifts `rows` from their images, and returns the number of primes that it took.
std::size_t primes_to_recover(const Rows& rows, std::size_t threads) {
  detail::PrimeSource primes(7);
  detail::ThreadPool pool(threads);
  detail::RationalLift lift;
  do {
    REQUIRE(lift.primes() < 1000);
    const std::uint32_t prime = primes.next();
    const PrimeField field(prime);
    detail::ResidueRows image;
    for (const auto& row : rows) {
      image.push_back({});
      for (const mpq_class& value : row) {
        image.back().push_back(static_cast<std::uint32_t>(to_element(field, value)));
      }
    }
    lift.add_image(prime, image);
  } while (!lift.advance(pool, {}));
  CHECK(lift.take() == rows);
  return lift.primes();
}

mpq_class fraction(const mpz_class& numerator, const mpz_class& denominator) {
  return mpq_class(numerator) / denominator;
}

TEST_CASE("fractions of any balance are recovered from their residues") {
  gmp_randclass random(gmp_randinit_default);
  for (const unsigned long top : {1UL, 70UL, 3000UL}) {
    for (const unsigned long bottom : {1UL, 70UL, 2500UL}) {
      Rows rows{{1, 0, -1}, {}, {}, {}};
      for (int i = 0; i < 6; ++i) {
        rows[2 + static_cast<std::size_t>(i % 2)].push_back(
            fraction(random.get_z_bits(top) * (i - 3), random.get_z_bits(bottom) + 1));
      }
      primes_to_recover(rows, 1 + top % 2);
    }
  }
}

TEST_CASE("a denominator known from the row before saves primes") {
  gmp_randclass random(gmp_randinit_default);
  const mpz_class denominator = random.get_z_bits(900) * 2 + 1;
  Rows rows{{fraction(1, denominator)}, {}};
  for (int i = 0; i < 100; ++i)
    rows[1].push_back(fraction(random.get_z_bits(900), denominator * 6));
  CHECK(primes_to_recover(rows, 1) < 40);  // Each fraction alone would take over 60.
}

}  // namespace modular_lift_test

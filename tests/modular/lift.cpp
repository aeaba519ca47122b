#include <polyalg/field.hpp>
#include <polyalg/modular/integer_list.hpp>
#include <polyalg/modular/primes.hpp>
#include <polyalg/modular/rational_lift.hpp>

#include "support/catch.hpp"
#include "support/random.hpp"

#include <array>
#include <cstdint>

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

/// A product of small primes to any powers, and with `rough` of larger ones.
mpz_class random_product(support::Random& random, std::size_t most_exponent, bool rough) {
  mpz_class product = 1;
  for (const unsigned long p : {2UL, 3UL, 5UL, 31UL, 251UL, 257UL, 18446744073709551557UL}) {
    if (random.below(3) == 0 || (p > 256 && !rough)) continue;
    mpz_class power;
    mpz_ui_pow_ui(power.get_mpz_t(), p, random.below(p > 256 ? 3 : most_exponent + 1));
    product *= power;
  }
  return product;
}

TEST_CASE("fractions over a growing denominator come in GMP's lowest terms") {
  support::Random random(1);
  const Control control;
  detail::Pacer pacer(control);
  for (std::size_t round = 0; round < 60; ++round) {
    const std::size_t most_exponent = std::array<std::size_t, 4>{2, 12, 45, 400}[round % 4];
    const bool rough = round % 3 == 0;
    detail::CommonDenominator common;
    mpz_class denominator = 1;
    detail::Array<mpq_class> found;
    detail::Array<mpq_class> expected;
    for (long i = 0; i < 70; ++i) {
      if (i % 25 == 1) {
        const mpz_class factor = random_product(random, most_exponent, rough);
        common.multiply(factor);
        denominator *= factor;
      }
      mpz_class numerator = random_product(random, 2 * most_exponent, rough) * (i % 23 - 11);
      expected.push_back(fraction(numerator, denominator));
      common.append_fraction(found, numerator);
    }
    common.cancel_rough_part(found, pacer);
    CAPTURE(round);
    REQUIRE(found == expected);
  }
}

TEST_CASE("threads lift many rows that lean on each other's denominators", "[threads]") {
  support::Random random(2);
  gmp_randclass bits(gmp_randinit_default);
  mpz_class denominator = 1;
  Rows rows(40);
  for (auto& row : rows) {
    denominator *= random_product(random, 2, false);
    for (std::size_t i = random.below(8); i > 0; --i)
      row.push_back(fraction(bits.get_z_bits(300) - bits.get_z_bits(300), denominator));
  }
  CHECK(primes_to_recover(rows, 3) < 25);  // Without those denominators it would take over 30.
}

TEST_CASE("one wrong residue keeps fractions from agreeing with an image") {
  const mpz_class large = (mpz_class(1) << 700) - 1;
  const Rows rows{{0, fraction(-large, 14), fraction(5, large)}, {}, {-1, large}};
  const PrimeField field(2147483647);
  detail::Image image{2147483647};
  for (const auto& row : rows) {
    auto& residues = image.rows.push_back({});
    for (const mpq_class& value : row)
      residues.push_back(static_cast<std::uint32_t>(to_element(field, value)));
  }
  detail::ThreadPool pool(2);
  CHECK(detail::agrees(rows, image, pool, {}));
  for (auto& row : image.rows) {
    for (std::uint32_t& residue : row) {
      residue ^= 2;
      CHECK(!detail::agrees(rows, image, pool, {}));
      residue ^= 2;
    }
  }
}

TEST_CASE("a list of integers has GMP's residues, with every kernel") {
  gmp_randclass random(gmp_randinit_default);
  detail::Array<mpz_class> integers;
  for (unsigned long i = 0; i < 53; ++i) {
    const mpz_class n =
        i % 3 == 0 ? (mpz_class(1) << (30 * i)) - 1 : mpz_class(random.get_z_bits(37 * i));
    integers.push_back(i % 2 == 0 ? n : mpz_class(-n));
  }
  const detail::IntegerList list(integers);
  for (const std::uint64_t p : {3UL, 1073741789UL, 2147483647UL, 4294967291UL}) {
    detail::Array<std::uint64_t> expected;
    for (const mpz_class& n : integers)
      expected.push_back(mpz_fdiv_ui(mpz_class(-n).get_mpz_t(), p));
    for (const Kernel kernel : {Kernel::portable, Kernel::avx2, Kernel::avx512}) {
      if (!is_supported(kernel)) continue;
      CAPTURE(p, kernel);
      CHECK(list.residues(detail::Modulus(p), p - 1, integers.size(), kernel) == expected);
    }
  }
}

TEST_CASE("reconstruction by leaps finds what single steps find") {
  gmp_randclass random(gmp_randinit_default);
  random.seed(1);
  const auto below = [&](unsigned long n) { return mpz_class(random.get_z_range(n)).get_ui(); };
  const auto denominator = [](const mpz_class& residue, const mpz_class& modulus,
                              std::size_t least_leap) {
    const detail::Thresholds thresholds{.least_euclid_leap = least_leap};
    const Control control{.thresholds = &thresholds};
    detail::Pacer pacer(control);
    return detail::find_denominator(residue, modulus, pacer);
  };
  for (unsigned long round = 0; round < 300; ++round) {
    CAPTURE(round);
    // A continued fraction, from its end: one quotient is large, or just short of it.
    mpz_class modulus = 1 + below(2), residue = 0;
    const std::size_t length = 1 + below(4000), special = below(length);
    const unsigned long bits = round % 3 == 0 ? 30 + below(10) : 40 + below(2000);
    for (std::size_t i = 0; i < length; ++i) {
      const mpz_class quotient =
          i == special ? mpz_class(mpz_class(1) << bits) : mpz_class(1 + below(1 + round % 5 * 9));
      residue += quotient * modulus;
      residue.swap(modulus);
    }
    const auto expected = denominator(residue, modulus, ~std::size_t{0});
    if (bits >= 40) CHECK(expected.has_value());
    if (bits < 35) CHECK_FALSE(expected.has_value());
    for (const std::size_t least_leap : {1U, 40U, 500U})
      CHECK(denominator(residue, modulus, least_leap) == expected);
  }
}

TEST_CASE("a remainder tree splits what it combines") {
  gmp_randclass random(gmp_randinit_default);
  detail::PrimeSource primes(3);
  detail::RemainderTree tree;
  detail::RemainderTree::Scratch scratch;
  for (const std::size_t count : {1U, 2U, 64U, 65U, 193U, 700U}) {
    while (tree.size() < count) tree.add_prime(primes.next());
    tree.build();
    for (const mpz_class& bound : {mpz_class(1000), mpz_class(tree.product() / 4)}) {
      const mpz_class number = random.get_z_range(bound);
      detail::Array<std::uint64_t> residues(count);
      tree.split(number, residues.data(), scratch);
      std::size_t wrong = 0;
      for (std::size_t i = 0; i < count; ++i) {
        wrong += residues[i] != mpz_fdiv_ui(number.get_mpz_t(), tree.modulus(i).value());
        residues[i] = tree.modulus(i).multiply(residues[i], tree.weight(i));
      }
      mpz_class combined;
      tree.combine(combined, residues.data(), scratch);
      CHECK(wrong == 0);
      CHECK(combined == number);
    }
  }
}

}  // namespace modular_lift_test

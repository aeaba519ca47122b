#include <polyalg/field.hpp>

#include <cstdint>
#include <numeric>
#include <vector>

#include "support/catch.hpp"
#include "support/random.hpp"

namespace field_modulus_test {

using polyalg::detail::is_prime;
using polyalg::detail::Modulus;
using polyalg::detail::Uint128;

bool agrees_with_division(std::uint64_t n, std::uint64_t x, std::uint64_t y) {
  const Modulus modulus(n);
  const std::uint64_t a = x % n;
  const std::uint64_t b = y % n;
  const Uint128 wide = Uint128{x} << 64 | y;
  const Uint128 narrow = Uint128{a} << 64 | y;
  return modulus.reduce(x) == a && modulus.reduce_wide(wide) == wide % n &&
         modulus.reduce_product(narrow) == narrow % n &&
         modulus.add(a, b) == (Uint128{a} + b) % n &&
         modulus.subtract(a, b) == (Uint128{a} + n - b) % n && modulus.negate(a) == (n - a) % n &&
         modulus.multiply(a, b) == Uint128{a} * b % n &&
         modulus.power(a, 3) == Uint128{a} * a % n * a % n &&
         (std::gcd(a, n) != 1 ||
          (modulus.inverse(a) < n && Uint128{modulus.inverse(a)} * a % n == 1));
}

TEST_CASE("Word arithmetic agrees with 128-bit division for moduli of every size") {
  support::Random random(1);
  for (unsigned bits = 2; bits <= 64; ++bits) {
    const std::uint64_t least = std::uint64_t{1} << (bits - 1);
    for (const std::uint64_t n : {least, least + 1, 2 * least - 1, least + random.below(least)}) {
      std::vector<std::uint64_t> words = {0, 1,     n / 2, n - 2,        n - 1,
                                          n, n + 1, 0 - n, ~0UL / n * n, ~0UL};
      while (words.size() < 30) words.push_back(random.next() >> random.below(3));
      int wrong = 0;
      for (const std::uint64_t x : words) {
        for (const std::uint64_t y : words) wrong += agrees_with_division(n, x, y) ? 0 : 1;
      }
      CAPTURE(n);
      REQUIRE(wrong == 0);
    }
  }
}

TEST_CASE("The primality test agrees with GMP's, and is not fooled by strong pseudoprimes") {
  int wrong = 0;
  for (const std::uint64_t start : {0UL, (1UL << 32) - 1000, (1UL << 63) - 1000, ~0UL - 1999}) {
    for (std::uint64_t i = 0; i < 2000; ++i) {
      const mpz_class n(start + i);
      wrong += is_prime(start + i) == (mpz_probab_prime_p(n.get_mpz_t(), 30) != 0) ? 0 : 1;
    }
  }
  CHECK(wrong == 0);
  for (const std::uint64_t n : {2047UL, 3215031751UL, 341550071728321UL, 3825123056546413051UL}) {
    CHECK_FALSE(is_prime(n));
  }
}

}  // namespace field_modulus_test

#include <polyalg/core/random.hpp>
#include <polyalg/field/integer.hpp>
#include <polyalg/modular/words/ntt.hpp>

#include "support/catch.hpp"
#include "support/kernels.hpp"

namespace modular_ntt_test {

using namespace polyalg;
using namespace polyalg::detail;

TEST_CASE("The transform primes cover the bits that they are counted for") {
  mpz_class product = 1;
  for (std::size_t count = 1; count <= ntt::most_primes; ++count) {
    product *= ntt::primes[count - 1];
    CHECK(ntt::primes[count - 1] % ntt::longest == 1);
    for (std::size_t bits = 0; bits <= 128 + 23; ++bits) {
      if (ntt::primes_for(bits) == count) REQUIRE((product >> bits) != 0);
    }
  }
}

TEST_CASE("Transforms give the cyclic convolution of words, in every kernel") {
  const Control control;
  Pacer pacer(control);
  Random random(1);
  for (const Kernel kernel : support::supported_kernels()) {
    ntt::Convolver convolver;
    for (const std::size_t length : {32U, 8192U, 64U, 1024U, 2048U}) {
      const bool extreme = length == 64 || length == 2048;
      Array<std::uint64_t> a(length - random.below(20), ~std::uint64_t{0});
      Array<std::uint64_t> b(length, ~std::uint64_t{0});
      for (std::size_t i = 0; !extreme && i < a.size(); ++i) {
        a[i] = random.next();
        b[i] = random.next();
      }
      const std::uint32_t* digits = convolver.run({a.data(), a.size()}, {b.data(), b.size()}, true,
                                                  length, ntt::most_primes, kernel, pacer);
      for (int trial = 0; trial < 8; ++trial) {
        const std::size_t place = random.below(length);
        mpz_class expected, found;
        for (std::size_t i = 0; i < a.size(); ++i)
          expected += to_mpz(a[i]) * to_mpz(b[(place - i) % length]);
        for (std::size_t j = ntt::most_primes; j-- > 0;)
          found = found * ntt::primes[j] + digits[j * length + place];
        REQUIRE(found == expected);
      }
    }
  }
}

}  // namespace modular_ntt_test

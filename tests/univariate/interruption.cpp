#include <polyalg/dense/paced_multiply.hpp>
#include <polyalg/univariate.hpp>

#include "support/interruptions.hpp"

namespace univariate_interruption_test {

using namespace polyalg;

TEST_CASE("A product of integers made in pieces is GMP's product") {
  const std::atomic<bool> stop = false;
  const detail::Thresholds thresholds{.dense = {.unpaced_limbs = 16}};
  const Control control{.stop = &stop, .thresholds = &thresholds};
  detail::Pacer pacer(control);
  gmp_randclass random(gmp_randinit_default);
  const auto sample = [&](unsigned long limbs, int kind) -> mpz_class {
    const mpz_class top = mpz_class(1) << (64 * limbs);
    if (kind == 0) return top - 1;
    return kind == 1 ? mpz_class(top / 2) : mpz_class(-random.get_z_range(top));
  };
  for (const unsigned long m : {0U, 9U, 17U, 28U, 169U, 700U}) {
    for (const unsigned long n : {9U, 16U, 29U, 168U, 500U}) {
      for (int kinds = 0; kinds < 9; ++kinds) {
        CAPTURE(m, n, kinds);
        const mpz_class a = sample(m, kinds / 3);
        const mpz_class b = sample(n, kinds % 3);
        for (const mpz_class* other : {&a, &b}) {
          mpz_class product = 7;
          detail::dense::paced_multiply(product.get_mpz_t(), a.get_mpz_t(), other->get_mpz_t(),
                                        pacer);
          REQUIRE(product == a * *other);
        }
      }
    }
  }
}

TEST_CASE("Long products of polynomials have room for the largest sums") {
  const Control control;
  detail::dense::WordArithmetic k(PrimeField(4611686018427387847), control);
  const std::size_t n = 40000;
  const detail::dense::WordPolynomial ones(n, k.field().negate(1));
  detail::dense::WordPolynomial square(2 * n - 1);
  for (std::size_t i = 0; i < n; ++i) square[i] = square[2 * n - 2 - i] = i + 1;
  CHECK((k.multiply(ones, ones) == square));
}

TEST_CASE("Polynomials in one variable survive every interruption") {
  const auto x = Ring(Rationals{}, {"x"}).variable(0);
  const auto f = pow(x, 60) - 1;
  const auto g = pow(x, 2) - 2;
  support::check_limits([&](const Control& c) { return factor(f, c).factors.size() == 12; });
  support::check_limits([&](const Control& c) { return real_roots(f * g, c).size() == 4; });
  support::check_limits([&](const Control& c) {
    return resultant(f, g, c) == mpz_class((1 << 30) - 1) * ((1 << 30) - 1);
  });

  long fuse = -1;
  const auto y = Ring(support::FragileField{&fuse}, {"y"}, support::InverseLex{}).variable(0);
  const auto a = pow(y, 24) - 1;
  const auto b = pow(y, 20) - 1;
  const auto common = pow(y, 4) - 1;
  support::check_fuse(fuse, [&] { return extended_gcd(a, b).gcd == common; });
}

}  // namespace univariate_interruption_test

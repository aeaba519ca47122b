#include <polyalg/core/random.hpp>
#include <polyalg/dense/residue_ring.hpp>
#include <polyalg/univariate.hpp>
#include <polyalg/univariate/integer/rational_roots.hpp>
#include <polyalg/univariate/real/bernstein.hpp>
#include <polyalg/univariate/real/isolate.hpp>

#include "support/catch.hpp"

namespace univariate_dense_test {

using namespace polyalg;
using namespace polyalg::detail::dense;

TEST_CASE("Dense arithmetic modulo a word agrees with the schoolbook at every size of prime") {
  const Control control;
  detail::Random random(1);
  for (const std::uint64_t p : {2UL, 251UL, 2147483647UL, 4294967291UL, 4294967311UL,
                                9223372036854775783UL, 18446744073709551557UL}) {
    const PrimeField field(p);
    WordArithmetic k(field, control);
    for (const std::size_t size : {1U, 7U, 33U, 130U}) {
      for (const bool extreme : {false, true}) {
        CAPTURE(p, size, extreme);
        WordPolynomial a(size, p - 1);
        WordPolynomial b(size + 9, p - 1);
        for (std::size_t i = 0; i + 1 < size && !extreme; ++i) {
          a[i] = random.below(p);
          b[i] = random.below(p);
        }
        WordPolynomial product(a.size() + b.size() - 1);
        for (std::size_t i = 0; i < a.size(); ++i) {
          for (std::size_t j = 0; j < b.size(); ++j) {
            product[i + j] = field.add(product[i + j], field.multiply(a[i], b[j]));
          }
        }
        CHECK(k.multiply(a, b) == product);
        CHECK(k.multiply(a, a) == k.multiply(a, WordPolynomial(a)));
        const auto [quotient, rest] = k.divide(k.add(product, a), b);
        CHECK((quotient == a && rest == a));
        const auto inverse = k.inverse_modulo(a, b);
        CHECK(inverse.has_value() == (k.gcd(a, b) == k.one()));
        if (inverse) CHECK(k.remainder(k.multiply(*inverse, a), b) == k.one());
      }
    }
  }
}

TEST_CASE("Newton's division undoes a long product") {
  const Control control;
  detail::Random random(2);
  WordArithmetic k(PrimeField(32003), control);
  WordPolynomial a(700);
  WordPolynomial b(900);
  for (auto* f : {&a, &b}) {
    for (auto& c : *f) c = 1 + random.below(32002);
  }
  const WordPolynomial sum = k.add(k.multiply(a, b), a);
  CHECK(k.quotient(sum, b) == a);
  CHECK(ResidueRing(k, b).reduce(sum) == a);
}

TEST_CASE("Isolation and refinement cope with roots at the points of bisection") {
  detail::Thresholds thresholds;
  const Control control{.thresholds = &thresholds};
  detail::Pacer pacer(control);
  detail::Random random(4);
  for (int trial = 0; trial < 150; ++trial) {
    thresholds.dense.sparse_degree_per_term = trial % 3 == 0 ? 0 : 100;
    std::vector<mpq_class> expected;
    for (std::size_t count = 1 + random.below(9); count-- > 0;) {
      const mpq_class root = binary_fraction(detail::to_mpz(random.below(17)) - 8,
                                             static_cast<std::int64_t>(random.below(6)) - 2);
      expected.emplace_back(root / (random.below(4) == 0 ? 3 : 1));
      if (random.below(5) == 0) expected.emplace_back(root + binary_fraction(1, 300));
    }
    std::sort(expected.begin(), expected.end());
    expected.erase(std::unique(expected.begin(), expected.end()), expected.end());
    IntegerPolynomial f = trial % 2 == 0 ? IntegerPolynomial{-1} : IntegerPolynomial{1, 1, 1};
    for (const mpq_class& root : expected)
      f = multiply(f, {-root.get_num(), root.get_den()}, pacer);
    CAPTURE(expected);
    REQUIRE(rational_roots(f, pacer) == expected);
    std::vector<RootInterval> found = isolate_real_roots(f, pacer);
    REQUIRE(found.size() == expected.size());
    for (std::size_t i = 0; i < found.size(); ++i) {
      for (const std::int64_t bits : {-100, 5, 400}) {
        refine_root(f, found[i], bits, pacer);
        const mpq_class& root = expected[i];
        REQUIRE((found[i].is_point()
                     ? found[i].low() == root
                     : found[i].low() < root && root < found[i].high() && found[i].bits >= bits));
      }
    }
  }
}

TEST_CASE("Bernstein coefficients stay within their stated error") {
  const Control control;
  detail::Pacer pacer(control);
  detail::Random random(5);
  IntegerPolynomial f(140);
  for (mpz_class& c : f)
    c = (detail::to_mpz(random.next()) - detail::to_mpz(random.next())) *
        detail::to_mpz(random.next());
  Bernstein rounded = to_bernstein(f, 1, 0, 0, 40, pacer);
  mpz_class index = 0;
  for (std::int64_t depth = 1; depth <= 6; ++depth) {
    auto halves = bisect(rounded, pacer);
    rounded = depth % 2 == 0 ? halves.first : halves.second;
    index = 2 * index + detail::to_mpz(depth % 2);
    const Bernstein direct = to_bernstein(f, 1, index, depth, 40, pacer);
    const Bernstein fine = to_bernstein(f, 1, index, depth, -2000, pacer);
    for (std::size_t i = 0; i < f.size(); ++i) {
      const mpz_class truth = fine.coefficients[i] >> 2040;
      REQUIRE(abs(rounded.coefficients[i] - truth) <= detail::to_mpz(rounded.error));
      REQUIRE(abs(direct.coefficients[i] - truth) <= detail::to_mpz(direct.error));
    }
  }
}

}  // namespace univariate_dense_test

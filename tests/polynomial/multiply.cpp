#include <polyalg/polynomial.hpp>

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "support/catch.hpp"
#include "support/custom.hpp"
#include "support/random.hpp"

namespace polynomial_multiply_test {

using namespace polyalg;
using support::random_polynomial;

template <Field F, MonomialOrder O>
Polynomial<F, O> schoolbook(const Polynomial<F, O>& f, const Polynomial<F, O>& g) {
  PolynomialBuilder builder(f.ring());
  for (const auto a : f) {
    for (const auto b : g) {
      builder.add(f.ring().field().multiply(a.coefficient, b.coefficient),
                  a.monomial * Monomial(b.monomial));
    }
  }
  return builder.build();
}

/// Sizes on both sides of the small-operand threshold, and degrees from dense to wholly sparse.
template <Field F, MonomialOrder O>
void check_products(const Ring<F, O>& ring, const typename F::Element& scale) {
  support::Random random(ring.variable_count());
  for (const std::size_t degree : {2U, 6U, 40U, 700U}) {
    for (const std::size_t terms : {0U, 1U, 3U, 9U, 30U}) {
      const auto f = random_polynomial(random, ring, terms, degree) * scale +
                     random_polynomial(random, ring, terms / 2, degree);
      const auto g = random_polynomial(random, ring, 1 + random.below(25), degree);
      CAPTURE(ring.variable_count(), degree, terms);
      REQUIRE(f * g == schoolbook(f, g));
      REQUIRE((f + g) * (f - g) == schoolbook(f, f) - schoolbook(g, g));
    }
  }
}

TEST_CASE("Products agree with the schoolbook's for every width of prime") {
  for (const std::uint64_t p : {2UL, 3UL, 32003UL, 2147483647UL, 4294967291UL,
                                2305843009213693951UL, 18446744073709551557UL}) {
    CAPTURE(p);
    check_products(Ring(PrimeField(p), {"x", "y", "z"}), p - 1);
  }
  check_products(Ring(support::bn254(), {"x", "y"}), 5);
}

TEST_CASE("Products agree with the schoolbook's for every size of rational") {
  const Ring ring(Rationals{}, {"x", "y", "z"});
  for (const unsigned bits : {0U, 50U, 55U, 59U, 200U}) {
    check_products(ring, mpq_class((mpz_class(1) << bits) + 1));
  }
  check_products(ring, mpq_class(1, (mpz_class(1) << 70) + 1));
}

TEST_CASE("Products agree with the schoolbook's in every order and number of variables") {
  const PrimeField field(101);
  for (const std::size_t n : {0U, 1U, 2U, 12U, 40U}) {
    for (const OrderKind kind : {OrderKind::lex, OrderKind::grlex, OrderKind::grevlex}) {
      check_products(Ring(field, numbered_names("x", n), BlockOrder(kind)), 1);
    }
    check_products(Ring(field, numbered_names("x", n), BlockOrder::eliminating(n / 2)), 1);
  }
  const std::int64_t big = 2147483647;
  for (const MatrixOrder& order :
       {MatrixOrder{{1, 1, 1}, {1, 1, 0}, {1, 0, 0}},
        MatrixOrder{{2, 3, 5}, {1, -4, 2}, {7, 0, -3}},
        MatrixOrder{{big, big, big}, {-big, 1, -1}, {0, 1, 0}, {1, 0, 0}, {0, 0, -1}},
        MatrixOrder{{0, 3, 1}, {1, 1, 1}, {0, 0, -1}, {0, -1, 0}}}) {
    check_products(Ring(field, {"x", "y", "z"}, order), 1);
  }
  check_products(Ring(support::FragileField{}, {"x", "y", "z"}, support::InverseLex{}), {1, 1});
}

template <Field F>
void check_full_sums(const F& field, const typename F::Element& a, const typename F::Element& b) {
  const Ring ring(field, {"x"});
  for (const Exponent terms : {5U, 8U, 9U, 16U, 17U, 64U}) {
    PolynomialBuilder ones(ring);
    for (Exponent i = 0; i < terms; ++i) ones.add(1, Monomial{i});
    const auto f = ones.build();
    REQUIRE((f * a) * (f * b) == schoolbook(f * a, f * b));
  }
}

TEST_CASE("Sums of the largest products do not overflow their accumulators") {
  for (unsigned bits = 28; bits <= 64; ++bits) {
    std::uint64_t p = ~std::uint64_t{0} >> (64 - bits);
    while (!detail::is_prime(p)) p -= 2;
    check_full_sums(PrimeField(p), p - 1, p - 1);
    const mpq_class largest((mpz_class(1) << bits) - 1);
    check_full_sums(Rationals{}, largest, -largest);
    check_full_sums(Rationals{}, largest, mpq_class((mpz_class(1) << 63) - 1));
    check_full_sums(Rationals{}, -largest - 1, -largest - 1);
  }
}

TEST_CASE("Products reach the largest exponent and refuse to pass it") {
  const std::int64_t big = 2147483647;
  for (const MatrixOrder& order :
       {MatrixOrder{{1, 1, 1}, {0, 0, -1}, {0, -1, 0}},
        MatrixOrder{{big, big, big}, {0, 0, -1}, {0, -1, 0}, {1, 0, 0}}}) {
    const Ring ring(PrimeField(101), {"x", "y", "z"}, order);
    const auto [x, y, z] = variables<3>(ring);
    const auto f = pow(x, 1 << 30) + pow(y, 1 << 30) + pow(z, 1 << 30) + x * y + z + 1;
    const auto g = pow(x * y, (1 << 30) - 1) + pow(z, (1 << 30) - 1) + x + y + 2;
    CHECK(f * g == schoolbook(f, g));
    CHECK(degree(f * g, z) == max_exponent);
    CHECK_THROWS_AS(f * f, ExponentOverflow);
    CHECK_THROWS_AS(f * g * x, ExponentOverflow);
    CHECK_THROWS_AS(f * g * (x + 1), ExponentOverflow);
  }
}

TEST_CASE("A long univariate product uses one wide window") {
  const Ring ring(PrimeField(32003), {"x"});
  support::Random random(5);
  PolynomialBuilder builder(ring);
  for (int i = 0; i < 300; ++i) {
    builder.add(random.next(), Monomial{static_cast<Exponent>(random.below(60000))});
  }
  const auto f = builder.build();
  CHECK(f * (f + 1) == schoolbook(f, f + 1));
}

template <Field F, MonomialOrder O>
void check_powers(const Ring<F, O>& ring) {
  support::Random random(3);
  for (std::size_t terms = 0; terms <= 4; ++terms) {
    const auto f = random_polynomial(random, ring, terms, 3);
    auto expected = ring.one();
    for (int n = 0; n <= 11; ++n, expected = schoolbook(expected, f)) {
      CAPTURE(f, n);
      REQUIRE(pow(f, n) == expected);
    }
  }
}

TEST_CASE("Powers are repeated products") {
  check_powers(Ring(Rationals{}, {"x", "y"}));
  for (const int p : {2, 3, 5, 11, 32003}) check_powers(Ring(PrimeField(p), {"x", "y", "z"}));

  const Ring ring(support::FragileField{}, {"x", "y"}, support::InverseLex{});
  const auto [x, y] = variables<2>(ring);
  const auto f = x * support::FragileField::Element(1, 1) + y;
  CHECK(pow(f, 4) == f * f * f * f);

  const Ring wide(PrimeField(32003), numbered_names("x", 9));
  auto sum = wide.one();
  for (const auto& variable : variables(wide)) sum += variable;
  CHECK(pow(sum, 8).size() == 24310);
  CHECK(pow(sum, 8) == pow(sum, 3) * pow(sum, 5));
}

TEST_CASE("Huge powers are quick or are refused") {
  const auto [x, y] = variables<2>(Ring(PrimeField(2), {"x", "y"}));
  CHECK(pow(x + y + 1, 1 << 30) == pow(x, 1 << 30) + pow(y, 1 << 30) + 1);
  CHECK(pow(x.ring().one(), ~std::uint64_t{0}) == 1);
  CHECK_THROWS_AS(pow(x + y, std::int64_t{1} << 31), ExponentOverflow);
  CHECK_THROWS_AS(pow(x * x, std::uint64_t{1} << 63), ExponentOverflow);
  CHECK_THROWS_WITH(pow(x, -1), mentions("negative"));

  const Ring ring(Rationals{}, {"t"});
  const auto t = ring.variable(0);
  CHECK(evaluate(pow(t + 1, 2000), {1}) == mpz_class(1) << 2000);
  CHECK(pow(ring.constant(-1), ~std::uint64_t{0}) == -1);
  CHECK_THROWS_AS(pow(t + 1, 2000000000), LimitExceeded);
  CHECK_THROWS_AS(pow(ring.constant(3), std::int64_t{1} << 40), LimitExceeded);
}

TEST_CASE("Products and powers obey their control") {
  const auto [x, y, z] = variables<3>(Ring(Rationals{}, {"x", "y", "z"}));
  const auto f = pow(x + y + z + 1, 6);
  const std::atomic<bool> stop = true;
  for (const auto& g : {x, x + 1, f}) {
    CHECK_THROWS_AS(multiply(f, g, {.stop = &stop}), Stopped);
    CHECK_THROWS_AS(multiply(f, g, {.memory_limit = 2000}), MemoryLimitExceeded);
    CHECK(multiply(f, g, {.memory_limit = 1 << 20}) == f * g);
  }
  CHECK_THROWS_AS(pow(x + 1, 100000, {.memory_limit = 100000}), MemoryLimitExceeded);
  CHECK_THROWS_AS(pow(f, 1000, {.memory_limit = 100000}), MemoryLimitExceeded);
}

}  // namespace polynomial_multiply_test

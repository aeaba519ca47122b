#include <polyalg/division.hpp>

#include "support/catch.hpp"
#include "support/custom.hpp"
#include "support/random.hpp"

#include <cstdint>

namespace polynomial_quotient_test {

using namespace polyalg;

/// Against division with remainder, for dense and sparse windows and keys of one or more words.
template <class F, class O>
void check_quotients(const F& field, const O& order, const mpz_class& large = 1) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    support::Random random(seed);
    const Ring ring(field, numbered_names("x", seed % 10 == 0 ? 20 : 1 + seed % 4), order);
    const auto some = [&] {
      const std::size_t top = seed % 3 == 0 ? 60 : 6;
      return support::random_polynomial(random, ring, 1 + random.below(30), top) *
                 (random.below(2) == 0 ? large : mpz_class(1)) +
             support::random_polynomial(random, ring, 2, top);
    };
    const auto q = some();
    const auto g = some();
    if (g.is_zero()) continue;
    REQUIRE(exact_quotient(q * g, g) == q);
    const auto spoilt = q * g + support::random_polynomial(random, ring, 1, 6);
    REQUIRE(exact_quotient(spoilt, g).has_value() ==
            remainder(spoilt - q * g, std::vector{g}).is_zero());
  }
}

TEST_CASE("Exact division undoes the product, and tells when there is a remainder") {
  for (const std::uint64_t p :
       {2ULL, 3ULL, 2147483647ULL, 2305843009213693951ULL, 18446744073709551557ULL}) {
    check_quotients(PrimeField(p), GrevLex{});
  }
  for (const unsigned bits : {0U, 27U, 55U, 200U})
    check_quotients(Rationals{}, Lex{}, (mpz_class(1) << bits) + 1);
  check_quotients(support::FragileField{}, support::InverseLex{});
}

template <class F, class O>
void check_dense_forms(const F& field, const O& order, const mpz_class& large = 1) {
  const detail::Thresholds always{.products_per_cell = 0};
  const detail::Thresholds never{.products_per_cell = 1e30};
  const Control dense{.thresholds = &always};
  const Control sparse{.thresholds = &never};
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    support::Random random(seed);
    const Ring ring(field, numbered_names("x", 1 + seed % 3), order);
    const std::size_t top = seed % 3 == 0 ? 300 : 8;
    const auto q = support::random_polynomial(random, ring, 1 + random.below(90), top) * large + 1;
    const auto g = support::random_polynomial(random, ring, 1 + random.below(90), top);
    if (g.is_zero()) continue;
    const auto f = multiply(q, g, sparse);
    REQUIRE(multiply(q, g, dense) == f);
    REQUIRE(exact_quotient(f, g, dense) == q);
    const auto spoilt = f + support::random_polynomial(random, ring, 1, 6);
    REQUIRE(exact_quotient(spoilt, g, dense) == exact_quotient(spoilt, g, sparse));
  }
  // With x = t^3 and y = t, the division by t - 1 is exact.
  const Ring plane(field, {"x", "y"}, order);
  CHECK(!exact_quotient(plane.parse("x - y^2"), plane.parse("y - 1"), dense));
}

TEST_CASE("Products and quotients of dense forms are those of the terms") {
  for (const std::uint64_t p : {2ULL, 3ULL, 2147483647ULL, 18446744073709551557ULL})
    check_dense_forms(PrimeField(p), GrevLex{});
  check_dense_forms(BigPrimeField((mpz_class(1) << 127) - 1), GrevLex{});
  check_dense_forms(Rationals{}, Lex{});
  check_dense_forms(Rationals{}, Lex{}, (mpz_class(1) << 200) + 1);
}

TEST_CASE("A quotient may outgrow the words that its dividend fits") {
  const auto x = Ring(Rationals{}, {"x"}, Lex{}).variable(0);
  const auto quotient = pow(pow(x, 64) - 1, 13) / pow(x - 1, 13);
  CHECK(evaluate(quotient, {mpq_class(1)}) == mpz_class(1) << 78);
  CHECK(!exact_quotient(pow(x, 200) - 1, x - 2));
  CHECK(!exact_quotient(x * x + 1, 2 * x + 1));
}

TEST_CASE("The parser's two products agree, and the fast one keeps to the limits") {
  const Ring ring(Rationals{}, {"x", "y", "z"}, Lex{});
  const detail::Thresholds always{.most_terms_spelt_out = 0};
  const detail::Thresholds never{.most_terms_spelt_out = 1000};
  const char* text = "(x/3 + 2y - z + 1)^6 * ((x - y/5 + z)^5 + 1)";
  CHECK(ring.parse(text, {.control = {.thresholds = &always}}) ==
        ring.parse(text, {.control = {.thresholds = &never}}));
  const Control fast{.thresholds = &always};
  CHECK_THROWS_WITH(ring.parse("(x^9 + 1)(x^9 + y)", {.exponent = 10, .control = fast}),
                    mentions("exponent"));
  CHECK_THROWS_WITH(ring.parse("(999x + 1)(999x + y)", {.digits = 4, .control = fast}),
                    mentions("digits"));
  CHECK_THROWS_WITH(ring.parse(text, {.size = 40'000, .control = fast}), mentions("limit of size"));

  // Spelling out every product of terms would take over 50 MB.
  const auto f = ring.parse("(1 + x + y + z)^15");
  CHECK(ring.parse("(1 + x + y + z)^15 * ((1 + x + y + z)^15 + 1)",
                   {.expansion = 1U << 30, .size = 5'000'000}) == f * (f + 1));
}

}  // namespace polynomial_quotient_test

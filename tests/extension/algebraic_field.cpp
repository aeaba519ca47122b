#include <concepts>
#include <cstdint>
#include <string>
#include <unordered_set>

#include <polyalg/solve.hpp>

#include "algebraic_samples.hpp"
#include "support/catch.hpp"
#include "support/custom.hpp"
#include "support/interruptions.hpp"

namespace extension_algebraic_field_test {

using namespace algebraic_samples;

static_assert(Field<NumberField> && Field<GaloisField> && FactoringField<NumberField>);
static_assert(!std::constructible_from<GaloisField, double>);
static_assert(!std::constructible_from<NumberField, int>);

template <BaseField F>
void check_axioms(const AlgebraicExtension<F>& k, int rounds = 20) {
  Random random(2);
  for (int i = 0; i < rounds; ++i) {
    const auto a = random_element(random, k);
    const auto b = random_element(random, k);
    const auto c = random_element(random, k);
    auto sum = a;
    k.add_product(sum, b, c);
    REQUIRE(k.multiply(a, b) == k.multiply(b, a));
    REQUIRE(k.multiply(k.multiply(a, b), c) == k.multiply(a, k.multiply(b, c)));
    REQUIRE(k.multiply(a, k.add(b, c)) == k.add(k.multiply(a, b), k.multiply(a, c)));
    REQUIRE(k.add(k.subtract(a, b), b) == a);
    REQUIRE(k.is_zero(k.add(a, k.negate(a))));
    REQUIRE((k.is_zero(a) || k.multiply(a, k.inverse(a)) == k.one()));
    REQUIRE(sum == k.add(a, k.multiply(b, c)));
    REQUIRE(k.power(a, 3) == k.multiply(a, k.multiply(a, a)));
  }
  auto value = k.zero();
  for (const auto [c, monomial] : k.minimal_polynomial())
    k.add_product(value, k.element({c}), k.power(k.generator(), monomial[0]));
  CHECK(k.is_zero(value));
  CHECK(k.is_zero(k.from_integer(k.characteristic())));
  CHECK_THROWS_AS(k.inverse(k.zero()), DivisionByZero);
}

TEST_CASE("Algebraic extensions obey the axioms") {
  for (const GaloisField& field : galois_fields()) check_axioms(field);
  for (const NumberField& field : number_fields()) check_axioms(field);
  check_axioms(NumberField(Rationals{}, "a", "2a - 3"));
  check_axioms(GaloisField(PrimeField(18446744073709551557UL), 2));
  check_axioms(GaloisField(PrimeField(2), 128), 3);
  check_axioms(AlgebraicExtension(support::bn254(), 2));
  // 2 generates the units modulo 101, so this dense polynomial is irreducible.
  std::string all_powers = "1";
  for (int i = 1; i <= 100; ++i) all_powers += " + a^" + std::to_string(i);
  check_axioms(GaloisField(PrimeField(2), "a", all_powers), 3);
}

TEST_CASE("A Galois field from its order") {
  CHECK(to_string(GaloisField(4).minimal_polynomial()) == "a^2 + a + 1");
  CHECK(to_string(GaloisField(9, "i").minimal_polynomial()) == "i^2 + 1");
  const GaloisField aes(256);
  CHECK(to_string(aes.minimal_polynomial()) == "a^8 + a^4 + a^3 + a + 1");
  // FIPS 197: {57}·{83} = {c1}.
  CHECK(aes.multiply(aes.element({1, 1, 1, 0, 1, 0, 1}), aes.element({1, 1, 0, 0, 0, 0, 0, 1})) ==
        aes.element({1, 0, 0, 0, 0, 0, 1, 1}));
  CHECK(GaloisField(mpz_class(1) << 66).degree() == 66);
  CHECK(GaloisField(729).order() == 729);
  CHECK(aes == GaloisField(PrimeField(2), 8));
  CHECK(aes != GaloisField(256, "b"));

  const GaloisField field(27);
  std::unordered_set<GaloisField::Element> seen;
  for (std::uint64_t n = 0; n < 27; ++n) {
    const auto c = field.element({n % 3, n / 3 % 3, n / 9});
    CHECK(field.power(c, 27) == c);
    seen.insert(c);
  }
  CHECK(seen.size() == 27);
}

TEST_CASE("What gives no field is refused") {
  for (const int order : {-4, 0, 1, 6, 36, 100})
    CHECK_THROWS_AS(GaloisField(order), InvalidArgument);
  CHECK_THROWS_AS(GaloisField(support::bn254().modulus()), InvalidArgument);
  CHECK_THROWS_AS(GaloisField(PrimeField(2), 0), InvalidArgument);
  CHECK_THROWS_AS(GaloisField(4, ""), InvalidArgument);
  CHECK_THROWS_WITH(NumberField(Rationals{}, "a", "a^4 + 4"),
                    "the minimal polynomial a^4 + 4 is reducible, so it gives no field");
  for (const char* text : {"0", "3", "a^2", "(a^2 + 1)^2", "a^3 + a"})
    CHECK_THROWS_AS(NumberField(Rationals{}, "a", text), InvalidArgument);
  for (const char* text : {"a^2 + 1", "(a^2 + a + 1)^2", "(a^3 + a + 1)(a^3 + a^2 + 1)", "2a + 1"})
    CHECK_THROWS_AS(GaloisField(PrimeField(2), "a", text), InvalidArgument);
  CHECK_THROWS_AS(NumberField(Ring(Rationals{}, {"a", "b"}).parse("a^2 + b")), InvalidArgument);
  CHECK_THROWS_AS(ring_over(GaloisField(4), {"x", "a"}), InvalidArgument);
  support::check_stops([](const Control& c) { return GaloisField(256, "a", c).degree() == 8; });

  const NumberField field(Rationals{}, "a", "a^2 + 1");
  CHECK(field.power(field.generator(), std::uint64_t{1} << 62) == field.one());
  CHECK_THROWS_AS(field.power(field.element({2, 1}), std::uint64_t{1} << 40), LimitExceeded);
}

TEST_CASE("Polynomials over an extension are read and printed") {
  const auto ring = ring_over(NumberField(Rationals{}, "α", "α^3 - 2"), {"x", "y"});
  const auto f = ring.parse("(α^2 + 1)*x^2 - α*x*y + y/α + α^3 - α");
  CHECK(to_string(f) == "(α^2 + 1)*x^2 - α*x*y + 1/2*α^2*y + (-α + 2)");
  CHECK(to_latex(f) ==
        R"((\alpha^{2} + 1) x^{2} - \alpha x y + \frac{1}{2}\alpha^{2} y + (-\alpha + 2))");
  CHECK_THROWS_AS(ring.parse("x/(α^3 - 2)"), Error);
  Random random(3);
  for (const GaloisField& field : galois_fields()) {
    const auto g = random_polynomial(random, ring_over(field, {"x", "y"}), 6, 3);
    CHECK(g.ring().parse(to_string(g)) == g);
  }
}

TEST_CASE("Natural maps into and out of an extension") {
  const auto gaussian = ring_over(NumberField(Rationals{}, "i", "i^2 + 1"), {"x"});
  const auto f = gaussian.parse("(1/2 + i)*x - i");
  CHECK(change_ring(ring_over(Rationals{}, {"i", "x"}).parse("x/2 + i*x + i^3"), gaussian) == f);
  CHECK(change_ring(f, gaussian) == f);
  CHECK(to_string(change_ring(f, ring_over(GaloisField(9, "i"), {"x"}))) == "(i + 2)*x + 2*i");
  CHECK_THROWS_AS(change_ring(f, ring_over(GaloisField(4, "i"), {"x"})), RingMismatch);
  CHECK_THROWS_AS(change_ring(f, ring_over(GaloisField(9), {"x"})), RingMismatch);
  CHECK_THROWS_AS(change_ring(f, ring_over(Rationals{}, {"x"})), RingMismatch);
  const auto g = ring_over(PrimeField(3), {"x"}).parse("2x + 1");
  CHECK(to_string(change_ring(g, ring_over(GaloisField(9), {"x"}))) == "2*x + 1");
  CHECK_THROWS_AS(change_ring(g, ring_over(GaloisField(4), {"x"})), RingMismatch);
}

template <Field F>
void check_products(const F& field) {
  Random random(4);
  const auto ring = ring_over(field, {"x", "y", "z"});
  const auto f = random_polynomial(random, ring, 10, 4);
  const auto g = random_polynomial(random, ring, 10, 4);
  auto by_terms = ring.zero();
  for (const auto [c, monomial] : f) by_terms += ring.term(c, monomial) * g;
  CHECK(f * g == by_terms);
  CHECK(by_terms / g == f);
  CHECK(pow(f, 3) == f * f * f);
}

TEST_CASE("Products over an extension agree with those by terms") {
  for (const GaloisField& field : galois_fields()) check_products(field);
  for (const NumberField& field : number_fields()) check_products(field);
}

TEST_CASE("a system over a large Galois field is counted and solved") {
  const auto ring = ring_over(GaloisField(1 << 17), {"x", "y"});
  const Ideal ideal(ring, {ring.parse("x^2 + a^2"), ring.parse("(y + x)*(y + 1)")});
  CHECK(count_solutions(ideal) == SolutionCount{0, 4, 2});
  const auto a = ring.field().generator();
  CHECK(solutions(ideal) == std::vector{std::vector{a, GaloisField::one()}, std::vector{a, a}});
}

}  // namespace extension_algebraic_field_test

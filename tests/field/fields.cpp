#include <polyalg/field.hpp>

#include <cstdint>
#include <limits>
#include <ostream>
#include <string>

#include "support/catch.hpp"
#include "support/custom.hpp"
#include "support/random.hpp"

namespace field_fields_test {

using namespace polyalg;

struct Mod7 {
  explicit Mod7(int n) : value((n % 7 + 7) % 7) {}
  friend Mod7 operator+(Mod7 a, Mod7 b) { return Mod7(a.value + b.value); }
  friend Mod7 operator-(Mod7 a, Mod7 b) { return Mod7(a.value - b.value); }
  friend Mod7 operator*(Mod7 a, Mod7 b) { return Mod7(a.value * b.value); }
  friend Mod7 operator/(Mod7 a, Mod7 b) { return a * b * b * b * b * b; }
  friend bool operator==(const Mod7&, const Mod7&) = default;
  friend std::ostream& operator<<(std::ostream& stream, Mod7 a) { return stream << a.value; }
  int value;
};

static_assert(Field<Rationals> && Field<PrimeField> && Field<BigPrimeField>);
static_assert(Field<OperatorField<Mod7, 7>> && Field<support::FragileField>);
static_assert(!Field<int> && !Field<mpq_class> && !ExactNumber<double>);
static_assert(ScalarOf<int, Rationals> && ScalarOf<mpq_class, PrimeField>);
static_assert(!ScalarOf<double, Rationals> && !ScalarOf<bool, Rationals>);

template <Field F>
bool axioms_hold(const F& k, const typename F::Element& a, const typename F::Element& b,
                 const typename F::Element& c) {
  typename F::Element sum = a;
  detail::add_product(k, sum, b, c);
  typename F::Element product = a;
  detail::multiply_in_place(k, product, b);
  return k.add(a, b) == k.add(b, a) && k.multiply(b, a) == product &&
         k.add(k.add(a, b), c) == k.add(a, k.add(b, c)) &&
         k.multiply(product, c) == k.multiply(a, k.multiply(b, c)) &&
         k.multiply(a, k.add(b, c)) == k.add(product, k.multiply(a, c)) &&
         k.add(a, k.zero()) == a && k.multiply(a, k.one()) == a &&
         k.is_zero(k.add(a, k.negate(a))) && k.add(k.subtract(a, b), b) == a &&
         (k.is_zero(a) || k.multiply(a, k.inverse(a)) == k.one()) &&
         sum == k.add(a, k.multiply(b, c)) &&
         detail::power(k, a, 3) == k.multiply(a, k.multiply(a, a));
}

template <Field F>
void check_field(const F& field) {
  support::Random random(2);
  for (int i = 0; i < 100; ++i) {
    const auto a = support::random_element(random, field);
    const auto b = support::random_element(random, field);
    REQUIRE(axioms_hold(field, a, b, support::random_element(random, field)));
  }
  CHECK(field.is_zero(field.from_integer(field.characteristic())));
  CHECK(field.from_integer(-1) == field.negate(field.one()));
  const long least = std::numeric_limits<long>::min();
  CHECK(to_element(field, least) == field.from_integer(mpz_class(least)));
  CHECK(to_element(field, ~0UL) == field.from_integer(mpz_class(~0UL)));
  CHECK(to_element(field, std::int8_t{-5}) == field.from_integer(-5));
  CHECK(field.multiply(to_element(field, mpq_class(10, -55)), to_element(field, 11)) ==
        to_element(field, -2));
}

TEST_CASE("The fields obey the axioms") {
  check_field(Rationals{});
  for (const std::uint64_t p : {2UL, 3UL, 65521UL, 4294967311UL, 18446744073709551557UL}) {
    CAPTURE(p);
    check_field(PrimeField(p));
  }
  check_field(BigPrimeField(2));
  check_field(support::bn254());
  check_field(OperatorField<Mod7, 7>{});
}

TEST_CASE("Known values in BN254's scalar field") {
  const BigPrimeField field = support::bn254();
  CHECK(field.to_string(field.inverse(2)) ==
        "10944121435919637611123202872628637544274182200208017171849102093287904247809");
  CHECK(field.negate(0) == 0);
  CHECK(OperatorField<Mod7, 7>::to_string(Mod7(-1)) == "6");
}

TEST_CASE("A modulus that is no prime is refused") {
  for (const long n : {-7L, 0L, 1L, 4L, 561L, 4294967297L}) {
    CHECK_THROWS_WITH(PrimeField(n), mentions(std::to_string(n) + " is not a prime"));
    CHECK_THROWS_WITH(BigPrimeField(n), mentions(std::to_string(n) + " is not a prime"));
  }
  CHECK_THROWS_AS(PrimeField(-59), InvalidArgument);  // 2^64 - 59 is prime.
  CHECK_THROWS_AS(BigPrimeField(support::bn254().modulus() * 65537), InvalidArgument);
}

TEST_CASE("Dividing by zero in a field throws") {
  CHECK_THROWS_AS(Rationals::inverse(0), DivisionByZero);
  CHECK_THROWS_AS(PrimeField(7).inverse(0), DivisionByZero);
  CHECK_THROWS_AS(support::bn254().inverse(0), DivisionByZero);
  CHECK_THROWS_AS(to_element(Rationals{}, mpq_class(1, 0)), DivisionByZero);
  CHECK_THROWS_WITH(to_element(PrimeField(7), mpq_class(1, 14)), mentions("denominator 14"));
  CHECK(to_element(PrimeField(7), mpq_class(7, 14)) == 4);
}

}  // namespace field_fields_test

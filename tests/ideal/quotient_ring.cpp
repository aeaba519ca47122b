#include <polyalg/ideal.hpp>

#include "support/catch.hpp"
#include "support/random.hpp"

namespace ideal_quotient_ring_test {

using namespace polyalg;

TEST_CASE("Arithmetic in a number field") {
  const Ring ring(Rationals{}, {"x", "y"});
  const auto [x, y] = variables<2>(ring);
  const QuotientRing field(Ideal({x * x - 2, y * y - 3}));
  const Coset a = field(x) + field(y);
  CHECK(to_string(a * a) == "2*x*y + 5");
  CHECK(1 / a == field(y - x));
  CHECK(2 - (3 * a - 1) / 3 + a * 1 + 1 == mpq_class(10, 3));
  CHECK(pow(field(x), 21) == 1024 * field(x));
  CHECK(pow(a, 0) == 1);
  Coset b = -a;
  ((b += 1) *= a) -= a;
  CHECK((b /= a) == -a);
  CHECK(standard_monomials(field) == std::vector<Monomial>{{0, 0}, {0, 1}, {1, 0}, {1, 1}});
  CHECK(coordinates(a * a) == std::vector<mpq_class>{5, 0, 0, 2});
  CHECK(
      multiplication_matrix(field(x)) ==
      std::vector<std::vector<mpq_class>>{{0, 0, 2, 0}, {0, 0, 0, 2}, {1, 0, 0, 0}, {0, 1, 0, 0}});
  CHECK(multiplication_matrix(field(0)) == std::vector(4, std::vector<mpq_class>(4)));
  const Ring line(Rationals{}, {"t"});
  CHECK(to_string(minimal_polynomial(a, line.variable(0))) == "t^4 - 10*t^2 + 1");
  CHECK(minimal_polynomial(field(x * y), y) == y * y - 6);
  CHECK(minimal_polynomial(field(0), x) == x);

  CHECK(a == QuotientRing(Ideal({x * x - y * y + 1, y * y - 3}))(x + y));
  const QuotientRing other(Ideal({x * x - 2}));
  CHECK(field(x) != other(x));
  CHECK_THROWS_AS(a + other(x), RingMismatch);
  CHECK_THROWS_AS(a * other(x), RingMismatch);
  CHECK_THROWS_AS(a / 0, DivisionByZero);
  CHECK_THROWS_WITH(pow(a, -1), mentions("negative"));
  CHECK_THROWS_AS(multiplication_matrix(a, {.memory_limit = 512}), MemoryLimitExceeded);
}

TEST_CASE("Quotient rings that are no fields") {
  const Ring ring(Rationals{}, {"x", "y"});
  const auto [x, y] = variables<2>(ring);
  const QuotientRing hyperbola(Ideal({x * y - 1}));
  CHECK(inverse(hyperbola(x * x)) == hyperbola(y * y));
  CHECK(!is_unit(hyperbola(x + 1)));
  CHECK_THROWS_AS(inverse(hyperbola(x + 1)), DivisionByZero);
  CHECK(minimal_polynomial(hyperbola(x), x) == 0);
  CHECK_THROWS_WITH(multiplication_matrix(hyperbola(x)), mentions("dimension 1"));
  CHECK(radical(hyperbola.ideal()) == hyperbola.ideal());

  const QuotientRing points(Ideal({x * x - x, y * y}));
  CHECK_THROWS_AS(inverse(points(x)), DivisionByZero);
  CHECK(inverse(points(1 + y)) == points(1 - y));

  const QuotientRing nothing(Ideal({ring.one()}));
  CHECK(nothing(1) == 0);
  CHECK(inverse(nothing(0)) == 1);
  CHECK(multiplication_matrix(nothing(x)).empty());
  CHECK(minimal_polynomial(nothing(x), x) == 1);
  CHECK(!is_consistent(radical(nothing.ideal())));
}

TEST_CASE("Multiplication matrices, inverses and minimal polynomials obey their definitions") {
  support::Random random(5);
  int units = 0;
  for (int round = 0; round < 40; ++round) {
    const PrimeField field(round % 2 == 0 ? 3 : 101);
    const Ring ring(field, {"x", "y"},
                    BlockOrder(round % 3 == 0 ? OrderKind::lex : OrderKind::grlex));
    const auto [x, y] = variables<2>(ring);
    const auto any = [&] { return support::random_polynomial(random, ring, 4, 2); };
    const QuotientRing quotient(Ideal({pow(x, 3) + any(), pow(y, 3) + any()}));
    const Coset a = quotient(any());
    const Coset b = quotient(any() * any());

    std::vector<std::uint64_t> product;
    for (const auto& row : multiplication_matrix(a)) {
      const auto column = coordinates(b);
      product.push_back(std::inner_product(row.begin(), row.end(), column.begin(), 0UL) %
                        field.modulus());
    }
    REQUIRE(product.size() == 9);
    REQUIRE(product == coordinates(a * b));

    const auto minimal = minimal_polynomial(a, x);
    REQUIRE(quotient(substitute(minimal, x, a.normal_form())).is_zero());
    REQUIRE(is_unit(a) == (coefficient(minimal, Monomial{0, 0}) != 0));
    if (!is_unit(a)) continue;
    ++units;
    REQUIRE(b / a * a == b);
  }
  CHECK(units > 10);
  CHECK(units < 40);
}

TEST_CASE("The radical in characteristic p, where derivatives vanish") {
  const Ring ring(PrimeField(3), {"x", "y"}, BlockOrder(OrderKind::lex));
  const auto [x, y] = variables<2>(ring);
  const auto f = x * x + 1;
  CHECK(radical(Ideal({pow(f, 9) * pow(x, 4) * pow(x - 1, 3) * (x + 1), pow(y - x, 3)})) ==
        Ideal({f * (pow(x, 3) - x), y - x}));
}

/// The field of four elements, as bits over the basis 1, w with w² = w + 1.
struct Four {
  int bits;
  explicit Four(int value) : bits(value) {}
  friend Four operator+(Four a, Four b) { return Four(a.bits ^ b.bits); }
  friend Four operator-(Four a, Four b) { return a + b; }
  friend Four operator*(Four a, Four b) {
    const int product = (b.bits & 1) * a.bits ^ (b.bits & 2) * a.bits;
    return Four(product < 4 ? product : product ^ 7);
  }
  friend Four operator/(Four a, Four b) { return a * b * b; }
  friend bool operator==(Four, Four) = default;
  friend std::ostream& operator<<(std::ostream& stream, Four a) { return stream << a.bits; }
};

/// Lex with the last variable largest, and no description for F4.
struct Backwards {
  static std::strong_ordering compare(MonomialView a, MonomialView b) {
    for (std::size_t i = a.size(); i-- > 0;) {
      if (a[i] != b[i]) return a[i] <=> b[i];
    }
    return std::strong_ordering::equal;
  }
  friend bool operator==(Backwards, Backwards) = default;
};

TEST_CASE("Ideals over a user's field, in a user's order") {
  const Ring ring(OperatorField<Four, 2>{}, {"x", "y"}, Backwards{});
  const auto [x, y] = variables<2>(ring);
  const Four w(2);
  const Ideal ideal({x * x + w, y * y + x});
  CHECK(degree(ideal) == 4);
  CHECK(leading_ideal(ideal) == MonomialIdeal(2, {{2, 0}, {0, 2}}));
  CHECK(radical(ideal) == Ideal({x + w * w, y + w}));
  CHECK_THROWS_WITH(radical(Ideal({x * x})), mentions("dimension 1"));
  CHECK(eliminate(ideal, {x}) == Ideal({pow(y, 4) + w}));
  CHECK(gcd((x + w * y) * (x + 1), (x + w * y) * (y + 1)) == y + w * w * x);
  CHECK(!is_square_free(x * x + w * y * y));
  const QuotientRing quotient(ideal);
  CHECK(multiplication_matrix(quotient(x))[0][1] == w);
  CHECK(inverse(quotient(y)) == quotient(w * w * x * y));
}

}  // namespace ideal_quotient_ring_test

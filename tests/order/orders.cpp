#include <polyalg/order.hpp>

#include <compare>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "support/catch.hpp"
#include "support/custom.hpp"
#include "support/random.hpp"

namespace order_orders_test {

using namespace polyalg;

static_assert(WeightRowOrder<Lex> && WeightRowOrder<GrLex> && WeightRowOrder<GrevLex>);
static_assert(WeightRowOrder<BlockOrder> && WeightRowOrder<WeightedOrder> &&
              WeightRowOrder<MatrixOrder>);
static_assert(MonomialOrder<support::InverseLex> && !WeightRowOrder<support::InverseLex>);
static_assert(!MonomialOrder<std::less<>>);

template <MonomialOrder O>
bool descends(const O& order, const std::vector<Monomial>& monomials) {
  for (std::size_t i = 1; i < monomials.size(); ++i) {
    if (!std::is_gt(order.compare(monomials[i - 1], monomials[i]))) return false;
  }
  return true;
}

TEST_CASE("The orders rank the textbook's monomials") {
  const Monomial xyyz{1, 2, 1};
  const Monomial zz{0, 0, 2};
  const Monomial xxx{3, 0, 0};
  const Monomial xxzz{2, 0, 2};
  CHECK(descends(Lex{}, {xxx, xxzz, xyyz, zz}));
  CHECK(descends(GrLex{}, {xxzz, xyyz, xxx, zz}));
  CHECK(descends(GrevLex{}, {xyyz, xxzz, xxx, zz}));
  CHECK(descends(BlockOrder::eliminating(1), {xxx, xxzz, xyyz, {0, 9, 9}, {0, 0, 3}, {0, 2, 0}}));
  CHECK(descends(WeightedOrder{1, 2, 5}, {xxzz, xyyz, zz, xxx}));
  CHECK(descends(WeightedOrder({1, 2, 5}, OrderKind::lex), {xxzz, {10, 0, 0}, xyyz, zz}));
  CHECK(descends(MatrixOrder{{0, 0, 1}, {0, 1, 0}, {1, 0, 0}}, {xxzz, zz, xyyz, xxx}));
}

template <WeightRowOrder O>
void check_axioms(const O& order) {
  support::Random random(4);
  const auto rows = order.weight_rows(4);
  int wrong = 0;
  for (int i = 0; i < 1000; ++i) {
    const Monomial a = support::random_monomial(random, 4, 4);
    const Monomial b = support::random_monomial(random, 4, 4);
    const Monomial c = support::random_monomial(random, 4, 4);
    const Monomial huge{max_exponent - 4, max_exponent - 4, 0, max_exponent - 4};
    const std::strong_ordering side = order.compare(a, b);
    const bool holds =
        std::is_eq(side) == (a == b) && std::is_lt(side) == std::is_gt(order.compare(b, a)) &&
        (side != order.compare(b, c) || side == order.compare(a, c)) &&
        side == order.compare(a * c, b * c) && side == order.compare(a * huge, b * huge) &&
        std::is_lteq(order.compare(Monomial::one(4), a)) &&
        std::is_lt(order.compare(a, a * huge)) && side == detail::compare_by_rows(rows, a, b);
    wrong += holds ? 0 : 1;
  }
  CHECK(wrong == 0);
}

TEST_CASE("The orders obey the axioms, and agree with their weight rows") {
  check_axioms(Lex{});
  check_axioms(GrLex{});
  check_axioms(GrevLex{});
  for (std::size_t k = 0; k <= 4; ++k) check_axioms(BlockOrder::eliminating(k));
  check_axioms(BlockOrder({{1, OrderKind::lex}, {2, OrderKind::grlex}}, OrderKind::lex));
  check_axioms(WeightedOrder{3, 0, 2, 1});
  check_axioms(WeightedOrder({2147483647, 2147483647, 1, 2147483647}, OrderKind::lex));
  check_axioms(MatrixOrder{{1, 2, 0, 0}, {2, 4, 0, 0}, {-3, 1, 1, 0}, {0, 0, -5, 2}, {1, 1, 1, 1}});
}

TEST_CASE("A matrix is accepted exactly when it is regular and its columns start positive") {
  for (int code = 0; code < 19683; code += 7) {
    std::vector<std::vector<std::int64_t>> m(3, std::vector<std::int64_t>(3));
    int digits = code;
    for (std::size_t i = 0; i < 9; ++i, digits /= 3)
      m[i / 3][i % 3] = digits % 3 * 2 - 2 + (i == 4 ? 1 : 0);
    std::int64_t determinant = 0;
    bool positive = true;
    for (std::size_t j = 0; j < 3; ++j) {
      const std::size_t k = (j + 1) % 3;
      const std::size_t l = (j + 2) % 3;
      determinant += m[0][j] * (m[1][k] * m[2][l] - m[1][l] * m[2][k]);
      positive = positive && (m[0][j] != 0 ? m[0][j] : m[1][j] != 0 ? m[1][j] : m[2][j]) > 0;
    }
    CAPTURE(code);
    if (positive && determinant != 0) {
      REQUIRE_NOTHROW(MatrixOrder(m));
    } else {
      REQUIRE_THROWS_WITH(MatrixOrder(m), mentions("no well-order"));
    }
  }
}

TEST_CASE("Ill-formed orders are refused") {
  CHECK_THROWS_WITH((WeightedOrder{1, -1}), mentions("no well-order"));
  CHECK_THROWS_WITH((WeightedOrder{1, 2147483648}), mentions("2^31-1"));
  CHECK_THROWS_WITH((MatrixOrder{{1, 1}, {1}}), mentions("differ in length"));
  CHECK_THROWS_WITH((MatrixOrder{{1, 1, 1}, {0, 1, 0}}), mentions("dependent"));
  CHECK_THROWS_WITH((WeightedOrder{1, 2}.validate(3)), mentions("2 weights for 3"));
  CHECK_THROWS_WITH((MatrixOrder{{1, 0}, {0, 1}}.validate(3)), mentions("2 columns for 3"));
  CHECK_THROWS_AS(BlockOrder::eliminating(4).validate(3), InvalidArgument);
}

TEST_CASE("Monomial arithmetic") {
  const Monomial a{2, 0, 1};
  const Monomial b{1, 3, 0};
  CHECK(lcm(a, b) == Monomial{2, 3, 1});
  CHECK(gcd(a, b) == Monomial{1, 0, 0});
  CHECK(a * b / b == a);
  CHECK(divides(a, a * b));
  CHECK_FALSE(divides(a, b));
  CHECK(coprime(a, Monomial{0, 5, 0}));
  CHECK_FALSE(coprime(a, b));
  CHECK(degree(Monomial{max_exponent, max_exponent, 2}) == 4294967296);
  CHECK(std::hash<Monomial>{}(a) != std::hash<Monomial>{}(Monomial{1, 0, 2}));
  CHECK_THROWS_AS(a / b, InvalidArgument);
  CHECK_THROWS_WITH(a * Monomial{1}, mentions("3 variables"));
  CHECK_THROWS_AS(Monomial{max_exponent} * Monomial{1}, ExponentOverflow);
  CHECK_THROWS_AS(Monomial{max_exponent + 1}, ExponentOverflow);
}

}  // namespace order_orders_test

#include <polyalg/extension/parameters.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "support/catch.hpp"
#include "support/interruptions.hpp"
#include "support/random.hpp"
#include "support/singular.hpp"

namespace extension_parameters_test {

using namespace polyalg;

static_assert(Field<RationalFunctions<Rationals>> && Field<RationalFunctions<PrimeField>>);

template <class F>
using Parametric = Ring<RationalFunctions<F>, BlockOrder>;
template <class F>
using List = std::vector<Polynomial<RationalFunctions<F>, BlockOrder>>;

const BlockOrder grevlex(OrderKind::grevlex);

/// Buchberger alone, the block order alone, and both in very short turns.
const detail::Thresholds routes[] = {
    {.routes = {.head_start_over_q = 0}, .certificates = {.block_turn = 0}},
    {.routes = {.head_start_over_q = 0}, .certificates = {.fraction_free_turn = 0}},
    {.certificates = {.fraction_free_turn = 100, .block_turn = 400}}};

template <class F>
Parametric<F> ring_over(const F& base, const BlockOrder& order = grevlex) {
  return {RationalFunctions(base, {"a", "b"}), {"x", "y"}, order};
}

template <class F>
RationalFunction<F> random_function(support::Random& random, const RationalFunctions<F>& k) {
  const auto above = support::random_polynomial(random, k.parameter_ring(), 2, 2);
  const auto below = support::random_polynomial(random, k.parameter_ring(), 2, 2);
  return below.is_zero() ? k.fraction(above) : k.fraction(above, below);
}

template <class F>
void check_field(const F& base) {
  support::Random random(2);
  const Parametric<F> ring = ring_over(base);
  const RationalFunctions<F>& k = ring.field();
  const auto [x, y] = variables<2>(ring);
  for (int i = 0; i < 25; ++i) {
    const auto a = random_function(random, k);
    const auto b = random_function(random, k);
    const auto c = random_function(random, k);
    CAPTURE(a, b, c);
    const auto sum = k.add(a, b);
    REQUIRE(sum.numerator() * a.denominator() * b.denominator() ==
            (a.numerator() * b.denominator() + b.numerator() * a.denominator()) *
                sum.denominator());
    REQUIRE(gcd(sum.numerator(), sum.denominator()) == 1);
    REQUIRE(sum == k.add(b, a));
    REQUIRE(k.multiply(a, b) == k.multiply(b, a));
    REQUIRE(k.add(sum, c) == k.add(a, k.add(b, c)));
    REQUIRE(k.multiply(k.multiply(a, b), c) == k.multiply(a, k.multiply(b, c)));
    REQUIRE(k.multiply(sum, c) == k.add(k.multiply(a, c), k.multiply(b, c)));
    REQUIRE(k.subtract(sum, b) == a);
    REQUIRE(k.add(a, k.negate(a)) == k.zero());
    REQUIRE((k.is_zero(a) || k.multiply(a, k.inverse(a)) == k.one()));
    REQUIRE(k.power(a, 3) == k.multiply(a, k.multiply(a, a)));

    const auto f = a * x * x - b * x * y + c;
    REQUIRE(ring.parse(to_string(f)) == f);
    const auto g = x + b;
    const auto [quotient, rest] = divide(f, g);
    REQUIRE(quotient * g + rest == f);
  }
  CHECK(k.is_zero(k.from_integer(k.characteristic())));
}

TEST_CASE("Rational functions obey the axioms, print and parse") {
  check_field(Rationals{});
  for (const std::uint64_t p : {2UL, 3UL, 18446744073709551557UL}) check_field(PrimeField(p));
}

TEST_CASE("Parameters in text, and their misuse") {
  const auto ring = ring_over(Rationals{});
  const auto& k = ring.field();
  CHECK(to_string(ring.parse("(a^2 - b^2)/(2*a - 2*b)*x - y/a^2 + 1/(a*b)")) ==
        "(1/2*a + 1/2*b)*x - 1/a^2*y + 1/(a*b)");
  CHECK_THROWS_WITH(ring.parse("x/(a - a)"), mentions("division by zero"));
  CHECK_THROWS_AS(ring.parse("a/x"), ParseError);
  CHECK_THROWS_AS(ring.parse("(a + b + 1)^1000000", {.expansion = 100000}), ParseError);
  CHECK_THROWS_AS(k.inverse(k.zero()), DivisionByZero);
  CHECK_THROWS_AS(k.fraction(k.one().numerator(), k.zero().numerator()), DivisionByZero);
  CHECK_THROWS_AS(k.fraction(Ring(Rationals{}, {"c"}).one()), RingMismatch);
  CHECK_THROWS_AS(RationalFunctions(Rationals{}, {"a", "a"}), InvalidArgument);
  CHECK_THROWS_WITH(Ring(k, {"x", "a"}, grevlex), mentions("'a'"));
}

TEST_CASE("Parameters become variables, and values") {
  const auto ring = ring_over(Rationals{});
  const Ring all(Rationals{}, {"b", "x", "a", "y"}, grevlex);
  const Ring plain(Rationals{}, {"x", "y"}, grevlex);
  const auto f = ring.parse("-(a + 1)/(2*b)*x + (a^2 - 1)/3");
  CHECK(clear_denominators(f, all) == all.parse("3*x - 2*b*(a - 1)"));
  CHECK(clear_denominators(ring.zero(), all) == 0);
  CHECK(with_parameters(all.parse("a*x + b*x + y - a*b"), ring) ==
        ring.parse("(a + b)*x + y - a*b"));
  CHECK(specialize(f, {2, mpq_class(1, 2)}, plain) == plain.parse("1 - 3*x"));
  CHECK_THROWS_WITH(specialize(f, {2, 0}, plain), mentions("denominator b"));
  CHECK_THROWS_WITH(specialize(f, {2}, plain), mentions("2 parameters"));
  CHECK_THROWS_WITH(clear_denominators(f, plain), mentions("no variable"));
  CHECK_THROWS_WITH(with_parameters(Ring(Rationals{}, {"z"}, grevlex).variable(0), ring),
                    mentions("'z'"));
}

TEST_CASE("The condition holds more than the denominators of the basis") {
  const auto ring = ring_over(Rationals{});
  const auto parameters = ring.field().parameter_ring();
  for (const detail::Thresholds& route : routes) {
    const auto condition = [&](const std::vector<std::string>& texts) {
      List<Rationals> list;
      for (const std::string& text : texts) list.push_back(ring.parse(text));
      return parametric_basis(ring, list, {.control = {.thresholds = &route}}).condition();
    };
    CHECK(condition({"a*x"}) == parameters.parse("a"));
    CHECK(condition({"x/b^2", "0"}) == parameters.parse("b"));
    CHECK(condition({"x - a", "x - b"}) == parameters.parse("a - b"));
    CHECK(condition({"x + a*y", "b*x + y"}) == parameters.parse("a*b - 1"));
    CHECK(condition({"x^2 - a", "y - b*x"}) == parameters.parse("b"));
    CHECK(condition({}) == 1);
  }
}

template <class F>
List<F> random_system(support::Random& random, const Parametric<F>& ring) {
  const auto parameters = ring.field().parameter_ring();
  List<F> list(2 + random.below(4) / 3, ring.zero());
  for (auto& f : list) {
    for (int term = 0; term < 3; ++term) {
      const auto c = support::random_polynomial(random, parameters, 2, random.below(2));
      f += ring.term(ring.field().fraction(c), support::random_monomial(random, 2, 2));
    }
  }
  if (random.below(4) == 0) list[0] += ring.parse("x/(a + 1)");
  return list;
}

/// At the points of a small grid, where conditions often vanish.
template <class F>
int count_right_specialisations(const List<F>& generators,
                                const ParametricBasis<F, BlockOrder>& found) {
  const Polynomial<F> condition = found.condition();
  const auto& ring = found.basis.ring();
  const Ring plain(condition.ring().field(), ring.names(), ring.order());
  int count = 0;
  for (int i = 0; i < 9; ++i) {
    const std::vector point{i / 3 - 1, i % 3 - 1};
    if (evaluate(condition, point) == 0) continue;
    const auto special = [&](const List<F>& list) {
      std::vector<Polynomial<F, BlockOrder>> result;
      for (const auto& f : list) result.push_back(specialize(f, point, plain));
      return result;
    };
    CAPTURE(point, condition);
    REQUIRE(special(found.basis.polynomials()) ==
            groebner_basis(plain, special(generators)).polynomials());
    ++count;
  }
  return count;
}

template <class F>
void check_random_ideals(const F& base, support::Singular* singular) {
  support::Random random(singular != nullptr ? 4 : 9);
  int points = 0;
  for (int round = 0; round < 12; ++round) {
    const bool lex = round % 2 == 1;
    const auto ring = ring_over(base, BlockOrder(lex ? OrderKind::lex : OrderKind::grevlex));
    const List<F> generators = random_system(random, ring);
    CAPTURE(generators);
    const auto basis = groebner_basis(generators, {.control = {.thresholds = &routes[round % 3]}});
    if (singular != nullptr) {
      singular->tell("ring s = (" + mpz_class(base.characteristic()).get_str() + ",a,b),(x,y)," +
                     (lex ? "lp" : "dp") + "; short = 0;");
      singular->ask(
          "std(" + support::singular_ideal(generators) + ')', [basis](const std::string& answer) {
            CHECK(support::parse_singular_basis(basis.ring(), answer) == basis.polynomials());
          });
      continue;
    }
    if (round < 4) REQUIRE(basis == buchberger(generators));
    for (const detail::Thresholds& route : routes) {
      const auto found = parametric_basis(generators, {.control = {.thresholds = &route}});
      REQUIRE(found.basis == basis);
      points += count_right_specialisations(generators, found);
    }
  }
  CHECK((singular != nullptr || points > 50));
}

TEST_CASE("A basis specialises rightly off the zeros of its condition") {
  check_random_ideals(Rationals{}, nullptr);
  for (const std::uint64_t p : {2UL, 3UL, 18446744073709551557UL})
    check_random_ideals(PrimeField(p), nullptr);
}

TEST_CASE("Bases with parameters are Singular's") {
  SKIP_WITHOUT_SINGULAR();
  support::Singular singular;
  check_random_ideals(Rationals{}, &singular);
  for (const std::uint64_t p : {2UL, 3UL, 32003UL}) check_random_ideals(PrimeField(p), &singular);
  singular.run();
}

TEST_CASE("Bases with parameters say how sure they are, and obey their limits") {
  const auto ring = ring_over(Rationals{});
  const List<Rationals> generators{ring.parse("a*x^2 + y - 1"), ring.parse("x*y^2 - b*x + a")};
  const auto expected = buchberger(generators);
  const auto certainty = [&](const GroebnerOptions& options) {
    return parametric_basis(generators, options).basis.certainty();
  };
  CHECK(certainty({.algorithm = Algorithm::buchberger}) == Certainty::proved);
  CHECK(certainty({.algorithm = Algorithm::f4}) == Certainty::probable);
  CHECK(certainty({.algorithm = Algorithm::f4, .certainty = Certainty::proved}) ==
        Certainty::proved);
  CHECK(!parametric_basis(generators, {.degree_bound = 3}).basis.is_complete());
  for (const detail::Thresholds& route : routes) {
    const support::Job job = [&](Control control) {
      control.thresholds = &route;
      return parametric_basis(generators, {.control = control}).basis == expected;
    };
    support::check_limits(job);
    support::check_throwing_callback(job);
  }
}

TEST_CASE("coefficients with parameters are set as LaTeX") {
  const Ring ring(RationalFunctions(Rationals{}, {"a1", "b"}), {"x"},
                  BlockOrder(OrderKind::grevlex));
  CHECK(to_latex(ring.parse("x^2/(b^2 + 1) - a1*b*x + b - 1")) ==
        R"(\frac{1}{b^{2} + 1} x^{2} - a_{1}\,b x + (b - 1))");
}

}  // namespace extension_parameters_test

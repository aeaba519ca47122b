#include <polyalg/boolean/algebra/laws.hpp>
#include <polyalg/boolean/algebra/maps.hpp>
#include <polyalg/boolean/algebra/models.hpp>
#include <polyalg/lattice/arithmetic/polynomial_divisors.hpp>
#include <polyalg/lattice/isomorphism.hpp>

#include <algorithm>
#include <string>
#include <vector>

#include "support/catch.hpp"

namespace lattice_polynomial_divisors_test {

using namespace polyalg;
using Modular = Polynomial<PrimeField, GrevLex>;

TEST_CASE("the divisors of each small polynomial over F_2 are those found by trial") {
  const Ring ring(PrimeField(2), {"x"});
  std::vector<Modular> all{ring.zero()};
  for (std::size_t code = 1; code < 128; ++code)
    all.push_back(all[code / 2] * ring.variable(0) + code % 2);
  all.erase(all.begin());
  int square_free = 0;
  for (const Modular& f : all) {
    std::vector<Modular> expected = all;
    std::erase_if(expected, [&](const Modular& d) { return !exact_quotient(f, d); });
    const Lattice lattice = divisor_lattice(f);
    const std::vector<Modular>& found = lattice.elements();
    REQUIRE(std::is_permutation(found.begin(), found.end(), expected.begin(), expected.end()));
    REQUIRE(covers(induced_order(Divisors(f))) == covers(lattice));
    const Verdict<Modular> verdict = is_boolean(Divisors(f));
    REQUIRE(verdict.law == is_boolean(lattice).law);
    if (verdict) {
      ++square_free;
    } else {
      REQUIRE(complements(lattice, verdict.witness.at(0)).empty());
    }
  }
  // There are q^n - q^(n-1) of each degree n ≥ 2, and all three of lower degree.
  CHECK(square_free == 3 + 2 + 4 + 8 + 16 + 32);
}

TEST_CASE("square-freeness is decided in several variables, p-th powers included") {
  const Ring ring(PrimeField(3), {"x", "y"});
  const auto [x, y] = variables<2>(ring);
  const Modular p = pow(x, 3) + 2 * y;
  const Modular q = x * y + 2;
  for (std::size_t i = 0; i <= 4; ++i) {
    for (std::size_t j = 0; j <= 3; ++j) {
      const Lattice lattice =
          divisor_lattice(Factorization<PrimeField>{ring.one(), {{2 * p, i}, {q, j}}});
      REQUIRE(lattice.top() == pow(p, i) * pow(q, j));
      const Verdict<Modular> verdict = is_boolean(Divisors(2 * lattice.top()));
      REQUIRE(verdict.law.empty() == (i < 2 && j < 2));
      if (!verdict) REQUIRE(complements(lattice, verdict.witness.at(0)).empty());
    }
  }

  const DivisorAlgebra algebra(p * q * (x + y));
  CHECK(algebra.meet(p * q, q * (x + y)) == q);
  CHECK(algebra.complement(q) == p * (x + y));
  CHECK(broken_laws(algebra, {p, p * q, q * (x + y)}).empty());
  CHECK(algebra.elements().size() == 8);
  CHECK(divisor_lattice(p * p * q * (x + y)).size() == 12);
  CHECK_THROWS_WITH(algebra.complement(2 * q), mentions("monic"));
  CHECK_THROWS_AS(algebra.complement(ring.zero()), InvalidArgument);
  CHECK_THROWS_AS(DivisorAlgebra(p * p), LawViolation<Modular>);
}

/// F_2[w] / (w³ + w + 1), in which p-th roots are neither the identity nor p-th powers.
struct EightElements {
  enum class Element : unsigned {};

  static unsigned bits(Element a) { return static_cast<unsigned>(a); }
  [[nodiscard]] Element zero() const { return Element{0}; }
  [[nodiscard]] Element one() const { return Element{1}; }
  [[nodiscard]] Element from_integer(const mpz_class& n) const {
    return n % 2 == 0 ? zero() : one();
  }
  [[nodiscard]] bool is_zero(Element a) const { return a == zero(); }
  [[nodiscard]] Element add(Element a, Element b) const { return Element{bits(a) ^ bits(b)}; }
  [[nodiscard]] Element subtract(Element a, Element b) const { return add(a, b); }
  [[nodiscard]] Element negate(Element a) const { return a; }
  [[nodiscard]] Element multiply(Element a, Element b) const {
    unsigned result = 0;
    for (unsigned bit = 4; bit != 0; bit /= 2) {
      result = (result >= 4 ? result * 2 ^ 11 : result * 2) ^ ((bits(b) & bit) != 0 ? bits(a) : 0);
    }
    return Element{result};
  }
  [[nodiscard]] Element inverse(Element a) const {
    const Element cube = multiply(a, multiply(a, a));
    return multiply(cube, cube);
  }
  [[nodiscard]] mpz_class characteristic() const { return 2; }
  [[nodiscard]] std::string to_string(Element a) const { return std::to_string(bits(a)); }
  bool operator==(const EightElements&) const = default;
};

TEST_CASE("a square over a user's finite field has its root as witness") {
  const Ring ring(EightElements{}, {"x", "y"});
  const auto root = ring.parse("x*y") + ring.constant(EightElements::Element{2});
  CHECK(is_boolean(Divisors(root)));
  CHECK(is_boolean(Divisors(root * root)).witness == std::vector{root});
}

TEST_CASE("a wrong factorisation is refused") {
  const Ring ring(PrimeField(7), {"x", "y"});
  const auto [x, y] = variables<2>(ring);
  const auto from = [&](const std::vector<Factor<PrimeField>>& factors) {
    return divisor_lattice(Factorization<PrimeField>{ring.one(), factors});
  };
  CHECK(from({}).size() == 1);
  CHECK_THROWS_WITH(from({{x * x - 1, 1}}), mentions("not irreducible"));
  CHECK_THROWS_WITH(from({{pow(x + y, 2), 1}}), mentions("not irreducible"));
  CHECK_THROWS_WITH(from({{ring.one(), 1}}), mentions("not irreducible"));
  CHECK_THROWS_WITH(from({{x + y, 1}, {x * x - y * y, 1}}), mentions("not coprime"));
  CHECK_THROWS_AS(from({{x, 40000}}), LimitExceeded);
  CHECK_THROWS_WITH(divisor_lattice(Factorization<PrimeField>{x, {}}), mentions("the unit x"));
  CHECK_THROWS_WITH(divisor_lattice(ring.zero()), mentions("not zero"));
}

TEST_CASE("the divisors of x^6 - 1 over Q are like those of 210") {
  const Ring ring(Rationals{}, {"x"});
  const DivisorAlgebra algebra(ring.parse("3*x^6 - 3"));
  CHECK(detail::element_text::of(atoms(algebra)) == "{x - 1, x + 1, x^2 - x + 1, x^2 + x + 1}");
  CHECK(find_isomorphism(divisor_lattice(algebra.top()), divisor_lattice(210)));
  CHECK(find_boolean_isomorphism(algebra, DivisorAlgebra(210)).value()(ring.parse("x^3 - 1")) ==
        14);
}

}  // namespace lattice_polynomial_divisors_test

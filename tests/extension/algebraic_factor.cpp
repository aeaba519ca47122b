#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "algebraic_samples.hpp"
#include "support/catch.hpp"
#include "support/custom.hpp"
#include "support/interruptions.hpp"

namespace extension_algebraic_factor_test {

using namespace algebraic_samples;

const std::vector<std::vector<std::string>> name_lists = {{"x"}, {"x", "y"}, {"x", "y", "z"}};

template <Field F>
Poly<F> expand(const Factorization<F, BlockOrder>& factorization) {
  Poly<F> product = factorization.unit;
  for (const auto& [g, multiplicity] : factorization.factors) product *= pow(g, multiplicity);
  return product;
}

template <Field F>
void check_planted(const F& field, const Control& control = {}) {
  Random random(5);
  for (const auto& names : name_lists) {
    const auto ring = ring_over(field, names);
    const auto f = random_polynomial(random, ring, 4, 2);
    const auto g = random_polynomial(random, ring, 4, 3);
    CAPTURE(field.minimal_polynomial(), f, g);
    CHECK(gcd(f * g, f * (g * g + 1), control) == monic(f));
    CHECK(gcd(g, g * f + 1, control) == 1);
    const auto found = factor(f * f * g, control);
    CHECK(expand(found) == f * f * g);
    std::size_t count = 0;
    for (const auto& part : factor(f).factors) count += 2 * part.multiplicity;
    for (const auto& part : factor(g).factors) count += part.multiplicity;
    for (const auto& part : found.factors) count -= part.multiplicity;
    CHECK(count == 0);
    const auto parts = square_free_decomposition(f * f * g, control);
    CHECK(expand(parts) == f * f * g);
    for (const auto& part : parts.factors) CHECK(is_square_free(part.polynomial));
  }
}

TEST_CASE("Planted gcds and factors over Galois fields") {
  for (const GaloisField& field : galois_fields()) check_planted(field);
  detail::Thresholds thresholds;
  thresholds.sparse.most_tabulated_order = 8;
  thresholds.algebraic = {.digit_product_length = 1, .tabulated_length_per_digit = 1};
  for (const GaloisField& field : galois_fields())
    check_planted(field, {.thresholds = &thresholds});
}

TEST_CASE("Planted gcds and factors over number fields") {
  for (const NumberField& field : number_fields()) check_planted(field);
  check_planted(NumberField(Rationals{}, "a", "2a - 3"));
  detail::Thresholds thresholds;
  thresholds.algebraic.primes_tried_for_splitting = 0;
  check_planted(number_fields()[3], {.thresholds = &thresholds});
}

TEST_CASE("Factors that need the extension") {
  const auto over = [](const auto& field, const char* text) {
    return to_string(factor(ring_over(field, {"x", "y"}).parse(text)));
  };
  const NumberField gaussian(Rationals{}, "i", "i^2 + 1");
  CHECK(over(gaussian, "2x^2 + 2y^2") == "2*(x - i*y)*(x + i*y)");
  CHECK(over(gaussian, "x^4 + 1") == "(x^2 - i)*(x^2 + i)");
  CHECK(over(gaussian, "i + 1") == "i + 1");
  CHECK(over(gaussian, "x^2 + (y^2 + 1)^2") == "(y^2 - i*x + 1)*(y^2 + i*x + 1)");
  // At every small point the image splits, and the polynomial does not.
  const char* stubborn = "x^2 - 1 - y*(y^2 - 1)*(y^2 - 4)*(y^2 - 9)*(y^2 - 16)";
  CHECK(factor(ring_over(gaussian, {"x", "y"}).parse(stubborn)).factors.size() == 1);
  CHECK(over(NumberField(Rationals{}, "a", "a^3 - 2"), "x^3 - 2") == "(x - a)*(x^2 + a*x + a^2)");
  CHECK(over(GaloisField(4), "x^2 + x*y + y^2") == "(x + a*y)*(x + (a + 1)*y)");
  CHECK(over(GaloisField(4), "x^4 + a*y^2 + 1") == "(x^2 + (a + 1)*y + 1)^2");
  // A norm from GF(16), whose factors appear in the field of the points and must be joined.
  CHECK(over(GaloisField(4), "x^2 + x*(y^2 + y) + a*(y^2 + y)^2").starts_with("a*(y^4 "));

  const auto ring = ring_over(GaloisField(27), {"x"});
  const auto f = ring.parse("(x + a)^9 * (x^2 + a)^3 * (x + 1)^4");
  CHECK(to_string(square_free_decomposition(f)) == "(x^2 + a)^3*(x + 1)^4*(x + a)^9");
}

TEST_CASE("Roots in a Galois field are those that a search finds") {
  Random random(6);
  const GaloisField field(27);
  const auto ring = ring_over(field, {"x"});
  for (int round = 0; round < 10; ++round) {
    const auto f = random_polynomial(random, ring, 8, 40);
    std::vector<Root<GaloisField>> expected;
    for (std::uint64_t n = 0; n < 27; ++n) {
      Root<GaloisField> root{field.element({n % 3, n / 3 % 3, n / 9}), 0};
      const auto linear = ring.variable(0) - root.value;
      for (auto rest = exact_quotient(f, linear); rest; rest = exact_quotient(*rest, linear))
        ++root.multiplicity;
      if (root.multiplicity != 0) expected.push_back(root);
    }
    CHECK(roots(f) == expected);
  }
  CHECK(roots(ring_over(GaloisField(256), {"x"}).parse("x^256 - x")).size() == 256);
}

template <Field F>
void check_line(const F& field) {
  Random random(7);
  const auto ring = ring_over(field, {"x"});
  const auto x = ring.variable(0);
  const auto r = random_element(random, field);
  const auto f = random_polynomial(random, ring, 8, 9);
  const auto found = roots(pow(x - r, 2) * ((x - r) * f + 1));
  CHECK(std::count(found.begin(), found.end(), Root<F>{r, 2}) == 1);
  CHECK(univariate_gcd((x - r) * f, (x - r) * (f + 1)) == x - r);
  const auto bezout = extended_gcd(f, x * x - r);
  CHECK(bezout.s * f + bezout.t * (x * x - r) == bezout.gcd);
  CHECK(remainder(f, {x - r}) == resultant(x - r, f));
}

TEST_CASE("Roots, gcds and resultants in one variable over an extension") {
  for (const GaloisField& field : galois_fields()) check_line(field);
  for (const NumberField& field : number_fields()) check_line(field);
  check_line(AlgebraicExtension(support::bn254(), 2));
  check_line(AlgebraicExtension(BigPrimeField(3), 4));
  const NumberField cyclotomic(Rationals{}, "z", "z^4 + z^3 + z^2 + z + 1");
  CHECK(roots(ring_over(cyclotomic, {"x"}).parse("x^20 - 1")).size() == 10);
}

template <Field F>
void ask_about_factors(support::Singular& singular, const F& field) {
  if (field.degree() == 1 || field.characteristic() > 1 << 29) return;
  Random random(8);
  for (const auto& names : name_lists) {
    const auto ring = ring_over(field, names);
    const auto f = random_polynomial(random, ring, 5, names.size() == 1 ? 8 : 3);
    const auto g = random_polynomial(random, ring, 3, 2);
    use_ring(singular, ring, "dp");
    singular.tell("poly f = " + to_string(f) + "; poly g = " + to_string(g) + ";");
    singular.ask("factorize(f*g, 1)", [=](const std::string& answer) {
      const auto theirs = support::parse_singular_basis(ring, answer);
      const auto ours = factor(f * g).factors;
      CHECK(ours.size() == theirs.size());
      for (const auto& part : ours)
        CHECK(std::count(theirs.begin(), theirs.end(), part.polynomial) == 1);
    });
    singular.ask("resultant(x^4 + f, x^3 + g, x)", [=](const std::string& answer) {
      const auto x = ring.variable(0);
      CHECK(resultant(pow(x, 4) + f, pow(x, 3) + g, x) == ring.parse(answer));
    });
  }
}

TEST_CASE("Factors and resultants over extensions agree with Singular") {
  SKIP_WITHOUT_SINGULAR();
  support::Singular singular;
  for (const GaloisField& field : galois_fields()) ask_about_factors(singular, field);
  for (const NumberField& field : number_fields()) ask_about_factors(singular, field);
  singular.run();
}

template <Field F>
void check_interruptions(const F& field) {
  const auto ring = ring_over(field, {"x", "y"});
  const auto f = ring.parse("x^2 + a*y + 1");
  const auto g = ring.parse("x*y + a*x + y^2 + 1");
  support::check_limits([&](const Control& c) { return expand(factor(f * g, c)) == f * g; });
  support::check_limits([&](const Control& c) { return gcd(f * g, f * (g + 1), c) == f; });
  const auto h = ring.parse("(x - a)*(x + 1)");
  support::check_limits([&](const Control& c) { return roots(h, c).size() == 2; });
}

TEST_CASE("Gcds, factors and roots over an extension obey their limits") {
  check_interruptions(GaloisField(9));
  check_interruptions(number_fields()[0]);
}

}  // namespace extension_algebraic_factor_test

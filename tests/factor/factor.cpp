#include "samples.hpp"
#include "support/singular.hpp"

namespace factor_factor_test {

using namespace factor_samples;

template <class F>
Polynomial<F> product_of(const Factorization<F>& factorization) {
  Polynomial<F> product = factorization.unit;
  for (const auto& [prime, times] : factorization.factors) product *= pow(prime, times);
  return product;
}

TEST_CASE("A product of irreducible polynomials is factored into them") {
  for_random_rings(400, []<class F>(Random& random, const Ring<F>& ring) {
    Factorization<F> expected{ring.constant(-1), {}};
    for (std::uint64_t count = 1 + random.below(4); count > 0; --count) {
      const auto prime = random.below(8) == 0 ? ring.variable(0) : some_irreducible(random, ring);
      const auto is_it = [&](const Factor<F>& factor) { return factor.polynomial == prime; };
      if (std::any_of(expected.factors.begin(), expected.factors.end(), is_it)) continue;
      expected.factors.push_back(
          {prime, random.below(4) == 0 && prime.size() < 6 ? 2 + random.below(3) : 1});
    }
    const auto f = product_of(expected);
    const detail::Thresholds thresholds = random_thresholds(random);
    CAPTURE(expected);
    const auto found = factor(f, {.thresholds = &thresholds});
    REQUIRE(found.unit == expected.unit);
    REQUIRE(std::is_permutation(found.factors.begin(), found.factors.end(),
                                expected.factors.begin(), expected.factors.end()));

    const auto parts = square_free_decomposition(f, {.thresholds = &thresholds});
    REQUIRE(product_of(parts) == f);
    for (const auto& [part, times] : parts.factors) {
      auto known = ring.one();
      for (const auto& factor : expected.factors) {
        if (factor.multiplicity == times) known *= factor.polynomial;
      }
      REQUIRE(part == known);
    }
  });
}

TEST_CASE("Random products have as many factors as Singular finds") {
  SKIP_WITHOUT_SINGULAR();
  support::Singular singular;
  for_random_rings(200, [&](Random& random, const auto& ring) {
    if (ring.field().characteristic() > 32003) return;
    auto f = some_polynomial(random, ring) * some_polynomial(random, ring);
    if (random.below(3) == 0) {  // Powers in the place of variables make images split further.
      for (const auto& x : variables(ring)) f = substitute(f, x, pow(x, 1 + random.below(3)));
    }
    if (is_constant(f)) return;
    const detail::Thresholds thresholds = random_thresholds(random);
    const auto found = factor(f, {.thresholds = &thresholds});
    REQUIRE(product_of(found) == f);
    singular.use_ring(ring, "dp");
    singular.ask("size(factorize(" + to_string(f) + ", 1))",
                 [count = found.factors.size()](const std::string& answer) {
                   CHECK(answer == std::to_string(count));
                 });
  });
  singular.run();
}

TEST_CASE("Polynomials that split in every plane, modulo every prime or over an extension") {
  const auto factors_of = [](const auto& field, const char* text) {
    return to_string(factor(Ring(field, {"x", "y", "z"}).parse(text)));
  };
  const Rationals q;
  CHECK(factors_of(q, "x^4 - 10x^2 y^2 z^2 + y^4 z^4") == "(y^4*z^4 - 10*x^2*y^2*z^2 + x^4)");
  CHECK(factors_of(q, "x^3 + y^3 + z^3 - 3x y z") ==
        "(x + y + z)*(x^2 - x*y + y^2 - x*z - y*z + z^2)");
  CHECK(factors_of(q, "6x^4 + 24y^4") == "6*(x^2 - 2*x*y + 2*y^2)*(x^2 + 2*x*y + 2*y^2)");
  CHECK(factors_of(PrimeField(2), "x^2 + x y z + y^2 z^2") == "(y^2*z^2 + x*y*z + x^2)");
  CHECK(factors_of(PrimeField(2), "x^4 + y^2 z^6 + 1") == "(y*z^3 + x^2 + 1)^2");
  CHECK(factors_of(PrimeField(3), "(x^3 + y)(y^3 + x)") == "(y^3 + x)*(x^3 + y)");
  CHECK(factors_of(PrimeField(97), "x^12 - y^12 z^13") == "96*(y^12*z^13 + 96*x^12)");
  CHECK(factor(Ring(PrimeField(97), {"x", "y"}).parse("x^48 - (y + 1)^48")).factors.size() == 48);
  CHECK(factor(Ring(q, {"x", "y"}).parse("x^360 - y^360")).factors.size() == 24);
  CHECK_THROWS_AS(factor(Ring(q, {"x", "y"}).parse("x^2000000 + y^2000000 + x y")), LimitExceeded);
}

TEST_CASE("Vandermonde's determinant has a factor for each pair") {
  const Ring ring(Rationals{}, numbered_names("x", 6));
  const auto x = variables(ring);
  auto f = ring.one();
  for (std::size_t i = 0; i < x.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) f *= x[j] - x[i];
  }
  const auto found = factor(f);
  CHECK(found.factors.size() == 15);
  CHECK(product_of(found) == f);
}

}  // namespace factor_factor_test

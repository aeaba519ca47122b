#include "samples.hpp"

namespace factor_resultant_test {

using namespace factor_samples;

/// The polynomial a·(x - r_1)·(x - r_2)···, for some a and r_i without x.
template <class F>
struct WithRoots {
  WithRoots(Random& random, const Polynomial<F>& x) : lead(x.ring().zero()), f(x) {
    const auto free_of_x = [&] {
      return substitute(support::random_polynomial(random, x.ring(), 3, 2), x, x.ring().zero());
    };
    while (lead.is_zero()) lead = free_of_x();
    f = lead;
    for (std::uint64_t count = 1 + random.below(3); count > 0; --count) {
      f *= x - roots.emplace_back(free_of_x());
    }
  }

  Polynomial<F> lead;
  std::vector<Polynomial<F>> roots;
  Polynomial<F> f;
};

TEST_CASE("The resultant is the product of the values at the roots, by either method") {
  for_random_rings(300, []<class F>(Random& random, const Ring<F>& ring) {
    if (ring.variable_count() > 3) return;
    const auto x = ring.variable(random.below(ring.variable_count()));
    const auto [lead, roots, f] = WithRoots<F>(random, x);
    const auto g = some_polynomial(random, ring) + pow(x, random.below(7));
    if (g.is_zero()) return;
    auto expected = pow(lead, degree(g, x));
    for (const auto& root : roots) expected *= substitute(g, x, root);
    const detail::Thresholds thresholds = random_thresholds(random);
    const Control control{.thresholds = &thresholds};
    CAPTURE(f, g, x);
    REQUIRE(resultant(f, g, x, control) == expected);
    REQUIRE(resultant(g, f, x, control) ==
            (degree(f, x) * degree(g, x) % 2 == 0 ? expected : -expected));

    auto squares = pow(lead, 2 * roots.size() - 2);
    for (std::size_t i = 0; i < roots.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) squares *= pow(roots[i] - roots[j], 2);
    }
    REQUIRE(discriminant(f, x, control) == squares);
  });
}

TEST_CASE("Subresultants and the grid agree where the degrees fall in large steps") {
  for_random_rings(100, [](Random& random, const auto& ring) {
    if (ring.variable_count() > 3) return;
    const auto x = ring.variable(0);
    const auto sparse = [&] {
      return pow(x, 4 + random.below(8)) * some_polynomial(random, ring, 1) +
             some_polynomial(random, ring, 3);
    };
    const auto f = sparse();
    const auto g = sparse();
    const detail::Thresholds grid{.sparse = {.share_for_subresultants = 0}};
    const detail::Thresholds terms{.sparse = {.share_for_subresultants = 1e30}};
    CAPTURE(f, g);
    REQUIRE(resultant(f, g, x, {.thresholds = &grid}) ==
            resultant(f, g, x, {.thresholds = &terms}));
  });
}

TEST_CASE("Known resultants and discriminants") {
  const Ring ring(Rationals{}, {"x", "a", "b", "c", "d", "e", "f"});
  const auto x = ring.variable("x");
  CHECK(discriminant(ring.parse("a x^2 + b x + c"), x) == ring.parse("b^2 - 4a c"));
  CHECK(discriminant(ring.parse("x^3 + a x + b"), x) == ring.parse("-4a^3 - 27b^2"));
  CHECK(discriminant(ring.parse("a x^5 + b x^4 + c x^3 + d x^2 + e x + f"), x).size() == 59);
  CHECK(resultant(ring.parse("x^2 + a^2 - b^2"), ring.parse("x - 2a"), x) ==
        ring.parse("5a^2 - b^2"));
  CHECK(resultant(ring.parse("a"), ring.parse("b"), x) == 1);
  CHECK(resultant(ring.zero(), x, x).is_zero());
  CHECK(resultant(x * x - 2, x - 3, x) == 7);
  CHECK_THROWS_WITH(discriminant(ring.parse("a + 1"), x), mentions("lacks"));
  CHECK_THROWS_AS(resultant(x, x, 2 * x), InvalidArgument);
}

}  // namespace factor_resultant_test

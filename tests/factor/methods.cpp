// The parts of the engines, each by itself.

#include <polyalg/factor/hensel/recombine.hpp>
#include <polyalg/factor/interpolate/dense.hpp>
#include <polyalg/factor/interpolate/sparse.hpp>

#include "samples.hpp"

namespace factor_methods_test {

using namespace factor_samples;
using namespace detail::sparse;

TEST_CASE("An extension field obeys the laws of a field, with tables and without") {
  Random random(1);
  for (const std::uint64_t p : {2U, 3U, 5U, 251U, 32003U, 4294967291U}) {
    for (const std::uint64_t least : {1ULL, 700ULL, 1ULL << 40}) {
      for (const std::uint64_t tabulated : {0U, 1U << 16}) {
        CAPTURE(p, least, tabulated);
        const detail::Thresholds thresholds{.sparse = {.most_tabulated_order = tabulated}};
        const ExtensionField k(p, least, {.thresholds = &thresholds});
        REQUIRE(k.order() >= detail::to_mpz(least));
        for (int round = 0; round < 30; ++round) {
          const auto a = k.random(random);
          const auto b = k.random(random);
          const auto c = k.random(random);
          const std::uint64_t r = random.below(p);
          const bool holds = k.multiply(a, k.subtract(b, c)) ==
                                 k.add(k.multiply(a, b), k.multiply(c, k.negate(a))) &&
                             (k.is_zero(a) || k.multiply(a, k.inverse(a)) == k.one()) &&
                             detail::power(k, a, k.order().get_ui()) == a &&
                             k.to_residue(a).has_value() == (detail::power(k, a, p) == a) &&
                             k.to_residue(k.add(k.from_residue(r), k.one())) == (r + 1) % p;
          REQUIRE(holds);
        }
      }
    }
  }
}

TEST_CASE("Both interpolations recover a polynomial from its images") {
  const Control control;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const PrimeField field(seed % 2 == 0 ? 2147483647 : 2305843009213693951U);
    const auto ring = plain_ring(field, 2 + seed % 3);
    const auto f =
        support::random_polynomial(random, ring, 1 + 4 * seed, 7) + pow(ring.variable(0), 8);
    Space k(field, control, seed);
    const auto itself = [](std::vector<Dense<PrimeField>>& images) {
      return std::optional(images[0]);
    };
    BlackBox<PrimeField> box{{Tower(k.field(), f, k.pacer())}, itself, 1};
    const std::vector<Output> outputs{{0, std::vector<Exponent>(ring.variable_count(), 8)}};
    REQUIRE(DenseInterpolation(k, box, outputs[0], seed % 4 < 2).run(ring) == f);
    SparseInterpolation by_terms(k, box, outputs);
    REQUIRE(by_terms.search(1e30) == decltype(by_terms)::Search::found);
    REQUIRE(by_terms.recover(ring) == f);
  }
}

TEST_CASE("Lifting in a plane finds the square root of 1 + y, and recombines its two signs") {
  const Control control;
  const PrimeField field(32003);
  Space k(field, control, 1);
  const auto of = [&](int numerator, int denominator = 1) {
    return to_element(field, mpq_class(numerator, denominator));
  };
  // (x^2 - 1 - y)(x - 2 - y).
  const Plane<PrimeField> f{{2, of(-1), of(-2), 1}, {3, of(-1), of(-1), 0}, {1, 0, 0, 0}};
  const Nodes nodes(k, 3);
  PlaneLift lift(k, nodes, 6);
  REQUIRE(lift.run(f, {{1, 1}, {of(-2), 1}, {of(-1), 1}}));
  CHECK(column(k, lift.factors()[0], 0) ==
        Dense<PrimeField>{1, of(1, 2), of(-1, 8), of(1, 16), of(-5, 128), of(7, 256)});
  CHECK(column(k, lift.factors()[1], 0) == Dense<PrimeField>{of(-2), of(-1)});
  CHECK(Recombination(k, nodes, f, lift).partners() == std::vector<std::size_t>{0, 1, 0});
}

}  // namespace factor_methods_test

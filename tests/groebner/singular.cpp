// Seeded random ideals against Singular. POLYALG_RANDOM_IDEALS sets how many.

#include "support/singular.hpp"

#include <polyalg/groebner.hpp>

#include <array>
#include <cstdlib>
#include <set>
#include <string>

#include "support/catch.hpp"
#include "support/random.hpp"

namespace groebner_singular_test {

using namespace polyalg;
using support::Random;

/// What the ideals turned out to be like, so that the test can show that it covers them all.
struct Coverage {
  std::set<std::pair<std::size_t, long>> variables_and_dimension;
  std::size_t largest_basis = 0;
};

/// Lex, grlex, grevlex or blocks of them, with Singular's name for it.
std::pair<BlockOrder, std::string> random_order(Random& random, std::size_t variables) {
  const std::array<std::string, 3> names{"lp", "Dp", "dp"};
  const std::array kinds{OrderKind::lex, OrderKind::grlex, OrderKind::grevlex};
  if (const auto kind = random.below(4); kind < 3) return {BlockOrder(kinds[kind]), names[kind]};
  std::vector<OrderBlock> blocks;
  std::string text;
  for (std::size_t left = variables; left > 0; left -= blocks.back().size) {
    const auto kind = random.below(2) == 0 ? 2 : random.below(3);
    blocks.push_back({1 + random.below(std::min(left, variables - variables / 4)), kinds[kind]});
    // Singular 4.3.1 joins neighbouring lp blocks wrongly, so lex goes a variable at a time.
    const std::size_t size = blocks.back().size;
    for (std::size_t i = 0; kind == 0 && i < size; ++i) text += ",dp(1)";
    if (kind != 0) text += ',' + names[kind] + '(' + std::to_string(size) + ')';
  }
  return {BlockOrder(blocks), '(' + text.substr(1) + ')'};
}

template <Field F>
Polynomial<F, BlockOrder> random_generator(Random& random, const Ring<F, BlockOrder>& ring,
                                           std::size_t degree, bool homogeneous) {
  PolynomialBuilder<F, BlockOrder> builder(ring);
  for (auto terms = 2 + random.below(4); terms > 0; --terms) {
    std::vector<Exponent> exponents(ring.variable_count());
    const auto total = homogeneous || terms == 1 ? degree : random.below(degree + 1);
    for (std::size_t i = 0; i < total; ++i) ++exponents[random.below(exponents.size())];
    builder.add(support::random_element(random, ring.field()), exponents);
    if (ring.field().characteristic() == 0 && random.below(40) == 0) {
      builder.add(random.next() >> 20, exponents);
    }
  }
  return builder.build();
}

/// The product of the degrees is bounded, which keeps lex bases over Q within Singular's reach.
template <Field F>
std::vector<Polynomial<F, BlockOrder>> random_generators(Random& random,
                                                         const Ring<F, BlockOrder>& ring,
                                                         std::size_t degree_product) {
  const bool homogeneous = random.below(3) == 0;
  const std::size_t n = ring.variable_count();
  std::vector<Polynomial<F, BlockOrder>> generators;
  for (auto count = random.below(3) == 0 ? n : 1 + random.below(n + 1); count > 0; --count) {
    const std::size_t most = std::min<std::size_t>(degree_product, n <= 2 ? 6 : n == 3 ? 4 : 3);
    const std::size_t degree = 1 + std::max(random.below(most), random.below(most));
    degree_product /= degree;
    generators.push_back(random_generator(random, ring, degree, homogeneous));
  }
  // Generic ideals are complete intersections. These steps give common and repeated components.
  const auto twist = random.below(8);
  const auto linear = random_generator(random, ring, 1, homogeneous);
  if (twist <= 1) generators.front() *= linear;
  if (twist == 1) generators.back() *= linear;
  if (twist == 2) generators.push_back(generators.front() * linear + generators.back());
  return generators;
}

template <Field F>
void compare(const Ring<F, BlockOrder>& ring,
             const std::vector<Polynomial<F, BlockOrder>>& generators,
             const std::vector<Polynomial<F, BlockOrder>>& expected, std::uint64_t seed) {
  for (const Algorithm algorithm : {Algorithm::automatic, Algorithm::f4}) {
    for (const Certainty certainty : {Certainty::probable, Certainty::proved}) {
      const bool f4 = algorithm == Algorithm::f4;
      const bool proved = certainty == Certainty::proved;
      CAPTURE(seed, f4, proved);
      const auto basis = groebner_basis(
          ring, generators, {.algorithm = algorithm, .certainty = certainty, .seed = seed});
      CHECK(basis.polynomials() == expected);
      CHECK(basis.is_complete());
      if (proved) CHECK(basis.certainty() == Certainty::proved);
    }
  }
}

template <Field F>
void add_case(support::Singular& singular, const F& field, std::uint64_t seed, Coverage& coverage) {
  Random random(seed);
  const std::size_t n = random.below(16) == 0 ? 1 : 2 + random.below(4);
  const auto [order, order_name] = random_order(random, n);
  const Ring ring(field, numbered_names("x", n), order);
  const bool graded = order_name == "dp" || order_name == "Dp";
  const bool rational = field.characteristic() == 0;
  const auto generators = random_generators(random, ring, graded ? 54 : rational ? 12 : 18);

  singular.use_ring(ring, order_name);
  singular.tell("ideal g = std(" + support::singular_ideal(generators) + ");");
  singular.ask("g", [=, &coverage](const std::string& answer) {
    const auto expected = support::parse_singular_basis(ring, answer);
    coverage.largest_basis = std::max(coverage.largest_basis, expected.size());
    compare(ring, generators, expected, seed);
  });
  if (field.characteristic() > 2147483647) return;
  singular.ask("dim(g)", [n, &coverage](const std::string& answer) {
    coverage.variables_and_dimension.emplace(n, std::stol(answer));
  });
}

TEST_CASE("Gröbner bases of random ideals agree with Singular") {
  SKIP_WITHOUT_SINGULAR();
  const char* setting = std::getenv("POLYALG_RANDOM_IDEALS");
  const std::uint64_t count = setting != nullptr ? std::stoull(setting) : 300;
  REQUIRE(count > 0);
  const std::array<std::uint64_t, 13> primes{2,
                                             3,
                                             5,
                                             7,
                                             251,
                                             32003,
                                             65521,
                                             65537,
                                             1073741827,
                                             2147483647,
                                             4294967311,
                                             2305843009213693951,
                                             18446744073709551557U};

  support::Singular singular;
  Coverage coverage;
  for (std::uint64_t seed = 0; seed < count; ++seed) {
    if (seed % 5 < 2) {
      add_case(singular, Rationals{}, seed, coverage);
    } else {
      add_case(singular, PrimeField(primes[seed % primes.size()]), seed, coverage);
    }
  }
  singular.run();

  if (count < 300) return;
  CHECK(coverage.largest_basis >= 20);
  for (long dimension = -1; dimension < 5; ++dimension) {
    CHECK(coverage.variables_and_dimension.contains({5, dimension}));
  }
}

TEST_CASE("Gröbner bases modulo primes above a word agree with Singular") {
  SKIP_WITHOUT_SINGULAR();
  const std::array fields{BigPrimeField((mpz_class(1) << 127) - 1),
                          BigPrimeField((mpz_class(1) << 255) - 19),
                          BigPrimeField((mpz_class(1) << 521) - 1)};
  support::Singular singular;
  Coverage coverage;
  for (std::uint64_t seed = 0; seed < 60; ++seed)
    add_case(singular, fields[seed % fields.size()], seed, coverage);
  singular.run();
  CHECK(coverage.largest_basis >= 5);
}

}  // namespace groebner_singular_test

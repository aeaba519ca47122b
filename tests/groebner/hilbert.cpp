#include <polyalg/core/random.hpp>
#include <polyalg/groebner/hilbert/numerator.hpp>

#include "support/catch.hpp"

namespace groebner_hilbert_test {

using namespace polyalg;
using detail::hilbert_value;
using detail::HilbertNumerator;

HilbertNumerator numerator(std::size_t variables, const std::vector<Monomial>& monomials,
                           const Control& control = {}) {
  const std::vector<MonomialView> views(monomials.begin(), monomials.end());
  return detail::hilbert_numerator(variables, views, control);
}

std::vector<Monomial> of_degree(std::size_t variables, Exponent total) {
  if (variables == 1) return {Monomial{total}};
  std::vector<Monomial> all;
  for (Exponent last = 0; last <= total; ++last) {
    for (const Monomial& rest : of_degree(variables - 1, total - last)) {
      std::vector<Exponent> exponents(rest.begin(), rest.end());
      exponents.push_back(last);
      all.emplace_back(exponents);
    }
  }
  return all;
}

std::vector<Monomial> random_monomials(detail::Random& random, std::size_t variables,
                                       std::size_t count, std::size_t factors) {
  std::vector<Monomial> monomials;
  for (std::size_t i = 0; i < count; ++i) {
    std::vector<Exponent> exponents(variables);
    for (auto k = factors + random.below(3); k > 0; --k) ++exponents[random.below(variables)];
    monomials.emplace_back(exponents);
  }
  return monomials;
}

TEST_CASE("Hilbert numerators of the zero and the unit ideal") {
  CHECK(numerator(3, {}) == HilbertNumerator{{0, 1}});
  CHECK(numerator(2, {{0, 0}, {1, 2}, {0, 0}}).empty());
  CHECK(numerator(0, {Monomial()}).empty());
  CHECK(hilbert_value(0, numerator(0, {}), 0) == 1);
  CHECK(hilbert_value(0, numerator(0, {}), 1) == 0);
  CHECK_THROWS_AS(numerator(3, {{1, 2}}), InvalidArgument);
}

TEST_CASE("The Hilbert function counts the monomials outside the ideal") {
  detail::Random random(1);
  for (int round = 0; round < 150; ++round) {
    const std::size_t variables = 1 + random.below(6);
    const auto ideal = random_monomials(random, variables, random.below(30), 2 + random.below(3));
    const HilbertNumerator series = numerator(variables, ideal);
    for (Exponent total = 0; total < 8; ++total) {
      long outside = 0;
      for (const Monomial& m : of_degree(variables, total)) {
        outside += std::none_of(ideal.begin(), ideal.end(), [&](auto& g) { return divides(g, m); });
      }
      REQUIRE(hilbert_value(variables, series, total) == outside);
    }
  }
}

TEST_CASE("Scaling all exponents scales the Hilbert numerator's degrees") {
  detail::Random random(2);
  const Exponent scale = max_exponent / 8;
  const auto ideal = random_monomials(random, 5, 40, 6);
  std::vector<Monomial> scaled;
  for (const Monomial& m : ideal) {
    std::vector<Exponent> exponents;
    for (const Exponent e : m) exponents.push_back(e * scale);
    scaled.emplace_back(exponents);
  }
  HilbertNumerator expected = numerator(5, ideal);
  for (auto& term : expected) term.power *= scale;
  CHECK(numerator(5, scaled) == expected);
}

TEST_CASE("Hilbert numerators of thousands of generators, and of a long chain") {
  const HilbertNumerator power = numerator(6, of_degree(6, 10));
  CHECK(hilbert_value(6, power, 9) == 2002);
  CHECK(hilbert_value(6, power, 10) == 0);
  CHECK(hilbert_value(6, power, 40) == 0);

  const std::size_t length = 100;
  std::vector<Monomial> chain;
  for (std::size_t i = 0; i + 1 < length; ++i) {
    std::vector<Exponent> exponents(length);
    exponents[i] = exponents[i + 1] = 1;
    chain.emplace_back(exponents);
  }
  // Supports without neighbours: 100 of size 1, C(99, 2) of size 2 and C(98, 3) of size 3.
  CHECK(hilbert_value(length, numerator(length, chain), 3) == 100 + 2 * 4851 + 152096);
}

TEST_CASE("The Hilbert numerator obeys its control") {
  const std::atomic<bool> stop = true;
  CHECK_THROWS_AS(numerator(3, of_degree(3, 5), {.stop = &stop}), Stopped);
  CHECK_THROWS_AS(numerator(3, of_degree(3, 5), {.memory_limit = 64}), MemoryLimitExceeded);
}

}  // namespace groebner_hilbert_test

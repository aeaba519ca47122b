#include <polyalg/groebner/cofactors/cofactors.hpp>
#include <polyalg/groebner/textbook/buchberger.hpp>
#include <polyalg/groebner/textbook/criterion.hpp>
#include <polyalg/groebner/textbook/minimal.hpp>
#include <polyalg/groebner/textbook/steps.hpp>

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "support/catch.hpp"
#include "support/custom.hpp"
#include "support/random.hpp"

namespace groebner_buchberger_test {

using namespace polyalg;

/// The criterion with no pair left out.
template <Field F, MonomialOrder O>
bool every_pair_reduces(const std::vector<Polynomial<F, O>>& list) {
  for (std::size_t j = 0; j < list.size(); ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      if (list[i].is_zero() || list[j].is_zero()) continue;
      if (!remainder(s_polynomial(list[i], list[j]), list).is_zero()) return false;
    }
  }
  return true;
}

template <Field F, MonomialOrder O>
Polynomial<F, O> combination(const std::vector<Polynomial<F, O>>& factors,
                             const std::vector<Polynomial<F, O>>& generators) {
  auto sum = generators.at(0).ring().zero();
  for (std::size_t i = 0; i < generators.size(); ++i) sum += factors.at(i) * generators[i];
  return sum;
}

std::vector<Polynomial<Rationals>> cyclic5() {
  const auto [a, b, c, d, e] = variables<5>(Ring(Rationals{}, numbered_names("x", 5)));
  return {a + b + c + d + e, a * b + b * c + c * d + d * e + e * a,
          a * b * c + b * c * d + c * d * e + d * e * a + e * a * b,
          a * b * c * d + b * c * d * e + c * d * e * a + d * e * a * b + e * a * b * c,
          a * b * c * d * e - 1};
}

TEST_CASE("Buchberger's criterion on the textbook's lists") {
  const Ring ring(Rationals{}, {"x", "y", "z"}, Lex{});
  const auto [x, y, z] = variables<3>(ring);
  const auto pair = find_failing_pair({ring.zero(), 2 * x * y + 2, y * y - 1});
  REQUIRE(pair);
  CHECK((pair->first == 1 && pair->second == 2 && pair->remainder == x + y));
  CHECK(buchberger({x * y + 1, y * y - 1}).polynomials() == std::vector{y * y - 1, x + y});
  CHECK_THROWS_WITH(minimal_basis({x * y + 1, y * y - 1}), mentions("at 0 and 1"));
  CHECK_THROWS_AS(reduced_basis({x * y + 1, y * y - 1}), InvalidArgument);
  CHECK_FALSE(is_minimal_basis({x * y + 1, y * y - 1}));
  CHECK_FALSE(is_reduced_basis({x * y + 1, y * y - 1}));

  CHECK(s_polynomial(x + y, y - z) == x * z + y * y);
  CHECK(is_groebner_basis({x + y, y - z}));
  CHECK(reduced_basis({x + y, y - z}).polynomials() == std::vector{y - z, x + z});
  CHECK(is_groebner_basis({x * y * z + x + 3}));
  CHECK_THROWS_AS(s_polynomial(x, ring.zero()), InvalidArgument);
}

TEST_CASE("The naive algorithm, then minimal and reduced bases, as in the textbook") {
  const auto [x, y] = variables<2>(Ring(Rationals{}, {"x", "y"}, GrLex{}));
  const auto f = pow(x, 3) - 2 * x * y;
  const auto g = x * x * y - 2 * y * y + x;
  const auto basis = naive_buchberger({f, g});
  CHECK(basis == std::vector{f, g, -x * x, -2 * x * y, -2 * y * y + x});
  CHECK(minimal_basis(basis) == std::vector{x * x, x * y, y * y - x / 2});
  CHECK(reduced_basis(basis) == buchberger({f, g}));
  for (int a = -1; a <= 2; ++a) {
    const std::vector minimal{x * x + a * x * y, x * y, y * y - x / 2};
    CHECK(is_minimal_basis(minimal));
    CHECK(is_reduced_basis(minimal) == (a == 0));
    CHECK(minimal_basis(minimal) == minimal);
  }
  CHECK(minimal_basis({2 * x, x - x, x + y, y, x * y}) == std::vector{x, y});
  for (const auto& other : {2 * y, x, x * y, 0 * x}) CHECK_FALSE(is_minimal_basis({x, other}));
}

TEST_CASE("Buchberger's algorithm generalises Gauss's and Euclid's") {
  const Ring ring(Rationals{}, {"x", "y", "z"}, Lex{});
  const auto [x, y, z] = variables<3>(ring);
  CHECK(buchberger({x + 2 * y + z - 1, 2 * x + 5 * y - 3, 3 * x + 7 * y + z - 4}).polynomials() ==
        std::vector{y - 2 * z - 1, x + 5 * z + 1});
  CHECK(buchberger({pow(x, 12) - 1, pow(x, 18) - 1}).polynomials() == std::vector{pow(x, 6) - 1});
  CHECK(buchberger({x, x * y - 1, z}).polynomials() == std::vector{ring.one()});
  CHECK(buchberger({ring.zero()}).size() == 0);
  CHECK(buchberger(ring, {}).size() == 0);
  CHECK(buchberger({x}).certainty() == Certainty::proved);
  CHECK_THROWS_WITH(buchberger(std::vector<Polynomial<Rationals, Lex>>{}), mentions("no ring"));
  CHECK_THROWS_AS(buchberger({x, Ring(Rationals{}, {"x"}, Lex{}).zero()}), RingMismatch);
  CHECK(buchberger(cyclic5()).size() == 20);
}

template <Field F, MonomialOrder O>
void check_random_ideals(const Ring<F, O>& ring, int rounds) {
  support::Random random(11);
  for (int round = 0; round < rounds; ++round) {
    const auto generators = support::random_polynomials(random, ring, 2 + random.below(2), 3, 3);
    CAPTURE(generators);
    // A Gröbner basis that holds the generators and is made of them is a basis of their ideal.
    const auto [basis, factors] = basis_with_cofactors(ring, generators);
    REQUIRE(basis == buchberger(ring, generators));
    REQUIRE(every_pair_reduces(basis.polynomials()));
    REQUIRE(is_reduced_basis(basis.polynomials()));
    for (const auto& g : generators) REQUIRE(basis.contains(g));
    for (std::size_t i = 0; i < basis.size(); ++i) {
      REQUIRE(combination(factors[i], generators) == basis[i]);
    }

    const auto f = support::random_polynomial(random, ring, 4, 4);
    const auto g = support::random_polynomial(random, ring, 3, 2);
    const auto f_rest = basis.normal_form(f);
    REQUIRE(basis.normal_form(f + g) == f_rest + basis.normal_form(g));
    REQUIRE(basis.normal_form(f * g) == basis.normal_form(f_rest * basis.normal_form(g)));
    REQUIRE(combination(cofactors(f - f_rest, generators).value(), generators) == f - f_rest);
    REQUIRE(cofactors(f, generators).has_value() == f_rest.is_zero());
  }
}

TEST_CASE("Bases of random ideals pass the criterion and come with their cofactors") {
  check_random_ideals(Ring(Rationals{}, {"x", "y", "z"}), 20);
  check_random_ideals(Ring(Rationals{}, {"x", "y"}, Lex{}), 20);
  check_random_ideals(Ring(PrimeField(2), {"x", "y", "z", "t"}), 30);
  check_random_ideals(Ring(PrimeField(18446744073709551557UL), {"x", "y", "z"}), 15);
  check_random_ideals(Ring(PrimeField(7), numbered_names("x", 1000)), 2);
  check_random_ideals(Ring(support::bn254(), {"x", "y"}), 10);
  check_random_ideals(Ring(support::FragileField{}, {"x", "y"}, support::InverseLex{}), 20);
}

TEST_CASE("Pruning pairs changes neither the criterion's verdict nor the basis") {
  const Ring ring(PrimeField(2), {"x", "y", "z"});
  support::Random random(12);
  int bases = 0;
  for (int round = 0; round < 400; ++round) {
    const auto list = support::random_polynomials(random, ring, 2 + random.below(4), 3, 4);
    CAPTURE(list);
    const auto pair = find_failing_pair(list);
    REQUIRE(!pair == every_pair_reduces(list));
    if (pair) {
      REQUIRE(pair->remainder ==
              remainder(s_polynomial(list[pair->first], list[pair->second]), list));
    }
    bases += pair ? 0 : 1;
    if (round % 4 == 0)
      REQUIRE(reduced_basis(ring, naive_buchberger(list)) == buchberger(ring, list));
  }
  CHECK((bases > 40 && bases < 360));
}

TEST_CASE("An observer can replay Buchberger's algorithm") {
  const auto generators = cyclic5();
  std::vector<Polynomial<Rationals>> elements;
  std::vector<int> counts(4);
  const auto basis = buchberger(generators, [&](const BuchbergerStep<Rationals>& step) {
    ++counts.at(static_cast<std::size_t>(step.action));
    if (step.action == BuchbergerAction::reduced_generator) {
      REQUIRE(step.polynomial == generators.at(step.first));
    } else {
      const auto& f = elements.at(step.first);
      const auto& g = elements.at(step.second);
      if (step.action == BuchbergerAction::skipped_coprime)
        REQUIRE(coprime(f.monomial_at(0), g.monomial_at(0)));
      if (step.action == BuchbergerAction::reduced_pair)
        REQUIRE(step.polynomial == s_polynomial(f, g));
    }
    REQUIRE(step.remainder == remainder(step.polynomial, elements));
    if (!step.remainder.is_zero()) elements.push_back(monic(step.remainder));
  });
  CHECK(reduced_basis(elements) == basis);
  CHECK((counts[0] == 5 && counts[1] > 0 && counts[2] > 0 && counts[3] > 0));
}

TEST_CASE("A degree bound gives the low part of a homogeneous basis") {
  const auto [x, y, z, t] = variables<4>(Ring(PrimeField(32003), {"x", "y", "z", "t"}));
  const std::vector generators{x * x - y * t, x * y * z - pow(t, 3), x * y * y + pow(z, 3)};
  const auto whole = buchberger(generators);
  for (std::uint64_t bound = 3; bound <= 12; ++bound) {
    const auto part = buchberger(generators, {.degree_bound = bound});
    std::vector<Polynomial<PrimeField>> low;
    for (const auto& g : whole) {
      if (degree(g) <= static_cast<std::int64_t>(bound)) low.push_back(g);
    }
    CHECK(part.polynomials() == low);
    if (part.is_complete()) CHECK(part == whole);
    if (bound == 12) CHECK(part.is_complete());
  }
  CHECK_THROWS_AS(buchberger(generators, {.degree_bound = 3}).contains(x), InvalidArgument);
  CHECK_THROWS_AS(cofactors(whole.polynomials().back(), generators, {.degree_bound = 3}),
                  LimitExceeded);
}

TEST_CASE("Buchberger's algorithm reports, and ends when told to") {
  const auto generators = cyclic5();
  std::size_t found = 0;
  std::size_t left = 1;
  std::atomic<bool> stop = false;
  GroebnerOptions options;
  options.control.progress = [&](const Progress& progress) {
    found += progress.new_elements;
    left = progress.pairs_left;
  };
  const auto basis = buchberger(generators, options);
  CHECK((found >= basis.size() && left == 0));

  options.control = {.stop = &stop, .progress = [&](const Progress&) { stop = true; }};
  CHECK_THROWS_AS(buchberger(generators, options), Stopped);
  CHECK_THROWS_AS(naive_buchberger(generators, {.stop = &stop}), Stopped);
  CHECK_THROWS_AS(is_groebner_basis(generators, {.stop = &stop}), Stopped);
  options.control = {.deadline = std::chrono::steady_clock::now()};
  CHECK_THROWS_AS(buchberger(generators, options), DeadlineExceeded);
  options.control = {.memory_limit = 20000};
  CHECK_THROWS_AS(buchberger(generators, options), MemoryLimitExceeded);
  options.control = {.progress = [](const Progress&) { throw support::UserError(); }};
  CHECK_THROWS_AS(buchberger(generators, options), support::UserError);
  CHECK_THROWS_AS(buchberger(generators, [](const auto&) { throw support::UserError(); }),
                  support::UserError);

  CHECK_FALSE(detail::buchberger_within(basis.ring(), generators, 1000));
  CHECK(detail::buchberger_within(basis.ring(), generators, 10000000).value() == basis);
}

TEST_CASE("An exception from a user's field, at any point, leaves the arguments usable") {
  long fuse = -1;
  const Ring ring(support::FragileField{&fuse}, {"x", "y"}, support::InverseLex{});
  const auto [x, y] = variables<2>(ring);
  const std::vector generators{x * x * y + x + 1, 2 * x * y * y + y - x};
  const auto work = [&] {
    return basis_with_cofactors(generators).basis.normal_form(pow(x + y + 1, 5));
  };
  fuse = -1;
  const auto expected = work();
  const long multiplications = -1 - fuse;
  REQUIRE(multiplications > 50);
  for (long step = 1; step <= multiplications; step += 3) {
    fuse = step;
    REQUIRE_THROWS_AS(work(), support::UserError);
  }
  CHECK(work() == expected);
}

}  // namespace groebner_buchberger_test

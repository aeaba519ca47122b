#include <polyalg/groebner.hpp>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "groebner/samples.hpp"
#include "support/catch.hpp"
#include "support/interruptions.hpp"
#include "support/thresholds.hpp"

namespace groebner_cofactors_test {

using namespace polyalg;
using namespace groebner_samples;
using Positions = std::vector<std::size_t>;

template <class F>
Polynomial<F, BlockOrder> combination(const Generators<F>& factors, const Generators<F>& list) {
  REQUIRE(factors.size() == list.size());
  auto sum = list[0].ring().zero();
  for (std::size_t j = 0; j < list.size(); ++j) sum += factors[j] * list[j];
  return sum;
}

/// It asks the engine itself, as the public functions would hide a failure behind Buchberger.
template <class F>
void check_trace(const Generators<F>& generators, const GroebnerOptions& options) {
  CAPTURE(generators);
  const auto& ring = generators[0].ring();
  const auto basis = groebner_basis(generators);
  Generators<F> members = basis.polynomials();
  members.push_back(ring.zero());
  members.push_back((ring.variable(0) + 1) * members[0] - generators.back());
  const auto rows = detail::traced_combinations(ring, generators, members, options).value();
  REQUIRE(rows.size() == members.size());
  for (std::size_t i = 0; i < rows.size(); ++i)
    REQUIRE(combination(rows[i], generators) == members[i]);
  const auto other = ring.variable(1) - 1;
  REQUIRE(detail::traced_combinations(ring, generators, {other}, options).has_value() ==
          basis.contains(other));
}

template <class F>
void check_traces(const F& field, std::uint64_t rounds) {
  support::Random random(7);
  for (std::uint64_t seed = 0; seed < rounds; ++seed) {
    const detail::Thresholds thresholds = support::random_thresholds(random);
    const std::vector<Kernel> kernels = supported_kernels();
    check_trace(random_system(seed, field), {.seed = seed,
                                             .kernel = kernels[seed % kernels.size()],
                                             .control = {.thresholds = &thresholds}});
  }
  check_trace(family("cyclic", 4, field), {});
  check_trace(permanents(field, 2, 3), {});
}

TEST_CASE("F4's trace gives cofactors in every arithmetic") {
  for (const std::uint64_t p : {2UL, 3UL, 32003UL, prime31, prime64}) {
    CAPTURE(p);
    check_traces(PrimeField(p), 24);
    check_trace(family("katsura", 5, PrimeField(p)), {});
  }
  check_traces(Rationals{}, 24);
  check_traces(support::bn254(), 6);
}

TEST_CASE("Threads share the cofactors", "[threads]") {
  check_trace(family("cyclic", 5, PrimeField(prime31)), {.threads = 3});
  check_trace(family("katsura", 5, Rationals{}), {.threads = 3});
}

TEST_CASE("Cofactors from the trace on odd generators") {
  const Ring ring(Rationals{}, {"x", "y"}, lex);
  const auto [x, y] = variables<2>(ring);
  const GroebnerOptions f4{.algorithm = Algorithm::f4};
  for (const Generators<Rationals>& list : {Generators<Rationals>{ring.zero(), x * y / 7, x * y},
                                            {ring.constant(3), x},
                                            {ring.zero()},
                                            {pow(x, 200) - y, pow(x, 150) * y - 1},
                                            {x * y - 1, pow(x, 9)}}) {
    check_trace(list, f4);
    const auto [basis, factors] = basis_with_cofactors(list, f4);
    REQUIRE(basis == buchberger(list));
    REQUIRE(factors.size() == basis.size());
    for (std::size_t i = 0; i < basis.size(); ++i) CHECK(combination(factors[i], list) == basis[i]);
  }
  CHECK(basis_with_cofactors(ring, {}, f4).cofactors.empty());
  CHECK(cofactors(ring.zero(), {}, f4).value().empty());
  CHECK(!cofactors(x, {}, f4));
  CHECK(!cofactors(x, {x * x, y}, f4));
  CHECK(cofactors(x * x + y, {x * x, y}, f4).value() == std::vector{ring.one(), ring.one()});
  CHECK_THROWS_AS(cofactors(x, {Ring(Rationals{}, {"x"}, lex).one()}, f4), RingMismatch);
}

TEST_CASE("Cofactors say how sure they are, and obey their limits") {
  const auto generators = family("katsura", 4, Rationals{});
  CHECK(basis_with_cofactors(generators, {.algorithm = Algorithm::f4}).basis.certainty() ==
        Certainty::probable);
  CHECK(
      basis_with_cofactors(generators, {.algorithm = Algorithm::f4, .certainty = Certainty::proved})
          .basis.certainty() == Certainty::proved);
  const support::Job job = [&](const Control& control) {
    const auto found =
        basis_with_cofactors(generators, {.algorithm = Algorithm::f4, .control = control});
    return combination(found.cofactors.back(), generators) == found.basis.polynomials().back();
  };
  support::check_limits(job);
  support::check_throwing_callback(job);
}

template <class F>
void check_subsets(const F& field, const GroebnerOptions& options) {
  support::Random random(5);
  const Ring ring(field, {"x", "y", "z"}, grevlex);
  int inconsistent = 0;
  for (int round = 0; round < 10; ++round) {
    const auto list = support::random_polynomials(random, ring, 2 + random.below(7), 3, 2);
    CAPTURE(list);
    const auto gives_one = [&](const Positions& subset, std::size_t without) {
      Generators<F> picked;
      for (const std::size_t i : subset) {
        if (i != without) picked.push_back(list.at(i));
      }
      return buchberger(ring, picked).contains(ring.one());
    };
    const auto subset = inconsistent_subset(list, options);
    REQUIRE(subset.has_value() == buchberger(list).contains(ring.one()));
    if (!subset) continue;
    ++inconsistent;
    REQUIRE(gives_one(*subset, list.size()));
    for (const std::size_t i : *subset) REQUIRE(!gives_one(*subset, i));
  }
  CHECK(inconsistent > 1);
}

TEST_CASE("An inconsistent subset gives 1, and needs each of its members") {
  for (const std::uint64_t p : {2UL, 3UL, prime64}) check_subsets(PrimeField(p), {});
  check_subsets(PrimeField(7), {.algorithm = Algorithm::buchberger});
  check_subsets(Rationals{}, {});
  check_subsets(Rationals{}, {.certainty = Certainty::proved});

  const auto [x, y] = variables<2>(Ring(Rationals{}, {"x", "y"}, lex));
  const std::vector list{y * y - 2, x * y - 1, x + y, x * x};
  CHECK(inconsistent_subset({y - 2, x, x - x, x - 1}) == Positions{1, 3});
  CHECK(inconsistent_subset({x - x + 2}) == Positions{0});
  CHECK(!inconsistent_subset({x, y}));
  CHECK(!inconsistent_subset(Generators<Rationals>{}));
  CHECK_THROWS_WITH(inconsistent_subset(list, {.degree_bound = 3}), mentions("degree bound"));
  const detail::Thresholds hasty{.certificates = {.subset_budget = 1}};
  support::check_limits([&](Control control) {
    control.thresholds = &hasty;
    Generators<Rationals> picked;
    const Positions subset = inconsistent_subset(list, {.control = control}).value();
    for (const std::size_t i : subset) picked.push_back(list[i]);
    return buchberger(picked).contains(x.ring().one());
  });
}

}  // namespace groebner_cofactors_test

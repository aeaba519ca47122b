// Matrices that grow out of the last one, and the slim sweep that light rounds start with.

#include "samples.hpp"

#include <cstddef>
#include <cstdint>
#include <vector>

namespace groebner_growth_test {

using namespace groebner_samples;
using detail::Thresholds;

constexpr std::size_t always = 1 << 20;
const Thresholds growing{
    .check_invariants = true,
    .f4 = {.light_rank = always, .least_grown_entries = 0, .entries_per_reached = always}};
const Thresholds fresh{.check_invariants = true, .f4 = {.light_rank = 0}};

/// The columns of each round's matrix, in a run that must give the `expected` basis.
template <class F, class Basis>
std::vector<std::size_t> columns_of(const Generators<F>& system, const Basis& expected,
                                    const Thresholds& thresholds, GroebnerOptions options = {}) {
  std::vector<std::size_t> columns;
  options.algorithm = Algorithm::f4;
  options.control.thresholds = &thresholds;
  options.control.progress = [&](const Progress& step) {
    if (step.stage == "f4") columns.push_back(step.columns);
  };
  CHECK(groebner_basis(system, options) == expected);
  return columns;
}

template <class F>
void check_growth(const Generators<F>& system) {
  const auto expected = buchberger(system);
  for (const Kernel kernel : supported_kernels()) {
    CAPTURE(kernel);
    const GroebnerOptions options{.threads = 1, .seed = 1, .kernel = kernel};
    CHECK(columns_of(system, expected, growing, options) !=
          columns_of(system, expected, fresh, options));
  }
}

TEST_CASE("grown matrices keep old columns, and give Buchberger's basis") {
  for (const std::uint64_t p : {std::uint64_t{2}, std::uint64_t{3}, prime31, prime64}) {
    CAPTURE(p);
    check_growth(family("cyclic", 5, PrimeField(p)));
  }
  check_growth(family("cyclic", 5, Rationals{}));
}

TEST_CASE("grown matrices serve square-free products") {
  support::Random random(3);
  const Ring ring(PrimeField(2), numbered_names("x", 8), grevlex);
  int grown = 0;
  for (int round = 0; round < 10; ++round) {
    auto system = support::random_polynomials(random, ring, 3, 10, 3);
    for (const auto& x : variables(ring)) system.push_back(x * x + x);
    const auto expected = buchberger(system);
    if (columns_of(system, expected, growing) != columns_of(system, expected, fresh)) ++grown;
  }
  CHECK(grown > 0);
}

TEST_CASE("under a degree bound no matrix grows, as the result could show it") {
  const auto system = family("cyclic", 5, PrimeField(prime31));
  const GroebnerOptions options{.algorithm = Algorithm::f4, .degree_bound = 7};
  const auto expected = groebner_basis(system, options);
  CHECK(columns_of(system, expected, growing, options) ==
        columns_of(system, expected, fresh, options));
}

TEST_CASE("a rank that is far above the last round's outlasts the slim sweep") {
  // Pairs of degree 3 that all vanish, and then 60 independent quartics.
  const Ring ring(PrimeField(prime31), numbered_names("x", 14), grevlex);
  const auto x = variables(ring);
  Generators<PrimeField> system;
  for (std::size_t i = 1; i < 9; ++i) system.push_back(x[0] * x[i]);
  support::Random random(7);
  for (int i = 0; i < 60; ++i) {
    auto& form = system.emplace_back(ring.zero());
    for (int term = 0; term < 30; ++term) {
      auto product = ring.one() * (1 + random.below(1000));
      for (int factor = 0; factor < 4; ++factor) product *= x[9 + random.below(5)];
      form += product;
    }
  }
  const Thresholds ungraded{.f4 = {.variables_worth_grading = 0}};
  CHECK(columns_of(system, buchberger(system), ungraded).size() > 2);
}

}  // namespace groebner_growth_test

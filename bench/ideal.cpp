// Hilbert series, gcds and the operations that rest on elimination.

#include <benchmark/benchmark.h>

#include <polyalg/core/random.hpp>
#include <polyalg/ideal.hpp>

#include <cstddef>
#include <vector>

#include "families.hpp"

namespace ideal_bench {

using namespace polyalg;

const PrimeField field(32003);

/// The arguments are the variables, the degree and the number of random monomials.
void hilbert(benchmark::State& state) {
  const auto variables = static_cast<std::size_t>(state.range(0));
  detail::Random random(1);
  std::vector<Monomial> monomials;
  for (auto count = state.range(2); count > 0; --count) {
    std::vector<Exponent> exponents(variables);
    for (auto left = state.range(1); left > 0; --left) ++exponents[random.below(variables)];
    monomials.emplace_back(exponents);
  }
  const MonomialIdeal ideal(variables, monomials);
  for ([[maybe_unused]] const auto iteration : state) {
    benchmark::DoNotOptimize(hilbert_series(ideal));
  }
  state.counters["generators"] = static_cast<double>(ideal.generators().size());
}
BENCHMARK(hilbert)
    ->Name("ideal/hilbert")
    ->Unit(benchmark::kMillisecond)
    ->Args({4, 100, 10000})
    ->Args({8, 12, 5000})
    ->Args({12, 6, 3000})
    ->Args({30, 3, 300});

/// The argument is the degree of the dense common factor, and of both cofactors.
void common_factor(benchmark::State& state) {
  const Ring ring = families::make_ring(field, 3);
  const auto [x, y, z] = variables<3>(ring);
  const auto common = pow(1 + x + y + z, state.range(0)) + x;
  const auto f = common * (pow(2 + x - y + 3 * z, state.range(0)) + y);
  const auto g = common * (pow(3 - x + 2 * y + z, state.range(0)) + z);
  for ([[maybe_unused]] const auto iteration : state) benchmark::DoNotOptimize(gcd(f, g));
}
BENCHMARK(common_factor)->Name("ideal/gcd")->Unit(benchmark::kMillisecond)->Arg(3)->Arg(6)->Arg(10);

void radical_of_katsura(benchmark::State& state) {
  const auto system =
      families::katsura(families::make_ring(field, static_cast<std::size_t>(state.range(0))));
  for ([[maybe_unused]] const auto iteration : state) {
    benchmark::DoNotOptimize(radical(Ideal(system)));
  }
}
BENCHMARK(radical_of_katsura)->Name("ideal/radical")->Unit(benchmark::kMillisecond)->Arg(5)->Arg(7);

void saturation_of_cyclic(benchmark::State& state) {
  const Ring ring = families::make_ring(field, static_cast<std::size_t>(state.range(0)));
  const auto system = families::cyclic(ring);
  for ([[maybe_unused]] const auto iteration : state) {
    benchmark::DoNotOptimize(saturation(Ideal(system), ring.variable(0) - 1));
  }
}
BENCHMARK(saturation_of_cyclic)
    ->Name("ideal/saturation")
    ->Unit(benchmark::kMillisecond)
    ->Arg(5)
    ->Arg(6);

}  // namespace ideal_bench

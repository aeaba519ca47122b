#include <polyalg/core/random.hpp>
#include <polyalg/univariate.hpp>

#include <benchmark/benchmark.h>

#include <cstddef>
#include <cstdint>
#include <utility>

namespace univariate_bench {

using namespace polyalg;

Polynomial<Rationals> chebyshev(std::int64_t degree) {
  const auto x = Ring(Rationals{}, {"x"}).variable(0);
  auto previous = x.ring().one();
  auto current = x;
  while (--degree > 0) previous = std::exchange(current, 2 * x * current - previous);
  return current;
}

void univariate_real_roots_chebyshev(benchmark::State& state) {
  const auto f = chebyshev(state.range(0));
  for ([[maybe_unused]] const auto iteration : state) {
    if (std::cmp_not_equal(real_roots(f).size(), state.range(0)))
      state.SkipWithError("wrong count");
  }
}
BENCHMARK(univariate_real_roots_chebyshev)->Arg(256)->Arg(512)->Unit(benchmark::kMillisecond);

void univariate_refine_to_bits(benchmark::State& state) {
  const RealRoot root = real_roots(chebyshev(256))[100];
  for ([[maybe_unused]] const auto iteration : state) {
    benchmark::DoNotOptimize(refine(root, state.range(0)));
  }
}
BENCHMARK(univariate_refine_to_bits)->Arg(10000)->Unit(benchmark::kMillisecond);

void univariate_factor_cyclotomic(benchmark::State& state) {
  const auto f = pow(Ring(Rationals{}, {"x"}).variable(0), state.range(0)) - 1;
  for ([[maybe_unused]] const auto iteration : state) benchmark::DoNotOptimize(factor(f));
}
BENCHMARK(univariate_factor_cyclotomic)->Arg(105)->Arg(120)->Unit(benchmark::kMillisecond);

void univariate_factor_modular(benchmark::State& state) {
  const Ring ring(PrimeField(2147483647), {"x"});
  detail::Random random(1);
  PolynomialBuilder builder(ring);
  for (Exponent i = 0; i <= state.range(0); ++i) builder.add(random.next(), Monomial{i});
  const auto f = builder.build();
  for ([[maybe_unused]] const auto iteration : state) benchmark::DoNotOptimize(factor(f));
}
BENCHMARK(univariate_factor_modular)->Arg(1000)->Unit(benchmark::kMillisecond);

}  // namespace univariate_bench

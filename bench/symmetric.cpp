#include <polyalg/symmetric.hpp>

#include <benchmark/benchmark.h>

#include <cstddef>

namespace symmetric_bench {

using namespace polyalg;

template <class Symmetric>
void convert(benchmark::State& state, const Symmetric& f) {
  const auto expected = static_cast<std::size_t>(state.range(1));
  for ([[maybe_unused]] const auto iteration : state) {
    if (to_elementary(f).size() != expected) state.SkipWithError("wrong number of terms");
  }
}

/// From the polynomial written out, so the test for symmetry is included. The arguments are the
/// number of variables, and the number of terms in the result.
void symmetric_discriminant(benchmark::State& state) {
  const auto n = static_cast<std::size_t>(state.range(0));
  convert(state, discriminant(Ring(Rationals{}, numbered_names("x", n))));
}
BENCHMARK(symmetric_discriminant)
    ->Args({5, 59})
    ->Args({6, 246})
    ->Args({7, 1103})
    ->Unit(benchmark::kMillisecond);

void symmetric_power_sum(benchmark::State& state, SymmetricBasis basis) {
  const auto n = static_cast<Exponent>(state.range(0));
  convert(state, SymmetricPolynomial(Rationals{}, n, basis, {n}));
}
BENCHMARK_CAPTURE(symmetric_power_sum, as_p, SymmetricBasis::power_sum)
    ->Args({30, 5604})
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(symmetric_power_sum, as_m, SymmetricBasis::monomial)
    ->Args({30, 5604})
    ->Unit(benchmark::kMillisecond);

}  // namespace symmetric_bench

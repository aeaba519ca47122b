// From the equations to the lex basis, and to the real solutions.
#include <polyalg/solve.hpp>

#include <benchmark/benchmark.h>

#include <cstddef>

#include "families.hpp"

namespace {

using namespace polyalg;

void real(benchmark::State& state, const char* family, std::size_t size) {
  const auto system = families::generate(family, size, Rationals{});
  for ([[maybe_unused]] const auto iteration : state) {
    state.counters["real"] = static_cast<double>(real_solutions(Ideal(system)).size());
  }
}

template <Field F>
void lex(benchmark::State& state, const char* family, std::size_t size, const F& field) {
  const auto system = families::generate(family, size, field, BlockOrder(OrderKind::lex));
  for ([[maybe_unused]] const auto iteration : state) {
    state.counters["elements"] = static_cast<double>(groebner_basis(system).size());
  }
}

BENCHMARK_CAPTURE(real, katsura9, "katsura", 9)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(real, katsura10, "katsura", 10)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(real, cyclic7, "cyclic", 7)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(lex, cyclic6_rational, "cyclic", 6, Rationals{})->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(lex, katsura7_rational, "katsura", 7, Rationals{})->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(lex, cyclic7, "cyclic", 7, PrimeField(32003))->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(lex, katsura10, "katsura", 10, PrimeField(32003))->Unit(benchmark::kMillisecond);

}  // namespace

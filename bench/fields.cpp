// Bases over other fields than the word-sized primes: Boolean quadrics beside BRiAl, small primes,
// and large ones.
#include <polyalg/groebner.hpp>

#include <benchmark/benchmark.h>

#ifdef POLYALG_HAVE_BRIAL
#include <polybori/groebner/groebner_alg.h>
#endif

#include <cstddef>
#include <cstdint>
#include <vector>

#include "families.hpp"

namespace {

using namespace polyalg;

/// Dense random quadrics that vanish where all variables are 1.
std::vector<Polynomial<PrimeField>> quadrics(std::uint64_t p, std::size_t n, std::size_t count) {
  const auto ring = families::make_ring(PrimeField(p), n);
  detail::Random random(n);
  std::vector<Polynomial<PrimeField>> system;
  while (system.size() < count) {
    PolynomialBuilder<PrimeField> builder(ring);
    for (std::size_t i = 0; i < n; ++i) {
      builder.add(ring.variable(i) * random.below(p));
      for (std::size_t j = 0; j < i + (p == 2 ? 0 : 1); ++j)
        builder.add(ring.variable(i) * ring.variable(j) * random.below(p));
    }
    const auto f = builder.build();
    system.push_back(f - evaluate(f, std::vector(n, 1)));
  }
  return system;
}

template <Field F>
void time_basis(benchmark::State& state, const std::vector<Polynomial<F>>& system) {
  for ([[maybe_unused]] const auto iteration : state)
    state.counters["elements"] = static_cast<double>(groebner_basis(system).size());
}

std::size_t size_of(const benchmark::State& state) {
  return static_cast<std::size_t>(state.range(0));
}

void boolean(benchmark::State& state) {
  auto system = quadrics(2, size_of(state), 2 * size_of(state));
  for (const auto& x : variables(system[0].ring())) system.push_back(x * x + x);
  time_basis(state, system);
}
BENCHMARK(boolean)->DenseRange(16, 28, 4)->Unit(benchmark::kMillisecond);

#ifdef POLYALG_HAVE_BRIAL
void boolean_by_brial(benchmark::State& state) {
  using Index = polybori::BoolePolyRing::idx_type;
  const auto system = quadrics(2, size_of(state), 2 * size_of(state));
  for ([[maybe_unused]] const auto iteration : state) {
    const polybori::BoolePolyRing ring(size_of(state), polybori::COrderEnums::dp_asc);
    polybori::groebner::GroebnerStrategy strategy(ring);
    for (const auto& f : system) {
      polybori::BoolePolynomial sum(ring);
      for (const auto term : f) {
        polybori::BoolePolynomial product(true, ring);
        for (std::size_t i = 0; i < term.monomial.size(); ++i) {
          if (term.monomial[i] != 0)
            product *= polybori::BooleVariable(static_cast<Index>(i), ring);
        }
        sum += product;
      }
      strategy.addGeneratorDelayed(sum);
    }
    // All pairs of the least degree go into one matrix.
    strategy.optLazy = false;
    auto& pairs = strategy.pairs.queue;
    while (!pairs.empty() && !strategy.containsOne()) {
      std::vector<polybori::BoolePolynomial> next;
      for (const auto sugar = pairs.top().sugar; !pairs.empty() && pairs.top().sugar <= sugar;) {
        next.push_back(strategy.nextSpoly());
        strategy.pairs.cleanTopByChainCriterion();
      }
      for (const auto& f : strategy.faugereStepDense(next)) strategy.addAsYouWish(f);
      strategy.pairs.cleanTopByChainCriterion();
    }
    state.counters["elements"] = static_cast<double>(strategy.minimalize().size());
  }
}
BENCHMARK(boolean_by_brial)->DenseRange(16, 20, 4)->Unit(benchmark::kMillisecond);
#endif

void over_f31(benchmark::State& state) {
  time_basis(state, quadrics(31, size_of(state), 2 * size_of(state)));
}
BENCHMARK(over_f31)->Arg(16)->Arg(20)->Unit(benchmark::kMillisecond);

void katsura10_by_bits(benchmark::State& state) {
  mpz_class p = mpz_class(1) << (size_of(state) - 1);
  mpz_nextprime(p.get_mpz_t(), p.get_mpz_t());
  time_basis(state, families::generate("katsura", 10, BigPrimeField(p)));
}
BENCHMARK(katsura10_by_bits)
    ->Arg(61)
    ->Arg(128)
    ->Arg(254)
    ->Arg(381)
    ->Arg(512)
    ->Arg(1024)
    ->Unit(benchmark::kMillisecond);

}  // namespace

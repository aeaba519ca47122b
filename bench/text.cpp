// Reading and writing system files of 1, 10 and 200 MB that look like bases.
#include <benchmark/benchmark.h>

#include <polyalg/groebner/system_file.hpp>

#include <cstddef>
#include <cstdint>
#include <ostream>
#include <sstream>
#include <streambuf>
#include <string>
#include <vector>

namespace text_bench {

using namespace polyalg;

/// Counts what is written to it.
struct Counter : std::streambuf {
  std::int64_t bytes = 0;

  std::streamsize xsputn(const char* /*text*/, std::streamsize count) override {
    bytes += count;
    return count;
  }
};

/// Polynomials of 1,001 terms in 10 variables, which take about so many megabytes. Each has
/// random numerators of `bits` bits, over one denominator.
template <SystemField F>
System<F> sample(const F& field, mp_bitcnt_t bits, std::int64_t megabytes) {
  const Ring ring(field, numbered_names("x", 10));
  const Polynomial<F> support = ring.parse("x1*x5*(1+x1+x2+x3+x4+x5+x6+x7+x8+x9+x10)^4");
  gmp_randclass random(gmp_randinit_default);
  System<F> system{ring, {}};
  Counter counter;
  std::ostream stream(&counter);
  while (counter.bytes < megabytes * 1'000'000) {
    const mpz_class denominator = random.get_z_bits(bits) + 1;
    PolynomialBuilder<F> builder(ring);
    for (const auto term : support) {
      builder.add(mpq_class(random.get_z_bits(bits), denominator), term.monomial);
    }
    system.polynomials.push_back(builder.build());
    write_system(stream, ring, std::vector{system.polynomials.back()});
  }
  return system;
}

template <SystemField F>
void write_text(benchmark::State& state, const F& field, mp_bitcnt_t bits) {
  const auto [ring, polynomials] = sample(field, bits, state.range(0));
  Counter counter;
  std::ostream stream(&counter);
  for ([[maybe_unused]] auto _ : state) write_system(stream, ring, polynomials);
  state.SetBytesProcessed(counter.bytes);
}

template <SystemField F>
void read_text(benchmark::State& state, const F& field, mp_bitcnt_t bits) {
  const auto [ring, polynomials] = sample(field, bits, state.range(0));
  std::ostringstream stream;
  write_system(stream, ring, polynomials);
  const SystemFile file(stream.str());
  for ([[maybe_unused]] auto _ : state) benchmark::DoNotOptimize(file.polynomials(ring));
  state.SetBytesProcessed(state.iterations() * stream.tellp());
}

void sizes(benchmark::internal::Benchmark* family) {
  family->ArgName("MB")->Arg(1)->Arg(10)->Arg(200)->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(read_text, mod_p, PrimeField(2147483647), 30)->Apply(sizes);
BENCHMARK_CAPTURE(read_text, short_fractions, Rationals{}, 30)->Apply(sizes);
BENCHMARK_CAPTURE(read_text, long_fractions, Rationals{}, 1000)->Apply(sizes);
BENCHMARK_CAPTURE(write_text, mod_p, PrimeField(2147483647), 30)->Apply(sizes);
BENCHMARK_CAPTURE(write_text, short_fractions, Rationals{}, 30)->Apply(sizes);
BENCHMARK_CAPTURE(write_text, long_fractions, Rationals{}, 1000)->Apply(sizes);

}  // namespace text_bench

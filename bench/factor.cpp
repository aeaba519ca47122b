// Gcds, factors, resultants and exact quotients of random polynomials, beside FLINT's where it is
// installed. Each run is a process of its own, whose peak memory, the input included, is `MiB`.
// `terms` is the size of the answer, on which both must agree.

#include <benchmark/benchmark.h>

#include <polyalg/core/random.hpp>
#include <polyalg/factor.hpp>

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <ctime>
#include <functional>
#include <numeric>
#include <string>
#include <vector>

#ifdef POLYALG_HAVE_FLINT
#include <flint/fmpq_mpoly_factor.h>
#include <flint/nmod_mpoly_factor.h>
#endif

namespace factor_bench {

using namespace polyalg;

/// With random f, g and h: gcd(f·g, f·h), the factors of f·g·h, f·g / g, or the resultant of f and
/// g.
enum class Task { gcd, factor, divide, resultant };

struct Case {
  const char* name;
  Task task;
  std::uint64_t p;
  std::size_t variables;
  std::size_t degree;
  std::size_t draws;  ///< Of a monomial. Many give a dense polynomial.
  unsigned bits = 14;
};

const Case cases[] = {
    {"gcd/sparse/qq", Task::gcd, 0, 8, 30, 300},
    {"gcd/sparse/p15", Task::gcd, 32003, 8, 30, 300},
    {"gcd/sparse/gf2", Task::gcd, 2, 5, 30, 100},
    {"gcd/dense/qq", Task::gcd, 0, 4, 12, 30000},
    {"gcd/dense/p31", Task::gcd, 2147483647, 2, 100, 50000},
    {"gcd/wide/qq", Task::gcd, 0, 40, 6, 80},
    {"gcd/long/qq", Task::gcd, 0, 4, 12, 60, 1000},
    {"factor/sparse/qq", Task::factor, 0, 5, 30, 50},
    {"factor/sparse/p15", Task::factor, 32003, 5, 30, 50},
    {"factor/sparse/gf2", Task::factor, 2, 5, 30, 80},
    {"factor/dense/qq", Task::factor, 0, 2, 50, 20000},
    {"factor/dense/p15", Task::factor, 32003, 4, 7, 5000},
    {"factor/dense/gf3", Task::factor, 3, 2, 50, 20000},
    {"factor/wide/qq", Task::factor, 0, 30, 6, 30},
    {"divide/dense/qq", Task::divide, 0, 4, 18, 100000},
    {"divide/sparse/qq", Task::divide, 0, 8, 30, 1000},
    {"divide/long/p31", Task::divide, 2147483647, 1, 40000, 100000},
    {"resultant/plane/qq", Task::resultant, 0, 2, 22, 5000},
    {"resultant/space/qq", Task::resultant, 0, 3, 8, 3000},
    {"resultant/sparse/qq", Task::resultant, 0, 5, 9, 14},
};

/// The texts of f, g and h. A monomial is a random way to cut the degree into pieces.
std::vector<std::string> texts_of(const Case& input) {
  detail::Random random(input.degree);
  gmp_randclass integers(gmp_randinit_default);
  const Ring ring(Rationals{}, numbered_names("x", input.variables));
  std::vector<std::string> texts;
  while (texts.size() < 3) {
    PolynomialBuilder<Rationals> builder(ring);
    builder.add(ring.one());
    for (std::size_t i = 0; i < input.draws; ++i) {
      std::vector<Exponent> cuts(input.variables);
      for (Exponent& cut : cuts) cut = static_cast<Exponent>(random.below(input.degree + 1));
      std::sort(cuts.begin(), cuts.end());
      std::adjacent_difference(cuts.begin(), cuts.end(), cuts.begin());
      builder.add(mpz_class(integers.get_z_bits(input.bits) - integers.get_z_bits(input.bits)),
                  cuts);
    }
    texts.push_back(to_string(builder.build()));
    std::erase(texts.back(), ' ');
  }
  return texts;
}

struct Outcome {
  double seconds = 0;
  std::size_t terms = 0;
};

Outcome timed(const std::function<std::size_t()>& work) {
  const std::clock_t start = std::clock();
  const std::size_t terms = work();
  return {static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC, terms};
}

template <Field F>
Outcome by_polyalg(const Case& input, const F& field) {
  const Ring ring(field, numbered_names("x", input.variables));
  const std::vector<std::string> texts = texts_of(input);
  const auto f = ring.parse(texts[0]);
  const auto g = ring.parse(texts[1]);
  if (input.task == Task::resultant)
    return timed([&] { return resultant(f, g, ring.variable(0)).size(); });
  const auto fg = f * g;
  if (input.task == Task::divide) return timed([&] { return (fg / g).size(); });
  const auto other = (input.task == Task::gcd ? f : fg) * ring.parse(texts[2]);
  if (input.task == Task::gcd) return timed([&] { return gcd(fg, other).size(); });
  return timed([&] {
    std::size_t terms = 0;
    for (const auto& found : factor(other).factors) terms += found.polynomial.size();
    return terms;
  });
}

#ifdef POLYALG_HAVE_FLINT
/// The same with one of FLINT's types. The process ends after it, so nothing is freed.
#define POLYALG_BY_FLINT(type)                                                                     \
  Outcome by_##type(const Case& input, const type##_ctx_t context) {                               \
    const std::vector<std::string> names = numbered_names("x", input.variables);                   \
    std::vector<const char*> x(names.size());                                                      \
    for (std::size_t i = 0; i < x.size(); ++i) x[i] = names[i].c_str();                            \
    const std::vector<std::string> texts = texts_of(input);                                        \
    type##_t f, g, h, fg, result;                                                                  \
    for (auto* each : {f, g, h, fg, result}) type##_init(each, context);                           \
    std::size_t next = 0;                                                                          \
    for (auto* each : {f, g, h})                                                                   \
      type##_set_str_pretty(each, texts[next++].c_str(), x.data(), context);                       \
    if (input.task != Task::resultant) type##_mul(fg, f, g, context);                              \
    if (input.task == Task::gcd) type##_mul(h, f, h, context);                                     \
    if (input.task == Task::factor) type##_mul(h, fg, h, context);                                 \
    return timed([&] {                                                                             \
      type##_factor_t factors;                                                                     \
      type##_factor_init(factors, context);                                                        \
      if (input.task == Task::resultant) type##_resultant(result, f, g, 0, context);               \
      if (input.task == Task::divide) type##_divides(result, fg, g, context);                      \
      if (input.task == Task::gcd) type##_gcd(result, fg, h, context);                             \
      if (input.task == Task::factor) type##_factor(factors, h, context);                          \
      slong terms = type##_length(result, context);                                                \
      for (slong i = 0; i < factors->num; ++i) terms += type##_length(factors->poly + i, context); \
      return static_cast<std::size_t>(terms);                                                      \
    });                                                                                            \
  }
POLYALG_BY_FLINT(fmpq_mpoly)
POLYALG_BY_FLINT(nmod_mpoly)

Outcome by_flint(const Case& input) {
  const auto variables = static_cast<slong>(input.variables);
  if (input.p == 0) {
    fmpq_mpoly_ctx_t context;
    fmpq_mpoly_ctx_init(context, variables, ORD_LEX);
    return by_fmpq_mpoly(input, context);
  }
  nmod_mpoly_ctx_t context;
  nmod_mpoly_ctx_init(context, variables, ORD_LEX, input.p);
  return by_nmod_mpoly(input, context);
}
#endif

void run_apart(benchmark::State& state, const std::function<Outcome()>& work) {
  for ([[maybe_unused]] const auto iteration : state) {
    int ends[2];
    if (pipe(ends) != 0) return state.SkipWithError("there is no pipe to be had");
    const pid_t child = fork();
    if (child == 0) {
      const Outcome outcome = work();
      _exit(write(ends[1], &outcome, sizeof outcome) == sizeof outcome ? 0 : 1);
    }
    close(ends[1]);
    Outcome outcome;
    const bool answered = read(ends[0], &outcome, sizeof outcome) == sizeof outcome;
    close(ends[0]);
    rusage usage{};
    wait4(child, nullptr, 0, &usage);
    if (!answered) return state.SkipWithError("the run gave no answer");
    state.SetIterationTime(outcome.seconds);
    state.counters["terms"] = static_cast<double>(outcome.terms);
    state.counters["MiB"] = static_cast<double>(usage.ru_maxrss) / 1024;
  }
}

void register_run(const std::string& name, const std::function<Outcome()>& work) {
  benchmark::RegisterBenchmark(name.c_str(), run_apart, work)
      ->UseManualTime()
      ->Iterations(3)
      ->Unit(benchmark::kMillisecond);
}

const bool registered = [] {
  for (const Case& input : cases) {
    register_run(input.name + std::string("/polyalg"), [&input] {
      return input.p == 0 ? by_polyalg(input, Rationals{}) : by_polyalg(input, PrimeField(input.p));
    });
#ifdef POLYALG_HAVE_FLINT
    register_run(input.name + std::string("/flint"), [&input] { return by_flint(input); });
#endif
  }
  return true;
}();

}  // namespace factor_bench

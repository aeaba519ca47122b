// Gröbner bases of the standard families: Buchberger beside F4, F4 on larger systems and with each
// kernel, bases over Q, and small systems in a loop.
#include <polyalg/groebner.hpp>

#include <benchmark/benchmark.h>

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>

#include "families.hpp"

namespace {

using namespace polyalg;

template <Field F>
void add(const std::string& group, const std::string& family, std::size_t size, const F& field,
         const GroebnerOptions& options = {}, benchmark::TimeUnit unit = benchmark::kMillisecond) {
  const auto body = [=](benchmark::State& state) {
    const auto system = families::generate(family, size, field);
    std::size_t elements = 0;
    for ([[maybe_unused]] const auto iteration : state) {
      elements = groebner_basis(system, options).size();
    }
    state.counters["elements"] = static_cast<double>(elements);
  };
  const std::string name = group + '/' + family + std::to_string(size);
  benchmark::RegisterBenchmark(name.c_str(), body)->Unit(unit);
}

struct Sizes {
  const char* family;
  std::size_t small;  // Buchberger finishes in about a second or less.
  std::size_t large;
};

bool add_all() {
  const PrimeField field(2147483647);
  for (const auto [family, small, large] :
       {Sizes{"cyclic", 6, 8}, Sizes{"katsura", 8, 12}, Sizes{"eco", 9, 13}, Sizes{"noon", 6, 9},
        Sizes{"reimer", 5, 7}, Sizes{"dense", 7, 12}, Sizes{"minrank", 5, 7},
        Sizes{"nash", 5, 7}}) {
    add("buchberger", family, small, field, {.algorithm = Algorithm::buchberger});
    add("f4", family, small, field, {.algorithm = Algorithm::f4});
    add("f4", family, large, field, {.algorithm = Algorithm::f4});
  }
  for (const auto& [name, kernel] :
       {std::pair{"portable", Kernel::portable}, std::pair{"avx2", Kernel::avx2},
        std::pair{"avx512", Kernel::avx512}, std::pair{"neon", Kernel::neon}}) {
    if (is_supported(kernel)) add(name, "cyclic", 8, field, {.kernel = kernel});
  }
  add("proved", "cyclic", 8, field, {.certainty = Certainty::proved});
  add("15-bit", "cyclic", 8, PrimeField(32003));
  add("61-bit", "cyclic", 8, PrimeField((std::uint64_t{1} << 61) - 1));
  add("rational", "cyclic", 7, Rationals{});
  add("rational", "katsura", 10, Rationals{});

  // bench/compare reads these, in microseconds, and gives Singular the same prime.
  add("loop", "cyclic", 4, PrimeField(32003), {}, benchmark::kMicrosecond);
  add("loop", "katsura", 4, PrimeField(32003), {}, benchmark::kMicrosecond);
  add("loop", "cyclic", 5, PrimeField(32003), {}, benchmark::kMicrosecond);
  return true;
}

[[maybe_unused]] const bool added = add_all();

}  // namespace

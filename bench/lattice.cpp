#include <polyalg/core/random.hpp>
#include <polyalg/lattice/fixed_points.hpp>
#include <polyalg/lattice/isomorphism.hpp>
#include <polyalg/lattice/power_set.hpp>
#include <polyalg/lattice/properties.hpp>

#include <benchmark/benchmark.h>

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace lattice_bench {

using namespace polyalg;

/// Subsets as bit masks, in random order, so that only the relation tells the structure.
Lattice<std::size_t> shuffled_subsets(std::int64_t count, std::uint64_t seed) {
  detail::Random random(seed);
  std::vector<std::size_t> masks;
  for (std::size_t mask = 0; mask < static_cast<std::size_t>(count); ++mask) {
    masks.push_back(mask);
    std::swap(masks.back(), masks[random.below(masks.size())]);
  }
  return {masks, [](std::size_t a, std::size_t b) { return (a & ~b) == 0; }};
}

void lattice_build_and_recognise_boolean(benchmark::State& state) {
  for ([[maybe_unused]] const auto iteration : state) {
    if (!is_boolean(shuffled_subsets(state.range(0), 1))) state.SkipWithError("not recognised");
  }
}
BENCHMARK(lattice_build_and_recognise_boolean)->Arg(4096)->Unit(benchmark::kMillisecond);

void lattice_isomorphism(benchmark::State& state) {
  const Lattice from = shuffled_subsets(state.range(0), 1);
  const Lattice to = shuffled_subsets(state.range(0), 2);
  for ([[maybe_unused]] const auto iteration : state) {
    if (!find_isomorphism(from, to)) state.SkipWithError("no isomorphism found");
  }
}
BENCHMARK(lattice_isomorphism)->Arg(4096)->Unit(benchmark::kMillisecond);

/// The longest chain there is: each step adds one thing.
void lattice_kleene_iteration(benchmark::State& state) {
  const PowerSet sets(static_cast<std::size_t>(state.range(0)));
  const auto with_successors = [&](const Subset& reached) {
    Subset next = sets.subset({0});
    for (const std::size_t thing : reached.members()) {
      if (thing + 1 < sets.universe()) next.insert(thing + 1);
    }
    return next;
  };
  for ([[maybe_unused]] const auto iteration : state) {
    if (least_fixed_point(sets, with_successors) != sets.top()) state.SkipWithError("wrong set");
  }
}
BENCHMARK(lattice_kleene_iteration)->Arg(10000)->Unit(benchmark::kMillisecond);

}  // namespace lattice_bench

#pragma once

#include <polyalg/core/random.hpp>
#include <polyalg/core/thread_pool.hpp>
#include <polyalg/groebner/f4/linear/sweep.hpp>
#include <polyalg/groebner/options.hpp>
#include <polyalg/groebner/packed.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>

namespace polyalg::detail::f4 {

/// Polynomials modulo the prime of a run.
using System = Packed<Digit>;

/// What all runs at one prime share.
struct Session {
  Session(Algebra arithmetic, const GroebnerOptions& options, ThreadPool& threads,
          std::optional<std::uint64_t> first_seed)
      : algebra(std::move(arithmetic)),
        pool(threads),
        seed(first_seed),
        exact(options.certainty == Certainty::proved),
        degree_bound(degree_bound_of(options)),
        repeatable(degree_bound != no_degree_bound) {}

  /// A seed for one matrix. Asking the system for entropy takes as long as a tiny run, so it waits.
  std::uint64_t next_seed() {
    seed = Random(seed ? *seed : fresh_seed()).next();
    return mix(*seed);
  }

  Algebra algebra;
  ThreadPool& pool;
  std::optional<std::uint64_t> seed;
  bool exact;
  std::uint64_t degree_bound;
  /// Whether the choice of reducers shows in the result, and so must not depend on chance.
  bool repeatable;
  std::size_t bytes_elsewhere = 0;  ///< What a paused run holds, for the memory limit.
};

}  // namespace polyalg::detail::f4

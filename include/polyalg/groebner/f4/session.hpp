#pragma once

#include <polyalg/core/random.hpp>
#include <polyalg/core/thread_pool.hpp>
#include <polyalg/groebner/f4/sweep.hpp>
#include <polyalg/groebner/options.hpp>
#include <polyalg/groebner/packed.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>

namespace polyalg::detail::f4 {

/// Polynomials modulo the prime of a run.
using System = Packed<Digit>;

inline constexpr std::size_t unlimited = ~std::size_t{0};

/// What all runs at one prime share.
struct Session {
  Session(std::uint64_t prime, const GroebnerOptions& options, ThreadPool& threads,
          std::optional<std::uint64_t> first_seed)
      : algebra{Residues(prime), {}, options.control},
        pool(threads),
        seed(first_seed),
        exact(options.certainty == Certainty::proved),
        degree_bound(options.degree_bound) {
    algebra.kernels = kernels_for(algebra.residues, options.kernel);
  }

  /// A seed for one matrix. Asking the system for entropy takes as long as a tiny run, so it waits.
  std::uint64_t next_seed() {
    seed = Random(seed ? *seed : fresh_seed()).next();
    return mix(*seed);
  }

  Algebra algebra;
  ThreadPool& pool;
  std::optional<std::uint64_t> seed;
  bool exact;
  std::optional<std::uint64_t> degree_bound;
};

}  // namespace polyalg::detail::f4

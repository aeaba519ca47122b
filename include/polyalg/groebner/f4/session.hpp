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

inline constexpr std::size_t unlimited = ~std::size_t{0};

/// What all runs at one prime share.
struct Session {
  /// For any prime below 2^64.
  Session(std::uint64_t prime, const GroebnerOptions& options, ThreadPool& threads,
          std::optional<std::uint64_t> first_seed)
      : Session(prime,
                prime >> 31 == 0 ? kernels_for<Arithmetic::narrow>(options.kernel)
                                 : kernels_for<Arithmetic::wide>(options.kernel),
                options, threads, first_seed) {}

  /// With kernels that suit the prime. The others then need not be compiled.
  Session(std::uint64_t prime, const Kernels& kernels, const GroebnerOptions& options,
          ThreadPool& threads, std::optional<std::uint64_t> first_seed)
      : algebra{Residues(prime), kernels, options.control},
        pool(threads),
        seed(first_seed),
        exact(options.certainty == Certainty::proved),
        degree_bound(degree_bound_of(options)) {}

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
  std::size_t bytes_elsewhere = 0;  ///< What a paused run holds, for the memory limit.
};

}  // namespace polyalg::detail::f4

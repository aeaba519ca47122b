/// @file
/// Work over Q on the ranks of an MPI communicator. No other header needs MPI, `polyalg.hpp` leaves
/// this one out, and it is empty where the compiler finds no `mpi.h`.
#pragma once

#if __has_include(<mpi.h>) || defined(POLYALG_REFERENCE)

#include <polyalg/sharing/engine.hpp>
#include <polyalg/sharing/mpi_network.hpp>

#include <concepts>
#include <cstddef>

namespace polyalg {

/// Shares the primes of bases, changes of order and solving over Q among ranks.
class Cluster {
 public:
  /// All ranks of the communicator make one together. Throws `InvalidArgument` unless MPI was
  /// started with `MPI_THREAD_SERIALIZED` or more.
  explicit Cluster(MPI_Comm communicator) : network_(communicator) {}

  /// This process's rank.
  [[nodiscard]] std::size_t rank() const { return network_.rank(); }
  /// The number of ranks.
  [[nodiscard]] std::size_t size() const { return network_.size(); }

  /// All ranks call this with the same `job`, which passes the options that it is given to the
  /// library, from one thread at a time, and makes no MPI calls. It runs to its end on rank 0. On
  /// the others it starts when there are primes to share, and is stopped when rank 0 is done.
  ///
  /// Returns whether this is rank 0, and so has the job's results. If the job fails on a rank, that
  /// rank throws its exception, and all others `RankFailed`.
  template <std::invocable<const GroebnerOptions&> Job>
  bool run(const GroebnerOptions& options, Job&& job) {
    statistics_ = detail::sharing::run_on_ranks(
        network_, options, [&](const GroebnerOptions& shared) { job(shared); });
    return rank() == 0;
  }

  /// Those of the latest run that succeeded, on rank 0.
  [[nodiscard]] const ClusterStatistics& statistics() const { return statistics_; }

 private:
  detail::sharing::MpiNetwork network_;
  ClusterStatistics statistics_;
};

}  // namespace polyalg

#endif

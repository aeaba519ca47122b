#pragma once

// What `Checkpoint` and `Cluster` ask of their engine.

#include <polyalg/core/engine.hpp>
#include <polyalg/groebner/lift/sharing.hpp>
#include <polyalg/sharing/errors.hpp>
#include <polyalg/sharing/network.hpp>
#include <polyalg/sharing/statistics.hpp>

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

namespace polyalg::detail::sharing {

POLYALG_ENGINE std::shared_ptr<Journal> open_journal(const std::string& path, std::uint64_t input,
                                                     const Control& control);

/// As `Cluster::run`, on any network. Rank 0 gets its statistics.
POLYALG_ENGINE ClusterStatistics run_on_ranks(Network& network, const GroebnerOptions& options,
                                              FunctionRef<void(const GroebnerOptions&)> job);

POLYALG_ENGINE std::optional<RoutedBasis> share_basis(const BasisWork& work);

POLYALG_ENGINE std::optional<Fractions> share_lift(Lifting& task, PrimeSource& primes,
                                                   ThreadPool& pool,
                                                   const GroebnerOptions& options);

/// The one implementation of `Sharing`.
class Hook : public Sharing {
 public:
  Hook() = default;
  Hook(const Hook&) = delete;
  Hook& operator=(const Hook&) = delete;
  virtual ~Hook() = default;

 private:
  std::optional<RoutedBasis> basis(const BasisWork& work) override { return share_basis(work); }

  std::optional<Fractions> lift(Lifting& task, PrimeSource& primes, ThreadPool& pool,
                                const GroebnerOptions& options) override {
    return share_lift(task, primes, pool, options);
  }
};

}  // namespace polyalg::detail::sharing

#ifndef POLYALG_COMPILED
#include <polyalg/sharing/engine.ipp>
#endif

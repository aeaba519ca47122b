#pragma once

#include <polyalg/sharing/engine.hpp>
#include <polyalg/sharing/shared_basis.hpp>
#include <polyalg/sharing/shared_lift.hpp>

#include <exception>
#include <new>

namespace polyalg::detail::sharing {

/// One rank's run of a job.
class Attempt {
 public:
  void run(Crew& crew, GroebnerOptions options, FunctionRef<void(const GroebnerOptions&)> job) {
    Hook hook;
    hook.crew = &crew;
    options.cluster = &hook;
    options.control.stop = &crew.stop;
    try {
      job(options);
    } catch (const Stopped& error) {
      fail(crew, error.what());
      failure->is_stop = true;
    } catch (const std::bad_alloc&) {
      fail(crew, "out of memory");
    } catch (const std::exception& error) {
      fail(crew, error.what());
    } catch (...) {
      fail(crew, "an exception of unknown type");
    }
  }

  /// The rank whose error ended the run throws that, and the others `RankFailed`.
  void conclude(const std::optional<Failure>& verdict) const {
    if (!verdict) return;
    if (failure && failure->rank == verdict->rank) std::rethrow_exception(error_);
    throw RankFailed(message({"rank ", verdict->rank, ": ", verdict->cause}));
  }

  std::optional<Failure> failure;

 private:
  void fail(const Crew& crew, const char* cause) {
    error_ = std::current_exception();
    failure = Failure{crew.rank, cause};
  }

  std::exception_ptr error_;
};

POLYALG_ENGINE std::shared_ptr<Journal> open_journal(const std::string& path, std::uint64_t input,
                                                     const Control& control) {
  return std::make_shared<Journal>(path, input, control);
}

POLYALG_ENGINE ClusterStatistics run_on_ranks(Network& network, const GroebnerOptions& options,
                                              FunctionRef<void(const GroebnerOptions&)> job) {
  Attempt attempt;
  if (network.rank() != 0) {
    Helper helper(network, options.control.stop);
    if (helper.await_work()) attempt.run(helper, options, job);
    attempt.conclude(helper.leave(attempt.failure));
    return {};
  }
  Leader leader(network, options.control.stop);
  {
    const Stopwatch watch(leader.statistics.seconds);
    attempt.run(leader, options, job);
  }
  attempt.conclude(leader.dismiss(attempt.failure));
  return leader.statistics;
}

POLYALG_ENGINE std::optional<RoutedBasis> share_basis(const BasisWork& work) {
  Partners partners(work.options);
  if (partners.helper != nullptr) return BasisHelper(work, *partners.helper).run();
  return BasisLeader(work, partners).run();
}

POLYALG_ENGINE std::optional<Fractions> share_lift(Lifting& task, PrimeSource& primes,
                                                   ThreadPool& pool,
                                                   const GroebnerOptions& options) {
  return SharedLift(task, primes, pool, options).run();
}

}  // namespace polyalg::detail::sharing

#pragma once

#include <polyalg/groebner/groebner_basis.hpp>

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

namespace polyalg::detail {

/// A degree bound acts as a limit.
inline void require_whole(bool complete) {
  if (!complete)
    throw LimitExceeded("the degree bound cut short a Gröbner basis that is needed whole");
}

/// Something found by the engines, in their form.
template <class Data>
struct Finding {
  Data data;
  Certainty reached;

  [[nodiscard]] Certainty certainty() const { return reached; }
};

/// The whole reduced basis.
template <Field F, MonomialOrder O>
GroebnerBasis<F, O> complete_basis(const Ring<F, O>& ring,
                                   const std::vector<Polynomial<F, O>>& generators,
                                   const GroebnerOptions& options) {
  const GroebnerBasis<F, O> basis = groebner_basis(ring, generators, options);
  require_whole(basis.is_complete());
  return basis;
}

/// Keeps one ideal's basis, for any number of threads. One computes while the others wait; if it
/// fails, the next takes over under its own options.
template <std::copyable Basis>
class BasisCache {
 public:
  /// The basis, if one of at least this certainty is known.
  [[nodiscard]] std::optional<Basis> find(Certainty certainty) const {
    const std::lock_guard lock(mutex_);
    return known(certainty);
  }

  /// Keeps a complete basis. None is ever replaced, as callers may hold references into it.
  Basis store(const Basis& basis) {
    const std::lock_guard lock(mutex_);
    std::optional<Basis>& slot = basis.certainty() == Certainty::proved ? proved_ : probable_;
    if (!slot) slot = basis;
    return *slot;
  }

  /// The known basis, or else the one that `compute()` returns.
  template <std::invocable Compute>
  Basis get(const GroebnerOptions& options, const Compute& compute) {
    std::unique_lock lock(mutex_);
    while (true) {
      if (const std::optional<Basis> basis = known(options.certainty)) return *basis;
      // A callback that asks for the basis under way must not wait for its own thread.
      if (worker_ == std::thread::id() || worker_ == std::this_thread::get_id()) break;
      check(options.control);
      finished_.wait_for(lock, std::chrono::milliseconds(5));
    }
    const Turn turn(*this, lock);
    return store(compute());
  }

 private:
  /// Marks this thread as the worker for its lifetime, and lets go of the lock.
  class Turn {
   public:
    Turn(BasisCache& cache, std::unique_lock<std::mutex>& lock)
        : cache_(&cache), previous_(cache.worker_) {
      cache.worker_ = std::this_thread::get_id();
      lock.unlock();
    }
    Turn(const Turn&) = delete;
    Turn& operator=(const Turn&) = delete;
    ~Turn() {
      const std::lock_guard lock(cache_->mutex_);
      cache_->worker_ = previous_;
      cache_->finished_.notify_all();
    }

   private:
    BasisCache* cache_;
    std::thread::id previous_;
  };

  [[nodiscard]] std::optional<Basis> known(Certainty certainty) const {
    return proved_ || certainty == Certainty::proved ? proved_ : probable_;
  }

  mutable std::mutex mutex_;
  std::condition_variable finished_;
  std::thread::id worker_;
  std::optional<Basis> probable_;
  std::optional<Basis> proved_;
};

}  // namespace polyalg::detail

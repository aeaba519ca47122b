#pragma once

// The ranks of one run. Rank 0 leads, and only its result counts. The helpers run the same job, so
// that they come to the same tasks, and know a task by its key. The leader could do all alone, so a
// helper that is slow, or that chance sends another way, costs time and nothing else.
//
//   leader to helpers                          helper to leader
//   result     of a task, held until a wake    promise   it has begun a basis's confirming run
//   wake       a task is coming                witness   that run's basis; empty if it gave up
//   call       help with this task             images    at primes of its own drawing
//   call_ends                                  failure   its error
//   receipt    so many records are taken       farewell  its last record
//   dismissal  the run is over, and how

#include <polyalg/core/control.hpp>
#include <polyalg/core/function_ref.hpp>
#include <polyalg/sharing/courier.hpp>
#include <polyalg/sharing/record.hpp>

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <optional>
#include <string>
#include <utility>

namespace polyalg::detail::sharing {

/// The error that ended a run.
struct Failure {
  std::size_t rank = 0;
  std::string cause{};
  bool is_stop = false;  ///< Then it may only echo another's.
};

/// What a leader and a helper have in common.
class Crew {
 public:
  Crew(const Crew&) = delete;
  Crew& operator=(const Crew&) = delete;

  const std::size_t rank;
  const std::size_t size;
  /// The job's `Control::stop`. It follows the user's.
  std::atomic<bool> stop = false;

 protected:
  explicit Crew(Network& network) : rank(network.rank()), size(network.size()) {}
  ~Crew() = default;

  /// Called with the mutex held.
  virtual void receive(Letter letter) = 0;

  /// The derived class's constructor ends with this, and its destructor resets the courier.
  void start(Network& network, const std::atomic<bool>* users_stop) {
    const auto deliver = [this](Letter letter) {
      const std::lock_guard lock(mutex_);
      receive(std::move(letter));
      changed_.notify_all();
    };
    const auto pass_stop_on = [this, users_stop] {
      if (users_stop != nullptr && *users_stop) stop = true;
    };
    pass_stop_on();
    courier_.emplace(network, deliver, pass_stop_on);
  }

  /// Returns with the mutex held, once `is_ready`.
  std::unique_lock<std::mutex> wait(const Control& control, FunctionRef<bool()> is_ready) {
    std::unique_lock lock(mutex_);
    while (!is_ready()) {
      check(control);
      changed_.wait_for(lock, std::chrono::milliseconds(10));
    }
    return lock;
  }

  std::mutex mutex_;
  std::condition_variable changed_;
  std::optional<Courier> courier_;
};

}  // namespace polyalg::detail::sharing

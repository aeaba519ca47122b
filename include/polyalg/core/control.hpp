#pragma once

#include <polyalg/core/error.hpp>
#include <polyalg/core/thresholds.hpp>

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

namespace polyalg {

/// A report from a running computation. Fields that do not apply to its stage are zero.
struct Progress {
  std::string_view stage{};      ///< "f4", "buchberger", "lift", "fglm", "proof", ...
  std::int64_t degree = 0;       ///< The degree just handled.
  std::size_t pairs = 0;         ///< Critical pairs handled in this round.
  std::size_t pairs_left = 0;    ///< Critical pairs still waiting.
  std::size_t rows = 0;          ///< Rows of this round's matrix.
  std::size_t columns = 0;       ///< Columns of this round's matrix.
  double density = 0;            ///< The share of its entries that are stored.
  std::size_t new_elements = 0;  ///< Polynomials that this round added.
  std::size_t primes_used = 0;   ///< Primes used so far, over Q.
  double recovered = 0;          ///< The share of the rational coefficients recovered so far.
  double seconds = 0;            ///< The time that this round took.
};

/// Bounds on a long computation, and a window on it. The default bounds nothing.
struct Control {
  /// Past this time the computation throws `DeadlineExceeded`.
  std::optional<std::chrono::steady_clock::time_point> deadline{};
  /// Once this flag is set, by any thread or a signal handler, it throws `Stopped`.
  const std::atomic<bool>* stop = nullptr;
  /// Bytes that its working data may take, else it throws `MemoryLimitExceeded`.
  std::optional<std::size_t> memory_limit{};
  /// Called on the calling thread. An exception from it ends the computation.
  std::function<void(const Progress&)> progress{};
  /// @cond
  const detail::Thresholds* thresholds = &detail::default_thresholds;  // For the tests alone.
  /// @endcond
};

namespace detail {

/// Throws if the computation should end. Safe from any thread.
[[gnu::noinline]] inline void check(const Control& control) {
  if (control.stop != nullptr && control.stop->load(std::memory_order_relaxed)) throw Stopped();
  if (control.deadline && std::chrono::steady_clock::now() >= *control.deadline) {
    throw DeadlineExceeded();
  }
}

[[noreturn, gnu::cold, gnu::noinline]] inline void throw_memory_limit(std::size_t limit) {
  throw MemoryLimitExceeded(limit);
}

/// Throws if working data of this size is over the limit.
inline void check_memory(const Control& control, std::size_t bytes) {
  if (control.memory_limit && bytes > *control.memory_limit)
    throw_memory_limit(*control.memory_limit);
}

[[gnu::noinline]] inline void report(const Control& control, const Progress& progress) {
  if (control.progress) control.progress(progress);
}

/// Calls `check` once in a while, so that inner loops need not read the clock. One per thread.
class Pacer {
 public:
  explicit Pacer(const Control& control) : control_(&control) {}
  explicit Pacer(Control&&) = delete;

  /// Counts `work` steps of roughly 1 to 1000 nanoseconds each. The first call always checks.
  void tick(std::size_t work = 1) {
    if (work < credit_) {
      credit_ -= work;
      return;
    }
    renew();
  }

  [[nodiscard]] const Control& control() const { return *control_; }
  [[nodiscard]] const Thresholds& thresholds() const { return *control_->thresholds; }

 private:
  static constexpr std::size_t interval = 8192;

  [[gnu::noinline]] void renew() {
    credit_ = interval;
    check(*control_);
  }

  const Control* control_;
  std::size_t credit_ = 0;
};

}  // namespace detail
}  // namespace polyalg

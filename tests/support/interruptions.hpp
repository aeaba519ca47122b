#pragma once

// Each check cuts a job short at many points, and then has it give the right answer from the same
// objects. Leaks show under AddressSanitizer.

#include <polyalg/core/control.hpp>

#include <atomic>
#include <chrono>
#include <cstddef>
#include <functional>

#include "support/catch.hpp"
#include "support/custom.hpp"

namespace support {

/// Computes under a control, and says whether the answer is right.
using Job = std::function<bool(const polyalg::Control&)>;

/// Tries `attempt(1)`, `attempt(2)`, `attempt(4)`, ... until one throws no `Failure`. The first
/// must.
template <class Failure>
void check_until_success(const std::function<bool(long)>& attempt) {
  for (long n = 1; n < 1L << 40; n *= 2) {
    try {
      const bool right = attempt(n);
      CHECK(right);
      CHECK(n > 1);
      return;
    } catch (const Failure&) {
      continue;
    }
  }
  FAIL("no attempt succeeded");
}

inline void check_stops(const Job& job) {
  const std::atomic<bool> stop = true;
  CHECK_THROWS_AS(job({.stop = &stop}), polyalg::Stopped);
  CHECK_THROWS_AS(job({.deadline = std::chrono::steady_clock::now()}), polyalg::DeadlineExceeded);
}

/// A stop, a deadline, and ever larger memory limits.
inline void check_limits(const Job& job) {
  check_stops(job);
  check_until_success<polyalg::MemoryLimitExceeded>(
      [&](long n) { return job({.memory_limit = static_cast<std::size_t>(n)}); });
}

/// A progress callback that throws ever later.
inline void check_throwing_callback(const Job& job) {
  check_until_success<UserError>([&](long n) {
    return job({.progress = [&](const polyalg::Progress&) {
      if (--n == 0) throw UserError();
    }});
  });
}

/// For a job whose own code throws `UserError` when it has counted `fuse` down to zero.
inline void check_fuse(long& fuse, const std::function<bool()>& job) {
  check_until_success<UserError>([&](long n) {
    fuse = n;
    return job();
  });
  fuse = -1;
}

}  // namespace support

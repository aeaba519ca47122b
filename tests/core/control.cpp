#include <polyalg/core.hpp>
#include <polyalg/core/work_meter.hpp>

#include <atomic>
#include <chrono>
#include <string>

#include "support/catch.hpp"

namespace core_control_test {

using namespace polyalg;

TEST_CASE("A control ends a computation only for the reasons that it holds") {
  const auto now = std::chrono::steady_clock::now();
  std::atomic<bool> stop = false;
  CHECK_NOTHROW(detail::check({.deadline = now + std::chrono::hours(1), .stop = &stop}));
  CHECK_THROWS_AS(detail::check({.deadline = now}), DeadlineExceeded);
  stop = true;
  CHECK_THROWS_AS(detail::check({.stop = &stop}), Stopped);
  CHECK_NOTHROW(detail::check_memory({.memory_limit = 100}, 100));
  CHECK_THROWS_WITH(detail::check_memory({.memory_limit = 100}, 101), mentions("of 100 bytes"));
}

TEST_CASE("A pacer checks at first, and again after a bounded amount of work") {
  std::atomic<bool> stop = true;
  const Control control{.stop = &stop};
  CHECK_THROWS_AS(detail::Pacer(control).tick(), Stopped);

  stop = false;
  detail::Pacer pacer(control);
  pacer.tick();
  stop = true;
  const auto work = [&] {
    for (int i = 0; i < 10000; ++i) pacer.tick();
  };
  CHECK_THROWS_AS(work(), Stopped);
}

TEST_CASE("A work meter adds up work and kept memory") {
  const Control control{.memory_limit = 100};
  detail::WorkMeter meter(control, 10);
  meter.spend(10);
  CHECK_THROWS_AS(meter.spend(1), detail::BudgetSpent);
  meter.keep(60);
  meter.borrow(40);
  meter.borrow(40);
  CHECK_THROWS_AS(meter.borrow(41), MemoryLimitExceeded);
  CHECK_THROWS_AS(meter.keep(41), MemoryLimitExceeded);
}

TEST_CASE("A parse error knows its place") {
  const ParseError error(3, 14, "no good");
  CHECK(error.line() == 3);
  CHECK(error.column() == 14);
  CHECK(std::string(error.what()) == "line 3, column 14: no good");
}

}  // namespace core_control_test

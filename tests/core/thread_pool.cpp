#include <polyalg/core/first_touch.hpp>
#include <polyalg/core/thread_pool.hpp>

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <stdexcept>
#include <thread>
#include <vector>

#include "support/catch.hpp"

namespace core_thread_pool_test {

using polyalg::detail::ThreadPool;

TEST_CASE("A thread pool runs each task once, and a worker runs one task at a time", "[threads]") {
  for (const std::size_t threads : {0U, 1U, 2U, 5U}) {
    ThreadPool pool(threads);
    REQUIRE(pool.size() >= std::max<std::size_t>(threads, 1));
    for (std::size_t count = 0; count < 60; ++count) {
      std::vector<int> runs(count);
      std::vector<std::size_t> by_worker(pool.size());
      pool.for_each(count, [&](std::size_t index, std::size_t worker) {
        ++runs[index];
        ++by_worker.at(worker);
      });
      std::size_t total = 0;
      for (const std::size_t share : by_worker) total += share;
      REQUIRE(runs == std::vector<int>(count, 1));
      REQUIRE(total == count);
    }
  }
}

TEST_CASE("A thread pool of one stays on the caller's thread", "[threads]") {
  const std::thread::id caller = std::this_thread::get_id();
  std::vector<std::size_t> seen;
  ThreadPool(1).for_each(3, [&](std::size_t index, std::size_t) {
    if (std::this_thread::get_id() == caller) seen.push_back(index);
  });
  CHECK(seen == std::vector<std::size_t>{0, 1, 2});
  CHECK_THROWS_WITH(ThreadPool(1025), mentions("1024"));
}

TEST_CASE("An exception on a worker reaches the caller, and the pool goes on", "[threads]") {
  ThreadPool pool(2);
  for (int round = 0; round < 5; ++round) {
    std::atomic<bool> thrown = false;
    const auto task = [&](std::size_t, std::size_t worker) {
      if (worker != 0) {
        thrown = true;
        throw std::domain_error("from a worker");
      }
      while (!thrown) std::this_thread::yield();
    };
    REQUIRE_THROWS_AS(pool.for_each(100, task), std::domain_error);
    std::atomic<std::size_t> sum = 0;
    pool.for_each(100, [&](std::size_t index, std::size_t) { sum += index; });
    REQUIRE(sum == 4950);
  }
}

TEST_CASE("An array that threads enlarge keeps its values", "[threads]") {
  ThreadPool pool(3);
  polyalg::detail::Array<std::size_t> values;
  for (const std::size_t size : {0U, 5U, 262'144U, 262'145U, 100U, 600'000U, 1'400'000U}) {
    const std::size_t known = values.size();
    polyalg::detail::grow_with_threads(values, size, pool);
    REQUIRE(values.size() >= std::max(size, known));
    std::size_t changed = 0;
    for (std::size_t i = 0; i < known; ++i) changed += values[i] != i + 1 ? 1U : 0U;
    CHECK(changed == 0);
    for (std::size_t i = known; i < values.size(); ++i) values[i] = i + 1;
  }
}

}  // namespace core_thread_pool_test

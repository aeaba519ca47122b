#include <polyalg/core/cores.hpp>
#include <polyalg/core/random.hpp>
#include <polyalg/core/thread_pool.hpp>

#if defined(__linux__)
#include <sched.h>
#endif

#include <filesystem>
#include <fstream>
#include <string>

#include "support/catch.hpp"

namespace core_cores_test {

using namespace polyalg::detail;

TEST_CASE("The least quota of a control group or those above it counts") {
  const auto root =
      std::filesystem::temp_directory_path() / ("polyalg-" + std::to_string(fresh_seed()));
  const auto write = [&](const char* name, const char* text) {
    std::filesystem::create_directories((root / name).parent_path());
    std::ofstream(root / name) << text;
  };
  CHECK(core_quota(root) == 0);
  write("proc/self/cgroup", "0::/a/b\n");
  write("sys/fs/cgroup/a/b/cpu.max", "max 100000\n");
  CHECK(core_quota(root) == 0);
  write("sys/fs/cgroup/cpu.max", "800000 100000\n");
  CHECK(core_quota(root) == 8);
  write("sys/fs/cgroup/a/cpu.max", "250000 100000\n");
  CHECK(core_quota(root) == 3);

  write("proc/self/cgroup", "5:memory:/a\n4:cpu,cpuacct:/box\n");
  write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
  write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
  CHECK(core_quota(root) == 0);
  write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "50000\n");
  CHECK(core_quota(root) == 1);
  std::filesystem::remove_all(root);
}

#if defined(__linux__)
TEST_CASE("Zero threads means the cores that the affinity allows") {
  cpu_set_t before;
  REQUIRE(sched_getaffinity(0, sizeof before, &before) == 0);
  cpu_set_t one;
  CPU_ZERO(&one);
  CPU_SET(static_cast<std::size_t>(sched_getcpu()), &one);
  REQUIRE(sched_setaffinity(0, sizeof one, &one) == 0);
  const std::size_t threads = ThreadPool(0).size();
  REQUIRE(sched_setaffinity(0, sizeof before, &before) == 0);
  CHECK(threads == 1);
}
#endif

}  // namespace core_cores_test

#pragma once

#include <polyalg/core/cores.hpp>
#include <polyalg/core/error.hpp>

#include <unistd.h>
#if defined(__linux__)
#include <sched.h>
#endif

#include <cstdio>
#include <cstdlib>
#include <string_view>

namespace polyalg::detail {

/// The start of a file, or nothing if it cannot be read.
[[gnu::cold]] inline std::string file_start(const std::string& path) {
  std::FILE* file = std::fopen(path.c_str(), "r");
  if (file == nullptr) return {};
  char text[4096];
  const std::size_t size = std::fread(text, 1, sizeof text, file);
  std::fclose(file);
  return {text, size};
}

/// The quota of one group. Version 2 keeps "QUOTA PERIOD" in one file, and version 1 in two.
[[gnu::cold]] inline std::size_t group_quota(std::string_view folder) {
  const std::string text = message({file_start(message({folder, "/cpu.max"})),
                                    file_start(message({folder, "/cpu.cfs_quota_us"})), " ",
                                    file_start(message({folder, "/cpu.cfs_period_us"}))});
  char* rest = nullptr;
  const long quota = std::strtol(text.c_str(), &rest, 10);
  const long period = std::strtol(rest, nullptr, 10);
  return quota > 0 && period > 0 ? static_cast<std::size_t>((quota - 1) / period + 1) : 0;
}

POLYALG_ENGINE std::size_t core_quota(const std::string& root) {
  const std::string groups = file_start(message({root, "/proc/self/cgroup"}));
  std::size_t least = 0;
  // A line reads NUMBER:CONTROLLERS:PATH. The groups above one limit it too.
  for (std::string_view rest = groups; rest.find('\n') != std::string_view::npos;) {
    std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(line.size() + 1);
    line.remove_prefix(line.find(':') + 1);
    const std::string_view controllers = line.substr(0, line.find(':'));
    if (!controllers.empty() && controllers.find("cpu") == std::string_view::npos) continue;
    for (std::string_view path = line.substr(line.find(':') + 1);;) {
      const std::size_t quota = group_quota(message({root, "/sys/fs/cgroup/", controllers, path}));
      if (quota != 0 && (least == 0 || quota < least)) least = quota;
      if (path.rfind('/') == std::string_view::npos) break;
      path = path.substr(0, path.rfind('/'));
    }
  }
  return least;
}

POLYALG_ENGINE std::size_t usable_cores() {
  long cores = sysconf(_SC_NPROCESSORS_ONLN);
#ifdef CPU_COUNT
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) cores = CPU_COUNT(&allowed);
#endif
  if (cores <= 1) return 1;
  const std::size_t quota = core_quota();
  const auto count = static_cast<std::size_t>(cores);
  return quota != 0 && quota < count ? quota : count;
}

}  // namespace polyalg::detail

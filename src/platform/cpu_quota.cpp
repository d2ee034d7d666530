#include "platform/cpu_quota.h"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <limits>
#include <string>

namespace waystop {
namespace {

constexpr double kNoQuota = std::numeric_limits<double>::infinity();

/// Version 2 of control groups has one file for it, and version 1 has two. For no quota they say
/// "max" and -1.
double cores_allowed_in(const std::filesystem::path& group) {
  double quota = 0;
  double period = 0;
  if (!(std::ifstream(group / "cpu.max") >> quota >> period)) {
    std::ifstream(group / "cpu.cfs_quota_us") >> quota;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  return quota > 0 && period > 0 ? quota / period : kNoQuota;
}

}  // namespace

std::optional<int> cpu_quota(const std::filesystem::path& root) {
  double cores = kNoQuota;
  std::ifstream groups(root / "proc/self/cgroup");
  std::string number;
  std::string controllers;
  std::string path;
  while (std::getline(groups, number, ':') && std::getline(groups, controllers, ':') &&
         std::getline(groups, path)) {
    if (!controllers.empty() && (',' + controllers + ',').find(",cpu,") == std::string::npos)
      continue;
    // Every group above limits it too. A container may see its own as the topmost.
    std::filesystem::path group = root / "sys/fs/cgroup" / controllers;
    cores = std::min(cores, cores_allowed_in(group));
    for (const std::filesystem::path& part : std::filesystem::path(path).relative_path())
      cores = std::min(cores, cores_allowed_in(group /= part));
  }
  return cores < 1e6 ? std::optional(static_cast<int>(std::ceil(cores))) : std::nullopt;
}

}  // namespace waystop

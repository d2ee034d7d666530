#pragma once

#include <filesystem>
#include <optional>

namespace waystop {

/// The cores' worth of time that this process's control groups allow it, rounded up, as a container
/// sets with `--cpus`. None if they set no quota. `root` is where `proc` and `sys` are.
std::optional<int> cpu_quota(const std::filesystem::path& root = "/");

}  // namespace waystop

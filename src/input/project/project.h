#pragma once

#include "input/log/demand_log.h"
#include "input/project/settings.h"
#include "waystop/files.h"

namespace waystop {

/// The `problem.toml` that `path` is or holds. None for any other file.
std::optional<std::filesystem::path> project_file(const std::filesystem::path& path);

/// Reads the files that the settings name.
Input read_project(Settings settings, LogFindings* findings = nullptr);

/// The places of a project or of a table, in their order, for asking a road server about. A
/// project's road matrix need not exist yet.
std::vector<Place> read_only_places(const std::filesystem::path& path, Input& input);

}  // namespace waystop

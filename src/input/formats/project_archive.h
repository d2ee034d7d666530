// A project as one file: a zip file of its folder.
#pragma once

#include <filesystem>

namespace waystop {

bool is_archive_name(const std::filesystem::path& path);

/// Makes `folder` the one that holds its problem.toml. Hidden files are left out. Throws InputError
/// if it is damaged or too large, or names a file outside itself.
void unpack_project(const std::filesystem::path& archive, const std::filesystem::path& folder);

/// A folder of the archive's own name, which lasts until the process ends.
std::filesystem::path unpacked(const std::filesystem::path& archive);

}  // namespace waystop

#pragma once

#include "input/assemble/draft.h"
#include "input/sniff/folder.h"

namespace waystop {

/// Reads the files on trial, which completes their recipes, and chooses a calendar that suits them
/// and placeholders under which the first plan has something to show. Adds to their doubts.
SettingsDraft first_settings(const std::filesystem::path& path, ProjectFiles& files);

}  // namespace waystop

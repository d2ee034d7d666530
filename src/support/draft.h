// The steps of writing that survives a crash.
#pragma once

#include "platform/disk.h"
#include "support/file.h"

namespace waystop {

/// Writes `file` at `draft`, safely on disk, for renaming over `target` later. Makes the target's
/// folder, and takes over the permissions of a target that exists, where it may.
void write_draft(const OutputFile& file, const std::filesystem::path& draft,
                 const std::filesystem::path& target);

/// `folder` must be absolute.
void make_folders(const std::filesystem::path& folder);

/// Makes the names in `folder` last through a power cut, where its file system can.
void sync_folder(const std::filesystem::path& folder);

}  // namespace waystop

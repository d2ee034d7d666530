// The steps of writing that survives a crash.
#pragma once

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

/// Waits for any other program that is changing the folder, and keeps the next one waiting.
class FolderLock {
 public:
  explicit FolderLock(const std::filesystem::path& folder);
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock();

 private:
  int descriptor_;
};

}  // namespace waystop

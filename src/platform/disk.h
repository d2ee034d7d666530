// What std::filesystem lacks.
#pragma once

#include <filesystem>

namespace waystop {

/// Makes a file, or the names in a folder, last through a power cut. On failure `errno` says why.
bool flush_to_disk(const std::filesystem::path& path);
/// Likewise.
bool may_write_in(const std::filesystem::path& folder);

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

/// A new and private folder, which goes with all that it holds.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace waystop

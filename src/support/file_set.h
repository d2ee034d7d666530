// Replaces several files of a folder in one step, and leaves all else in it alone.
//
// A file system renames only one name at a time, and exchanging the whole folder would strand any
// program that is working in it. So for a moment each name is a symbolic link through one switch:
//
//   plan.json -> .waystop-saving/shown/plan.json       .waystop-saving/shown -> old, and then new
//
// Turning the switch changes them all, and then each link is replaced by the file that it shows. At
// every step the names show all of the old files or all of the new.
#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "support/draft.h"

namespace waystop {

class FileSet {
 public:
  /// Makes the folder, waits for any other writer, and tidies up after one that was killed.
  explicit FileSet(const std::filesystem::path& folder);

  /// Writes `files`, by their paths within the folder, and removes the files `stale`.
  /// Where a name is the user's own link, or the file system has no links, files are renamed one
  /// after another. `after_step` is for tests, and is called after each change to a name.
  void replace(
      const std::map<std::string, std::string>& files, const std::vector<std::string>& stale,
      const std::function<void()>& after_step = [] {}) const;

 private:
  using Names = std::vector<std::filesystem::path>;

  [[nodiscard]] bool leads_elsewhere(const std::filesystem::path& name) const;
  /// In one step, whatever is there.
  void put_link(const std::filesystem::path& text, const std::filesystem::path& at) const;
  void link_to_old(const Names& names, const std::function<void()>& after_step) const;
  void rename_in_turn(const Names& names) const;
  void settle(const std::function<void()>& after_step) const;

  std::filesystem::path as_given_;
  std::filesystem::path folder_;
  std::filesystem::path staging_;
  std::optional<FolderLock> lock_;
};

}  // namespace waystop

#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "waystop/error.h"

namespace waystop::web {

/// The one folder that the workspace may touch. Every name that the page sends goes through here.
class Folder {
 public:
  /// Makes the folder if it is missing. Throws InputError if it cannot be used.
  explicit Folder(const std::filesystem::path& path);

  [[nodiscard]] const std::filesystem::path& root() const { return root_; }
  /// Whether `name` is spelled as a path within the folder, wherever its links lead.
  [[nodiscard]] bool spelled_within(const std::string& name) const;
  /// Throws InputError if `name` leads out of the folder, by its spelling or through a link.
  [[nodiscard]] std::filesystem::path within(const std::string& name) const;
  /// The same check for `name`, and for all that it holds if it is a folder.
  void check_contents(const std::string& name) const;

  /// The visible files of a folder within, by their names from the root, in order.
  [[nodiscard]] std::vector<std::string> files_in(const std::string& name) const;
  /// The same, of the whole folder and all within it.
  [[nodiscard]] std::vector<std::string> all_files() const;
  [[nodiscard]] bool has(const std::string& name) const;
  /// None if there is no such file.
  [[nodiscard]] std::optional<std::string> read(const std::string& name) const;
  /// Whole or not at all, even if the program is killed.
  void write(const std::string& name, std::string_view bytes) const;
  /// Moves a file into removed/, under a name that is free there, so that it is not lost.
  void set_aside(const std::string& name) const;

  /// Changes whenever the text of the file does. Empty if there is none.
  [[nodiscard]] std::string version(const std::string& name) const;
  /// Throws Conflict unless the file still has that version.
  void expect_version(const std::string& name, const std::string& seen) const;
  /// The same for files that are too large to read each time, by their sizes and times.
  [[nodiscard]] std::string stamp(const std::vector<std::string>& names) const;

  /// `message` with the paths in it as the page knows them.
  [[nodiscard]] std::string shortened(std::string message) const;
  [[nodiscard]] std::vector<Fault> shortened(std::vector<Fault> faults) const;
  /// Throws unless a file of this size can be saved.
  void check_room(std::size_t bytes) const;

 private:
  [[nodiscard]] bool leads_within(const std::string& name) const;

  std::filesystem::path root_;
};

/// Throws InputError unless `name` is that of a visible file, with no folder before it.
void check_file_name(const std::string& name);

}  // namespace waystop::web

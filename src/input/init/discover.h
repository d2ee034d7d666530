#pragma once

#include <filesystem>
#include <optional>

#include "input/init/guess.h"

namespace waystop {

/// What the user says, where a folder holds more than one likely file.
struct FileHints {
  std::optional<std::filesystem::path> places;
  std::optional<std::filesystem::path> demand;
};

/// What `problem.toml` must say about the files, beyond what a reader finds by itself.
struct ProjectFiles {
  /// The choices that are left to the user.
  [[nodiscard]] Guesses open() const;

  Guesses top;  ///< `places` and `demand`.
  Guesses places_file;
  Guesses demand_file;
  Guesses estimate;
  bool has_log = true;  ///< False for a table of places and nothing else.
  std::optional<std::string> matrix;
  std::optional<std::string> timetable;
  std::vector<std::string> logs;  ///< The files, from the folder.
  std::string unreadable;         ///< A line for each file that could not be looked at.
};

/// Tells which files of a folder are which, and what their columns hold, by their headers and first
/// rows. Throws InputError if the folder or a hinted file cannot be read.
ProjectFiles discover_files(const std::filesystem::path& folder, const FileHints& hints);

}  // namespace waystop

#pragma once

#include "input/table/rows.h"

namespace waystop {

/// What the user says, where a folder holds more than one likely file.
struct FileHints {
  std::optional<std::filesystem::path> places;
  std::optional<std::filesystem::path> demand;
};

/// The tables have their sheets, and the columns that would not be found by their headers.
struct ProjectFiles {
  std::optional<TableFile> places;
  TableFile demand;
  std::optional<std::filesystem::path> matrix;
};

/// Tells which files of a folder are which, by their headers and first rows. Throws InputError.
ProjectFiles discover_files(const std::filesystem::path& folder, const FileHints& hints);

}  // namespace waystop

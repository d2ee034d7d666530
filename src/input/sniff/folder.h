#pragma once

#include "input/decode/recipe.h"

namespace waystop {

/// What the user says that the files are, which outweighs all evidence.
struct FileHints {
  std::optional<std::filesystem::path> places;
  std::optional<std::filesystem::path> demand;
  std::optional<std::filesystem::path> timetable;
  std::optional<std::filesystem::path> roads;
  bool no_log = false;
  std::optional<std::filesystem::path> map;
  std::optional<std::filesystem::path> codes;
};

/// The tables of a folder, each with the beginning of a recipe.
struct ProjectFiles : Recipes {
  std::vector<TableRecipe::Choice> names;  ///< The settings that name the files.
  std::vector<std::string> notes;          ///< What each table was taken for, and why.
  std::vector<Fault> doubts;               ///< The files that are not used.
};

/// Throws InputError if the folder or a hinted file cannot be read.
ProjectFiles sniff_folder(const std::filesystem::path& folder, const FileHints& hints);

/// Whether a file's name ends as a table's does.
bool is_table_name(const std::filesystem::path& file);

}  // namespace waystop

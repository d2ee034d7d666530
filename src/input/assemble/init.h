#pragma once

#include "input/assemble/first_settings.h"
#include "input/sniff/folder.h"

namespace waystop {

struct NewProject {
  std::filesystem::path written;   ///< The new `problem.toml`. It may yet need an edit to be read.
  std::vector<std::string> notes;  ///< What each table was taken for, and why.
  std::vector<Fault> doubts;       ///< Files that are not used, and with the code "guess", guesses.
};

/// Writes a `problem.toml` for the files in `folder`, with the whole recipe of each. Where they
/// leave something open, it writes "?" and then throws InputError. It replaces only a file that
/// could not be read, and only if nobody has edited it.
NewProject init_project(const std::filesystem::path& folder, const FileHints& hints,
                        FirstQuestion question);

}  // namespace waystop

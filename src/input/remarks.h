#pragma once

#include <algorithm>
#include <filesystem>

#include "support/text.h"
#include "waystop/files.h"

namespace waystop {

/// Adds to an input's notes and warnings, each under one file's name, and each once.
class Remarks {
 public:
  Remarks(Input& input, const std::filesystem::path& path, int more_files = 0)
      : input_(input),
        prefix_(printable(path.filename().string()) +
                (more_files > 0 ? " and " + counted(more_files, "more file") : "") + ": ") {}

  template <typename... Args>
  void note(fmt::format_string<Args...> text, Args&&... args) {
    add(input_.notes, fmt::format(text, std::forward<Args>(args)...));
  }

  template <typename... Args>
  void warn(fmt::format_string<Args...> text, Args&&... args) {
    add(input_.warnings, fmt::format(text, std::forward<Args>(args)...));
  }

 private:
  void add(std::vector<std::string>& remarks, const std::string& text) const {
    if (std::ranges::count(remarks, prefix_ + text) == 0) remarks.push_back(prefix_ + text);
  }

  Input& input_;
  std::string prefix_;
};

}  // namespace waystop

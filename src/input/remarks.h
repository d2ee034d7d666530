#pragma once

#include <filesystem>

#include "support/text.h"
#include "waystop/files.h"

namespace waystop {

/// Adds to an input's notes and warnings, each under one file's name.
class Remarks {
 public:
  Remarks(Input& input, const std::filesystem::path& path)
      : input_(input), prefix_(printable(path.filename().string()) + ": ") {}

  template <typename... Args>
  void note(fmt::format_string<Args...> text, Args&&... args) {
    input_.notes.push_back(prefix_ + fmt::format(text, std::forward<Args>(args)...));
  }

  template <typename... Args>
  void warn(fmt::format_string<Args...> text, Args&&... args) {
    input_.warnings.push_back(prefix_ + fmt::format(text, std::forward<Args>(args)...));
  }

 private:
  Input& input_;
  std::string prefix_;
};

}  // namespace waystop

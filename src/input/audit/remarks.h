#pragma once

#include <algorithm>

#include "support/text.h"
#include "waystop/files.h"

namespace waystop {

/// Each warning is given once.
inline void add_warning(Input& input, Fault doubt) {
  if (std::ranges::count(input.doubts, doubt) > 0) return;
  input.warnings.push_back(doubt.message());
  input.doubts.push_back(std::move(doubt));
}

/// Adds to an input's notes and warnings, each under one file's name.
class Remarks {
 public:
  Remarks(Input& input, const std::filesystem::path& path, int more_files = 0)
      : input_(input),
        file_(printable(path.filename().string()) +
              (more_files > 0 ? " and " + counted(more_files, "more file") : "")) {}

  template <typename... Args>
  void note(fmt::format_string<Args...> text, Args&&... args) {
    const std::string line = file_ + ": " + fmt::format(text, std::forward<Args>(args)...);
    if (std::ranges::count(input_.notes, line) == 0) input_.notes.push_back(line);
  }

  void warn(Fault doubt) {
    doubt.file = file_;
    add_warning(input_, std::move(doubt));
  }

  template <typename... Args>
  void warn(Fault doubt, fmt::format_string<Args...> text, Args&&... args) {
    warn(worded(std::move(doubt), text, std::forward<Args>(args)...));
  }

  template <typename... Args>
  void warn(fmt::format_string<Args...> text, Args&&... args) {
    warn(worded({.code = "doubt"}, text, std::forward<Args>(args)...));
  }

  /// With the warnings that name what was left out, which would else go unseen.
  [[noreturn]] void refuse_loss(Fault loss) const {
    std::vector<Fault> faults = {std::move(loss)};
    std::ranges::copy_if(input_.doubts, std::back_inserter(faults), [&](const Fault& doubt) {
      return doubt.file == file_ && (doubt.code == "unknown-place" || doubt.code == "left-out");
    });
    throw InputError(std::move(faults));
  }

  void add(Audit audit) {
    audit.file = file_;
    input_.audits.push_back(std::move(audit));
  }

 private:
  Input& input_;
  std::string file_;
};

}  // namespace waystop

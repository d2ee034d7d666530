#include <algorithm>

#include "io/problem_file.h"
#include "io/project/project.h"
#include "support/numbers.h"
#include "support/text.h"
#include "waystop/files.h"

namespace waystop {

Input read_input(const std::filesystem::path& path) {
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) {
    if (!std::filesystem::exists(path / "problem.toml", ignored)) {
      refuse("{}: this folder has no problem.toml; add one, or name a problem file", path.string());
    }
    return read_project(path / "problem.toml");
  }
  if (lower_case(path.extension().string()) == ".toml") return read_project(path);
  Input input{in_context(path.string(), [&] { return read_problem_file(path); })};
  if (const auto missing = std::ranges::count(input.problem.distance.cells(), kInfinity);
      missing > 0) {
    input.warnings.push_back(fmt::format("{}: distance has {}, taken to mean no route",
                                         path.string(), counted(missing, "null")));
  }
  return input;
}

}  // namespace waystop

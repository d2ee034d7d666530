#include <algorithm>

#include "input/problem_file.h"
#include "input/project/project.h"
#include "rules/doubts.h"
#include "support/numbers.h"
#include "support/text.h"
#include "waystop/files.h"

namespace waystop {
namespace {

Input read_json_input(const std::filesystem::path& path) {
  Input input{in_context(path.string(), [&] { return read_problem_file(path); })};
  if (const auto missing = std::ranges::count(input.problem.distance.cells(), kInfinity);
      missing > 0) {
    input.warnings.push_back(fmt::format("{}: distance has {}, taken to mean no route",
                                         path.string(), counted(missing, "null")));
  }
  return input;
}

}  // namespace

Input read_input(const std::filesystem::path& path) {
  const std::optional<std::filesystem::path> project = project_file(path);
  Input input = project ? read_project(Settings::read(*project)) : read_json_input(path);
  input.name = project ? std::filesystem::weakly_canonical(std::filesystem::absolute(*project))
                             .parent_path()
                             .filename()
                       : path.stem();
  std::ranges::move(doubts_about(input.problem), std::back_inserter(input.warnings));
  return input;
}

}  // namespace waystop

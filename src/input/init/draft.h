#pragma once

#include "input/init/discover.h"

namespace waystop {

/// What a new `problem.toml` will say.
struct Draft {
  [[nodiscard]] std::string text() const;

  std::filesystem::path folder;
  ProjectFiles files;
  bool skip_unknown = false;
  std::string horizon = "1w";
  std::string period = "1d";
  std::string start;  ///< With `end`; both are empty for the log's own.
  std::string end;
  double capacity = 30;
  double unit_cost = 2500;
  double access = 1.5;
  double unmet = 50;
};

}  // namespace waystop

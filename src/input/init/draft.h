#pragma once

#include "input/init/discover.h"

namespace waystop {

/// What a new `problem.toml` will say.
struct Draft {
  /// With `settled`, each choice that is left to the user has its first value.
  [[nodiscard]] std::string text(bool settled) const;

  std::filesystem::path folder;
  ProjectFiles files;
  std::string horizon = "1w";
  bool has_round = false;
  std::string period = "1d";
  std::string window;                  ///< Empty for demand that does not wait.
  std::vector<std::string> timetable;  ///< The settings that fit one, if there is one.
  std::string start;                   ///< With `end`; both are empty for the log's own.
  std::string end;
  double capacity = 30;
  double unit_cost = 2500;
  double access = 1.5;
  double unmet = 50;
};

}  // namespace waystop

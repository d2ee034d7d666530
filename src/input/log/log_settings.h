#pragma once

#include <set>

#include "input/document.h"
#include "input/log/coverage.h"
#include "input/table/rows.h"

namespace waystop {

/// `demand`, and all that `[demand_file]` says. What is not set is told from the log.
struct LogSettings {
  /// The keys that `read` takes.
  static std::vector<std::string> keys();
  void read(const Node& section);

  /// A project with no log has one file, with no path.
  [[nodiscard]] bool exists() const { return !files.front().path.empty(); }

  std::vector<TableFile> files;
  /// What the units ran, if they kept the log themselves.
  std::optional<std::filesystem::path> timetable;
  std::vector<std::string> sheets;
  std::vector<std::string> added_counts;  ///< The headers, if `count` is a list.

  bool skip_unknown = false;
  std::optional<double> grid_km;
  std::optional<double> farthest_km;

  /// By header, the cells of the rows that count, in lower case.
  std::map<std::string, std::set<std::string>> only;
  bool fill_down = false;
  std::optional<bool> drop_totals;
  std::optional<bool> drop_repeats;
  std::optional<bool> running_total;
  std::optional<Coverage> covers;

  bool skip_odd_counts = false;
  bool corrections = false;
  std::map<std::string, double> read_as;  ///< By the cell's text, in lower case.

  [[nodiscard]] std::string how_to_set(std::string_view setting) const {
    return files.front().how_to_set(setting);
  }
};

}  // namespace waystop

#pragma once

#include "input/assemble/demand_log.h"
#include "input/assemble/stops.h"
#include "input/decode/places.h"

namespace waystop {

/// The `problem.toml` that `path` is or holds. None for any other file.
std::optional<std::filesystem::path> project_file(const std::filesystem::path& path);

/// Reads the files that some settings name, and completes their recipes. Throws InputError.
class ProjectReader {
 public:
  explicit ProjectReader(Settings& settings);

  /// The places and today's timetable, whatever the calendar.
  void read_layout();
  void read_all();
  /// In their order, for asking a road server about.
  std::vector<Place> read_only_places();

  Input input;
  PlaceTable places;
  std::optional<Round> round;
  std::optional<Plan> today;
  LogFindings log;

 private:
  void read_places(const TimeGrid* calendar, bool needs_coordinates);
  void read_round();
  void read_demand();
  void guess_demand(std::span<const std::optional<double>> known, bool all);
  void read_own_log(const std::filesystem::path& timetable);
  std::optional<Plan> read_today();

  Settings& settings_;
  Recipes& recipes_ = settings_.recipes;
};

Input read_project(Settings settings);

/// The places of a project or of a table. A project's road matrix need not exist yet.
std::vector<Place> read_only_places(const std::filesystem::path& path, Input& input);

}  // namespace waystop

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
  /// `map` takes the place of the project's own.
  explicit ProjectReader(Settings& settings, std::optional<std::filesystem::path> map = {});

  /// The places and today's timetable, whatever the calendar.
  void read_layout();
  void read_all();
  /// In their order, for finding the roads between them.
  std::vector<Place> read_only_places();
  /// Only `places` and `locations`, of which some may be open.
  void read_locations();

  /// Null if the project has no map.
  [[nodiscard]] map::Atlas* atlas() { return atlas_ ? &*atlas_ : nullptr; }

  Input input;
  PlaceTable places;
  std::vector<Location> locations;
  std::optional<Round> round;
  std::optional<Plan> today;
  LogFindings log;

 private:
  void decode_and_locate(const TimeGrid* calendar, bool needs_coordinates);
  void read_places(const TimeGrid* calendar, bool needs_coordinates);
  void read_round();
  void read_demand();
  void guess_demand(std::span<const std::optional<double>> known, bool all);
  void read_own_log(const std::filesystem::path& timetable);
  void read_roads();
  void follow_reviews();
  std::optional<Plan> read_today();

  Settings& settings_;
  Recipes& recipes_ = settings_.recipes;
  std::optional<map::Atlas> atlas_;
};

Input read_project(Settings settings);

/// The places of a project or of a table. A project's road matrix need not exist yet. Places
/// with no coordinates are found on `map`, or else on the project's own.
std::vector<Place> read_only_places(const std::filesystem::path& path, Input& input,
                                    const std::optional<std::filesystem::path>& map = {});

}  // namespace waystop

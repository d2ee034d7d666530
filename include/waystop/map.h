// Roads and places from an OpenStreetMap extract. A project needs none of this: it names its map,
// and `read_input` does the rest. docs/maps.md says how. These throw InputError.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "waystop/problem.h"

namespace waystop {

/// By default, a car.
struct Vehicle {
  bool walks = false;  ///< Not a vehicle at all.
  std::optional<double> height_m;
  std::optional<double> weight_t;
};

/// Each matrix is [from][to], and infinite where there is no route.
struct RoadTimes {
  std::vector<Place> places;
  Matrix<double> seconds;
  Matrix<double> metres;
  std::vector<std::string> warnings;
};

/// Among the places of a project or a table. Those with no coordinates are found by name.
WAYSTOP_API RoadTimes road_times(const std::filesystem::path& places,
                                 const std::filesystem::path& map, const Vehicle& vehicle = {});

struct MapPlace : Place {
  std::string kind;  ///< "school", "hall", "car park", or such as "town" or "hamlet".
  std::optional<double> population;
};

/// `kinds` are among "villages", "schools", "halls" and "car parks".
WAYSTOP_API std::vector<MapPlace> map_places(const std::filesystem::path& map,
                                             const std::vector<std::string>& kinds = {"villages"});

}  // namespace waystop

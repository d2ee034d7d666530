// What OpenStreetMap's tags say of a road, whoever travels on it.
#pragma once

#include <array>
#include <optional>

#include "map/extract.h"

namespace waystop::map {

/// From the greatest to the least.
enum class RoadClass : std::uint8_t {
  kMotorway,
  kTrunk,
  kPrimary,
  kSecondary,
  kTertiary,
  kUnclassified,
  kResidential,
  kLivingStreet,
  kService,
  kFerry,
  kPath,  ///< Also a track, steps or a square.
};

/// In that order, as the tag `highway` spells them.
inline constexpr std::array<std::string_view, 11> kRoadClassNames = {
    "motorway",    "trunk",         "primary", "secondary", "tertiary", "unclassified",
    "residential", "living_street", "service", "ferry",     "path"};

enum class Access : std::uint8_t {
  kNone,
  kLocal,  ///< To reach a place on it, and not to pass through.
  kOpen,
};

/// Who may use a road, or pass a barrier. A limit of 0 is none.
struct Permissions {
  Access car = Access::kOpen;
  Access lorry = Access::kOpen;  ///< Over 3.5 tonnes.
  Access foot = Access::kOpen;
  float height_m = 0;
  float weight_t = 0;
};

struct RoadTags {
  /// None unless the way is a road, a path or a ferry.
  static std::optional<RoadTags> of(const Tags& tags);

  RoadClass road_class = RoadClass::kPath;
  bool is_link = false;
  bool is_awkward = false;  ///< An alley or a single lane, which drivers avoid.
  Permissions allows;
  // These two are along the way, and then against it.
  std::array<bool, 2> is_driven = {true, true};
  std::array<float, 2> limit_kmh = {};
  float surface_kmh = 0;       ///< The most that its surface allows, or 0.
  float crossing_seconds = 0;  ///< Of a ferry, if it is known.
};

/// A node that holds traffic up.
struct Obstacle {
  static std::optional<Obstacle> of(const Tags& tags);

  Permissions allows;
  float seconds = 0;  ///< That a driver waits.
};

}  // namespace waystop::map

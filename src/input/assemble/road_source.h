// Where drive times come from.
#pragma once

#include "input/audit/road_matrix.h"
#include "input/decode/recipe.h"
#include "map/atlas.h"

namespace waystop {

class RoadSource {
 public:
  RoadSource() = default;
  RoadSource(const RoadSource&) = default;
  RoadSource& operator=(const RoadSource&) = default;
  virtual ~RoadSource() = default;

  /// Every drive to one of `sites` is then a number, or infinite. What is doubtful goes to `input`.
  /// Throws InputError.
  virtual RoadMatrix drives(std::span<const Place> places, std::span<const int> sites,
                            Input& input) = 0;
};

/// Great circles. The other sources fall back on these for what they lack.
class StraightLines : public RoadSource {
 public:
  // Of 5,482 published stops in the UK, a drive took 1.9 minutes and 1.5 for each straight km.
  static constexpr double kUsualKmh = 53;
  static constexpr double kUsualDetour = 1.33;

  RoadMatrix drives(std::span<const Place> places, std::span<const int> sites,
                    Input& input) override;

  std::optional<double> speed_kmh;
  std::optional<double> detour;  ///< A road's length over its straight line.
};

/// The user's tables, and the replies of road servers.
class GivenRoads : public RoadSource {
 public:
  GivenRoads(std::span<TableRecipe> tables, StraightLines fallback)
      : tables_(tables), fallback_(std::move(fallback)) {}

  RoadMatrix drives(std::span<const Place> places, std::span<const int> sites,
                    Input& input) override;

 private:
  std::span<TableRecipe> tables_;
  StraightLines fallback_;
};

/// Routes over an OpenStreetMap extract. Every place must have a position.
class MapRoads : public RoadSource {
 public:
  /// `who` is such as "units", and names these drives in messages and in the cache.
  MapRoads(map::Atlas& atlas, const map::Traveller& traveller, std::string who,
           StraightLines fallback)
      : atlas_(&atlas),
        traveller_(traveller),
        who_(std::move(who)),
        fallback_(std::move(fallback)) {}

  RoadMatrix drives(std::span<const Place> places, std::span<const int> sites,
                    Input& input) override;

  map::Routes routes;  ///< Among the sites of the last call.

 private:
  void explain(const map::Drives& found, std::span<const Place> places, Remarks& remarks) const;

  map::Atlas* atlas_;
  map::Traveller traveller_;
  std::string who_;
  StraightLines fallback_;
};

/// Of those that have one.
std::vector<map::Point> positions_of(std::span<const Place> places);

}  // namespace waystop

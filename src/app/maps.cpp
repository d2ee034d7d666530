#include "app/maps.h"

#include <fmt/format.h>

#include "input/assemble/project.h"
#include "map/offers.h"
#include "support/numbers.h"

namespace waystop {

RoadTimes road_times(const std::filesystem::path& places, const std::filesystem::path& map,
                     const Vehicle& vehicle) {
  map::Traveller traveller{.walks = vehicle.walks};
  traveller.height_m = vehicle.height_m.value_or(traveller.height_m);
  traveller.weight_t = vehicle.weight_t.value_or(traveller.weight_t);
  if (!(traveller.height_m > 0 && traveller.weight_t > 0))
    refuse("a vehicle's height and weight must be above 0");
  if (constexpr double kTallest = 10; traveller.height_m > kTallest)
    refuse("no vehicle is {:g} m high; give its height in metres, such as 3.2", traveller.height_m);
  map::Atlas atlas(map, std::nullopt);
  Input input;
  RoadTimes times{read_only_places(places, input, map)};
  RoadMatrix matrix = MapRoads(atlas, traveller, vehicle.walks ? "walkers" : "the vehicle", {})
                          .drives(times.places, counting(0, length(times.places)), input);
  for (double& cell : matrix.minutes.cells()) cell *= 60;
  for (double& cell : matrix.km.cells()) cell *= 1000;
  times.seconds = std::move(matrix.minutes);
  times.metres = std::move(matrix.km);
  times.warnings = std::move(input.warnings);
  return times;
}

std::vector<MapPlace> map_places(const std::filesystem::path& map,
                                 const std::vector<std::string>& kinds) {
  map::offers_in({}, kinds, {});  // A wrong kind is refused before the long reading.
  return map::offers_in(map::Atlas(map, std::nullopt).gazetteer({}), kinds, {});
}

namespace app {

void write_matrix(const RoadTimes& times, std::ostream& stream) {
  std::vector<std::string> ids;
  for (const Place& place : times.places) ids.push_back(csv_cell(place.id));
  stream << "from,to,seconds,metres\r\n";
  for (int from = 0; from < length(ids); ++from) {
    std::string rows;
    for (int to = 0; to < length(ids); ++to) {
      const double seconds = times.seconds[from][to];
      if (from == to) continue;
      fmt::format_to(std::back_inserter(rows), "{},{},{},{}\r\n", ids[from], ids[to],
                     csv_cell(std::round(10 * seconds) / 10),
                     csv_cell(std::round(times.metres[from][to])));
    }
    stream << rows;
  }
}

Sheet places_sheet(const std::vector<MapPlace>& places) {
  Sheet sheet{"places", {"id", "kind", "role", "lat", "lon", "population"}};
  for (const MapPlace& place : places) {
    sheet.rows.push_back({place.id, place.kind, map::settlement_rank(place.kind) ? "both" : "site",
                          place.lat.value(), place.lon.value(),
                          place.population.value_or(kInfinity)});
  }
  return sheet;
}

PlacesFound locate_places(const std::filesystem::path& settings_file) {
  Settings settings = Settings::read(settings_file);
  ProjectReader reader(settings);
  reader.read_locations();
  PlacesFound found{reader.locations};
  std::vector<LatLon> placed;
  std::vector<LatLon> possible;
  for (const Location& location : found.locations) {
    if (location.at) placed.push_back(*location.at);
    if (!location.candidates.empty()) possible.push_back(location.candidates[0].at);
  }
  if (placed.empty()) placed = possible;
  if (reader.atlas() == nullptr) return found;
  const map::Gazetteer gazetteer = gazetteer_for(reader.places, *reader.atlas());
  const std::vector<std::string> kinds = {"schools", "halls", "car parks"};
  if (!placed.empty()) found.offers = map::offers_in(gazetteer, kinds, placed);
  std::vector<map::Point> points;
  for (const LatLon at : placed) points.push_back(map::Point::of(at));
  // With nothing to go by, the user is shown the whole map.
  for (const map::Landmark& landmark : gazetteer.landmarks) {
    if (placed.empty()) points.push_back(landmark.at);
  }
  if (!points.empty()) found.backdrop = reader.atlas()->backdrop(points);
  return found;
}

}  // namespace app
}  // namespace waystop

#include "input/assemble/road_source.h"

#include "input/audit/road_checks.h"
#include "input/audit/road_gaps.h"
#include "input/decode/road_pieces.h"
#include "input/decode/road_table.h"
#include "input/sniff/road_columns.h"
#include "support/numbers.h"

namespace waystop {

std::vector<map::Point> positions_of(std::span<const Place> places) {
  std::vector<map::Point> points;
  for (const Place& place : places) {
    if (place.lat) points.push_back(map::Point::of(LatLon::of(place)));
  }
  return points;
}

RoadMatrix StraightLines::drives(std::span<const Place> places, std::span<const int> sites,
                                 Input& /*input*/) {
  RoadMatrix matrix(places);
  add_great_circles(matrix, sites, detour.value_or(1));
  std::ranges::transform(matrix.km.cells(), matrix.minutes.cells().begin(),
                         [speed = speed_kmh.value()](double km) { return 60 * km / speed; });
  return matrix;
}

RoadMatrix GivenRoads::drives(std::span<const Place> places, std::span<const int> sites,
                              Input& input) {
  RoadMatrix matrix(places);
  const StatedUnits stated{tables_.front().is_given("time_unit"),
                           tables_.front().is_given("distance_unit")};
  for (TableRecipe& table : tables_) {
    std::error_code ignored;
    if (std::filesystem::exists(table.path / "matrix.csv", ignored) &&
        !std::filesystem::exists(table.path / "pieces.json", ignored))
      table.path /= "matrix.csv";
    Remarks remarks(input, table.path);
    ReplyDoubts doubts;
    if (std::filesystem::is_directory(table.path, ignored)) {
      read_pieces(table.path, matrix, doubts);
    } else if (lower_case(table.path.extension().string()) == ".json") {
      read_reply(table.path, matrix, doubts);
    } else {
      sniff_roads(table, PlaceMatcher(matrix.places));
      decode_roads(table, matrix, remarks);
    }
    doubts.explain(remarks);
  }
  Remarks remarks(input, tables_.front().path);
  in_file(tables_.front().path.string(), [&] {
    find_placeholders(matrix, remarks);
    check_road_units(matrix, stated, remarks);
    fill_gaps(matrix, sites, fallback_.speed_kmh, fallback_.detour.value_or(1), remarks);
  });
  return matrix;
}

RoadMatrix MapRoads::drives(std::span<const Place> places, std::span<const int> sites,
                            Input& input) {
  map::Drives found = atlas_->drives(positions_of(places), traveller_, who_);
  const std::vector<map::Kerb>& kerbs = found.routes.kerbs;
  const auto is_off = [](const map::Kerb& kerb) { return kerb.arcs.empty(); };
  if (std::ranges::all_of(kerbs, is_off))
    refuse({.code = "bad-map", .file = atlas_->file().string()},
           "the map has no road near any of the places, such as {}; download the extract of their "
           "own region, and check that lat and lon are not swapped",
           quote(places[0].label()));
  Remarks remarks(input, atlas_->file());
  explain(found, places, remarks);
  const double detour = fallback_.detour.value_or(StraightLines::kUsualDetour);
  const double kmh = traveller_.walks ? traveller_.kmh({}, 0)
                                      : fallback_.speed_kmh.value_or(StraightLines::kUsualKmh);
  RoadMatrix matrix(places);
  for (int from = 0; from < length(places); ++from) {
    for (const int to : sites) {
      const auto [seconds, metres] = found.table[from][to];
      const bool is_guessed = is_off(kerbs[from]) || is_off(kerbs[to]);
      matrix.km[from][to] =
          is_guessed ? detour * km_between(LatLon::of(places[from]), LatLon::of(places[to]))
                     : metres / 1000.0;
      matrix.minutes[from][to] = is_guessed ? 60 * matrix.km[from][to] / kmh : seconds / 60.0;
    }
  }
  routes = {std::move(found.routes.skeleton)};
  for (const int site : sites) routes.kerbs.push_back(kerbs[site]);
  return matrix;
}

void MapRoads::explain(const map::Drives& found, std::span<const Place> places,
                       Remarks& remarks) const {
  constexpr double kFarMetres = 300;
  std::vector<std::string> outside;
  std::vector<std::string> off;
  std::vector<std::string> far;
  std::vector<std::string> on_scraps;
  for (int at = 0; const map::Kerb& kerb : found.routes.kerbs) {
    const Place& place = places[at++];
    const std::string name = quote(place.label());
    const std::string with_metres =
        fmt::format("{} ({} m)", name, grouped(10 * std::round(kerb.metres / 10)));
    if (!found.covered.holds(map::Point::of(LatLon::of(place)))) outside.push_back(name);
    if (kerb.arcs.empty())
      off.push_back(name);
    else if (kerb.metres > kFarMetres)
      (kerb.nearest_metres > kFarMetres ? far : on_scraps).push_back(with_metres);
  }
  std::vector<std::string> islands;
  for (const int at : found.cut_off()) islands.push_back(quote(places[at].label()));
  const auto warn = [&](const char* code, const std::vector<std::string>& names,
                        std::string_view text, std::string_view cure) {
    if (!names.empty()) remarks.warn({.code = code}, "{}: {}; {}", text, first_few(names), cure);
  };
  warn("outside-map", outside, "these lie outside the map",
       "check their positions, or download a larger extract");
  warn("far-from-road", off,
       fmt::format("for {}, these have no road within 2 km, so their drives are only estimated "
                   "from straight lines",
                   who_),
       "check their positions");
  warn("far-from-road", far,
       fmt::format("for {}, these are far from any road, and the way to it is not counted", who_),
       "check their positions");
  warn("island", on_scraps,
       fmt::format("for {}, these are on an island of roads that lead nowhere, so drives end at "
                   "the nearest that is connected",
                   who_),
       "check that they can be reached");
  warn("island", islands,
       fmt::format("for {}, these are on an island of the network, with no route to the other "
                   "places and back",
                   who_),
       "check their positions, and for a ferry or a limit on height or weight");
}

}  // namespace waystop

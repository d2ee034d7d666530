#include "input/project/coordinates.h"

#include <algorithm>
#include <cmath>

#include "input/table/number_format.h"
#include "support/numbers.h"

namespace waystop {
namespace {

std::string likely_slip(LatLon at, LatLon centre, double near) {
  const auto mends = [&](LatLon other) { return km_between(other, centre) <= near; };
  if (mends(at.swapped())) return ", with lat and lon swapped";
  if (mends({at.lat, -at.lon})) return ", with the wrong sign on lon";
  return mends({-at.lat, at.lon}) ? ", with the wrong sign on lat" : "";
}

}  // namespace

Column latitude_column() {
  return {"lat", {"latitude", "latitud", "breitengrad", "pointy", "ycoord"}};
}

Column longitude_column() {
  return {"lon", {"longitude", "lng", "long", "longitud", "längengrad", "pointx", "xcoord"}};
}

std::optional<LatLon> read_coordinates(const Row& row, int lat_column, int lon_column) {
  if (is_blank(row.text(lat_column)) && is_blank(row.text(lon_column))) return std::nullopt;
  const std::optional<double> lat = parse_degrees(row.text(lat_column));
  const std::optional<double> lon = parse_degrees(row.text(lon_column));
  if (!lat) row.expected(lat_column, "degrees, such as 40.61");
  if (!lon) row.expected(lon_column, "degrees, such as -75.49");
  if (std::abs(*lon) > 180) row.expected(lon_column, "degrees from -180 to 180, as GPS gives");
  if (std::abs(*lat) > 90)
    row.expected(lat_column, "degrees from -90 to 90; are lat and lon swapped?");
  return LatLon{*lat, *lon};
}

void check_coordinates(std::span<const Place> places, Remarks& remarks) {
  if (!std::ranges::all_of(places, [](const Place& place) { return place.lat.has_value(); }))
    return;
  const auto median_of = [&](const auto& measure) {
    std::vector<double> values;
    for (const Place& place : places) values.push_back(measure(LatLon::of(place)));
    return median(std::move(values));
  };
  const LatLon centre{median_of([](LatLon at) { return at.lat; }),
                      median_of([](LatLon at) { return at.lon; })};
  if (centre.lat < -60 || centre.lat > 72) {
    remarks.warn("the places lie in the {}, around lat {:g} and lon {:g}; are lat and lon swapped?",
                 centre.lat < 0 ? "Antarctic" : "Arctic", centre.lat, centre.lon);
  }
  const double near =
      std::max(300.0, 10 * median_of([&](LatLon at) { return km_between(at, centre); }));
  std::vector<std::string> strays;
  for (const Place& place : places) {
    const double km = km_between(LatLon::of(place), centre);
    if (km <= near) continue;
    strays.push_back(fmt::format("{} ({} km{})", quote(place.id), grouped(km),
                                 likely_slip(LatLon::of(place), centre, near)));
  }
  if (!strays.empty()) {
    remarks.warn("far from the other places, so check the coordinates: {}", first_few(strays));
  }
}

}  // namespace waystop

#include "input/audit/stray_places.h"

#include <algorithm>
#include <array>

#include "support/numbers.h"

namespace waystop {
namespace {

struct EmptyRegion {
  std::string_view name;
  LatLon south_west;
  LatLon north_east;
};

/// Where most of the world's people land if their coordinates are swapped.
constexpr auto kEmptyRegions = std::to_array<EmptyRegion>({
    {"Antarctic", {-90, -180}, {-60, 180}},
    {"Arctic", {72, -180}, {90, 180}},
    {"Indian Ocean", {-3.5, 43}, {0, 72}},
    {"Indian Ocean", {0, 48}, {4, 72}},
    {"Indian Ocean", {4, 50}, {8, 71}},
    {"Indian Ocean", {8, 51.5}, {11.9, 71}},
    {"Indian Ocean", {-9, 40.5}, {-3.5, 53}},
    {"Indian Ocean", {-11, 53}, {-6, 56}},
    {"South Atlantic", {-60, -35}, {-41, 30}},
    {"South Atlantic", {-41, -45}, {-26, -13}},
});

std::string likely_slip(LatLon at, LatLon centre, double near) {
  const auto mends = [&](LatLon other) { return km_between(other, centre) <= near; };
  if (mends(at.swapped())) return ", with lat and lon swapped";
  if (mends({at.lat, -at.lon})) return ", with the wrong sign on lon";
  return mends({-at.lat, at.lon}) ? ", with the wrong sign on lat" : "";
}

}  // namespace

std::string_view empty_region(LatLon at) {
  for (const auto& [name, low, high] : kEmptyRegions) {
    if (at.lat >= low.lat && at.lat <= high.lat && at.lon >= low.lon && at.lon <= high.lon) {
      return name;
    }
  }
  return "";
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
  if (const std::string_view region = empty_region(centre); !region.empty()) {
    remarks.warn("the places lie in the {}, around lat {:g} and lon {:g}; are lat and lon swapped?",
                 region, centre.lat, centre.lon);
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

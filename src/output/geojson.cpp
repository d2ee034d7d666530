#include "output/geojson.h"

#include <algorithm>
#include <cmath>

#include "model/visits.h"
#include "support/json_writer.h"

namespace waystop {
namespace {

OrderedJson position(const Place& place) { return {place.lon.value(), place.lat.value()}; }

OrderedJson feature(const char* shape, OrderedJson coordinates, OrderedJson properties) {
  return {{"type", "Feature"},
          {"geometry", {{"type", shape}, {"coordinates", std::move(coordinates)}}},
          {"properties", std::move(properties)}};
}

/// RFC 7946, 3.1.9: a line that crosses 180 is cut there, or maps draw it round the world.
OrderedJson line_feature(const Place& from, const Place& to, OrderedJson properties) {
  const double west_to_east = to.lon.value() - from.lon.value();
  if (std::abs(west_to_east) <= 180) {
    return feature("LineString", {position(from), position(to)}, std::move(properties));
  }
  const double edge = std::copysign(180, from.lon.value());
  const double span = west_to_east + 2 * edge;
  const double share = span == 0 ? 0 : (edge - from.lon.value()) / span;
  const double lat = std::lerp(from.lat.value(), to.lat.value(), share);
  return feature("MultiLineString", {{position(from), {edge, lat}}, {{-edge, lat}, position(to)}},
                 std::move(properties));
}

OrderedJson unplaced(OrderedJson properties) {
  return {{"type", "Feature"}, {"geometry", nullptr}, {"properties", std::move(properties)}};
}

/// What has no position is listed all the same, so that the file reads back as the whole plan.
void add_route(OrderedJson& features, const Problem& problem, const Unit& unit) {
  Visit before{.site = kNotServing};
  if (is_idle(unit)) features.push_back(unplaced({{"kind", "idle"}, {"unit", unit.id}}));
  for (const Visit& visit : visits_of(unit.stops)) {
    const Site& site = problem.sites[visit.site];
    if (site.lat && before.site != kNotServing && before.site != visit.site) {
      const Site& from = problem.sites[before.site];
      features.push_back(line_feature(from, site,
                                      {{"kind", "move"},
                                       {"unit", unit.id},
                                       {"from", from.id},
                                       {"to", site.id},
                                       {"after_period", problem.periods[before.end - 1]},
                                       {"before_period", problem.periods[visit.start]}}));
    }
    const OrderedJson stop = {{"kind", "stop"},
                              {"unit", unit.id},
                              {"site", site.id},
                              {"name", site.label()},
                              {"first_period", problem.periods[visit.start]},
                              {"last_period", problem.periods[visit.end - 1]}};
    features.push_back(site.lat ? feature("Point", position(site), stop) : unplaced(stop));
    if (site.lat) before = visit;
  }
}

}  // namespace

std::string to_geojson(const Problem& problem, const Plan& plan) {
  OrderedJson features = OrderedJson::array();
  for (const Unit& unit : plan.units) {
    const std::size_t first = features.size();
    add_route(features, problem, unit);
    for (std::size_t at = first; !unit.type.empty() && at < features.size(); ++at)
      features[at]["properties"]["type"] = unit.type;
  }
  return layout_json({{"type", "FeatureCollection"}, {"features", std::move(features)}});
}

}  // namespace waystop

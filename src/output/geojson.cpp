#include "output/geojson.h"

#include "model/stays.h"
#include "support/json_writer.h"

namespace waystop {
namespace {

OrderedJson position(const Place& place) { return {place.lon.value(), place.lat.value()}; }

OrderedJson feature(const char* shape, OrderedJson coordinates, OrderedJson properties) {
  return {{"type", "Feature"},
          {"geometry", {{"type", shape}, {"coordinates", std::move(coordinates)}}},
          {"properties", std::move(properties)}};
}

void add_route(OrderedJson& features, const Problem& problem, const Unit& unit) {
  Stay before;
  for (const Stay& stay : stays_of(unit)) {
    if (stay.site == kNotServing || !problem.sites[stay.site].lat) continue;
    const Site& site = problem.sites[stay.site];
    if (before.site != kNotServing && before.site != stay.site) {
      const Site& from = problem.sites[before.site];
      features.push_back(feature("LineString", {position(from), position(site)},
                                 {{"kind", "move"},
                                  {"unit", unit.id},
                                  {"from", from.id},
                                  {"to", site.id},
                                  {"after_period", problem.periods[before.last]},
                                  {"before_period", problem.periods[stay.first]}}));
    }
    features.push_back(feature("Point", position(site),
                               {{"kind", "stop"},
                                {"unit", unit.id},
                                {"site", site.id},
                                {"name", site.label()},
                                {"first_period", problem.periods[stay.first]},
                                {"last_period", problem.periods[stay.last]}}));
    before = stay;
  }
}

}  // namespace

std::string to_geojson(const Problem& problem, const Plan& plan) {
  OrderedJson features = OrderedJson::array();
  for (const Unit& unit : plan.units) add_route(features, problem, unit);
  return layout_json({{"type", "FeatureCollection"}, {"features", std::move(features)}});
}

}  // namespace waystop

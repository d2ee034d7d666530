#include <cmath>

#include "support/json_writer.h"
#include "support/numbers.h"
#include "waystop/files.h"

namespace waystop {
namespace {

/// Whole numbers without a decimal point, and null for no route.
OrderedJson number(double value) {
  if (value == kInfinity) return nullptr;
  if (value == std::floor(value) && std::abs(value) < 1e15) return static_cast<long long>(value);
  return value;
}

OrderedJson numbers(std::span<const double> values) {
  OrderedJson list = OrderedJson::array();
  for (const double value : values) list.push_back(number(value));
  return list;
}

OrderedJson rows(const Matrix<double>& matrix) {
  OrderedJson list = OrderedJson::array();
  for (int row = 0; row < matrix.rows(); ++row) list.push_back(numbers(matrix[row]));
  return list;
}

OrderedJson describe_place(const Place& place) {
  OrderedJson json = {{"id", place.id}};
  if (!place.name.empty()) json["name"] = place.name;
  if (place.x) json["x"] = number(*place.x);
  if (place.y) json["y"] = number(*place.y);
  if (place.lat) json["lat"] = number(*place.lat);
  if (place.lon) json["lon"] = number(*place.lon);
  return json;
}

OrderedJson describe(const Customer& customer) {
  OrderedJson json = describe_place(customer);
  if (customer.priority != 1) json["priority"] = number(customer.priority);
  return json;
}

OrderedJson describe(const Site& site, const Problem& problem) {
  OrderedJson json = describe_place(site);
  if (site.fee != 0) json["fee"] = number(site.fee);
  if (site.max_units) json["max_units"] = *site.max_units;
  if (!site.open.empty()) json["open"] = OrderedJson::array();
  for (int t = 0; t < length(site.open); ++t) {
    if (site.open[t]) json["open"].push_back(problem.periods[t]);
  }
  return json;
}

OrderedJson describe(const Fleet& fleet) {
  OrderedJson json;
  if (fleet.min_units > 0) json["min_units"] = fleet.min_units;
  if (fleet.max_units) json["max_units"] = *fleet.max_units;
  json["capacity"] = number(fleet.capacity);
  json["unit_cost"] = number(fleet.unit_cost);
  return json;
}

OrderedJson describe(const Costs& costs) {
  OrderedJson json = {{"access", number(costs.access)},
                      {"unmet", number(costs.unmet)},
                      {"moving", number(costs.moving)}};
  if (costs.per_km != 0) json["per_km"] = number(costs.per_km);
  return json;
}

OrderedJson describe(const Demand& demand) {
  OrderedJson json;
  for (const Matrix<double>& sample : demand.samples) json["samples"].push_back(rows(sample));
  if (!demand.dates.empty()) json["dates"] = demand.dates;
  if (!demand.low.empty()) json["low"] = rows(demand.low);
  if (!demand.high.empty()) json["high"] = rows(demand.high);
  if (!demand.mean.empty()) json["mean"] = rows(demand.mean);
  if (!demand.mad.empty()) json["mad"] = rows(demand.mad);
  return json;
}

OrderedJson describe(const Rules& rules, const Problem& problem) {
  OrderedJson json;
  if (rules.travel_limit) json["travel_limit"] = number(*rules.travel_limit);
  if (rules.depot) json["depot"]["site"] = problem.sites[rules.depot->site].id;
  if (rules.depot && rules.depot->every) json["depot"]["every"] = *rules.depot->every;
  for (const Promise& promise : rules.promised) {
    json["promised"].push_back({{"site", problem.sites[promise.site].id},
                                {"period", problem.periods[promise.period]},
                                {"units", promise.units}});
  }
  return json;
}

}  // namespace

std::string to_json(const Problem& problem) {
  validate(problem);
  OrderedJson json = {{"format", 1}, {"periods", problem.periods}};
  if (!problem.closed_after.empty()) json["closed_after"] = numbers(problem.closed_after);
  for (const Customer& customer : problem.customers) {
    json["customers"].push_back(describe(customer));
  }
  for (const Site& site : problem.sites) json["sites"].push_back(describe(site, problem));
  json["distance"] = rows(problem.distance);
  json["travel_periods"] = rows(problem.travel_periods);
  if (!problem.site_distance.empty()) json["site_distance"] = rows(problem.site_distance);
  json["fleet"] = describe(problem.fleet);
  json["costs"] = describe(problem.costs);
  if (problem.rules != Rules{}) json["rules"] = describe(problem.rules, problem);
  json["demand"] = describe(problem.demand);
  return layout_json(json);
}

}  // namespace waystop

#include <cmath>

#include "report/page.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// To four figures or so: the page shows fewer, and these tables are most of its size.
OrderedJson shortened(double value) {
  const double scale =
      value > 0 ? std::pow(10, std::clamp(3 - std::floor(std::log10(value)), 0.0, 9.0)) : 1;
  const double rounded = std::round(value * scale) / scale;
  return rounded == std::floor(rounded) ? OrderedJson(std::llround(rounded)) : OrderedJson(rounded);
}

/// Each row `repeats` times, so that every period of a window shows its demand.
OrderedJson shortened(const Matrix<double>& matrix, int repeats = 1) {
  OrderedJson rows = OrderedJson::array();
  for (int row = 0; row < matrix.rows() * repeats; ++row) {
    rows.push_back(OrderedJson::array());
    for (const double value : matrix[row / repeats]) rows.back().push_back(shortened(value));
  }
  return rows;
}

/// Every site must have a position. A customer without one is only left off the map.
OrderedJson ground_of(const Problem& problem) {
  if (std::ranges::all_of(problem.sites, [](const Site& site) { return site.lat && site.lon; }))
    return "earth";
  if (std::ranges::all_of(problem.sites, [](const Site& site) { return site.x && site.y; }))
    return "plane";
  return nullptr;
}

template <typename Places>
OrderedJson drawn_places(const Places& places, const Problem& problem) {
  const OrderedJson ground = ground_of(problem);
  const double meridian = problem.sites[0].lon.value_or(0);
  OrderedJson list = OrderedJson::array();
  for (const Place& place : places) {
    list.push_back({{"name", place.label()}});
    if (ground == "plane" && place.x && place.y) list.back()["at"] = {*place.y, *place.x};
    if (ground == "earth" && place.lat && place.lon) {
      // Neighbours across the date line stay neighbours.
      list.back()["at"] = {*place.lat, meridian + std::remainder(*place.lon - meridian, 360)};
    }
  }
  return list;
}

/// By period, [customer, site, amount] wherever that is a good part of the customer's demand.
OrderedJson links_of(const Problem& problem, const Plan& plan, const Score& score) {
  const double least_share = score.assignments.size() > 100'000 ? 0.4 : 0.15;
  Matrix<char> occupied(problem.period_count(), problem.site_count());
  for (const Promise& stop : stops_of(plan)) occupied[stop.period][stop.site] = 1;
  OrderedJson links(problem.periods.size(), OrderedJson::array());
  for (const auto& [window, customer, site, served] : score.assignments) {
    if (served < least_share * score.demand[window][customer]) continue;
    for (int t = window * problem.demand.window; t < (window + 1) * problem.demand.window; ++t) {
      if (occupied[t][site] != 0) links[t].push_back({customer, site, shortened(served)});
    }
  }
  return links;
}

}  // namespace

OrderedJson schedule_data(const Problem& problem, const Plan& plan) {
  OrderedJson routes = OrderedJson::array();
  for (const Unit& unit : plan.units)
    routes.push_back({{"id", unit.id}, {"type", unit.type}, {"stops", unit.stops}});
  return {{"periods", problem.periods},
          {"sites", drawn_places(problem.sites, problem)},
          {"routes", std::move(routes)}};
}

OrderedJson map_data(const Problem& problem, const Plan& plan, const Score& score) {
  OrderedJson data = schedule_data(problem, plan);
  data["load"] = shortened(score.load);
  data["ground"] = ground_of(problem);
  if (data["ground"].is_null()) return data;
  data["customers"] = drawn_places(problem.customers, problem);
  data["demand"] = shortened(score.demand, problem.demand.window);
  data["unserved"] = shortened(score.unserved, problem.demand.window);
  data["links"] = links_of(problem, plan, score);
  return data;
}

}  // namespace waystop

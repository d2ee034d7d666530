#include <fmt/ranges.h>

#include <cmath>
#include <set>

#include "diary/date_words.h"
#include "map/lines.h"
#include "map/street_map.h"
#include "model/calendar.h"
#include "model/patterns.h"
#include "model/unit_types.h"
#include "model/visits.h"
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

OrderedJson shortened(const Matrix<double>& matrix) {
  OrderedJson rows = OrderedJson::array();
  for (int row = 0; row < matrix.rows(); ++row) {
    rows.push_back(OrderedJson::array());
    for (const double value : matrix[row]) rows.back().push_back(shortened(value));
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

/// Neighbours across the date line stay neighbours.
double near_sites(double longitude, const Problem& problem) {
  const double meridian = problem.sites[0].lon.value_or(0);
  return meridian + std::remainder(longitude - meridian, 360);
}

template <typename Places>
OrderedJson drawn_places(const Places& places, const Problem& problem) {
  const OrderedJson ground = ground_of(problem);
  OrderedJson list = OrderedJson::array();
  for (const Place& place : places) {
    list.push_back({{"id", place.id}, {"name", place.label()}});
    if (ground == "plane" && place.x && place.y) list.back()["at"] = {*place.y, *place.x};
    if (ground == "earth" && place.lat && place.lon)
      list.back()["at"] = {*place.lat, near_sites(*place.lon, problem)};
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

/// "09:00–15:00", if each period is a day that has hours.
std::string whole_day_hours(const Calendar& calendar) {
  std::vector<std::string> parts;
  for (const auto& [period, start, end] : calendar.spans) {
    if (calendar.period != kDay || period > 0 || end - start == kDay) break;
    parts.push_back(format_clock(start % kDay) + "–" + format_clock(end % kDay));
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

/// Runs of periods that each lie in one day, and their hours. Without a calendar, a shift is a day.
OrderedJson calendar_data(const Input& input) {
  const Calendar& calendar = input.timetable;
  const std::optional<Depot>& depot = input.problem.rules.depot;
  OrderedJson days = OrderedJson::array();
  OrderedJson hours = OrderedJson::array();
  for (int t = 0;
       t < input.problem.period_count() && (has_days(calendar) || (depot && depot->every)); ++t) {
    const auto [day, opens, closes] =
        has_days(calendar) ? time_of(calendar, t) : PeriodTime{t / depot->every.value()};
    if (days.empty() || days.back()["number"] != day) {
      days.push_back(
          {{"number", day},
           {"week", week_name(calendar, day)},
           {"name", has_days(calendar) ? day_name(calendar, day) : input.problem.periods[t]},
           {"first", t}});
    }
    days.back()["end"] = t + 1;
    if (has_hours(calendar))
      hours.push_back(OrderedJson::array({format_clock(opens), format_clock(closes)}));
  }
  return {{"length", has_days(calendar) ? calendar.length / kDay : 0},
          {"monthly", calendar.monthly},
          {"days", days},
          {"whole_day", whole_day_hours(calendar)},
          {"hours", hours}};
}

/// The periods in a shift, and by type of unit the site of its depot. Null if there is none.
OrderedJson depots_data(const Problem& problem) {
  const std::optional<Depot>& depot = problem.rules.depot;
  if (!depot) return nullptr;
  OrderedJson data = {{"shift", depot->every.value_or(problem.period_count())}};
  for (const UnitType& type : unit_types(problem.fleet))
    data["sites"][type.id] = type.depot.value_or(depot->site);
  return data;
}

/// Each drive of the plan along the roads, under "<from site> <to site>".
OrderedJson legs_data(const Input& input, const Plan& plan) {
  constexpr double kFinestMetres = 8;
  OrderedJson legs = OrderedJson::object();
  if (!input.map || input.map->routes.kerbs.size() != input.problem.sites.size()) return legs;
  const OrderedJson depots = depots_data(input.problem);
  const int shift = depots.is_null() ? input.problem.period_count() : int(depots["shift"]);
  std::set<std::pair<int, int>> drives;
  for (const Unit& unit : plan.units) {
    const int depot =
        depots.is_null() ? kNotServing : depots["sites"].value(unit.type, kNotServing);
    for (int first = 0; first < length(unit.stops); first += shift) {
      int from = depot;
      for (const Visit& visit :
           visits_in(unit.stops, {first, std::min(first + shift, length(unit.stops))}))
        drives.emplace(std::exchange(from, visit.site), visit.site);
      drives.emplace(from, depot);
    }
  }
  std::erase_if(drives, [](const auto& drive) {
    return drive.first == drive.second || std::min(drive.first, drive.second) == kNotServing;
  });
  const std::vector pairs(drives.begin(), drives.end());
  for (int at = 0; const map::Line& line : input.map->routes.lines(pairs)) {
    const auto [from, to] = pairs[at++];
    if (!line.empty())
      legs[fmt::format("{} {}", from, to)] = map::encoded(map::simplified(line, kFinestMetres));
  }
  return legs;
}

}  // namespace

OrderedJson timetable_data(const Input& input, const Plan& plan) {
  OrderedJson routes = OrderedJson::array();
  for (const Unit& unit : plan.units)
    routes.push_back({{"id", unit.id}, {"type", unit.type}, {"visits", OrderedJson::array()}});
  for (const auto& [unit, site, start, end] : visits_of(plan))
    routes[unit]["visits"].push_back({{"site", site}, {"start", start}, {"end", end}});
  const bool has_patterns = is_regular(input.problem) && has_days(input.timetable);
  const std::vector<std::string> patterns =
      has_patterns ? patterns_in_words(input.timetable, plan, input.problem.site_count())
                   : std::vector<std::string>();
  return {{"routes", routes}, {"patterns", patterns}};
}

OrderedJson schedule_data(const Input& input, const Plan& plan) {
  const Problem& problem = input.problem;
  OrderedJson data = {{"periods", problem.periods},
                      {"calendar", calendar_data(input)},
                      {"sites", drawn_places(problem.sites, problem)},
                      {"depots", depots_data(problem)},
                      {"is_regular", is_regular(problem)}};
  data.update(timetable_data(input, plan));
  return data;
}

OrderedJson ground_data(const Problem& problem) {
  return {{"ground", ground_of(problem)}, {"customers", drawn_places(problem.customers, problem)}};
}

OrderedJson scenery_data(const Input& input) {
  const auto to_a_metre = [](double degrees) { return std::round(degrees * 1e5) / 1e5; };
  OrderedJson outlines = OrderedJson::array();
  for (const Matrix<double>& outline : input.outlines) {
    OrderedJson& corners = outlines.emplace_back();
    for (int at = 0; at < outline.rows(); ++at) {
      corners.push_back(
          {to_a_metre(outline[at][0]), to_a_metre(near_sites(outline[at][1], input.problem))});
    }
  }
  return {{"outlines", outlines},
          {"backdrop", input.map ? OrderedJson::parse(input.map->backdrop) : nullptr}};
}

OrderedJson map_data(const Input& input, const Plan& plan, const Score& score) {
  const Problem& problem = input.problem;
  OrderedJson data = schedule_data(input, plan);
  data["load"] = shortened(score.load);
  data.update(ground_data(problem));
  if (data["ground"].is_null()) return data;
  data["demand"] = shortened(score.demand);
  data["unserved"] = shortened(score.unserved);
  data["legs"] = legs_data(input, plan);
  data["links"] = links_of(problem, plan, score);
  return data;
}

}  // namespace waystop

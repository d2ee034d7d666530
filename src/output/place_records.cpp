#include "output/place_records.h"

#include <algorithm>
#include <cmath>

namespace waystop {

Sheet service_sheet(const Problem& problem, std::span<const PlaceService> places) {
  Sheet sheet{"service",
              {"place", "name", "demand", "served", "unserved", "share_served", "distance",
               "nearest_stop", "visits", "longest_wait", "longest_wait_days"}};
  for (const PlaceService& place : places) {
    const Customer& customer = problem.customers[place.customer];
    const auto [served, unserved] = place.service;
    sheet.rows.push_back({customer.id, customer.label(), served + unserved, served, unserved,
                          place.service.share(), place.distance.value_or(NAN),
                          place.nearest_stop.value_or(NAN), 1.0 * place.visits,
                          place.longest_wait ? 1.0 * *place.longest_wait : NAN,
                          place.longest_wait_days.value_or(NAN)});
  }
  return sheet;
}

Sheet groups_sheet(const Equity& equity) {
  Sheet sheet{"groups", {"name", "demand", "served", "share_served", "share_reached"}};
  const auto add = [&](const GroupService& group) {
    const auto [served, unserved] = group.service;
    sheet.rows.push_back(
        {group.name, served + unserved, served, group.service.share(), group.reached});
  };
  add(equity.everyone);
  add(equity.worst_tenth);
  std::ranges::for_each(equity.groups, add);
  return sheet;
}

OrderedJson as_json(const Problem& problem, std::span<const PlaceService> places) {
  return to_records(service_sheet(problem, places));
}

}  // namespace waystop

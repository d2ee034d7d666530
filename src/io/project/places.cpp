#include "io/project/places.h"

#include <cmath>
#include <unordered_map>

#include "model/limits.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

enum PlaceColumn { kId, kLat, kLon, kName, kRole };

Place read_place(const Row& row) {
  if (row.text(kId).empty()) row.expected(kId, "a name or code for the place");
  const double lat = row.small_number(kLat);
  const double lon = row.small_number(kLon);
  if (std::abs(lat) > 90) row.expected(kLat, "degrees from -90 to 90; are lat and lon swapped?");
  if (std::abs(lon) > 180) row.expected(kLon, "degrees from -180 to 180");
  return {.id = row.text(kId), .name = row.text(kName), .lat = lat, .lon = lon};
}

}  // namespace

void read_places(const TableFile& file, Input& input) {
  const std::vector<Column> columns = {{{"id"}, true},
                                       {{"lat", "latitude"}, true},
                                       {{"lon", "longitude", "lng", "long"}, true},
                                       {{"name"}},
                                       {{"role"}}};
  Problem& problem = input.problem;
  std::unordered_map<std::string, long long> row_of;
  const TableRemarks remarks = read_table(file, columns, [&](const Row& row) {
    const Place place = read_place(row);
    if (const auto [first, fresh] = row_of.emplace(place.id, row.number()); !fresh) {
      refuse("row {}: the id {} is also in row {}; give each place its own id", row.number(),
             quote(place.id), first->second);
    }
    const std::string role = lower_case(row.text(kRole));
    if (!role.empty() && role != "customer" && role != "site" && role != "both") {
      row.expected(kRole, "customer, site or both");
    }
    if (role != "site") problem.customers.push_back({place});
    if (role != "customer") problem.sites.push_back({place});
    check_size(problem.period_count(), problem.customer_count(), problem.site_count(), 0);
  });
  if (problem.customers.empty() || problem.sites.empty()) {
    refuse("{}: no place is a {}; add one, or give one the role \"both\"", file.path.string(),
           problem.customers.empty() ? "customer" : "site");
  }
  remarks.add_to(input, file);
}

}  // namespace waystop

#include "input/assemble/log_places.h"

#include "input/audit/stray_places.h"
#include "input/decode/place_ids.h"
#include "support/numbers.h"

namespace waystop {
namespace {

constexpr double kFarKm = 50;
constexpr std::size_t kMostUnknownIds = 200;
constexpr Reason kUnknownPlace{"whose ids are not among the customers", Reason::kLoss};
constexpr Reason kTooFar{"beyond demand_file.farthest_km", Reason::kTrimmed};

}  // namespace

LogPlaces::LogPlaces(const TableRecipe& recipe, Problem& problem, bool by_parts)
    : farthest_km_(recipe.number("farthest_km")),
      problem_(problem),
      matcher_(problem.customers, by_parts) {
  if (problem.customers.empty()) grid_.emplace(recipe.number("grid_km"));
}

const Reason& LogPlaces::why_not(const LogEntry& entry) {
  return entry.place == nullptr ? kTooFar : kUnknownPlace;
}

void LogPlaces::settle() {
  if (!grid_) return;
  for (const Place& place : grid_->settle()) {
    problem_.customers.push_back({place});
    problem_.sites.push_back({place});
  }
}

std::optional<int> LogPlaces::nearest_customer(const LogEntry& entry) {
  if (!nearest_) {
    std::vector<LatLon> points;
    for (const Customer& customer : problem_.customers) {
      if (!customer.lat)
        refuse("the log has coordinates, but {} has none; add them", quote(customer.id));
      points.push_back(LatLon::of(customer));
    }
    nearest_.emplace(points);
  }
  ++points_;
  const auto [customer, km] = nearest_->to(entry.point);
  if (km <= farthest_km_.value_or(kFarKm)) return customer;
  far_.add(entry.mark);
  if (km > kFarKm && nearest_->to(entry.point.swapped()).km <= kFarKm) swapped_.add(entry.mark);
  return farthest_km_ ? std::nullopt : std::optional(customer);
}

std::optional<int> LogPlaces::customer_of(const LogEntry& entry) {
  if (grid_) return grid_->index_of(entry.point);
  if (entry.place == nullptr) return nearest_customer(entry);
  const std::optional<int> customer = entry.area == nullptr
                                          ? matcher_.find(*entry.place)
                                          : matcher_.find(*entry.place, *entry.area);
  if (customer) return customer;
  all_unknown_.add(entry.mark);
  const std::string id = with_area(*entry.place, entry.area == nullptr ? "" : *entry.area);
  if (unknown_.size() < kMostUnknownIds || unknown_.contains(id)) unknown_[id].add(entry.mark);
  return std::nullopt;
}

void LogPlaces::explain_points(TableRecipe& recipe, Remarks& remarks) const {
  if (grid_) {
    recipe.choose("grid_km", grid_->km(),
                  "with no table of places, the log's points are put on a grid");
    remarks.note(
        "with no table of places, its points make {} of {:g} km; for another size, set "
        "demand_file.grid_km.",
        counted(problem_.customer_count(), "square"), grid_->km());
    check_coordinates(std::vector<Place>(problem_.sites.begin(), problem_.sites.end()), remarks);
  }
  if (points_ > 0) remarks.note("each point is counted at its nearest customer.");
  const Fault far = recipe.fault("far-away", "farthest_km", "50");
  if (swapped_.rows > 0 && (!farthest_km_ || 2 * swapped_.rows > points_)) {
    refuse(far,
           "{}: lat and lon seem swapped in {}, or else among the places; swap them back, or to "
           "leave such rows out,",
           swapped_.first.name(), counted(swapped_.rows, "row"));
  }
  const std::string rows = far_.describe(
      fmt::format("more than {:g} km from every customer", farthest_km_.value_or(kFarKm)));
  if (far_.rows > 0)
    farthest_km_ ? remarks.note("left out {}.", rows)
                 : remarks.warn(far, "counted {}; to leave them out,", rows);
}

void LogPlaces::explain(TableRecipe& recipe, Remarks& remarks) const {
  matcher_.explain(remarks);
  explain_points(recipe, remarks);
  if (unknown_.empty()) return;
  std::vector<std::pair<std::string, RowTally>> unknown(unknown_.begin(), unknown_.end());
  std::ranges::sort(unknown, {}, [](const auto& entry) { return entry.second.first.number; });
  std::vector<std::string> lines;
  for (const auto& [id, tally] : unknown) {
    lines.push_back(fmt::format("{} in {} from {} (the nearest is {})", quote(id),
                                counted(tally.rows, "row"), tally.first.name(),
                                quote(matcher_.nearest_to(id))));
  }
  if (recipe.is_new) recipe.choose("skip_unknown", true, "some ids are not among the places");
  if (!recipe.flag("skip_unknown")) {
    Fault fault = recipe.fault("unknown-place", "skip_unknown", "true");
    fault.row = all_unknown_.first.part.empty() ? all_unknown_.first.number : 0;
    refuse(fault,
           "some ids are not among the customers: {}; correct them, add them to the places, or",
           first_few(lines, "; "));
  }
  remarks.warn({.code = "unknown-place"}, "left out {} {}: {}", counted(all_unknown_.rows, "row"),
               kUnknownPlace.words, first_few(lines, "; "));
}

}  // namespace waystop

#include "input/log/log_places.h"

#include <algorithm>

#include "input/project/coordinates.h"
#include "support/numbers.h"

namespace waystop {
namespace {

constexpr double kFarKm = 50;
constexpr std::size_t kMostUnknownIds = 200;

}  // namespace

LogPlaces::LogPlaces(const LogSettings& settings, Problem& problem)
    : settings_(settings), problem_(problem), matcher_(problem.customers) {
  if (problem.customers.empty()) grid_.emplace(settings.grid_km);
}

void LogPlaces::see(const LogEntry& entry) {
  if (grid_) grid_->see(entry.point);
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
  if (km <= settings_.farthest_km.value_or(kFarKm)) return customer;
  far_.add(entry.mark);
  if (km > kFarKm && nearest_->to(entry.point.swapped()).km <= kFarKm) swapped_.add(entry.mark);
  return settings_.farthest_km ? std::nullopt : std::optional(customer);
}

std::optional<int> LogPlaces::customer_of(const LogEntry& entry) {
  if (grid_) return grid_->index_of(entry.point);
  if (entry.place == nullptr) return nearest_customer(entry);
  const std::optional<int> customer = matcher_.find(*entry.place);
  if (customer) return customer;
  all_unknown_.add(entry.mark);
  if (unknown_.size() < kMostUnknownIds || unknown_.contains(*entry.place)) {
    unknown_[*entry.place].add(entry.mark);
  }
  return std::nullopt;
}

void LogPlaces::explain_points(Remarks& remarks) const {
  if (grid_) {
    remarks.note("with no table of places, its points make {} of {:g} km; for another size, {}.",
                 counted(problem_.customer_count(), "square"), grid_->km(),
                 settings_.how_to_set("grid_km"));
    check_coordinates(std::vector<Place>(problem_.sites.begin(), problem_.sites.end()), remarks);
  }
  if (points_ > 0) remarks.note("each point is counted at its nearest customer.");
  if (swapped_.rows > 0 && (!settings_.farthest_km || 2 * swapped_.rows > points_)) {
    refuse(
        "{}: lat and lon seem swapped in {}, or else among the places; swap them back, or to "
        "leave such rows out, {}",
        swapped_.first.name(), counted(swapped_.rows, "row"),
        settings_.how_to_set("farthest_km = 50"));
  }
  if (far_.rows > 0 && settings_.farthest_km) {
    remarks.note("left out {} more than {:g} km from every customer, the first in {}.",
                 counted(far_.rows, "row"), *settings_.farthest_km, far_.first.name());
  } else if (far_.rows > 0) {
    remarks.warn(
        "counted {} more than {:g} km from every customer, the first in {}; to leave "
        "them out, {}",
        counted(far_.rows, "row"), kFarKm, far_.first.name(),
        settings_.how_to_set("farthest_km = 50"));
  }
}

void LogPlaces::explain(Remarks& remarks) const {
  matcher_.explain(remarks);
  explain_points(remarks);
  if (unknown_.empty()) return;
  std::vector<std::pair<std::string, RowTally>> unknown(unknown_.begin(), unknown_.end());
  std::ranges::sort(unknown, {}, [](const auto& entry) { return entry.second.first.number; });
  std::vector<std::string> lines;
  for (const auto& [id, tally] : unknown) {
    lines.push_back(fmt::format("{} in {} from {} (the nearest is {})", quote(id),
                                counted(tally.rows, "row"), tally.first.name(),
                                quote(matcher_.nearest_to(id))));
  }
  if (!settings_.skip_unknown) {
    refuse(
        "{}: some ids are not among the customers: {}. Correct them, add them to the places, "
        "or {}",
        all_unknown_.first.name(), first_few(lines, "; "),
        settings_.how_to_set("skip_unknown = true"));
  }
  remarks.warn("left out {} whose ids are not among the customers: {}",
               counted(all_unknown_.rows, "row"), first_few(lines, "; "));
}

}  // namespace waystop

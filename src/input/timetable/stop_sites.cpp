#include "input/timetable/stop_sites.h"

#include "input/project/place_ids.h"
#include "support/numbers.h"

namespace waystop {

StopSites::StopSites(StopTable& stops, std::span<const Site> sites)
    : sites_(sites), matcher_(sites) {
  try {
    if (has_coordinates(stops.table.header())) coordinates_.emplace(stops.table);
  } catch (const InputError&) {
    coordinates_.reset();  // On a grid that only the project can name. The names may yet do.
  }
  others_ = stops.table.unused();
  choose_column(stops);
  if (name_ == kNoColumn && !coordinates_)
    refuse("no column names the stops; add one called stop, with the sites' ids or names");
  stops.table.use(name_);
}

// The column with the most sites in it. A usual header settles a near tie, since the stops' running
// numbers may look like ids.
void StopSites::choose_column(const StopTable& stops) {
  std::vector<int> usual = stops.table.header().candidates({"stop", {"site", "place", "location"}});
  std::ranges::copy(stops.table.header().candidates(id_column()), std::back_inserter(usual));
  PlaceMatcher trial = matcher_;
  double best = 0;
  for (const int column : others_) {
    std::set<int> found;
    for (const Row& row : stops.rows) found.insert(trial.find(row.text(column)).value_or(-1));
    found.erase(-1);
    const auto rank = std::ranges::find(usual, column);
    const double liking =
        rank == usual.end() ? 0 : 1 / (2.0 + static_cast<double>(rank - usual.begin()));
    const double merit = length(found) * (1 + liking) + liking;
    if (merit <= best) continue;
    best = merit;
    name_ = column;
  }
}

std::optional<LatLon> StopSites::position(const Row& row) const {
  return coordinates_ && coordinates_->found() ? coordinates_->read(row) : std::nullopt;
}

std::optional<int> StopSites::nearest(const Row& row, std::string_view beginning) const {
  const std::optional<LatLon> at = position(row);
  if (!at) return std::nullopt;
  const Place here{.lat = at->lat, .lon = at->lon};
  std::optional<int> found;
  double least = kInfinity;
  for (int site = 0; site < length(sites_); ++site) {
    if (!sites_[site].id.starts_with(beginning) || !PlaceIds::is_same_spot(here, sites_[site]))
      continue;
    const double km = km_between(*at, LatLon::of(sites_[site]));
    if (km < least) found = site;
    least = std::min(least, km);
  }
  return found;
}

std::optional<int> StopSites::with_another_cell(const Row& row) {
  for (const int column : others_) {
    if (const std::optional<int> site = matcher_.find(row.text(name_) + ", " + row.text(column)))
      return site;
  }
  return std::nullopt;
}

int StopSites::of(const Row& row) {
  const std::string& name = row.text(name_);
  std::optional<int> site = nearest(row, name + ", ");
  if (!site) site = nearest(row, name + " (");
  if (!site) site = matcher_.find(name);
  if (!site) site = with_another_cell(row);
  if (site) return *site;
  site = nearest(row, "");
  if (!site && name_ == kNoColumn)
    refuse("{}: no site is near this position; add one to the places", row.where());
  if (!site) {
    row.expected(name_, fmt::format("the id or name of a site; the nearest is {}",
                                    quote(matcher_.nearest_to(name))));
  }
  if (!name.empty())
    by_position_.push_back(
        fmt::format("{} in {} for {}", quote(name), row.where(), quote(sites_[*site].id)));
  return *site;
}

void StopSites::explain(Remarks& remarks) const {
  matcher_.explain(remarks);
  if (!by_position_.empty())
    remarks.warn("some stops are known only by their position, so took {}",
                 first_few(by_position_));
}

}  // namespace waystop

#include "input/decode/stop_sites.h"

#include "input/decode/place_ids.h"
#include "support/numbers.h"

namespace waystop {

std::optional<LatLon> StopSites::position(const Row& row) const {
  return coordinates_.found() ? coordinates_.read(row) : std::nullopt;
}

std::optional<int> StopSites::nearest(LatLon at, std::string_view beginning) const {
  std::optional<int> found;
  double least = kInfinity;
  for (int site = 0; site < length(sites_); ++site) {
    if (!sites_[site].lat || !sites_[site].id.starts_with(beginning)) continue;
    const double km = km_between(at, LatLon::of(sites_[site]));
    if (km < least) found = site;
    least = std::min(least, km);
  }
  return found && Spots::are_same(at, LatLon::of(sites_[*found])) ? found : std::nullopt;
}

std::optional<int> StopSites::find(const Row& row) {
  const std::string name = row.name(name_);
  const std::optional<int> named = matcher_.find(name, row.text(area_));
  const std::optional<LatLon> at = position(row);
  if (!at || (named && (!sites_[*named].lat || Spots::are_same(*at, LatLon::of(sites_[*named])))))
    return named;
  for (const std::string& beginning :
       {with_area(name, row.text(area_)) + " (", name + ", ", name + " ("}) {
    if (const std::optional<int> namesake = nearest(*at, beginning)) return namesake;
  }
  if (named) return named;
  const std::optional<int> site = nearest(*at, "");
  if (site && !name.empty())
    by_position_.push_back(
        fmt::format("{} in row {} for {}", quote(name), row.number(), quote(sites_[*site].id)));
  return site;
}

void StopSites::refuse_row(const Row& row) const {
  if (name_ == kNoColumn)
    refuse(row.fault("unknown-place"), "no site is near this position; add one to the places");
  const std::string name = with_area(row.text(name_), row.text(area_));
  refuse(
      row.fault("unknown-place", "skip_unknown", "true"),
      "{} is not among the sites, of which the nearest is {}; correct it, add it to the places, or",
      quote(name), quote(matcher_.nearest_to(name)));
}

void StopSites::explain(Remarks& remarks) const {
  matcher_.explain(remarks);
  if (!by_position_.empty())
    remarks.warn("some stops are known only by their position, so took {}",
                 first_few(by_position_));
}

}  // namespace waystop

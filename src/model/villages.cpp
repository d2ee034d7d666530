#include "model/villages.h"

#include "model/geography.h"
#include "support/numbers.h"

namespace waystop {

std::vector<int> village_of(int first, std::span<const std::string> names,
                            const std::vector<Site>& sites) {
  constexpr double kKmToNamesake = 5;
  const auto is_near = [](const Site& a, const Site& b) {
    return !a.lat || !b.lat || km_between(LatLon::of(a), LatLon::of(b)) < kKmToNamesake;
  };
  std::vector<int> village = {first};
  std::vector<int> others = counting(0, length(names));
  std::erase_if(others, [&](int k) { return k == first || names[k] != names[first]; });
  for (int at = 0; at < length(village); ++at) {
    const auto near = std::partition(others.begin(), others.end(),
                                     [&](int k) { return !is_near(sites[village[at]], sites[k]); });
    village.insert(village.end(), near, others.end());
    others.erase(near, others.end());
  }
  std::ranges::sort(village);
  return village;
}

std::vector<std::string> neighbours_of_namesakes(std::span<const std::string> names,
                                                 const std::vector<Site>& sites) {
  std::vector<std::string> neighbours(names.size());
  for (int j = 0; j < length(names); ++j) {
    if (names[j].empty() || !neighbours[j].empty() || !sites[j].lat) continue;
    const std::vector<int> village = village_of(j, names, sites);
    if (length(village) == std::ranges::count(names, names[j])) continue;
    const auto km_to = [&](int k) {
      const bool is_other = !names[k].empty() && names[k] != names[j] && sites[k].lat;
      return is_other ? km_between(LatLon::of(sites[j]), LatLon::of(sites[k])) : kInfinity;
    };
    const int nearest = std::ranges::min(counting(0, length(names)), {}, km_to);
    if (km_to(nearest) == kInfinity) continue;
    for (const int site : village) neighbours[site] = names[nearest];
  }
  return neighbours;
}

}  // namespace waystop

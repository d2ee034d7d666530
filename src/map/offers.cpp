#include "map/offers.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/numbers.h"
#include "support/text.h"

namespace waystop::map {
namespace {

constexpr double kFarthestKm = 3;

std::string plural_of(const Landmark& landmark) {
  if (landmark.sort != Landmark::kSettlement) return landmark.kind + "s";
  return landmark.kind == "neighbourhood" ? "" : "villages";
}

/// A school is often mapped as a point and as its grounds, and a town as a point and its border.
bool is_same(const Landmark& one, const Landmark& other) {
  return plural_of(one) == plural_of(other) &&
         metres_between(one.at, other.at) < (one.sort == Landmark::kSettlement ? 3000 : 100);
}

std::string name_for(const Landmark& landmark, const std::string& village) {
  if (landmark.sort == Landmark::kSettlement) return landmark.name;
  std::string name = landmark.name.empty() ? capitalised(landmark.kind) : landmark.name;
  return village.empty() || name.find(village) != std::string::npos ? name : name + ", " + village;
}

}  // namespace

std::vector<std::string> kinds_on_offer() { return {"villages", "schools", "halls", "car parks"}; }

std::vector<MapPlace> offers_in(const Gazetteer& gazetteer, std::span<const std::string> kinds,
                                std::span<const LatLon> near) {
  for (const std::string& kind : kinds) {
    if (std::ranges::count(kinds_on_offer(), kind) == 0)
      refuse({.code = "bad-value"}, "a map has no {}; use {}", quote(kind),
             fmt::join(kinds_on_offer(), ", "));
  }
  const Whereabouts whereabouts(gazetteer);
  const std::optional<NearestPlace> nearest =
      near.empty() ? std::nullopt : std::optional(NearestPlace(near));
  std::map<std::string, std::vector<const Landmark*>> namesakes;
  std::vector<MapPlace> offers;
  for (const Landmark& landmark : gazetteer.landmarks) {
    const LatLon at = landmark.at.degrees();
    if (std::ranges::count(kinds, plural_of(landmark)) == 0 ||
        (nearest && nearest->to(at).km > kFarthestKm))
      continue;
    const std::string name = name_for(landmark, whereabouts.village_of(landmark.at));
    std::vector<const Landmark*>& earlier = namesakes[name];
    if (std::ranges::any_of(earlier,
                            [&](const Landmark* other) { return is_same(*other, landmark); }))
      continue;
    earlier.push_back(&landmark);
    MapPlace& offer = offers.emplace_back();
    offer.id = earlier.size() == 1 ? name : fmt::format("{} ({})", name, earlier.size());
    std::tie(offer.lat, offer.lon, offer.kind) = std::tie(at.lat, at.lon, landmark.kind);
    if (landmark.population > 0) offer.population = landmark.population;
  }
  std::ranges::sort(offers, {}, &MapPlace::id);
  return offers;
}

}  // namespace waystop::map

#include "map/traveller.h"

namespace waystop::map {
namespace {

// The usual speeds are those of OSRM's car profile, with which the times are compared.
constexpr std::array<double, kRoadClassNames.size()> kUsualKmh = {90, 85, 65, 55, 40, 25,
                                                                  25, 10, 15, 5,  10};
constexpr double kShareOfLimit = 0.8;
constexpr double kShareOnALink = 0.48;

double at_most(double kmh, double cap) { return cap > 0 ? std::min(kmh, cap) : kmh; }

}  // namespace

Access Traveller::access(const Permissions& allows) const {
  if (walks) return allows.foot;
  // A limit is stored in single precision, and a van of just that size may pass.
  const auto exceeds = [](double own, float limit) {
    return limit > 0 && static_cast<float>(own) > limit;
  };
  if (exceeds(height_m, allows.height_m) || exceeds(weight_t, allows.weight_t))
    return Access::kNone;
  return is_lorry() ? allows.lorry : allows.car;
}

double Traveller::kmh(const RoadTags& road, int direction) const {
  if (access(road.allows) == Access::kNone || (!walks && !road.is_driven.at(direction))) return 0;
  const auto own = [&](RoadClass road_class) { return speeds.at(static_cast<int>(road_class)); };
  const double usual = kUsualKmh.at(static_cast<int>(road.road_class));
  const double given = own(road.road_class);
  if (road.road_class == RoadClass::kFerry) return given > 0 ? given : usual;
  if (walks) return own(RoadClass::kPath) > 0 ? own(RoadClass::kPath) : kWalkingKmh;
  const double limit = road.limit_kmh.at(direction);
  const double share = road.is_link ? kShareOnALink : 1;
  double kmh = limit > 0 ? kShareOfLimit * limit : share * usual;
  if (given > 0 && road.road_class != RoadClass::kPath) kmh = at_most(share * given, limit);
  return at_most(at_most(kmh, road.surface_kmh), top_kmh);
}

}  // namespace waystop::map

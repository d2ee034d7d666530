#include "rules/rule_list.h"

#include "rules/closed_time.h"
#include "rules/depot.h"
#include "rules/driving_cost.h"
#include "rules/fleet_size.h"
#include "rules/opening_hours.h"
#include "rules/priority.h"
#include "rules/promised_stops.h"
#include "rules/site_fee.h"
#include "rules/site_limit.h"
#include "rules/travel_limit.h"

namespace waystop {
namespace {

template <typename SomeRule>
const SomeRule kThe{};

}  // namespace

std::span<const Rule* const> all_rules() {
  static const std::vector<const Rule*> list = {
      &kThe<rules::PromisedStops>,  //
      &kThe<rules::OpeningHours>,   //
      &kThe<rules::SiteLimit>,      //
      &kThe<rules::DepotShifts>,    //
      &kThe<rules::FleetSize>,      //
      &kThe<rules::TravelLimit>,    //
      &kThe<rules::Priority>,       //
      &kThe<rules::SiteFee>,        //
      &kThe<rules::DrivingCost>,    //
      &kThe<rules::ClosedTime>,     //
  };
  return list;
}

}  // namespace waystop

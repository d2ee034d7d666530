#include "rules/rule_list.h"

#include "rules/budget.h"
#include "rules/buildings.h"
#include "rules/change_limit.h"
#include "rules/closed_time.h"
#include "rules/cover.h"
#include "rules/demand_window.h"
#include "rules/depot.h"
#include "rules/driver_break.h"
#include "rules/driving_cost.h"
#include "rules/fairness.h"
#include "rules/fleet_size.h"
#include "rules/mixed_fleet.h"
#include "rules/moved_stops.h"
#include "rules/objective.h"
#include "rules/one_of.h"
#include "rules/opening_hours.h"
#include "rules/priority.h"
#include "rules/promised_stops.h"
#include "rules/reach.h"
#include "rules/regular_stops.h"
#include "rules/shift_cost.h"
#include "rules/site_fee.h"
#include "rules/site_limit.h"
#include "rules/site_types.h"
#include "rules/site_visits.h"
#include "rules/stay_limits.h"
#include "rules/travel_limit.h"
#include "rules/type_hours.h"

namespace waystop {
namespace {

template <typename SomeRule>
const SomeRule kThe{};

}  // namespace

std::span<const Rule* const> all_rules() {
  static const std::vector<const Rule*> list = {
      &kThe<rules::PromisedStops>,  //
      &kThe<rules::SiteVisits>,     //
      &kThe<rules::OneOf>,          //
      &kThe<rules::CustomerCover>,  //
      &kThe<rules::ChangeLimit>,    //
      &kThe<rules::OpeningHours>,   //
      &kThe<rules::SiteLimit>,      //
      &kThe<rules::DepotShifts>,    //
      &kThe<rules::StayLength>,     //
      &kThe<rules::RegularStops>,   //
      &kThe<rules::DriverBreak>,    //
      &kThe<rules::TypeHours>,      //
      &kThe<rules::MixedFleet>,     //
      &kThe<rules::SiteTypes>,      //
      &kThe<rules::FleetSize>,      //
      &kThe<rules::DemandWindow>,   //
      &kThe<rules::TravelLimit>,    //
      &kThe<rules::Priority>,       //
      &kThe<rules::SiteFee>,        //
      &kThe<rules::DrivingCost>,    //
      &kThe<rules::ClosedTime>,     //
      &kThe<rules::ShiftCost>,      //
      &kThe<rules::MovedStops>,     //
      &kThe<rules::MoneyLimit>,     //
      &kThe<rules::Objective>,      //
      &kThe<rules::Buildings>,      //
      &kThe<rules::ReachLimit>,     //
      &kThe<rules::Fairness>,       //
  };
  return list;
}

}  // namespace waystop

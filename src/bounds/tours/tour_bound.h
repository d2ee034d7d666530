// A Lagrangian lower bound for rounds.
//
// Take any prices on demand (demand_prices.h), on the supply of periods to slots, and on quotas
// (slots.h). The problem then falls apart into a choice of level for each slot and a best route for
// each leg and type (labelling.h), and their values sum to a bound that is linear in the fleet.
//
// For given prices on demand, column generation (master.h) finds the best other prices. An ascent
// moves the prices on demand by subgradient steps, with one round of column generation after each,
// and then lets the column generation settle. Each is at one fleet, on the way from the
// best plan's to the one whose bound is lowest.
//
// Limits on a site's units and periods are relaxed, and so are the times of promised stops.
#pragma once

#include "bounds/tours/demand_prices.h"
#include "bounds/tours/master.h"
#include "search/incumbent.h"

namespace waystop::rounds {

class TourBound {
 public:
  /// All must outlive this, and `incumbent` must have a plan.
  TourBound(const TravelTables& tables, const DemandModel& model, Incumbent& incumbent,
            double memory_limit, const Stop& stop);

  /// Begins an ascent under `weights`, unless one is under way or no more would help.
  void prepare(const Weights& weights);
  /// Goes on with it for `more` work. Other threads may search for plans meanwhile, but not offer
  /// them.
  void advance(double more);

  /// Gives the incumbent what has been proven, even if `advance` was cut short.
  void hand_over();

  [[nodiscard]] double work() const { return work_ + labelling_.work(); }
  [[nodiscard]] std::int64_t steps() const { return steps_; }
  [[nodiscard]] std::int64_t tours() const { return tours_; }

 private:
  struct Ascent {
    FleetMix mix;
    double bound = 0;  ///< Of that fleet.
    int steps = 0;     ///< That move the prices on demand.
    int taken = 0;
    double size = 0;
    double shrinkage = 1;
    int misses = 0;  ///< Pricings on end that found nothing for the master.
  };

  /// False once the ascent is over.
  bool step(Ascent& ascent);
  /// Adds the routes' share to `plane`, and returns the tours that the master might use.
  std::vector<Tour> price_routes(Plane& plane);
  [[nodiscard]] double value_of_levels() const;
  [[nodiscard]] FleetMix next_fleet(const FleetMix& lowest) const;

  const Instance& instance_;
  const DemandModel& model_;
  Incumbent& incumbent_;
  const Stop& stop_;
  std::vector<Leg> legs_;
  Slots slots_;
  RouteMemory memory_;
  Labelling labelling_;
  DemandPrices demand_;
  std::optional<Master> master_;  ///< None if it would be too large.
  std::map<FleetMix, int> ascents_;
  std::vector<Plane> planes_;  ///< Not yet handed over.
  std::optional<Ascent> ascent_;
  std::vector<double> supply_prices_;  ///< The master's, smoothed.
  std::vector<double> quota_prices_;
  double seeded_objective_ = kInfinity;  ///< Of the last plan whose tours the master was given.
  FleetMix last_mix_ = instance_.units_by_type(incumbent_.plan());
  std::int64_t steps_ = 0;
  std::int64_t tours_ = 0;
  double work_ = 0;
};

}  // namespace waystop::rounds

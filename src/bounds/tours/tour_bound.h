// A lower bound for rounds, by ascents of the dual of tour_dual.h. An ascent cools by stages, each
// of which ends with a certificate. It is at one fleet, on the way from the best plan's to the one
// whose bound is lowest. Where shifts cost money it may also aim at one number of them.
//
// Limits on a site's units and periods are relaxed, and so are the times of stops.
#pragma once

#include "bounds/tours/shift_bounds.h"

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

  /// Whether it is in its first ascent for some fleet and shifts.
  [[nodiscard]] bool is_on_new_ground() const { return ascent_ && ascents_.at(ascent_->aim) == 1; }
  [[nodiscard]] double work() const { return dual_.work(); }
  [[nodiscard]] std::int64_t steps() const { return steps_; }

 private:
  struct Aim {
    FleetMix mix;
    std::optional<int> shifts;
    bool operator<(const Aim& other) const {
      return std::tie(mix, shifts) < std::tie(other.mix, other.shifts);
    }
  };
  struct Ascent {
    Aim aim;
    int stage_steps = 0;
    int taken = 0;
    double warmth = 0;  ///< The temperature, as a share of what a visit costs.
    double last_warmth = 0;
    double shortfall = 0;  ///< A running mean.
  };

  /// Each is false once the ascent is over.
  bool step(Ascent& ascent);
  bool end_stage(Ascent& ascent);
  [[nodiscard]] Plane plane_of(const Certificate& certificate) const;
  [[nodiscard]] FleetMix next_fleet(const FleetMix& lowest) const;
  [[nodiscard]] double cost_of_a_visit() const;
  [[nodiscard]] double cost_of_a_period() const;

  const Instance& instance_;
  const DemandModel& model_;
  Incumbent& incumbent_;
  const Stop& stop_;
  TourDual dual_;
  ShiftBounds by_shifts_;
  bool fits_;
  TourDual::Setting setting_;
  double price_level_ = 0;  ///< A running mean of the price of a stay.
  double shifts_ = 0;       ///< Likewise, of the shifts worked.
  int whole_shifts_ = 0;    ///< Those at which the last ascent with no aim for them ended.
  double visit_cost_ = 0;
  std::map<Aim, int> ascents_;
  std::optional<Ascent> ascent_;
  std::vector<Plane> planes_;  ///< Not yet handed over.
  std::int64_t steps_ = 0;
};

}  // namespace waystop::rounds

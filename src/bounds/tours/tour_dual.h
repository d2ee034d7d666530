// The Lagrangian dual of a round. Take any prices on demand (demand_prices.h), on stays, on quotas
// (slots.h), on entries (entry_cuts.h) and on the budget. The problem then falls apart into the
// sites' requests (requests.h) and a best route for each course (best_tours.h).
//
// The best route alone says little about most prices, so they climb a smooth dual instead, in which
// each choice is a Gibbs distribution (soft_tours.h). As its temperature falls it nears the true
// one.
#pragma once

#include "bounds/tours/demand_prices.h"
#include "bounds/tours/requests.h"
#include "bounds/tours/soft_tours.h"
#include "search/fitting.h"

namespace waystop::rounds {

/// Every plan costs at least `constant`, plus its units at `money_price`, less `most` for each
/// course that it works.
struct Certificate {
  double constant = 0;
  std::vector<double> most;  ///< By course.
  double money_price = 1;
};

class TourDual {
 public:
  struct Setting {
    FleetMix mix;
    double temperature = 1;
    std::optional<int> shifts;  ///< So many are worked, whether or not they pay.
  };

  /// Both must outlive this.
  TourDual(const TravelTables& tables, const Stop& stop);

  [[nodiscard]] std::span<const Course> courses() const { return courses_; }
  [[nodiscard]] DemandPrices& demand() { return demand_; }
  [[nodiscard]] double bytes() const;
  /// At today's prices. It also draws up the shortlists on which later steps work.
  Certificate certify(const Setting& setting);
  /// There must be shortlists for this fleet.
  void step(const Setting& setting);
  /// Adds cuts that the routes of the last step break.
  void separate();

  /// A first guess, from what a period of serving or driving costs.
  void price_by_time(double rate);

  // Of the last step.
  [[nodiscard]] double shifts() const { return shifts_; }
  /// By what share the stays that sites ask for are worth more than those that routes bring.
  [[nodiscard]] double shortfall() const { return shortfall_; }
  [[nodiscard]] double mean_price() const { return mean_price_; }

  [[nodiscard]] double work() const;

 private:
  struct Smooth {
    SoftTours tours;
    double most;
    /// By which the soft maximum is above the true one, in temperatures.
    std::optional<double> entropy;
    double gain = 0;    ///< Of working it.
    double routes = 0;  ///< That units work.
    double idle_share = 0;
  };

  double request(double temperature);
  void certify_layer(const Setting& setting, Span courses, Certificate& certificate);
  void step_scale(double temperature, double stays);
  void supply(const Setting& setting);
  void appraise(const Setting& setting, const Course& course, Smooth& smooth) const;
  /// Sets each course's routes, and returns the shifts among them.
  double choose_routes(const Setting& setting);
  void settle_surcharge(const Setting& setting);
  void step_budget(const Setting& setting);
  /// What the budget leaves for the routes.
  [[nodiscard]] double allowance(const Setting& setting) const;
  /// If their number is given, or the budget is mostly spent on them.
  [[nodiscard]] std::optional<double> shifts_wanted(const Setting& setting) const;
  void scale(double factor);
  [[nodiscard]] double money_price() const {
    return tables_.instance().money_weight + budget_price_.price;
  }

  const TravelTables& tables_;
  const Stop& stop_;
  Slots slots_;
  Ticks ticks_;
  std::vector<Course> courses_;
  std::map<int, Smooth> smooth_;  ///< By course, for those that the fleet can work.
  std::vector<Needs> needs_;      ///< By layer.
  DemandPrices demand_;
  Requests requests_;
  Matrix<Multiplier> stay_prices_;  ///< [layer][kind].
  std::vector<Multiplier> quota_prices_;
  Multiplier budget_price_;
  double surcharge_ = 0;  ///< On each shift: what makes their number right, if one is wanted.
  double money_ = 0;
  std::vector<EntryCuts> cuts_;  ///< By layer.
  Matrix<double> supplied_;      ///< [layer][kind].
  double shifts_ = 0;
  double shortfall_ = 0;
  double mean_price_ = 0;
  double routes_ = 0;
  double slack_ = 0;  ///< The variance of the routes worked, which is 0 if every unit is busy.
  double earnings_ = 0;
  double work_ = 0;
};

}  // namespace waystop::rounds

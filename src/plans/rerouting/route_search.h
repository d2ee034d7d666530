// Ruin and recreate. A move clears the same periods from one or two routes, perhaps exchanges what
// follows, and refills each gap by its best response. It is kept if the plan is then no dearer.
//
// Rows may be broken on the way, at penalties that rise while a row is broken and fall while it
// holds, so the search swings about the edge of what is allowed. So may the budget.
#pragma once

#include "plans/rerouting/best_response.h"
#include "search/fitting.h"
#include "search/money_price.h"
#include "support/random.h"

namespace waystop {

/// What all parts of the general method read. Each must outlive them.
struct SearchContext {
  const Instance& instance;
  const Networks& networks;
  const QuotaRows& rows;
  const Stop& stop;
};

/// A fleet, and the fractional counts that its units should follow, by type.
struct Guide {
  FleetMix mix;
  std::vector<Matrix<double>> counts;
  double money_price = 0;  ///< At which they keep to the budget, if that is known.
};

class RouteSearch {
 public:
  /// `bytes` are for remembering costs. With no scenarios, it seeks only to keep the rows.
  RouteSearch(const SearchContext& context, WindowScenarios scenarios, double bytes,
              std::uint64_t seed);

  /// `plan` must be `fitted`.
  void start_from(const Plan& plan);
  /// Starts from routes that keep as close to the guide as they can.
  void follow(const Guide& guide);
  /// Adds units towards the guide's fleet, and routes by it those that are idle.
  void extend(const Guide& guide);

  /// Refills every route, a stretch at a time.
  void descend();
  /// A round of random moves.
  void explore();
  /// Adds the unit that pays best, if any does.
  bool grow();
  /// Tries to drop a unit, or to change its type.
  void reshape();
  /// Adds a unit, or if there is no place for it, puts it in that of another.
  void reinforce();

  /// The best plan since the start that keeps every rule, if it has not been taken already.
  std::optional<Plan> take_best();

  /// Counted, as in search/worker.h.
  [[nodiscard]] double work() const { return work_ + costs_.work(); }

 private:
  /// The objective, and that with all the penalties.
  double cost();
  double value();
  void note_if_best();
  void adapt_penalties();
  void clear(int unit, Span gap);
  [[nodiscard]] Span widened(int unit, Span gap) const;
  bool refill(int unit, Span gap);
  void rebuild(std::span<const int> units, Span gap, bool exchange_tails, double tolerance);
  void improve_route(int unit);
  bool change_fleet(std::optional<int> dropped_unit, std::optional<int> added_type);
  [[nodiscard]] Matrix<double> wanted_by_window(const Matrix<double>& counts) const;
  void route_by(int unit, Matrix<double>& wanted);

  const SearchContext& context_;
  const Instance& instance_;
  int min_stay_ = instance_.travel.min_stay();
  WindowCosts costs_;
  Random random_;
  WorkingPlan plan_;
  double worth_;  ///< About the most that a unit can save in a period.
  std::vector<double> penalties_;
  MoneyPrice price_;
  std::optional<Plan> best_;
  double best_cost_ = 0;
  double work_ = 0;
};

}  // namespace waystop

// A planning problem as plain values. docs/model.md gives the mathematics, and docs/files.md the
// matching keys of the problem file.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "waystop/export.h"
#include "waystop/matrix.h"

namespace waystop {

struct Place {
  std::string id;
  std::string name;  ///< Empty where the id is the name.
  std::optional<double> x;
  std::optional<double> y;
  std::optional<double> lat;
  std::optional<double> lon;

  [[nodiscard]] const std::string& label() const { return name.empty() ? id : name; }
  bool operator==(const Place&) const = default;
};

/// Where demand arises.
struct Customer : Place {
  double priority = 1;  ///< Multiplies `Costs::unmet` here.
  /// Marks a place that the log never saw, with the demand guessed for it over a horizon. A
  /// forecast uses it where the samples show none.
  std::optional<double> guess;
  std::optional<int> cover_periods;  ///< In place of `Cover::periods`.
  std::string group;                 ///< Results are also given for each group of places.

  bool operator==(const Customer&) const = default;
};

/// Where a unit may park.
struct Site : Place {
  double fee = 0;                ///< Paid for each unit in each period here.
  std::optional<int> max_units;  ///< Most units here at once.
  std::vector<bool> open;        ///< One flag per period; empty where the site is always open.
  std::optional<std::vector<std::string>> types;  ///< Only these of `Fleet::types` may serve here.
  int min_periods = 0;  ///< Limits on the number of periods in which any unit serves here.
  std::optional<int> max_periods;
  std::vector<int> every;  ///< These three are in place of those of `Rules`.
  std::optional<int> min_stay;
  std::optional<int> max_stay;
  double visitors = 1;  ///< Of today's stop here, over a horizon: its weight in `MoveLimits`.
  /// What a building here serves in each period in which the site is open, with no unit or fee.
  double fixed_capacity = 0;

  bool operator==(const Site&) const = default;
};

/// One kind of unit in a mixed fleet. The members mean what they do in `Fleet`.
struct UnitType {
  std::string id;
  double capacity = 0;
  double unit_cost = 0;
  int min_units = 0;
  std::optional<int> max_units;
  std::optional<double> per_shift;  ///< In place of `Costs::per_shift`.
  std::optional<int> depot;         ///< In place of `Depot::site`.
  std::vector<bool> open;           ///< When its units may serve, as in `Site::open`.
  std::string name;                 ///< Of its unit, where a plan has just one.

  bool operator==(const UnitType&) const = default;
};

struct Fleet {
  double capacity = 0;   ///< Demand that one unit serves in one period.
  double unit_cost = 0;  ///< Cost of one unit for the whole horizon.
  int min_units = 0;
  std::optional<int> max_units;
  /// In place of `capacity` and `unit_cost`, which then stay 0. The limits above are on the total.
  std::vector<UnitType> types;

  bool operator==(const Fleet&) const = default;
};

struct Costs {
  double access = 0;     ///< Per demand served and distance to the unit.
  double unmet = 0;      ///< Per demand left unserved.
  double moving = 0;     ///< Per period that a unit is not serving.
  double per_km = 0;     ///< Per `Problem::site_distance` that a unit drives.
  double per_shift = 0;  ///< Per unit and shift in which it serves.

  bool operator==(const Costs&) const = default;
};

/// What is known of demand. Each matrix is [window][customer]. An empty `low`, `high`, `mean` or
/// `mad` is taken from the samples.
struct Demand {
  std::vector<Matrix<double>> samples;
  Matrix<double> low;
  Matrix<double> high;
  Matrix<double> mean;
  Matrix<double> mad;
  /// When each sample began, as ISO text, earliest first. Empty where samples have no order.
  std::vector<std::string> dates;
  /// Demand waits through so many periods for a unit. It must divide the number of periods.
  int window = 1;

  bool operator==(const Demand&) const = default;
};

/// A base that every unit leaves when a shift starts, and is back at when it ends.
struct Depot {
  int site = 0;
  std::optional<int> every;  ///< Periods in a shift; none for one shift over the whole horizon.

  bool operator==(const Depot&) const = default;
};

/// At least `units` units serve at `site` in `period`.
struct Promise {
  int site = 0;
  int period = 0;
  int units = 1;

  bool operator==(const Promise&) const = default;
};

/// Each customer has a serving unit at most `within` away in at least `periods` periods.
struct Cover {
  double within = 0;
  int periods = 1;

  bool operator==(const Cover&) const = default;
};

/// What it takes to disturb the public. A site of `Rules::current` keeps its stop if it is still
/// served, and each visit starts within `tolerance` of one of today's, in the same shift. Otherwise
/// the stop has moved, as it has if it is dropped.
struct MoveLimits {
  int tolerance = 0;  ///< In periods.
  std::optional<int> max_stops;
  std::optional<double> max_share;  ///< Of the `Site::visitors` of all today's stops.
  double cost = 0;                  ///< For each visitor of a stop that moves.

  bool operator==(const MoveLimits&) const = default;
};

/// How far people will come.
struct Reach {
  double within = 0;  ///< In the unit of `minutes` if that is given, and else of distance.
  /// The share who come, at even steps from no distance up to `within`, with straight lines
  /// between. Those who do not come are unserved. Empty if all come.
  std::vector<double> uptake;
  Matrix<double> minutes;  ///< [customer][site]; infinite where there is no route.

  bool operator==(const Reach&) const = default;
};

struct Rules {
  std::optional<double> travel_limit;  ///< Nobody is served from farther than this.
  std::optional<Depot> depot;
  std::vector<Promise> promised;
  int min_stay = 1;  ///< The fewest periods on end that a unit serves at a site.
  std::optional<Cover> cover;
  /// At most so many of the `current` stops, each a unit and a period, are given up.
  std::optional<int> max_changes;
  std::vector<Promise> current;  ///< As `stops_of` lists those of a plan. Repeats add up.
  /// Numbers of periods that divide the horizon. A site that is served at all has, for one of them,
  /// one stretch in each so many periods: all alike, each in one shift, and each by one unit alone.
  std::vector<int> every;
  std::optional<int> max_stay;     ///< The most periods on end that a unit serves at a site.
  std::vector<bool> driver_break;  ///< Flags the periods in which no unit serves or drives, if any.
  std::vector<std::vector<int>> one_of;  ///< Lists of sites. At least one of each is served.
  std::optional<MoveLimits> moves;
  std::optional<double> budget;  ///< The most money for a horizon: see `CostParts::money`.
  std::optional<Reach> reach;

  bool operator==(const Rules&) const = default;
};

/// What a plan must achieve, as one share from 0 to 1. It is of the demand on average.
struct Standard {
  std::optional<double> served;
  std::optional<double> reached;  ///< With a unit or a building within `Rules::reach`, at any time.

  bool operator==(const Standard&) const = default;
};

enum class Goal {
  kCost,     ///< The least sum of money and the cost of demand.
  kService,  ///< The least cost of demand. Money counts only against the budget.
};

struct Problem {
  std::vector<std::string> periods;
  /// Closed time after each period, in periods, during which units may drive. Empty for none.
  std::vector<double> closed_after;
  std::vector<Customer> customers;
  std::vector<Site> sites;
  Matrix<double> distance;        ///< [customer][site]; infinite where there is no route.
  Matrix<double> travel_periods;  ///< [from site][to site]; infinite where there is no route.
  Matrix<double> site_distance;   ///< [from site][to site]; needed only with `Costs::per_km`.
  Fleet fleet;
  Costs costs;
  Demand demand;
  Rules rules;
  Goal goal = Goal::kCost;
  /// From 0, to serve the most people, to 1, to serve places most evenly. Above 0 a place's first
  /// visitors count for more than its last.
  double fairness = 0;
  /// With one, the objective is money alone, whatever the goal.
  std::optional<Standard> standard;

  [[nodiscard]] int period_count() const { return static_cast<int>(periods.size()); }
  [[nodiscard]] int window_count() const { return period_count() / demand.window; }
  [[nodiscard]] int customer_count() const { return static_cast<int>(customers.size()); }
  [[nodiscard]] int site_count() const { return static_cast<int>(sites.size()); }
  [[nodiscard]] int sample_count() const { return static_cast<int>(demand.samples.size()); }
  bool operator==(const Problem&) const = default;
};

/// Throws InputError, naming the key, unless the problem is complete, consistent and within limits.
WAYSTOP_API void validate(const Problem& problem);

}  // namespace waystop

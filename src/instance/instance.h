// A problem and a model, compiled into the terms that algorithms work in. The solver, the pricing
// of a plan, the export and the paper's method read this, and never the user's `Problem`.
//
// A rule of the problem leaves no trace here but the features that it was compiled into. Each
// consumer lists those that it handles, and so refuses a rule that it would get wrong.
#pragma once

#include <initializer_list>
#include <string_view>

#include "instance/demand_data.h"
#include "instance/domain.h"
#include "instance/kept_stops.h"
#include "instance/service_costs.h"
#include "instance/travel.h"
#include "model/unit_types.h"
#include "support/numbers.h"

namespace waystop {

/// What an instance may have beyond the paper's model.
enum class Feature {
  kAccessLimits,  ///< `ServiceCosts::access` forbids pairs that have a route.
  kPriorities,    ///< `ServiceCosts::unmet` differs by customer.
  kFees,
  kCountBounds,
  kLeastFleet,
  kShifts,
  kDrivingCost,
  kClosedTime,
  kCountRows,
  kUnitTypes,  ///< More than one.
  kWindows,    ///< Of more than one period.
  kMinStay,    ///< Likewise.
  kMaxStay,
  kShiftCosts,
  kRepeats,
  kKeptStops,
  kBudget,  ///< That is more than a limit on the fleet.
  kMoneyWeight,
  kBuildings,
  kStandard,
};

struct Instance {
  struct Use {
    Feature feature;
    std::string_view rule;  ///< As a message names it.
  };

  [[nodiscard]] int periods() const { return domain.upper.rows(); }
  [[nodiscard]] int sites() const { return service_costs.sites(); }
  [[nodiscard]] int customers() const { return service_costs.customers(); }
  [[nodiscard]] int windows() const { return periods() / window; }
  [[nodiscard]] Span periods_of(int index) const { return {index * window, (index + 1) * window}; }
  /// Those that overlap `periods`.
  [[nodiscard]] Span windows_of(Span periods) const {
    return {periods.first / window, (periods.end - 1) / window + 1};
  }
  /// An index into `types`, or -1 if the unit is of none.
  [[nodiscard]] int type_of(const Unit& unit) const {
    return types.size() == 1 ? 0 : find_type(types, unit.type);
  }
  [[nodiscard]] const Travel& travel_of(int type) const {
    return type == 0 ? travel : other_travels[type - 1];
  }
  [[nodiscard]] const Travel& travel_of(const Unit& unit) const { return travel_of(type_of(unit)); }
  [[nodiscard]] bool is_on_duty(int type, int period) const {
    return types[type].open.empty() || types[type].open[period];
  }
  /// What a site's stop may choose from, in order. None if its visits need follow no pattern.
  [[nodiscard]] std::span<const int> repeats_of(int site) const {
    return repeats.empty() ? std::span<const int>() : repeats[site];
  }
  /// Whether some rule bears on visits as wholes, which a path by periods does not see.
  [[nodiscard]] bool has_rules_on_visits() const {
    return has(Feature::kMaxStay) || has(Feature::kRepeats) || has(Feature::kKeptStops);
  }
  /// The most units of a type that may serve at a site at once.
  [[nodiscard]] int room(int type, int period, int site) const {
    return barred[type][site] != 0 || !is_on_duty(type, period) ? 0 : domain.upper[period][site];
  }
  /// Of a unit that never serves, for the horizon.
  [[nodiscard]] double idle_unit_cost(int type) const {
    return types[type].unit_cost + idle_cost * periods();
  }
  /// The least that a unit can cost, whatever it does.
  [[nodiscard]] double least_unit_cost(int type) const {
    return types[type].unit_cost + periods() * std::min(idle_cost, std::ranges::min(fees));
  }
  [[nodiscard]] double least_cost(std::span<const int> units_by_type) const;
  [[nodiscard]] double least_shift_cost() const;
  /// What a site's building serves in a window.
  [[nodiscard]] double building(int window, int site) const {
    return buildings.empty() ? 0 : buildings[window][site];
  }
  /// For consumers that do not handle `Feature::kUnitTypes`.
  [[nodiscard]] double unit_cost() const { return types.front().unit_cost; }

  [[nodiscard]] bool has(Feature feature) const;
  /// For consumers that handle every feature so far.
  void require_known(std::string_view consumer) const;
  /// Throws InputError, naming the rule, if one has used a feature that is not among `known`.
  void require_only(std::initializer_list<Feature> known, std::string_view consumer,
                    std::string_view cure = "drop that") const;

  [[nodiscard]] Counts count(const Plan& plan) const;
  [[nodiscard]] std::vector<int> units_by_type(const Plan& plan) const;
  /// With that of the buildings.
  [[nodiscard]] Capacity capacity(const Plan& plan) const;
  /// Whether `plan`, which has a stop for each period, obeys every rule.
  [[nodiscard]] bool admits(const Plan& plan) const;
  /// The costs that do not depend on demand. They are infinite for a route that cannot be driven,
  /// unless it is taken `as_is`.
  [[nodiscard]] CostParts first_stage_cost(const Plan& plan, bool as_is = false) const;
  /// Their part of the objective, with the price on stops that move.
  [[nodiscard]] double first_stage_total(const Plan& plan, bool as_is = false) const;

  /// With just one, its limits and bars are in `domain` too, and its capacity is in
  /// `service_costs`.
  std::vector<UnitType> types;
  Matrix<char> barred;       ///< [type][site].
  double idle_cost = 0;      ///< Of a period in which a unit does not serve.
  std::vector<double> fees;  ///< Of a period in which it does, by site.
  /// The first type's. The others differ only in their depots and the costs of their shifts.
  Travel travel;
  std::vector<Travel> other_travels;
  Domain domain;
  std::vector<CountRow> rows;
  std::vector<std::vector<int>> repeats;  ///< By site, or empty.
  KeptStops kept;
  double budget = kInfinity;  ///< With a margin for rounding.
  double money_weight = 1;    ///< In the objective.
  double demand_weight = 1;   ///< No search takes 0: see analysis/least_money.h.

  int window = 1;  ///< Periods that share one second stage.
  ServiceCosts service_costs;
  Capacity buildings;  ///< Empty if there are none.
  DemandData demand;
  Model model;  ///< It leaves nothing to choose.

  std::span<const Site> places;  ///< For their names and coordinates only.
  std::vector<Use> uses;
};

}  // namespace waystop

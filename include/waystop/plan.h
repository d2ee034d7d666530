// A plan, the demand model that prices it, and what it costs.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "waystop/problem.h"

namespace waystop {

/// The stop of a unit that is driving or waiting.
inline constexpr int kNotServing = -1;

struct Unit {
  std::string id;
  std::vector<int> stops;  ///< For each period, an index into `Problem::sites` or kNotServing.
  std::string type;        ///< The id of one of `Fleet::types`. Needed only if there are several.

  bool operator==(const Unit&) const = default;
};

struct Plan {
  std::vector<Unit> units;

  bool operator==(const Plan&) const = default;
};

/// How many units serve at each site and period where any does, for `Rules::current`.
WAYSTOP_API std::vector<Promise> stops_of(const Plan& plan);

enum class ModelName { kSaa, kMad, kWasserstein };

/// What turns the samples into scenarios of the demand to come. See docs/forecasts.md.
enum class Forecast {
  kNone,    ///< The samples as they are.
  kPooled,  ///< Steady demand, with thin evidence pooled over places and periods.
  kTrend,   ///< Drifting demand, from its recent level and trend.
  kAuto,    ///< Leaves it to `solve`; `evaluate` then takes none.
};

/// Which demand distributions a plan must withstand, and how much their worst outcomes count.
struct Model {
  std::optional<ModelName> name;  ///< None leaves it to `solve`; `evaluate` then takes saa.
  double radius = 0;              ///< Of `wasserstein`, in demand summed over the horizon.
  double cvar_weight = 0;
  double cvar_level = 0.95;
  bool choose_radius = false;  ///< Leaves the radius of `wasserstein` to `solve`.

  // For demand that will not be as it was. They apply in this order.
  std::optional<int> recent;  ///< Only the last so many samples count.
  double widen = 0;           ///< Each low falls, and each high rises, by this share.
  double scale = 1;           ///< Multiplies all demand.

  /// Applies after `recent`. Unset, it is kAuto for dated samples if `name` is unset, else kNone.
  std::optional<Forecast> forecast;
  std::optional<std::uint64_t> seed;  ///< Of the forecast's draws. None takes the run's, or 1.
  /// Days such as "2025-12-25". The horizons that hold them are left out, before all else.
  std::vector<std::string> skip;

  bool operator==(const Model&) const = default;
};

struct CostParts {
  double fleet = 0;   ///< Units, their shifts, and site fees.
  double moving = 0;  ///< Periods out of service, and distance driven.
  double demand = 0;  ///< Access and unserved demand, in the model's worst case.

  /// What is really spent. The cost of demand is only a weight.
  [[nodiscard]] double money() const { return fleet + moving; }
  [[nodiscard]] double total() const { return fleet + moving + demand; }
};

/// Demand over one horizon, averaged over the samples, or at the mean where there are none.
struct Service {
  double served = 0;
  double unserved = 0;

  /// The share served; 1 where there is no demand.
  [[nodiscard]] double share() const { return unserved > 0 ? served / (served + unserved) : 1; }
};

/// What a plan should be expected to cost and serve in a horizon that it has not seen.
struct Outlook {
  /// Nine horizons in ten should fall between `low` and `high`.
  struct Range {
    double mean = 0;
    double low = 0;
    double high = 0;
  };

  Range cost;
  Range share;        ///< Of demand, served.
  std::string basis;  ///< Where the figures come from, in a sentence.
};

struct Evaluation {
  Model model;  ///< With the name that was used.
  CostParts cost;
  Service service;
  std::optional<Outlook> outlook;  ///< None if the run was stopped before there was time for it.
  double price_on_moves = 0;       ///< A weight, and no cost. See `MoveLimits`.
  double money_weight = 1;         ///< In the objective: 0 under `Goal::kService`.
  double demand_weight = 1;        ///< Of the other two parts: 0 under a `Standard`.
  double served_by_buildings = 0;  ///< A part of `Service::served`.

  [[nodiscard]] double objective() const {
    return money_weight * cost.money() + demand_weight * cost.demand +
           demand_weight * price_on_moves;
  }
};

/// The exact worst-case cost of `plan`, on `threads` threads (0 for all cores).
/// Throws InputError, with a fault for each drive that cannot be made and each breach of a rule.
WAYSTOP_API Evaluation evaluate(const Problem& problem, const Plan& plan, const Model& model = {},
                                int threads = 0);

/// The same price, whatever rules or drive times the plan breaks.
WAYSTOP_API Evaluation evaluate_as_is(const Problem& problem, const Plan& plan,
                                      const Model& model = {}, int threads = 0);

}  // namespace waystop

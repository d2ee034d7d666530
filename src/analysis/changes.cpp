#include "waystop/changes.h"

#include <map>

#include "analysis/alignment.h"
#include "analysis/appraiser.h"
#include "analysis/unchecked.h"
#include "model/visits.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// Whether a unit could keep either route until `t`, and drive the other from then on. A change is
/// not cut inside a stay, nor inside a day in which demand waits, where stops only trade places.
bool can_switch_at(int t, const Unit& was, const Unit& now, const Instance& instance) {
  const Travel& travel = instance.travel_of(now);
  const auto stays_on = [&](const Unit& unit) {
    return unit.stops[t] != kNotServing && unit.stops[t] == unit.stops[t - 1];
  };
  if (was.stops[t - 1] == now.stops[t - 1] && was.stops[t - 1] != kNotServing) return true;
  if (travel.shift_start(t) == t) return true;
  const bool after_a_pause = travel.closed_after(t - 1) > 0;
  if (stays_on(was) || stays_on(now) || (t % instance.window != 0 && !after_a_pause)) return false;
  const auto late = [&](std::vector<int> early, const std::vector<int>& rest) {
    std::copy(rest.begin() + t, rest.end(), early.begin() + t);
    return travel.drive(early).late;
  };
  return late(was.stops, now.stops) + late(now.stops, was.stops) <=
         late(was.stops, was.stops) + late(now.stops, now.stops);
}

void add_stretches(const Unit& was, const Unit& now, const Instance& instance,
                   std::vector<Change>& found) {
  std::optional<int> first;
  int last = 0;
  const auto close = [&] {
    const auto part = [&](const Unit& unit) {
      return std::vector(unit.stops.begin() + first.value(), unit.stops.begin() + last + 1);
    };
    found.push_back({Change::Kind::kStops, was.id, first.value(), part(was), part(now)});
    first.reset();
  };
  for (int t = 0; t < instance.periods(); ++t) {
    if (first && can_switch_at(t, was, now, instance)) close();
    if (was.stops[t] == now.stops[t]) continue;
    first = first.value_or(t);
    last = t;
  }
  if (first) close();
}

std::vector<Change> differences(const Plan& current, const Plan& plan, const Instance& instance) {
  const std::vector idle(instance.periods(), kNotServing);
  std::map<std::string, const Unit*> unmatched;
  for (const Unit& unit : plan.units) unmatched[unit.id] = &unit;
  std::vector<Change> found;
  for (const Unit& was : current.units) {
    if (const auto now = unmatched.extract(was.id)) {
      add_stretches(was, *now.mapped(), instance, found);
    } else {
      found.push_back({Change::Kind::kUnitDropped, was.id, 0, was.stops, idle});
    }
  }
  for (const Unit& now : plan.units) {
    if (unmatched.contains(now.id))
      found.push_back({Change::Kind::kUnitAdded, now.id, 0, idle, now.stops});
  }
  return found;
}

void adopt(const Change& change, const Plan& goal, Plan& plan) {
  if (change.kind == Change::Kind::kUnitAdded)
    return plan.units.push_back(*std::ranges::find(goal.units, change.unit, &Unit::id));
  const auto unit = std::ranges::find(plan.units, change.unit, &Unit::id);
  std::ranges::copy(change.after, unit->stops.begin() + change.first_period);
  if (change.kind == Change::Kind::kUnitDropped) plan.units.erase(unit);
}

class Valuation {
 public:
  Valuation(Appraiser& appraiser, const Plan& current, const Plan& goal)
      : appraiser_(appraiser), current_(current), goal_(goal) {}

  void price_alone(std::vector<Change>& changes, const Stop& stop) {
    const double today = appraiser_.price(current_, stop).objective();
    for (Change& change : changes) {
      Plan plan = current_;
      adopt(change, goal_, plan);
      if (const std::optional<Evaluation> priced = price_step(plan, stop))
        change.saves_alone = today - priced->objective();
    }
  }

  void price_in_turn(std::vector<Change>& changes, const Stop& stop) {
    Plan plan = current_;
    Evaluation so_far = appraiser_.price(plan, stop);
    for (Change& change : changes) {
      adopt(change, goal_, plan);
      const std::optional<Evaluation> priced = price_step(plan, stop);
      if (!priced) continue;
      change.saves = so_far.objective() - priced->objective();
      change.saves_money = so_far.cost.money() - priced->cost.money();
      change.serves_more = priced->service.served - so_far.service.served;
      so_far = *priced;
    }
  }

 private:
  /// None for a plan between the two that has more late drives than they have.
  std::optional<Evaluation> price_step(const Plan& plan, const Stop& stop) {
    if (late_drives(instance_, plan) > late_) return std::nullopt;
    return appraiser_.price(plan, stop);
  }

  Appraiser& appraiser_;
  const Plan& current_;
  const Plan& goal_;
  const Instance& instance_ = appraiser_.instance();
  int late_ = late_drives(instance_, current_) + late_drives(instance_, goal_);
};

/// Whatever is left unpriced says so itself.
void until_stopped(const std::function<void()>& work) {
  try {
    work();
  } catch (const Stopped&) {
    return;
  }
}

}  // namespace

std::vector<Change> unchecked::changes(const Problem& problem, const Plan& current,
                                       const Plan& plan, const Model& model,
                                       const RunOptions& run) {
  const Stop half_time(run.time_limit / 2, run.interrupt);
  const Stop stop(run.time_limit, run.interrupt);
  Appraiser appraiser(problem, model, run.threads);
  const Plan today = with_distinct_ids(current);
  const Plan goal = aligned_with(today, plan, appraiser.instance());
  std::vector<Change> found = differences(today, goal, appraiser.instance());
  Valuation valuation(appraiser, today, goal);
  until_stopped([&] { valuation.price_alone(found, half_time); });
  std::ranges::stable_sort(
      found, {}, [](const Change& change) { return -change.saves_alone.value_or(-kInfinity); });
  until_stopped([&] { valuation.price_in_turn(found, stop); });
  return found;
}

}  // namespace waystop

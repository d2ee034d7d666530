#include "model/plan_check.h"

#include "model/occupancy.h"
#include "model/travel.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

class RouteCheck {
 public:
  RouteCheck(const Problem& problem, const Travel& travel, const Unit& unit)
      : problem_(problem), travel_(travel), unit_(unit) {}

  void run() const {
    check_shape();
    int last = -1;
    for (int t = 0; t < problem_.period_count(); ++t) {
      if (unit_.stops[t] != kNotServing) {
        last < 0 ? check_start(t) : check_move(last, t);
        last = t;
      }
      if (t + 1 == travel_.shift_end(t) && last >= 0) check_end(std::exchange(last, -1));
    }
  }

 private:
  void check_shape() const {
    if (length(unit_.stops) != problem_.period_count()) {
      refuse("unit {} has {} for {}; give one for each period, null while it is not serving",
             quote(unit_.id), counted(length(unit_.stops), "stop"),
             counted(problem_.period_count(), "period"));
    }
    for (const int site : unit_.stops) {
      if (site < kNotServing || site >= problem_.site_count()) {
        refuse("unit {} stops at site number {}, which does not exist", quote(unit_.id), site);
      }
    }
  }

  void check_move(int from, int to) const {
    const double time = travel_.time(unit_.stops[from], unit_.stops[to]);
    const int arrival = travel_.arrival(from, time);
    if (arrival <= to) return;
    const std::string cure = arrival < problem_.period_count()
                                 ? "it can serve there from period " + period(arrival)
                                 : "it cannot get there within the horizon";
    refuse("unit {} cannot serve at {} and then at {}: {}, so {}", quote(unit_.id), stop(from),
           stop(to), needs(time), cure);
  }

  void check_start(int first) const {
    if (travel_.can_start(first, unit_.stops[first])) return;
    const int depot = problem_.rules.depot->site;
    refuse("unit {} cannot get from the depot {} to {}: {}; start later or nearer", quote(unit_.id),
           site(depot), stop(first), needs(travel_.time(depot, unit_.stops[first])));
  }

  void check_end(int last) const {
    if (travel_.can_end(last, unit_.stops[last])) return;
    const int depot = problem_.rules.depot->site;
    refuse("unit {} cannot get back to the depot {} from {}: {}; leave earlier or stay nearer",
           quote(unit_.id), site(depot), stop(last), needs(travel_.time(unit_.stops[last], depot)));
  }

  static std::string needs(double time) {
    if (time == kInfinity) return "there is no route";
    return fmt::format("the move needs {:.4g} period{} of travel", time, time == 1 ? "" : "s");
  }
  [[nodiscard]] std::string site(int j) const { return quote(problem_.sites[j].id); }
  [[nodiscard]] std::string period(int t) const { return quote(problem_.periods[t]); }
  [[nodiscard]] std::string stop(int t) const {
    return site(unit_.stops[t]) + " in period " + period(t);
  }

  const Problem& problem_;
  const Travel& travel_;
  const Unit& unit_;
};

void check_site(const Problem& problem, const Box& box, int t, int j, int units) {
  if (units >= box.lower[t][j] && units <= box.upper[t][j]) return;
  const Site& site = problem.sites[j];
  const std::string fact = fmt::format("site {} has {} in period {}", quote(site.id),
                                       counted(units, "unit"), quote(problem.periods[t]));
  if (units < box.lower[t][j]) {
    refuse("{}, but is promised {}; send a unit there", fact, box.lower[t][j]);
  }
  if (!site.open.empty() && !site.open[t]) refuse("{}, when it is closed; move the stop", fact);
  refuse("{}, but its max_units is {}; move a unit elsewhere", fact, box.upper[t][j]);
}

}  // namespace

void check_plan(const Problem& problem, const Plan& plan) {
  const Travel travel(problem);
  for (const Unit& unit : plan.units) RouteCheck(problem, travel, unit).run();
  const Box box = rule_box(problem);
  const int units = length(plan.units);
  if (units > box.max_units) {
    refuse("the plan has {}, but fleet.max_units is {}; drop a unit or raise the limit",
           counted(units, "unit"), box.max_units);
  }
  if (units < box.min_units) {
    refuse("the plan has {}, but fleet.min_units is {}; add a unit or lower the limit",
           counted(units, "unit"), box.min_units);
  }
  const Counts counts = count_units(problem, plan);
  for (int t = 0; t < counts.rows(); ++t) {
    for (int j = 0; j < counts.columns(); ++j) check_site(problem, box, t, j, counts[t][j]);
  }
}

CostParts first_stage_cost(const Problem& problem, const Plan& plan) {
  const Travel travel(problem);
  CostParts cost{.fleet = problem.fleet.unit_cost * length(plan.units)};
  int idle_periods = 0;
  for (const Unit& unit : plan.units) {
    cost.moving += travel.route_cost(unit.stops);
    for (const int site : unit.stops) {
      if (site == kNotServing) {
        ++idle_periods;
      } else {
        cost.fleet += problem.sites[site].fee;
      }
    }
  }
  cost.moving += problem.costs.moving * idle_periods;
  return cost;
}

}  // namespace waystop

#include "search/incumbent.h"

#include "model/limits.h"
#include "model/visits.h"
#include "search/debug_solution.h"
#include "search/tidy.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// Whichever worker found it, a plan has an id and a type for each unit.
Plan named(Plan plan, const Instance& instance) {
  for (Unit& unit : plan.units) unit.type = instance.types[instance.type_of(unit)].id;
  plan = with_distinct_ids(std::move(plan));
  const FleetMix mix = instance.units_by_type(plan);
  for (Unit& unit : plan.units) {
    const int type = instance.type_of(unit);
    if (mix[type] == 1 && !instance.types[type].name.empty()) unit.id = instance.types[type].name;
  }
  return with_distinct_ids(std::move(plan));
}

}  // namespace

bool is_better_service(const Evaluation& one, const Evaluation& other) {
  constexpr double kRounding = 1e-12;
  const double loss = one.cost.demand + one.price_on_moves;
  const double other_loss = other.cost.demand + other.price_on_moves;
  return std::abs(loss - other_loss) <= kRounding * other_loss
             ? one.cost.money() < other.cost.money()
             : loss < other_loss;
}

Incumbent::Incumbent(const Instance& instance, const SolveOptions& options, const Stop& clock)
    : instance(instance),
      options(options),
      clock_(clock),
      // Tests give a negative gap, so that no plan cuts a bound off.
      gap_(options.gap < 0 ? options.gap : std::max(options.gap, kLeastGap)) {
  // An evaluator of its own, so that the search learns nothing from that plan's worst case.
  if (options.debug_plan)
    debug_objective_ =
        Evaluator(instance).assess(*options.debug_plan, Stop()).evaluation.objective();
}

bool Incumbent::is_beaten_by(const Evaluation& evaluation) const {
  if (instance.money_weight > 0 || !has_plan()) return evaluation.objective() < objective_;
  return is_better_service(evaluation, best_.evaluation);
}

Assessment Incumbent::offer(const Plan& plan, const Stop& stop) {
  Assessment assessment = evaluator.assess(plan, stop);
  if (plan.units.empty()) cost_without_units_ = assessment.evaluation.objective();
  if (!is_beaten_by(assessment.evaluation)) return assessment;
  evaluator.add_service(plan, stop, assessment.evaluation);
  plan_ = named(plan, instance);
  best_ = assessment;
  objective_ = assessment.evaluation.objective();
  found_by_ = worker_;
  if (options.on_plan) options.on_plan(plan_);
  report();
  return assessment;
}

// The check is of the bound as it was claimed. Clipped to the best plan's cost, it could never fail
// once that plan is optimal.
void Incumbent::check(double bound) const {
  if (debug_objective_ && *debug_objective_ <= objective_ * (1 + kLeastGap))
    DebugSolution::check_below(bound, *debug_objective_, worker_);
}

void Incumbent::bound_sizes(Span sizes, double bound) {
  fleets_.raise(sizes, bound);
  if (options.debug_plan) check(fleets_.floor(length(options.debug_plan->units)));
}

void Incumbent::bound_mixes(const Plane& plane) {
  fleets_.add(plane);
  if (options.debug_plan) check(plane.at(instance.units_by_type(*options.debug_plan)));
}

std::optional<FleetMix> Incumbent::prove_by_fleets(const Stop& stop) {
  const auto [mix, bound] = fleets_.lowest(affordable_units(), stop);
  prove(std::min(bound, cost_without_units_));
  return mix.empty() ? std::nullopt : std::optional(mix);
}

void Incumbent::prove(double bound) {
  check(bound);
  claims_[worker_] = std::max(claims_[worker_], bound);
  if (bound <= bound_) return;
  const bool was_tight = bound_ >= objective_;
  bound_ = bound;
  proven_by_ = worker_;
  if (!was_tight) report();
}

int Incumbent::affordable_units() const {
  const double cheapest =
      instance.money_weight * std::ranges::min(instance.types, {}, &UnitType::unit_cost).unit_cost;
  const double affordable = cheapest > 0 ? objective_ / cheapest + 1 : kInfinity;
  return static_cast<int>(std::min({affordable, 1.0 * instance.domain.max_units, 1.0 * kMaxUnits}));
}

void Incumbent::report() {
  history_.push_back({clock_.elapsed(), length(plan_.units), objective_, bound(),
                      objective_ > 0 ? (objective_ - bound()) / objective_ : 0});
  if (options.on_progress) options.on_progress(history_.back());
}

Solution Incumbent::solution(Status status) {
  Solution solution{.status = status,
                    .plan = named(tidied(instance, plan_), instance),
                    .evaluation = best_.evaluation};
  if (!instance.admits(solution.plan) || instance.count(solution.plan) != instance.count(plan_))
    throw std::logic_error("sharing out the stops has changed them");
  solution.evaluation.price_on_moves = instance.kept.price(solution.plan);
  solution.evaluation.cost = instance.first_stage_cost(solution.plan);
  // That part depends on the counts alone.
  solution.evaluation.cost.demand = best_.evaluation.cost.demand;
  solution.lower_bound = std::min(bound_, solution.objective());
  solution.seconds = clock_.elapsed();
  solution.statistics = tally.statistics();
  solution.statistics.history = history_;
  solution.statistics.found_by = found_by_;
  solution.statistics.proven_by = proven_by_;
  return solution;
}

}  // namespace waystop

#include "rules/compile.h"

#include "model/model_choice.h"
#include "model/validate.h"
#include "rules/rule_list.h"

namespace waystop {
namespace {

void check_type(const Problem& problem, const Unit& unit) {
  if (find_type(unit_types(problem.fleet), unit.type) >= 0) return;
  refuse("unit {} has {}; give it {}", quote(unit.id),
         unit.type.empty() ? "no type" : "the type " + quote(unit.type),
         type_choices(problem.fleet));
}

void check_stops_of(const Problem& problem, const Unit& unit) {
  if (length(unit.stops) != problem.period_count()) {
    refuse("unit {} has {} for {}; give one for each period, null while it is not serving",
           quote(unit.id), counted(length(unit.stops), "stop"),
           counted(problem.period_count(), "period"));
  }
  for (const int site : unit.stops) {
    if (site < kNotServing || site >= problem.site_count()) {
      refuse("unit {} stops at site number {}, which does not exist", quote(unit.id), site);
    }
  }
}

void check_move(const Inspection& at, const Unit& unit, int from, int to) {
  const int arrival =
      at.instance.travel.arrival(from, at.instance.travel.time(unit.stops[from], unit.stops[to]));
  if (arrival <= to) return;
  const std::string cure = arrival < at.problem.period_count()
                               ? "it can serve there from period " + at.period(arrival)
                               : "it cannot get there within the horizon";
  at.report("drive", "", "unit {} cannot serve at {} and then at {}: {}, so {}", quote(unit.id),
            at.stop(unit, from), at.stop(unit, to), at.move_needs(unit.stops[from], unit.stops[to]),
            cure);
}

void check_moves(const Inspection& at, const Unit& unit) {
  for (int t = 0, last = -1; t < length(unit.stops); ++t) {
    if (unit.stops[t] == kNotServing) continue;
    if (last >= at.instance.travel.shift_start(t)) check_move(at, unit, last, t);
    last = t;
  }
}

}  // namespace

void validate(const Problem& problem) {
  validate_places_and_costs(problem);
  for (const Rule* rule : all_rules()) rule->validate(problem);
  validate_demand(problem);
}

Instance compile_rules(const Problem& problem) {
  InstanceBuilder builder(problem);
  for (const Rule* rule : all_rules()) {
    builder.begin_rule(rule->name());
    rule->compile(problem, builder);
  }
  return std::move(builder).finish();
}

Instance compile(const Problem& problem, const Model& model) {
  Instance instance = compile_rules(problem);
  instance.model = resolve(problem, model);
  instance.demand = DemandData(problem.demand, instance.service_costs.tiers);
  return instance;
}

void check_shape(const Problem& problem, const Plan& plan) {
  for (const Unit& unit : plan.units) check_stops_of(problem, unit);
}

void check_priceable(const Problem& problem, const Plan& plan) {
  check_shape(problem, plan);
  for (const Unit& unit : plan.units) check_type(problem, unit);
}

std::vector<Fault> breaks_of(const Problem& problem, const Instance& instance, const Plan& plan) {
  check_priceable(problem, plan);
  const Counts counts = instance.count(plan);
  std::vector<Fault> breaks;
  const Inspection inspection{problem, instance, plan, counts, breaks};
  for (const Rule* rule : all_rules()) rule->check(inspection);
  for (const Unit& unit : plan.units) check_moves(inspection, unit);
  return breaks;
}

void check_plan(const Problem& problem, const Instance& instance, const Plan& plan) {
  std::vector<Fault> breaks = breaks_of(problem, instance, plan);
  if (!breaks.empty()) throw InputError(std::move(breaks));
}

void check_plan(const Problem& problem, const Plan& plan) {
  check_plan(problem, compile_rules(problem), plan);
}

}  // namespace waystop

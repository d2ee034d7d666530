// The library's values as bytes: see model/packing.h.
#pragma once

#include "map/packing.h"
#include "model/fields.h"
#include "model/particulars.h"
#include "waystop/waystop.h"

namespace waystop {

template <typename Archive, Record T>
void serialize(Archive& archive, T& record) {
  for_each_field<T>([&](const auto& field) { archive(record.*field.member); });
}

WAYSTOP_WIRE(Calendar::Span, period, start, end)
WAYSTOP_WIRE(Calendar, spans, weekday, timezone, horizon, length, first_day, period, monthly)
WAYSTOP_WIRE(Fault, code, file, sheet, row, key, value, text, cure)
WAYSTOP_WIRE(Audit::Part, reason, rows, amount, first_row, lost)
WAYSTOP_WIRE(Audit, file, kind, measure, read, used, dropped, share_lost)
WAYSTOP_WIRE(Money, currency, horizons_a_year, is_yearly, has_prices)
WAYSTOP_WIRE(OffRoad, unit, from, until)
WAYSTOP_WIRE(Particulars, service, contact, holidays, makes_up_holidays, off_road, addresses,
             villages, drive_minutes, drive_km, drives_are_estimates, setup_minutes, last_review,
             demand_left, seen)
WAYSTOP_WIRE(Input, problem, model, notes, warnings, name, timetable, outlines, paper, doubts,
             audits, today, timetable_recipe, money, reach_in_words, map, particulars)
WAYSTOP_WIRE(Recipe, kind, places, periods, samples, low, high, capacity, unit_cost, unmet, speed,
             free, seed)
WAYSTOP_WIRE(Model, name, radius, cvar_weight, cvar_level, choose_radius, recent, widen, scale,
             forecast, seed, skip)
WAYSTOP_WIRE(PaperOptions, period_cuts, lower_bounds, order_units, order_sites, mccormick,
             strong_cuts, relaxed_phase, local_search, engine)
WAYSTOP_WIRE(Simulation, shape, draws, stretch, correlation)

WAYSTOP_WIRE(CostParts, fleet, moving, demand)
WAYSTOP_WIRE(Service, served, unserved)
WAYSTOP_WIRE(Outlook::Range, mean, low, high)
WAYSTOP_WIRE(Outlook, cost, share, basis)
WAYSTOP_WIRE(Evaluation, model, cost, service, outlook, price_on_moves, money_weight, demand_weight,
             served_by_buildings)
WAYSTOP_WIRE(PaperRun, iterations, upper_estimate, engine)
WAYSTOP_WIRE(Progress, seconds, units, objective, lower_bound, gap)
WAYSTOP_WIRE(Phase, name, seconds)
WAYSTOP_WIRE(Statistics, nodes, pricing_nodes, columns, master_iterations, dual_iterations, phases,
             found_by, proven_by, history)
WAYSTOP_WIRE(Solution, status, plan, evaluation, lower_bound, seconds, choice, paper, statistics)

}  // namespace waystop

#include "bounds/tours/master.h"

#include <map>

#include "bounds/tours/tuning.h"
#include "model/visits.h"

namespace waystop::rounds {
namespace {

/// Above the engine's tolerance, so that no tour is added twice.
constexpr double kLeastImprovement = 1e-7;

std::vector<Tour::Stay> stays_in(std::span<const int> stops, Span span) {
  std::vector<Tour::Stay> stays;
  for (const Visit& visit : visits_in(stops, span)) stays.push_back({visit.site, visit.periods()});
  return stays;
}

}  // namespace

Master::Master(const TravelTables& tables, std::span<const Leg> legs, const Slots& slots,
               const RouteMemory& memory, double shortfall_cost, const Stop& stop)
    : tables_(tables),
      legs_(legs),
      slots_(slots),
      memory_(memory),
      types_(length(tables.instance().types)),
      simplex_(first_program(shortfall_cost), stop) {}

Program Master::first_program(double shortfall_cost) const {
  const Instance& instance = tables_.instance();
  Program program;
  for (int cap = 0; cap < slots_.caps(); ++cap) program.add_row({});
  for (const int quota : slots_.quotas()) program.add_row({1.0 * quota, kInfinity});
  for (int row = 0; row < length(legs_) * types_; ++row) program.add_row({});
  for (int type = 0; type < types_; ++type) {
    program.add_column({.cost = instance.idle_unit_cost(type)});
    for (int leg = 0; leg < length(legs_); ++leg)
      program.add_entry(leg_row(leg, type), type, -length(legs_[leg].copies));
  }
  std::vector<const Slot*> in_order;
  for (const Slot& slot : slots_.all()) {
    if (!slot.levels.empty()) in_order.push_back(&slot);
  }
  std::ranges::sort(in_order, {}, &Slot::first_level);
  for (const Slot* slot : in_order) add_levels(program, *slot);
  for (int quota = 0; quota < length(slots_.quotas()); ++quota)
    program.add_column({.cost = shortfall_cost, .entries = {{quota_row(quota), 1}}});
  return program;
}

void Master::add_levels(Program& program, const Slot& slot) const {
  const int choice = slot.levels.size() > 1 ? program.add_row({.upper = 1}) : -1;
  for (const auto [least, most] : slot.levels) {
    Program::Column column;
    if (choice >= 0) {
      column.entries.push_back({choice, 1});
    } else {
      column.upper = 1;
    }
    for (int row = slot.first_cap; const int cap : slot.caps)
      column.entries.push_back({row++, 1.0 * std::min(least, cap)});
    for (const Slot::Credit& credit : slot.credits)
      column.entries.push_back({quota_row(credit.quota), 1.0 * std::min(most, credit.most)});
    program.add_column(std::move(column));
  }
}

void Master::fix_fleet(const FleetMix& mix) {
  for (int type = 0; type < types_; ++type) simplex_.set_bounds(type, mix[type], mix[type]);
}

void Master::set_prizes(std::span<const double> prizes) {
  for (int level = 0; level < length(prizes); ++level)
    simplex_.set_cost(level_column(level), -prizes[level]);
}

Master::Known Master::describe(Tour tour) const {
  const Leg& leg = legs_[tour.leg];
  std::vector<char> returns = memory_.returns(tour);
  Program::Column column{.entries = {{leg_row(tour.leg, tour.type), 1}}};
  std::map<int, int> supplied;
  int last = tables_.home(tour.type);
  for (int at = 0; at < length(tour.stays); ++at) {
    const auto [site, periods] = tour.stays[at];
    if (at > 0 || leg.from_home) column.cost += tables_.from(last)[site].cost;
    column.cost += periods * tables_.serve_cost(site);
    const Slot& slot = slots_.of(leg.window, tour.type)[site];
    for (int row = slot.first_cap; const int cap : slot.caps)
      supplied[row++] += supply(periods, cap, returns[at] != 0);
    last = site;
  }
  if (leg.to_home) column.cost += tables_.from(last)[tables_.home(tour.type)].cost;
  for (const auto& [row, amount] : supplied) column.entries.push_back({row, -1.0 * amount});
  return {std::move(tour), std::move(returns), std::move(column)};
}

double Master::reduced_cost(const Program::Column& column) const {
  const std::span<const double> duals = simplex_.duals();
  double cost = column.cost;
  for (const auto [row, value] : column.entries) cost -= value * duals[row];
  return cost;
}

int Master::add(std::vector<Tour> tours) {
  std::vector<Program::Column> columns;
  for (Tour& tour : tours) {
    Known known = describe(std::move(tour));
    if (reduced_cost(known.column) > -kLeastImprovement) continue;
    columns.push_back(known.column);
    tours_.push_back(std::move(known));
  }
  if (!columns.empty()) simplex_.add_columns(columns);
  return length(columns);
}

void Master::add(const Plan& plan) {
  for (const Unit& unit : plan.units) {
    for (int leg = 0; leg < length(legs_); ++leg) {
      for (const Span span : legs_[leg].copies) {
        Tour tour{leg, tables_.instance().type_of(unit), stays_in(unit.stops, span)};
        if (tour.stays.empty()) continue;
        tours_.push_back(describe(std::move(tour)));
        simplex_.add_columns({&tours_.back().column, 1});
      }
    }
  }
}

void Master::prune() {
  std::vector<double> costs;
  for (const Known& known : tours_) costs.push_back(reduced_cost(known.column));
  std::vector<double> sorted = costs;
  std::ranges::sort(sorted);
  const auto room = static_cast<std::size_t>(tuning::kRoutesForARow * simplex_.rows());
  const double dearest =
      sorted.size() > room ? std::max(sorted[room], kLeastImprovement) : kInfinity;
  std::vector<int> gone;
  std::vector<Known> kept;
  for (int at = 0; at < length(tours_); ++at) {
    if (costs[at] > dearest || memory_.returns(tours_[at].tour) != tours_[at].returns) {
      gone.push_back(tour_column(at));
    } else {
      kept.push_back(std::move(tours_[at]));
    }
  }
  tours_ = std::move(kept);
  if (!gone.empty()) simplex_.remove_columns(gone);
}

std::vector<double> Master::level_shares() const {
  std::vector<double> shares(slots_.levels());
  for (int level = 0; level < length(shares); ++level)
    shares[level] = simplex_.value(level_column(level));
  return shares;
}

std::vector<Tour> Master::tours_in_use() const {
  std::vector<Tour> tours;
  for (int at = 0; at < length(tours_); ++at) {
    if (simplex_.value(tour_column(at)) > kLeastImprovement) tours.push_back(tours_[at].tour);
  }
  return tours;
}

std::vector<double> Master::supply_prices() const {
  std::vector<double> prices(slots_.caps());
  for (int cap = 0; cap < length(prices); ++cap) prices[cap] = std::max(0.0, -simplex_.dual(cap));
  return prices;
}

std::vector<double> Master::quota_prices() const {
  std::vector<double> prices(slots_.quotas().size());
  for (int quota = 0; quota < length(prices); ++quota)
    prices[quota] = std::max(0.0, simplex_.dual(quota_row(quota)));
  return prices;
}

double Master::work() const { return 1e5 + 20.0 * simplex_.rows() * simplex_.columns(); }

}  // namespace waystop::rounds

#include "workers/feasibility.h"

#include "formulation/route_program.h"
#include "lp/branch_and_bound.h"
#include "model/limits.h"
#include "workers/tuning.h"

namespace waystop {
namespace {

/// Counts as if units could be anywhere that is open.
bool out_of_reach(const Instance& instance, const CountRow& row) {
  long long most = 0;
  for (int t = 0; t < instance.periods() && most < row.lower; ++t) {
    long long in_period = 0;
    for (const CountRow::Group& group : row.groups) {
      long long room = 0;
      for (const int j : group.sites) room += instance.domain.upper[t][j];
      in_period += std::min<long long>(room, group.caps[t]);
    }
    most += std::min<long long>(in_period, instance.domain.max_units);
  }
  return row.lower > std::min<long long>(most, row.upper);
}

/// The fewest periods that a unit gives to a site, if it serves there: its visits, and the drives
/// to them.
double least_time_at(const Instance& instance, int site) {
  const Travel& travel = instance.travel;
  const auto [least, most] = travel.stay(site);
  const std::span<const int> repeats = instance.repeats_of(site);
  const bool is_single = !repeats.empty() && repeats.front() > travel.shift_length();
  bool fits = false;
  double drive = is_single && travel.depot() ? kInfinity : 0;
  for (int type = 0; type < length(instance.types); ++type) {
    const Travel& own = instance.travel_of(type);
    if (own.depot()) drive = std::min(drive, own.time(*own.depot(), site));
    for (int t = 0, open = 0; t < instance.periods() && !fits; ++t) {
      if (is_single && t == own.shift_start(t)) open = 0;
      open = instance.room(type, t, site) > 0 ? open + 1 : 0;
      fits = open >= least;
    }
  }
  for (int other = 0; other < instance.sites(); ++other)
    drive = other == site ? drive : std::min(drive, travel.time(other, site));
  if (!fits || least > most) return kInfinity;
  const int visits = is_single ? instance.periods() / repeats.back() : 1;
  return visits * (least + (travel.has_plain_clock() ? drive : 0));
}

/// Rows that share no site each need their own periods of service.
bool asks_too_many_periods(const Instance& instance, const QuotaRows& rows) {
  std::vector<char> claimed(instance.sites());
  double needed = 0;
  for (int at = 0; at < rows.size(); ++at) {
    std::vector<int> sites;
    for (const CountRow::Group& group : rows[at].groups)
      sites.insert(sites.end(), group.sites.begin(), group.sites.end());
    if (rows[at].lower == 0 || std::ranges::any_of(sites, [&](int j) { return claimed[j] != 0; }))
      continue;
    double least = kInfinity;
    for (const int j : sites) {
      claimed[j] = 1;
      least = std::min(least, least_time_at(instance, j));
    }
    needed += std::max<double>(rows[at].lower, least);
  }
  return needed > (1 + 1e-9) * instance.domain.max_units * instance.periods();
}

std::optional<Plan> search_for_plan(const SearchContext& context, const Plan& start,
                                    double rounds) {
  if (context.instance.has_rules_on_visits()) return std::nullopt;
  RouteSearch search(context, {}, 0, 1);
  search.start_from(start);
  for (int round = 0; round < rounds; ++round) {
    search.descend();
    if (round > 0) search.explore();
    if (std::optional<Plan> plan = search.take_best()) return plan;
    search.reinforce();
  }
  return search.take_best();
}

std::optional<Plan> decide(const SearchContext& context) {
  const Instance& instance = context.instance;
  // A unit that adds to no row's value can be left out.
  long long needed = instance.domain.min_units;
  for (int row = 0; row < context.rows.size(); ++row) needed += context.rows[row].lower;
  if (instance.has_rules_on_visits()) needed = (needed + instance.sites()) * instance.periods();
  const auto most = std::min<long long>({needed, instance.domain.max_units, kMaxUnits});
  Program program;
  const RouteProgram routes(program, instance, context.networks, static_cast<int>(most),
                            ProgramUse::kSolving);
  std::optional<Plan> plan;
  const auto take = [&](std::span<const double> values) {
    if (Plan found = routes.plan_of(values); instance.admits(found)) plan = std::move(found);
    return false;
  };
  BranchAndBound tree(program, program,
                      {.take = take, .cutoff = [&] { return plan ? -kInfinity : kInfinity; }},
                      context.stop);
  while (!plan && !tree.finished()) tree.step();
  if (!plan && tree.bound() < kInfinity) throw Stopped();
  return plan;
}

/// The columns of the first stage's program.
double route_program_size(const SearchContext& context) {
  const Network& network = context.networks[0];
  double arcs = network.sink();
  const int step = 1 + network.periods() / 8;
  for (int t = 0; t < network.periods(); t += step) {
    for (int node = network.hub(t); node < network.hub(t + 1); ++node)
      network.for_each_arc(node, [&](int /*head*/, double /*cost*/) { arcs += step; });
  }
  return arcs * length(context.instance.types);
}

}  // namespace

bool plainly_has_no_plan(const Instance& instance) {
  const QuotaRows rows(instance);
  for (int row = 0; row < rows.size(); ++row) {
    if (out_of_reach(instance, rows[row])) return true;
  }
  return asks_too_many_periods(instance, rows);
}

std::optional<Plan> feasible_plan(const Instance& instance, const Plan& start, const Stop& stop) {
  std::optional<Plan> plan = fitted(instance, start);
  if (!plan || instance.admits(*plan)) return plan;
  if (plainly_has_no_plan(instance)) return std::nullopt;
  const double visits = 1.0 * length(instance.types) * instance.periods() * instance.sites() *
                        std::max(instance.sites(), instance.travel.shift_length());
  if (instance.has_rules_on_visits() && visits > tuning::kMostColumnsToDecide) throw Stopped();
  const Networks networks(instance, stop);
  const QuotaRows rows(instance);
  const SearchContext context{instance, networks, rows, stop};
  const double columns = route_program_size(context);
  plan = search_for_plan(
      context, *plan,
      std::min(2 + columns / tuning::kColumnsForARound, tuning::kMostRoundsForAPlan));
  if (plan) return plan;
  if (columns > tuning::kMostColumnsToDecide) throw Stopped();
  return decide(context);
}

}  // namespace waystop

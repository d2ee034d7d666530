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
  for (int t = 0; t < instance.periods(); ++t) {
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

/// Rows that share no site each need their own periods of service.
bool asks_too_many_periods(const SearchContext& context) {
  const Instance& instance = context.instance;
  std::vector<char> claimed(instance.sites());
  double needed = 0;
  for (int at = 0; at < context.rows.size(); ++at) {
    const CountRow& row = context.rows[at];
    std::vector<int> sites;
    for (const CountRow::Group& group : row.groups)
      sites.insert(sites.end(), group.sites.begin(), group.sites.end());
    if (row.lower == 0 || std::ranges::any_of(sites, [&](int j) { return claimed[j] != 0; }))
      continue;
    for (const int j : sites) claimed[j] = 1;
    needed += std::max(row.lower, instance.travel.min_stay());
  }
  return needed > 1.0 * instance.domain.max_units * instance.periods();
}

std::optional<Plan> search_for_plan(const SearchContext& context, const Plan& start,
                                    double rounds) {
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
  const auto most = std::min<long long>({needed, instance.domain.max_units, kMaxUnits});
  Program program;
  const RouteProgram routes(program, instance, context.network, static_cast<int>(most),
                            ProgramUse::kSolving);
  std::optional<Plan> plan;
  const auto take = [&](std::span<const double> values) {
    plan = routes.plan_of(values);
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
  const Network& network = context.network;
  double arcs = network.sink();
  const int step = 1 + network.periods() / 8;
  for (int t = 0; t < network.periods(); t += step) {
    for (int node = network.hub(t); node < network.hub(t + 1); ++node)
      network.for_each_arc(node, [&](int /*head*/, double /*cost*/) { arcs += step; });
  }
  return arcs * length(context.instance.types);
}

}  // namespace

std::optional<Plan> feasible_plan(const SearchContext& context, const Plan& start) {
  const Instance& instance = context.instance;
  std::optional<Plan> plan = fitted(instance, start);
  if (!plan || instance.admits(*plan)) return plan;
  for (int row = 0; row < context.rows.size(); ++row) {
    if (out_of_reach(instance, context.rows[row])) return std::nullopt;
  }
  if (asks_too_many_periods(context)) return std::nullopt;
  const double columns = route_program_size(context);
  plan = search_for_plan(
      context, *plan,
      std::min(2 + columns / tuning::kColumnsForARound, tuning::kMostRoundsForAPlan));
  if (plan) return plan;
  if (columns > tuning::kMostColumnsToDecide) throw Stopped();
  return decide(context);
}

}  // namespace waystop

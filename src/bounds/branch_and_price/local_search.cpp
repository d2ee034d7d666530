#include "bounds/branch_and_price/local_search.h"

#include "bounds/branch_and_price/tuning.h"

namespace waystop {
namespace {

// A move must gain this share of the cost, so that rounding cannot send the search in circles.
constexpr double kLeastGain = 1e-9;

}  // namespace

LocalSearch::LocalSearch(Context& context, Distribution distribution, std::vector<Cut> guide)
    : context_(context), insertion_(context, std::move(distribution), std::move(guide)) {}

void LocalSearch::start_from(Plan plan) {
  plan_ = std::move(plan);
  counts_ = context_.instance.count(plan_);
}

double LocalSearch::cost() {
  if (!context_.rules.contains(counts_, length(plan_.units))) return kInfinity;
  return context_.instance.first_stage_cost(plan_).total() + insertion_.demand_cost(counts_);
}

void LocalSearch::count(const Unit& unit, int change) {
  for (int t = 0; t < length(unit.stops); ++t) {
    if (unit.stops[t] != kNotServing) counts_[t][unit.stops[t]] += change;
  }
}

bool LocalSearch::reroute(int unit) {
  const double before = cost();
  Unit& route = plan_.units[unit];
  const Unit old = route;
  const double with_unit = insertion_.demand_cost(counts_);
  count(old, -1);
  const double worth = context_.instance.first_stage_cost({{old}}).total() + with_unit -
                       insertion_.demand_cost(counts_);
  if (std::optional<FlowPath> better =
          insertion_.best_route(counts_, worth - kLeastGain * before)) {
    route.stops = std::move(better->stops);
    count(route, +1);
    if (cost() < before * (1 - kLeastGain)) return true;
    count(route, -1);
    route = old;
  }
  count(route, +1);
  return false;
}

// Exchanging the rest of two routes changes no count, but it changes what rerouting can reach.
void LocalSearch::swap_tails() {
  const int units = length(plan_.units);
  const Travel& travel = context_.travel;
  for (int t = 1; t < counts_.rows() && units > 1; ++t) {
    for (int attempt = 0; attempt < 2 * units; ++attempt) {
      std::vector<int>& a = plan_.units[random_below(units)].stops;
      std::vector<int>& b = plan_.units[random_below(units)].stops;
      if (&a == &b || (a[t - 1] != kNotServing && b[t] != kNotServing &&
                       travel.arrival(t - 1, travel.time(a[t - 1], b[t])) > t)) {
        continue;
      }
      const double before = travel.route_cost(a) + travel.route_cost(b);
      std::swap_ranges(a.begin() + t, a.end(), b.begin() + t);
      if (travel.route_cost(a) + travel.route_cost(b) <= before) continue;
      std::swap_ranges(a.begin() + t, a.end(), b.begin() + t);
    }
  }
}

Plan LocalSearch::descend(Plan plan, int most_tries) {
  start_from(std::move(plan));
  const int units = length(plan_.units);
  for (int tries = 0, unchanged = 0; unchanged < units && tries < most_tries; ++tries) {
    const int unit = tries % units;
    if (reroute(unit)) {
      unchanged = 0;
    } else {
      ++unchanged;
    }

    const bool worth_keeping = !context_.model.adaptive() &&
                               unit % tuning::kReroutesPerOffer == tuning::kReroutesPerOffer - 1;
    if (worth_keeping && cost() < context_.incumbent.objective()) context_.offer(plan_);
  }
  return plan_;
}

// Units are near each other if their sites, in one random period, serve one customer alike.
std::vector<int> LocalSearch::pick_neighbours(int how_many) {
  const int period = random_below(counts_.rows());
  const int customer = random_below(context_.service_costs.customers());
  std::vector<std::pair<double, int>> by_distance;
  for (int unit = 0; unit < length(plan_.units); ++unit) {
    const int site = plan_.units[unit].stops[period];
    const double distance = site == kNotServing
                                ? 0
                                : std::min(context_.service_costs.access[site][customer],
                                           2 * context_.service_costs.unmet[customer]);
    by_distance.emplace_back(distance * (100 + random_below(100)), unit);
  }
  std::ranges::sort(by_distance);
  std::vector<int> picked;
  for (int at = 0; at < std::min(how_many, length(by_distance)); ++at) {
    picked.push_back(by_distance[at].second);
  }
  return picked;
}

void LocalSearch::perturb() {
  const std::vector<int> picked = pick_neighbours(2 + random_below(2));
  for (const int unit : picked) count(plan_.units[unit], -1);
  for (const int unit : picked) {
    plan_.units[unit].stops = insertion_.best_route(counts_, kInfinity).value().stops;
    count(plan_.units[unit], +1);
  }
  if (cost() == kInfinity) return;
  for (const int unit : picked) reroute(unit);
}

Plan LocalSearch::iterate(Plan plan, int perturbations) {
  start_from(std::move(plan));
  for (int round = 0; round < perturbations; ++round) {
    swap_tails();
    const double before = cost();
    Plan best = plan_;
    perturb();
    if (cost() > before) start_from(std::move(best));
  }
  return descend(plan_);
}

}  // namespace waystop

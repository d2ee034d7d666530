#include "plans/rerouting/relocation.h"

#include <utility>

#include "plans/rerouting/tuning.h"
#include "platform/parallel.h"
#include "support/numbers.h"

namespace waystop {

bool Relocation::applies(const Instance& instance) {
  return instance.window == 1 && instance.rows.empty() && !instance.has_rules_on_visits() &&
         !instance.has(Feature::kBudget) && !instance.has(Feature::kMoneyWeight);
}

Relocation::Relocation(const Instance& instance, const DemandModel& model, const Weights& weights,
                       Plan plan, const Stop& stop, std::uint64_t seed)
    : instance_(instance),
      scenarios_(scenarios_of(model, weights, tuning::kMostScenariosToRelocate)),
      plan_(std::move(plan)),
      stop_(stop),
      counts_(instance.count(plan_)),
      surroundings_(instance.sites()),
      random_(seed) {
  const Capacity capacity = instance.capacity(plan_);
  for (int t = 0; t < instance.periods(); ++t)
    periods_.emplace_back(instance.service_costs, scenarios_[t], capacity[t]);
}

double Relocation::work() const {
  double work = work_;
  for (const Allocation& period : periods_) work += period.work();
  return work;
}

void Relocation::for_each_period(const std::function<void(int)>& task) {
  stop_.check();
  parallel_for(length(periods_), 1e3 * length(scenarios_.front()), task);
}

double Relocation::sweep(double temperature) {
  for_each_period([&](int t) {
    stop_.check();
    periods_[t].solve();
  });
  double saved = 0;
  for (Unit& unit : plan_.units) saved += improve(unit, temperature);
  return saved;
}

// Sites need no coordinates: those near one are the cheapest for its nearest customer.
const Relocation::Surroundings& Relocation::around(int site) {
  Surroundings& near = surroundings_[site];
  if (!near.sites.empty()) return near;
  const Matrix<double>& access = instance_.service_costs.access;
  near.customer = static_cast<int>(std::ranges::min_element(access[site]) - access[site].begin());
  std::vector<std::pair<double, int>> ranked;
  for (int j = 0; j < instance_.sites(); ++j) {
    if (j != site && access[j][near.customer] < kInfinity)
      ranked.emplace_back(access[j][near.customer], j);
  }
  std::ranges::sort(ranked);
  ranked.resize(std::min(length(ranked), tuning::kNearSites));
  near.sites = {site};
  for (const auto& [cost, j] : ranked) near.sites.push_back(j);
  work_ += 10.0 * instance_.sites();
  return near;
}

// Besides the sites nearby it may stay on from the period before, or come early for the next.
Allocation::Choice Relocation::choice_for(const Unit& unit, int period) {
  const int type = instance_.type_of(unit);
  const int from = unit.stops[period];
  Allocation::Choice choice{instance_.types[type].capacity, from, {from}};
  if (from != kNotServing && counts_[period][from] <= instance_.domain.lower[period][from])
    return choice;
  std::vector<int> sites = from != kNotServing ? around(from).sites : std::vector<int>();
  for (const int t : {period - 1, period + 1}) {
    if (t >= 0 && t < length(unit.stops) && unit.stops[t] != kNotServing)
      sites.push_back(unit.stops[t]);
  }
  for (const int site : sites) {
    if (counts_[period][site] < instance_.room(type, period, site) &&
        std::ranges::count(choice.to, site) == 0)
      choice.to.push_back(site);
  }
  if (!sites.empty()) choice.centre = around(sites.front()).customer;
  return choice;
}

double Relocation::Options::cost(int site) const {
  const auto at = std::ranges::find(choice.to, site) - choice.to.begin();
  return at < length(costs) ? costs[at] : kInfinity;
}

// Alike in all periods, so that a long stay can move as a whole.
void Relocation::blur(std::span<Options> options, double temperature) {
  std::map<int, double> noise;
  for (auto& [choice, costs] : options) {
    for (int at = 0; at < length(costs); ++at) {
      const auto [entry, is_new] = noise.try_emplace(choice.to[at]);
      if (is_new) entry->second = temperature * portable_log(random_.uniform());
      costs[at] += entry->second;
    }
  }
}

double Relocation::improve(Unit& unit, double temperature) {
  std::vector<Options> options;
  options.reserve(periods_.size());
  for (int t = 0; t < length(periods_); ++t) options.push_back({choice_for(unit, t), {0}});
  for_each_period([&](int t) {
    auto& [choice, costs] = options[t];
    if (choice.to.size() > 1) costs = periods_[t].price(choice);
    for (int at = 0; at < length(costs); ++at)
      costs[at] +=
          choice.to[at] == kNotServing ? instance_.idle_cost : instance_.fees[choice.to[at]];
  });
  if (temperature > 0) blur(options, temperature);
  std::vector<int> stops = unit.stops;
  double saved = 0;
  for (int t = 0; t < length(stops); ++t)
    saved += move_from(t, options, instance_.travel_of(unit), stops);
  if (stops == unit.stops) return 0;
  for_each_period([&](int t) {
    if (stops[t] == unit.stops[t]) return;
    periods_[t].move(options[t].choice, stops[t]);
    if (stops[t] != kNotServing) ++counts_[t][stops[t]];
    if (unit.stops[t] != kNotServing) --counts_[t][unit.stops[t]];
  });
  unit.stops = std::move(stops);
  return saved;
}

/// Makes the best move of a stretch that starts at `first`, and returns what it saves.
double Relocation::move_from(int first, std::span<const Options> options, const Travel& travel,
                             std::vector<int>& stops) {
  const double driving = travel.route_cost(stops);
  const int last = std::min(length(stops), first + tuning::kLongGap);
  std::vector<int> best = stops;
  double most = tuning::kCrumb * (driving + std::abs(options[first].costs.front()));
  for (const int site : options[first].choice.to) {
    std::vector<int> trial = stops;
    double saved = 0;
    for (int t = first; t < last && site != stops[first] && options[t].cost(site) < kInfinity;
         ++t) {
      saved += options[t].cost(stops[t]) - options[t].cost(site);
      trial[t] = site;
      work_ += 20;
      // Only at the end of a stay can the move spare a drive.
      const bool ends_stay = t + 1 == length(stops) || stops[t + 1] != stops[t];
      if (saved + (ends_stay ? driving : 0) <= most) continue;
      work_ += 10.0 * length(stops);
      if (const double net = saved + driving - travel.route_cost(trial); net > most) {
        most = net;
        best = trial;
      }
    }
  }
  return std::exchange(stops, best) != best ? most : 0;
}

}  // namespace waystop

#include "plans/annealing/districts.h"

#include "plans/annealing/tuning.h"
#include "support/numbers.h"

namespace waystop::rounds {
namespace {

/// At most `most` of the scenarios, by systematic sampling, with the same weight in all.
std::vector<Scenario> thinned(const std::vector<Scenario>& scenarios, int most) {
  if (length(scenarios) <= most) return scenarios;
  double step = 0;
  for (const Scenario& scenario : scenarios) step += scenario.weight / most;
  std::vector<Scenario> kept;
  double due = step / 2;
  for (const Scenario& scenario : scenarios) {
    double weight = 0;
    for (due -= scenario.weight; due < 0; due += step) weight += step;
    if (weight > 0) kept.push_back({scenario.demand, weight});
  }
  return kept;
}

void link_up(District& district, const ServiceCosts& whole) {
  ServiceCosts& service_costs = district.service_costs;
  service_costs = {
      Matrix<double>(length(district.sites), length(district.customers)), {}, whole.capacity};
  for (int i = 0; i < length(district.customers); ++i) {
    service_costs.unmet.push_back(whole.unmet[district.customers[i]]);
    std::vector<District::Link> links;
    for (int j = 0; j < length(district.sites); ++j) {
      service_costs.access[j][i] = whole.access[district.sites[j]][district.customers[i]];
      const double saving = service_costs.unmet[i] - service_costs.access[j][i];
      if (saving > 0) links.push_back({j, i, static_cast<float>(saving)});
    }
    std::ranges::stable_sort(links, std::greater(), &District::Link::saving);
    links.resize(std::min(length(links), tuning::kQuickSites));
    district.links.insert(district.links.end(), links.begin(), links.end());
  }
  std::ranges::stable_sort(district.links, std::greater(), &District::Link::saving);
}

District::Demand demand_in(const District& district, const std::vector<Scenario>& scenarios) {
  District::Demand demand;
  for (const Scenario& whole : scenarios) {
    Scenario& part = demand.scenarios.emplace_back(Scenario{{}, whole.weight});
    for (const int i : district.customers) part.demand.push_back(whole.demand[i]);
    demand.unserved_cost += part.weight * dot(part.demand, district.service_costs.unmet);
  }
  const std::vector<Scenario> few = thinned(demand.scenarios, tuning::kQuickScenarios);
  const int customers = length(district.customers);
  demand.quick_weights.resize((few.size() + kLanes - 1) / kLanes);
  demand.quick.resize(demand.quick_weights.size() * customers);
  for (int s = 0; s < length(few); ++s) {
    demand.quick_weights[s / kLanes].v[s % kLanes] = static_cast<float>(few[s].weight);
    for (int i = 0; i < customers; ++i)
      demand.quick[s / kLanes * customers + i].v[s % kLanes] = static_cast<float>(few[s].demand[i]);
  }
  return demand;
}

}  // namespace

Districts::Districts(const Instance& instance, const DemandModel& model, const Weights& weights)
    : district_of_(instance.sites(), -1) {
  std::vector<char> customer_taken(instance.customers());
  for (int j = 0; j < instance.sites(); ++j) {
    if (district_of_[j] < 0) add_district(instance.service_costs, j, customer_taken);
  }
  for (int window = 0; window < instance.windows(); ++window) {
    const auto scenarios = thinned(model.scenarios(window, weights), tuning::kFullScenarios);
    for (const Scenario& scenario : scenarios)
      unserved_cost_ += scenario.weight * dot(scenario.demand, instance.service_costs.unmet);
    for (District& district : districts_)
      district.windows.push_back(demand_in(district, scenarios));
  }
}

void Districts::add_district(const ServiceCosts& service_costs, int site,
                             std::vector<char>& customer_taken) {
  const auto serves = [&](int j, int i) {
    return service_costs.access[j][i] < service_costs.unmet[i];
  };
  District district{.sites = {site}};
  district_of_[site] = length(districts_);
  for (int at = 0; at < length(district.sites); ++at) {
    for (int i = 0; i < service_costs.customers(); ++i) {
      if (customer_taken[i] != 0 || !serves(district.sites[at], i)) continue;
      customer_taken[i] = 1;
      district.customers.push_back(i);
      for (int j = 0; j < service_costs.sites(); ++j) {
        if (district_of_[j] >= 0 || !serves(j, i)) continue;
        district_of_[j] = length(districts_);
        district.sites.push_back(j);
      }
    }
  }
  link_up(district, service_costs);
  districts_.push_back(std::move(district));
}

}  // namespace waystop::rounds

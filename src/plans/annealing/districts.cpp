#include "plans/annealing/districts.h"

#include "plans/annealing/tuning.h"
#include "support/numbers.h"

namespace waystop::rounds {
namespace {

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

Districts::Districts(const Instance& instance, const DemandModel& model, const Weights& weights,
                     const Partition& parts)
    : districts_(parts.parts), district_of_(parts.of_site) {
  for (int j = 0; j < instance.sites(); ++j) districts_[of(j)].sites.push_back(j);
  for (int i = 0; i < instance.customers(); ++i) {
    if (parts.of_customer[i] >= 0) districts_[parts.of_customer[i]].customers.push_back(i);
  }
  for (District& district : districts_) link_up(district, instance.service_costs);
  for (int window = 0; window < instance.windows(); ++window) {
    const auto scenarios = thinned(model.scenarios(window, weights), tuning::kFullScenarios);
    for (const Scenario& scenario : scenarios)
      unserved_cost_ += scenario.weight * dot(scenario.demand, instance.service_costs.unmet);
    for (District& district : districts_)
      district.windows.push_back(demand_in(district, scenarios));
  }
}

}  // namespace waystop::rounds

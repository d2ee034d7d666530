#include "plans/rerouting/allocation.h"

#include "plans/rerouting/tuning.h"
#include "support/numbers.h"

namespace waystop {

Allocation::Allocation(const ServiceCosts& service_costs, std::span<const SparseScenario> scenarios,
                       std::span<const double> capacity)
    : service_costs_(service_costs),
      scenarios_(scenarios),
      capacity_(capacity.begin(), capacity.end()),
      shares_(length(scenarios), service_costs.sites()),
      unserved_(length(scenarios), service_costs.customers()) {}

/// Takes what `transport_` has made of `demand`, among those sites and customers.
void Allocation::record(int scenario, std::span<const int> sites, std::span<const int> customers,
                        std::span<const double> demand) {
  for (const int site : sites) shares_[scenario][site].clear();
  for (int at = 0; at < length(customers); ++at) unserved_[scenario][customers[at]] = demand[at];
  for (int column = 0; column < length(transport_.sites()); ++column) {
    for (Transport::Share share : transport_.state().shares[column]) {
      share.customer = customers[share.customer];
      unserved_[scenario][share.customer] -= share.amount;
      shares_[scenario][sites[transport_.sites()[column]]].push_back(share);
    }
  }
}

void Allocation::solve() {
  const std::vector<int> sites = counting(0, service_costs_.sites());
  const std::vector<int> customers = counting(0, service_costs_.customers());
  transport_.park(service_costs_, std::span<const double>(capacity_));
  for (int s = 0; s < length(scenarios_); ++s) {
    transport_.serve(scenarios_[s].demand, scenarios_[s].support);
    record(s, sites, customers, scenarios_[s].demand);
  }
  if (priced_.size() > tuning::kPricesKept * transport_.sites().size()) priced_.clear();
  work_ += 200.0 * length(scenarios_) * length(customers);
}

std::vector<int> Allocation::sites_around(const Choice& choice) const {
  std::vector<std::pair<double, int>> open;
  for (int j = 0; j < length(capacity_); ++j) {
    if (capacity_[j] > 0 && service_costs_.access[j][choice.centre] < kInfinity)
      open.emplace_back(service_costs_.access[j][choice.centre], j);
  }
  std::ranges::sort(open);
  open.resize(std::min(length(open), tuning::kUnitsInAPatch));
  std::vector<int> sites = choice.to;
  std::erase(sites, kNotServing);
  for (const auto& [cost, site] : open) {
    if (std::ranges::count(sites, site) == 0) sites.push_back(site);
  }
  return sites;
}

Allocation::Patch Allocation::patch_of(std::vector<int> sites) {
  Patch patch{std::move(sites)};
  std::vector<int> places(service_costs_.customers(), -1);
  const auto admit = [&](int customer) {
    if (places[customer] >= 0) return;
    places[customer] = length(patch.customers);
    patch.customers.push_back(customer);
  };
  const auto for_each_share = [&](const auto& each) {
    for (int s = 0; s < length(scenarios_); ++s) {
      for (const int site : patch.sites) {
        for (const Transport::Share& share : shares_[s][site]) each(s, share);
      }
    }
  };
  for_each_share([&](int, const Transport::Share& share) { admit(share.customer); });
  for (int i = 0; i < length(places); ++i) {
    if (service_costs_.access[patch.sites.front()][i] == kInfinity) continue;
    for (int s = 0; s < length(scenarios_); ++s) {
      if (unserved_[s][i] > tuning::kCrumb) admit(i);
    }
  }
  patch.service_costs.access = Matrix<double>(length(patch.sites), length(patch.customers));
  patch.demand = Matrix<double>(length(scenarios_), length(patch.customers));
  for (int at = 0; const int i : patch.customers) {
    patch.service_costs.unmet.push_back(service_costs_.unmet[i]);
    for (int j = 0; j < length(patch.sites); ++j)
      patch.service_costs.access[j][at] = service_costs_.access[patch.sites[j]][i];
    for (int s = 0; s < length(scenarios_); ++s)
      patch.demand[s][at] = std::max(0.0, unserved_[s][i]);
    ++at;
  }
  for_each_share([&](int s, const Transport::Share& share) {
    patch.demand[s][places[share.customer]] += share.amount;
  });
  work_ += 3.0 * length(places) + 10.0 * length(patch.service_costs.access.cells());
  return patch;
}

void Allocation::park(const Patch& patch, const Choice& choice, int to) {
  std::vector<double> capacity;
  for (const int site : patch.sites) {
    const int more = (site == to ? 1 : 0) - (site == choice.from ? 1 : 0);
    const double held = capacity_[site] + more * choice.capacity;
    capacity.push_back(held > tuning::kCrumb * choice.capacity ? held : 0);
  }
  transport_.park(patch.service_costs, std::span<const double>(capacity));
  work_ += (40 + 30.0 * length(scenarios_)) * length(patch.customers);
}

const std::vector<double>& Allocation::price(const Choice& choice) {
  std::vector<int> sites = sites_around(choice);
  std::vector<double> key = {choice.capacity, 1.0 * choice.from, 1.0 * length(choice.to)};
  for (const int site : sites) key.insert(key.end(), {1.0 * site, capacity_[site]});
  work_ += 500 + 2.0 * length(capacity_);
  std::vector<double>& costs = priced_[key];
  if (!costs.empty()) return costs;
  const Patch patch = patch_of(std::move(sites));
  for (const int to : choice.to) {
    park(patch, choice, to);
    double& cost = costs.emplace_back();
    for (int s = 0; s < length(scenarios_); ++s)
      cost += scenarios_[s].weight * transport_.serve(patch.demand[s]);
  }
  return costs;
}

void Allocation::move(const Choice& choice, int to) {
  const Patch patch = patch_of(sites_around(choice));
  park(patch, choice, to);
  for (int s = 0; s < length(scenarios_); ++s) {
    transport_.serve(patch.demand[s]);
    record(s, patch.sites, patch.customers, patch.demand[s]);
  }
  if (to != kNotServing) capacity_[to] += choice.capacity;
  if (choice.from == kNotServing) return;
  double& left = capacity_[choice.from] -= choice.capacity;
  if (left < tuning::kCrumb * choice.capacity) left = 0;
}

}  // namespace waystop

#include "bounds/branch_and_price/dual/reach.h"

#include <algorithm>
#include <cmath>

#include "bounds/branch_and_price/tuning.h"
#include "platform/parallel.h"
#include "support/numbers.h"

namespace waystop {

float float_below(double value) {
  const auto nearest = static_cast<float>(value);
  return nearest > value ? std::nextafter(nearest, 0.0F) : nearest;
}

SiteReach::SiteReach(const ServiceCosts& service_costs, const Stop& stop)
    : neighbours_(service_costs.sites()), capacity_(service_costs.capacity) {
  for (const double cost : service_costs.unmet) unmet_.push_back(float_below(cost));
  parallel_for(sites(), 50.0 * customers(), [&](int j) {
    stop.check();
    for (int i = 0; i < customers(); ++i) {
      const double cost = service_costs.access[j][i];
      if (cost < unmet_[i]) neighbours_[j].push_back({i, float_below(cost)});
    }
    std::ranges::stable_sort(neighbours_[j], {}, &Neighbour::cost);
  });
  if (customers() <= tuning::kMostSparseCustomers) {
    const Lanes vast{splat(std::numeric_limits<float>::max())};
    costs_by_customer_ = Matrix<Lanes>((sites() + kLanes - 1) / kLanes, customers(), vast);
    for (int j = 0; j < sites(); ++j) {
      for (const auto& [i, cost] : neighbours_[j])
        costs_by_customer_[j / kLanes][i].v[j % kLanes] = cost;
    }
  }
  cheapest_ = unmet_;
  for (const auto& neighbours : neighbours_) {
    for (const auto& [i, cost] : neighbours) cheapest_[i] = std::min(cheapest_[i], cost);
    if (!neighbours.empty()) dearest_ = std::max(dearest_, neighbours.back().cost);
  }
  stiff_ = std::ranges::max(unmet_) > tuning::kStiffRatio * dearest_;
}

}  // namespace waystop

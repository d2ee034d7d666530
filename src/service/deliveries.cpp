#include "service/deliveries.h"

#include "support/numbers.h"

namespace waystop {

Deliveries::Deliveries(const ServiceCosts& service_costs, std::span<const double> capacity,
                       const ServiceCosts* guide)
    : service_costs_(service_costs),
      demand_(service_costs.places()),
      in_tiers_(service_costs.customers()) {
  transport_.park(guide != nullptr ? *guide : service_costs, capacity);
  served_ = Matrix<double>(length(sites()), service_costs.places());
}

double Deliveries::serve(std::span<const double> demand) {
  const int places = length(demand);
  for (int i = 0; i < length(in_tiers_); ++i)
    in_tiers_[i] = demand[i % places] / service_costs_.tiers;
  double cost = transport_.serve(in_tiers_);
  for (int i = 0; i < places; ++i) demand_[i] += demand[i];
  double unserved = transport_.unserved();
  for (int column = 0; column < served_.rows(); ++column) {
    for (const auto& [customer, amount, price] : transport_.state().shares[column]) {
      const double share = service_costs_.share_who_come(sites()[column], customer % places);
      served_[column][customer % places] += share * amount;
      unserved += (1 - share) * amount;
      cost += amount * (service_costs_.access[sites()[column]][customer] - price);
    }
  }
  unserved_ += unserved;
  const double wanted = std::accumulate(demand.begin(), demand.end(), 0.0);
  latest_ = {std::max(0.0, wanted - unserved), unserved};
  return cost;
}

double Deliveries::served_by(std::span<const double> part, std::span<const double> whole) const {
  double served = 0;
  for (int column = 0; const int j : sites()) served += sum(served_[column++]) * part[j] / whole[j];
  return served;
}

Service Deliveries::service() const { return {sum(served_.cells()), unserved_}; }

}  // namespace waystop

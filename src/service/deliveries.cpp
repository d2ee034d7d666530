#include "service/deliveries.h"

#include "support/numbers.h"

namespace waystop {

Deliveries::Deliveries(const ServiceCosts& service_costs, std::span<const double> capacity)
    : demand_(service_costs.customers()) {
  transport_.park(service_costs, capacity);
  served_ = Matrix<double>(length(sites()), service_costs.customers());
}

double Deliveries::serve(std::span<const double> demand) {
  const double cost = transport_.serve(demand);
  for (int i = 0; i < length(demand); ++i) demand_[i] += demand[i];
  for (int column = 0; column < served_.rows(); ++column) {
    for (const auto& [customer, amount, price] : transport_.state().shares[column])
      served_[column][customer] += amount;
  }
  unserved_ += transport_.unserved();
  const double wanted = std::accumulate(demand.begin(), demand.end(), 0.0);
  latest_ = {std::max(0.0, wanted - transport_.unserved()), transport_.unserved()};
  return cost;
}

Service Deliveries::service() const { return {sum(served_.cells()), unserved_}; }

}  // namespace waystop

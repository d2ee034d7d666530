#include "paper/unit_savings.h"

#include "support/numbers.h"

namespace waystop::paper {

std::vector<double> unit_savings(const ServiceCosts& service_costs, std::span<const double> lambda,
                                 std::span<const double> demand, bool strong) {
  std::vector<double> savings(service_costs.sites());
  std::vector<int> customers = counting(0, length(lambda));
  for (int j = 0; j < service_costs.sites(); ++j) {
    const auto margin = [&](int i) { return lambda[i] - service_costs.access[j][i]; };
    std::ranges::sort(customers, std::greater(), margin);
    double room = service_costs.capacity;
    for (const int i : customers) {
      if (margin(i) <= 0) break;
      const double served = strong ? std::min(room, demand[i]) : room;
      savings[j] += served * margin(i);
      room -= served;
    }
  }
  return savings;
}

}  // namespace waystop::paper

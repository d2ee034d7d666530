#include "paper/unit_savings.h"

#include "support/numbers.h"

namespace waystop::paper {

std::vector<double> unit_savings(const Tariff& tariff, std::span<const double> lambda,
                                 std::span<const double> demand, bool strong) {
  std::vector<double> savings(tariff.sites());
  std::vector<int> customers = counting(0, length(lambda));
  for (int j = 0; j < tariff.sites(); ++j) {
    const auto margin = [&](int i) { return lambda[i] - tariff.access[j][i]; };
    std::ranges::sort(customers, std::greater(), margin);
    double room = tariff.capacity;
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

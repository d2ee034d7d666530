// Who is served from where in one period, in each scenario. Moving a unit is priced on a patch of
// the map: the sites around it share out afresh what they serve, and all else stays as it is. That
// never understates the cost, and takes the same time on a map of any size.
#pragma once

#include <map>

#include "instance/instance.h"
#include "plans/rerouting/scenarios.h"
#include "service/transport.h"

namespace waystop {

class Allocation {
 public:
  /// A unit, and the sites that it may go to. Those and `from` may be kNotServing.
  struct Choice {
    double capacity = 0;
    int from = kNotServing;
    std::vector<int> to;
    int centre = 0;  ///< The customer that the patch lies around.
  };

  /// The first two must outlive this. Call `solve` next.
  Allocation(const ServiceCosts& service_costs, std::span<const SparseScenario> scenarios,
             std::span<const double> capacity);

  /// For the whole map.
  void solve();
  /// The patch's cost with the unit at each site of the choice.
  const std::vector<double>& price(const Choice& choice);
  void move(const Choice& choice, int to);

  [[nodiscard]] double work() const { return work_; }

 private:
  struct Patch {
    std::vector<int> sites;
    std::vector<int> customers;
    ServiceCosts service_costs;
    Matrix<double> demand;  ///< [scenario][customer].
  };

  [[nodiscard]] std::vector<int> sites_around(const Choice& choice) const;
  Patch patch_of(std::vector<int> sites);
  void park(const Patch& patch, const Choice& choice, int to);
  void record(int scenario, std::span<const int> sites, std::span<const int> customers,
              std::span<const double> demand);

  const ServiceCosts& service_costs_;
  std::span<const SparseScenario> scenarios_;
  std::vector<double> capacity_;
  Matrix<std::vector<Transport::Share>> shares_;  ///< [scenario][site].
  Matrix<double> unserved_;                       ///< [scenario][customer].
  /// By all that a patch's sites hold. Customers far off may have moved since, which matters
  /// little.
  std::map<std::vector<double>, std::vector<double>> priced_;
  Transport transport_;
  double work_ = 0;
};

}  // namespace waystop

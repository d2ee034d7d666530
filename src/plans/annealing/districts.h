// The second stage, by the parts of partition.h. A move changes few of them.
#pragma once

#include <span>
#include <vector>

#include "plans/annealing/partition.h"
#include "risk/demand_model.h"
#include "support/simd.h"

namespace waystop::rounds {

/// Within a district, sites and customers have numbers of its own.
struct District {
  /// A site that can serve a customer, and what that saves for each unit of demand.
  struct Link {
    int site;
    int customer;
    float saving;
  };
  /// The demand of one window.
  struct Demand {
    std::vector<Scenario> scenarios;
    double unserved_cost = 0;  ///< With no unit in the district.
    /// A few of the scenarios, side by side: [block][customer], and a block's weights.
    std::vector<Lanes> quick;
    std::vector<Lanes> quick_weights;
  };

  std::vector<int> sites;
  std::vector<int> customers;
  ServiceCosts service_costs;
  std::vector<Link> links;  ///< The best first.
  std::vector<Demand> windows;
};

class Districts {
 public:
  Districts(const Instance& instance, const DemandModel& model, const Weights& weights,
            const Partition& parts);

  [[nodiscard]] std::span<const District> all() const { return districts_; }
  [[nodiscard]] int of(int site) const { return district_of_[site]; }
  /// The cost of demand if nobody is served.
  [[nodiscard]] double unserved_cost() const { return unserved_cost_; }

 private:
  std::vector<District> districts_;
  std::vector<int> district_of_;
  double unserved_cost_ = 0;
};

}  // namespace waystop::rounds

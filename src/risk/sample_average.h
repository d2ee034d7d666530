#pragma once

#include "risk/demand_model.h"

namespace waystop {

/// `saa`: the outcomes are the samples. CVaR shifts weight to those whose whole horizon costs most.
class SampleAverage : public DemandModel {
 public:
  explicit SampleAverage(const Instance& instance) : instance_(instance) {}

  [[nodiscard]] bool adaptive() const override;
  [[nodiscard]] Weights nominal() const override;
  [[nodiscard]] int outcome_count(int period) const override;
  double outcome_cost(int period, int outcome, Transport& transport) const override;
  [[nodiscard]] std::vector<Scenario> scenarios(int period, const Weights& weights) const override;
  [[nodiscard]] Weights heaviest(const ByOutcome& costs) const override;
  WorstCase worst_case(const Capacity& capacity, const Stop& stop) override;

 protected:
  [[nodiscard]] virtual std::span<const double> demand(int period, int outcome) const;

  [[nodiscard]] int samples() const { return instance_.demand.sample_count(); }
  [[nodiscard]] const ServiceCosts& service_costs() const { return instance_.service_costs; }
  [[nodiscard]] const Model& model() const { return instance_.model; }

 private:
  const Instance& instance_;
};

}  // namespace waystop

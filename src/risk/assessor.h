#pragma once

#include <memory>

#include "risk/demand_model.h"

namespace waystop {

struct Assessment {
  Evaluation evaluation;
  Weights worst_weights;
};

/// Prices plans exactly, from the problem itself. Every objective that waystop reports comes from
/// here, whether the solver or a person made the plan.
class Assessor {
 public:
  /// `problem` must be valid, and outlive this.
  Assessor(const Problem& problem, const Model& model);

  /// Throws InputError if the plan breaks a rule. Leaves `Evaluation::service` empty.
  Assessment assess(const Plan& plan, const Stop& stop);
  [[nodiscard]] Service service(const Plan& plan, const Stop& stop) const;

  [[nodiscard]] const Tariff& tariff() const { return tariff_; }
  [[nodiscard]] const DemandModel& demand() const { return *demand_; }

 private:
  const Problem& problem_;
  Model model_;
  Tariff tariff_;
  std::unique_ptr<DemandModel> demand_;
};

}  // namespace waystop

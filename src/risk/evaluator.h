#pragma once

#include <memory>

#include "risk/demand_model.h"

namespace waystop {

struct Assessment {
  Evaluation evaluation;
  Weights worst_weights;
};

/// Prices plans exactly. Every objective that waystop reports comes from
/// here, whether the solver or a person made the plan.
class Evaluator {
 public:
  /// `instance` must outlive this.
  explicit Evaluator(const Instance& instance);

  /// The instance must admit the plan. Leaves `Evaluation::service` empty.
  Assessment assess(const Plan& plan, const Stop& stop);
  /// The same for any plan, whatever it breaks.
  Assessment assess_unchecked(const Plan& plan, const Stop& stop);
  /// Fills that in.
  void add_service(const Plan& plan, const Stop& stop, Evaluation& evaluation) const;

  [[nodiscard]] const Instance& instance() const { return instance_; }
  [[nodiscard]] const DemandModel& demand() const { return *demand_; }
  /// An estimate for `assess`, as search/worker.h counts work.
  [[nodiscard]] double work_to_price(const Plan& plan) const;

 private:
  const Instance& instance_;
  std::unique_ptr<DemandModel> demand_;
};

}  // namespace waystop

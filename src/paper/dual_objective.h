// The master's objective under a robust model: the first stage, and the dualised mean and CVaR.
#pragma once

#include "paper/dual_risk.h"

namespace waystop::paper {

class DualObjective {
 public:
  /// Adds its variables and rows to `master`. The others must outlive this.
  DualObjective(Program& master, const Instance& instance, const PaperOptions& aids,
                const FirstStage& first);

  [[nodiscard]] const Linear& estimate() const { return estimate_; }
  [[nodiscard]] const Instance& instance() const { return instance_; }
  [[nodiscard]] const PaperOptions& aids() const { return aids_; }
  [[nodiscard]] const FirstStage& first() const { return first_; }

  /// As `DualRisk::separate`, for the whole objective.
  [[nodiscard]] Separation separate(std::span<const double> values,
                                    const DemandSearch& search) const;

 private:
  const Instance& instance_;
  const PaperOptions& aids_;
  const FirstStage& first_;
  std::vector<std::pair<double, DualRisk>> risks_;  ///< Each with its weight.
  Linear estimate_;
};

}  // namespace waystop::paper

#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "model/demand_summary.h"

namespace waystop {

/// Demand as the models read it. Each matrix is [window][customer].
class DemandData {
 public:
  DemandData() = default;
  /// `demand` must outlive this. Its customers are repeated for each tier.
  explicit DemandData(const Demand& demand, int tiers = 1);

  /// Not in tiers: the problem's samples, or else its mean.
  [[nodiscard]] std::span<const Matrix<double>> horizons() const { return horizons_; }

  [[nodiscard]] std::span<const Matrix<double>> samples() const { return samples_; }
  [[nodiscard]] int sample_count() const { return static_cast<int>(samples_.size()); }
  [[nodiscard]] const DemandSummary& summary() const { return summary_; }
  /// The customers with any demand. In a log of visits by the hour, they are few.
  [[nodiscard]] std::span<const std::uint16_t> support(int sample, int window) const;

 private:
  std::shared_ptr<const Demand> in_tiers_;
  std::span<const Matrix<double>> horizons_;
  std::span<const Matrix<double>> samples_;
  DemandSummary summary_;
  std::vector<std::uint16_t> supports_;
  std::vector<std::uint32_t> starts_ = {0};  ///< Of each support, by sample and then window.
};

}  // namespace waystop

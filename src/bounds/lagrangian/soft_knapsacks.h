// Every site's knapsack in every scenario, roughly and eight sites at a time, to steer the dual.
//
// A knapsack takes the demands whose profit is above a threshold. Here the share taken rises from 0
// to 1 along a ramp about the threshold, so it changes smoothly with the prices. Thresholds are
// kept from call to call, so a few Newton steps find each anew.
#pragma once

#include "plans/rerouting/scenarios.h"
#include "support/simd.h"

namespace waystop {

/// Different windows may be worked on at once. `prices` are by scenario, then customer of its
/// support, and `ramp` is a width in price.
class SoftKnapsacks {
 public:
  /// Both must outlive this.
  SoftKnapsacks(const Instance& instance, const WindowScenarios& scenarios);

  /// What a unit earns in a period of the window, [type][site].
  Matrix<double> gains(int window, std::span<const float> prices, float ramp);
  /// After `gains`: the share of each demand that `units`, [type][site], leave out. It is negative
  /// where they take it more than once.
  [[nodiscard]] std::vector<float> shortfalls(int window, std::span<const float> prices, float ramp,
                                              const Matrix<double>& units) const;

 private:
  struct Threshold {
    Lanes level;
    Lanes scale;  ///< Of the shares, so that they fit.
  };

  [[nodiscard]] int blocks() const { return access_.rows(); }
  /// The types of unit, and then the buildings if there are any.
  [[nodiscard]] int kinds() const {
    return length(instance_.types) + (instance_.buildings.empty() ? 0 : 1);
  }
  Matrix<double> find_gains(int window, std::span<const float> prices, float ramp);
  [[nodiscard]] std::vector<float> find_shortfalls(int window, std::span<const float> prices,
                                                   float ramp, const Matrix<double>& units) const;

  const Instance& instance_;
  const WindowScenarios& scenarios_;
  Matrix<Lanes> access_;                            ///< [block of sites][customer].
  Matrix<Lanes> buildings_;                         ///< [window][block of sites].
  std::vector<std::vector<Threshold>> thresholds_;  ///< By window, then scenario, kind and block.
};

}  // namespace waystop

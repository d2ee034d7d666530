#pragma once

#include <algorithm>
#include <span>
#include <unordered_map>
#include <vector>

#include "risk/demand_model.h"

namespace waystop {

struct LayoutHash {
  using is_transparent = void;  // NOLINT(readability-identifier-naming): the standard's name.
  std::size_t operator()(std::span<const int> layout) const;
};

struct LayoutEqual {
  using is_transparent = void;  // NOLINT(readability-identifier-naming): the standard's name.
  bool operator()(std::span<const int> a, std::span<const int> b) const {
    return std::ranges::equal(a, b);
  }
};

template <typename Value>
using LayoutMap = std::unordered_map<Layout, Value, LayoutHash, LayoutEqual>;

/// The exact cost of layouts, outcome by outcome, worked out on first use and remembered.
/// Different periods may be used from different threads.
class LayoutCosts {
 public:
  LayoutCosts(const DemandModel& model, const ServiceCosts& service_costs, int periods,
              double most_bytes, const Stop& stop)
      : model_(model),
        service_costs_(service_costs),
        most_bytes_(most_bytes),
        stop_(stop),
        known_(periods) {}

  /// The weighted sum over the period's outcomes. Weights may be negative.
  double cost(int period, std::span<const int> layout, std::span<const double> weights);
  /// The cost in each of the period's outcomes.
  std::vector<double> by_outcome(int period, std::span<const int> layout);
  ByOutcome by_outcome(const Counts& counts);

  /// A rough count of the arithmetic in one new layout's cost.
  [[nodiscard]] double effort() const;

 private:
  const std::vector<double>& fill(int period, std::span<const int> layout,
                                  std::span<const double> wanted);

  const DemandModel& model_;
  const ServiceCosts& service_costs_;
  double most_bytes_;
  const Stop& stop_;
  std::vector<LayoutMap<std::vector<double>>> known_;
};

}  // namespace waystop

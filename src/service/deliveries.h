#pragma once

#include "service/transport.h"
#include "waystop/plan.h"

namespace waystop {

/// Who is served from where in one window, summed over any number of horizons.
class Deliveries {
 public:
  Deliveries(const ServiceCosts& service_costs, std::span<const double> capacity);

  /// Adds a horizon, and returns its cost.
  double serve(std::span<const double> demand);

  [[nodiscard]] std::span<const int> sites() const { return transport_.sites(); }
  [[nodiscard]] std::span<const double> demand() const { return demand_; }
  /// [index into `sites`][customer].
  [[nodiscard]] const Matrix<double>& served() const { return served_; }
  [[nodiscard]] Service service() const;
  /// In the last horizon alone.
  [[nodiscard]] const Service& latest() const { return latest_; }

 private:
  Transport transport_;
  std::vector<double> demand_;
  Matrix<double> served_;
  double unserved_ = 0;
  Service latest_;
};

}  // namespace waystop

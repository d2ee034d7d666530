#pragma once

#include "service/transport.h"
#include "waystop/plan.h"

namespace waystop {

/// Who is served from where in one window, summed over any number of horizons.
class Deliveries {
 public:
  /// `service_costs` must outlive this. All demand here is by place, whatever the tiers.
  /// Who goes where is decided by `guide`, if there is one, which may differ only by breaking ties.
  Deliveries(const ServiceCosts& service_costs, std::span<const double> capacity,
             const ServiceCosts* guide = nullptr);

  /// Adds a horizon, and returns its cost.
  double serve(std::span<const double> demand);

  [[nodiscard]] std::span<const int> sites() const { return transport_.sites(); }
  [[nodiscard]] std::span<const double> demand() const { return demand_; }
  /// [index into `sites`][place]: those who come.
  [[nodiscard]] const Matrix<double>& served() const { return served_; }
  [[nodiscard]] Service service() const;
  /// A site's building and its units share by capacity. Both arguments are by site.
  [[nodiscard]] double served_by(std::span<const double> part, std::span<const double> whole) const;
  /// In the last horizon alone.
  [[nodiscard]] const Service& latest() const { return latest_; }

 private:
  const ServiceCosts& service_costs_;
  Transport transport_;
  std::vector<double> demand_;
  std::vector<double> in_tiers_;
  Matrix<double> served_;
  double unserved_ = 0;
  Service latest_;
};

}  // namespace waystop

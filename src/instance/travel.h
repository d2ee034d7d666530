#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/span.h"
#include "waystop/matrix.h"

namespace waystop {

/// When a unit can be where, and what getting there costs. The solver's network and the check of a
/// finished plan both ask here, so they cannot disagree.
///
/// A shift is a run of periods that starts and ends at the depot. Without a depot the horizon is
/// one shift, which a unit may start and end anywhere.
class Travel {
 public:
  /// `lost` is in periods, [from site][to site]. It and `distance` must outlive this.
  Travel(int periods, const Matrix<double>& lost);
  void set_shifts(int depot, int periods);
  void set_driving_cost(double per_distance, const Matrix<double>& distance);
  void set_closed_time(std::span<const double> after_each_period);
  void set_min_stay(int periods) { min_stay_ = periods; }

  [[nodiscard]] const Matrix<double>& lost() const { return *lost_; }
  /// After each period; empty if there is none.
  [[nodiscard]] std::span<const double> closed_time() const { return closed_; }

  /// The fewest periods on end that a unit serves at a site.
  [[nodiscard]] int min_stay() const { return min_stay_; }
  /// The first period of the first stay that is shorter than that, if any is.
  [[nodiscard]] std::optional<int> short_stay(std::span<const int> stops) const;

  /// The first period that a unit can serve after `period`, if it drives for `time` in between.
  /// The number of periods if there is none.
  [[nodiscard]] int arrival(int period, double time) const;
  /// Infinite where there is no route.
  [[nodiscard]] double time(int from, int to) const;
  [[nodiscard]] double cost(int from, int to) const;

  [[nodiscard]] int shift_start(int period) const { return period - period % shift_; }
  [[nodiscard]] int shift_end(int period) const;
  /// Whether `site` in `period` can be a unit's first, or last, stop of its shift.
  [[nodiscard]] bool can_start(int period, int site) const;
  [[nodiscard]] bool can_end(int period, int site) const;
  [[nodiscard]] double start_cost(int site) const;
  [[nodiscard]] double end_cost(int site) const;

  struct Driving {
    double cost = 0;  ///< Of the drives that have a route.
    int late = 0;     ///< Drives that have no route, or too little time.
  };

  /// All the driving on a route, whether or not there is time for it.
  [[nodiscard]] Driving drive(std::span<const int> stops) const;
  /// Its cost, or infinity if it cannot be driven or has a stay that is too short.
  [[nodiscard]] double route_cost(std::span<const int> stops) const;

 private:
  [[nodiscard]] Driving drive_shift(std::span<const int> stops, int start) const;

  const Matrix<double>* lost_;
  const Matrix<double>* distance_ = nullptr;
  double per_distance_ = 0;
  std::optional<int> depot_;
  std::vector<double> closed_;
  std::vector<double> starts_;  ///< When each period starts, closed time included.
  int shift_;
  int min_stay_ = 1;
};

}  // namespace waystop

#pragma once

#include <optional>
#include <span>
#include <vector>

#include "instance/domain.h"
#include "model/visits.h"
#include "waystop/matrix.h"

namespace waystop {

/// On the periods of one visit.
struct StayLimits {
  int least = 1;
  int most = kAnyNumber;
};

/// When a unit of one type can be where, and what getting there costs. The solver's network and the
/// check of a finished plan both ask here, so they cannot disagree.
///
/// A shift is a run of periods that starts and ends at the depot. Without a depot the horizon is
/// one shift, which a unit may start and end anywhere.
class Travel {
 public:
  /// `lost` is in periods, [from site][to site]. It and `distance` must outlive this.
  Travel(int periods, const Matrix<double>& lost);
  void set_shifts(int depot, int periods);
  void set_shift_cost(double cost) { shift_cost_ = cost; }
  void set_driving_cost(double per_distance, const Matrix<double>& distance);
  void set_closed_time(std::span<const double> after_each_period);
  /// No time passes in that period, as far as driving goes.
  void set_rest(int period);
  void set_stay(int site, StayLimits limits) { stays_[site] = limits; }
  void scale_costs(double factor);

  [[nodiscard]] const Matrix<double>& lost() const { return *lost_; }
  [[nodiscard]] std::optional<int> depot() const { return depot_; }
  [[nodiscard]] double shift_cost() const { return shift_cost_; }

  /// When a period starts and ends, on a clock that counts only the time in which units may drive.
  [[nodiscard]] double starts(int period) const { return starts_[period]; }
  [[nodiscard]] double ends(int period) const { return starts_[period] + lengths_[period]; }
  /// Of driving time, between a period and the next.
  [[nodiscard]] double closed_after(int period) const { return closed_[period]; }
  /// Whether the clock does nothing but count periods.
  [[nodiscard]] bool has_plain_clock() const { return has_plain_clock_; }
  /// Whether that clock runs alike for `periods` from each of two starts.
  [[nodiscard]] bool runs_alike(int one, int other, int periods) const;

  [[nodiscard]] StayLimits stay(int site) const { return stays_[site]; }
  /// The highest of the sites' least stays.
  [[nodiscard]] int min_stay() const;
  /// The first visit that is too short or too long, if any is.
  [[nodiscard]] std::optional<Visit> bad_stay(std::span<const int> stops) const;

  /// The first period that a unit can serve after `period`, if it drives for `time` in between.
  /// The number of periods if there is none.
  [[nodiscard]] int arrival(int period, double time) const;
  /// Infinite where there is no route.
  [[nodiscard]] double time(int from, int to) const;
  [[nodiscard]] double cost(int from, int to) const;

  /// Whether some drive is barred for want of a distance.
  [[nodiscard]] bool lacks_distances() const;
  [[nodiscard]] double dearest_drive() const;
  [[nodiscard]] int shift_length() const { return shift_; }
  [[nodiscard]] int shift_start(int period) const { return period - period % shift_; }
  [[nodiscard]] int shift_end(int period) const;
  /// Whether `site` in `period` can be a unit's first, or last, stop of its shift.
  [[nodiscard]] bool can_start(int period, int site) const;
  [[nodiscard]] bool can_end(int period, int site) const;
  /// Of the drive out, and of working the shift.
  [[nodiscard]] double start_cost(int site) const;
  [[nodiscard]] double end_cost(int site) const;

  struct Driving {
    double cost = 0;  ///< Of the drives that have a route.
    int late = 0;     ///< Drives that have no route, or too little time.
    int shifts = 0;   ///< In which the unit serves.
  };

  /// All the driving on a route, whether or not there is time for it.
  [[nodiscard]] Driving drive(std::span<const int> stops) const;
  /// The cost of that and of its shifts, or infinity if it cannot be driven or has a bad stay.
  [[nodiscard]] double route_cost(std::span<const int> stops) const;

 private:
  void wind_clock(int from);
  [[nodiscard]] Driving drive_shift(std::span<const int> stops, int start) const;

  const Matrix<double>* lost_;
  const Matrix<double>* distance_ = nullptr;
  double per_distance_ = 0;
  std::optional<int> depot_;
  double shift_cost_ = 0;
  std::vector<double> closed_;
  std::vector<double> lengths_;
  std::vector<double> starts_;
  bool has_plain_clock_ = true;
  int shift_;
  std::vector<StayLimits> stays_;
};

}  // namespace waystop

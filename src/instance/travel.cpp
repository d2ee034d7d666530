#include "instance/travel.h"

#include <algorithm>

#include "support/numbers.h"
#include "waystop/plan.h"

namespace waystop {
namespace {

// A drive that ends just as a period starts is in time, whatever rounding did to the sums.
constexpr double kOnTime = 1e-9;

}  // namespace

Travel::Travel(int periods, const Matrix<double>& lost)
    : lost_(&lost),
      closed_(periods),
      lengths_(periods, 1),
      starts_(periods),
      shift_(periods),
      stays_(lost.rows()) {
  std::iota(starts_.begin(), starts_.end(), 0);
}

void Travel::set_shifts(int depot, int periods) {
  depot_ = depot;
  shift_ = std::min(shift_, periods);
}

void Travel::set_driving_cost(double per_distance, const Matrix<double>& distance) {
  per_distance_ = per_distance;
  distance_ = &distance;
}

void Travel::scale_costs(double factor) {
  per_distance_ *= factor;
  shift_cost_ *= factor;
}

void Travel::set_closed_time(std::span<const double> after_each_period) {
  closed_.assign(after_each_period.begin(), after_each_period.end());
  wind_clock(0);
}

void Travel::set_rest(int period) {
  lengths_[period] = 0;
  wind_clock(period);
}

void Travel::wind_clock(int from) {
  has_plain_clock_ = false;
  for (int t = from; t + 1 < length(starts_); ++t) starts_[t + 1] = ends(t) + closed_[t];
}

bool Travel::runs_alike(int one, int other, int periods) const {
  return has_plain_clock_ || (std::equal(lengths_.begin() + one, lengths_.begin() + one + periods,
                                         lengths_.begin() + other) &&
                              std::equal(closed_.begin() + one, closed_.begin() + one + periods - 1,
                                         closed_.begin() + other));
}

int Travel::arrival(int period, double time) const {
  const double ready = ends(period) + time - kOnTime;
  if (period + 1 == length(starts_) || ready <= starts_[period + 1]) return period + 1;
  return static_cast<int>(std::ranges::lower_bound(starts_, ready) - starts_.begin());
}

double Travel::time(int from, int to) const {
  return cost(from, to) == kInfinity ? kInfinity : lost()[from][to];
}

double Travel::cost(int from, int to) const {
  if (from == to || distance_ == nullptr) return 0;
  const double distance = (*distance_)[from][to];
  return distance < kInfinity ? per_distance_ * distance : kInfinity;
}

bool Travel::lacks_distances() const {
  return distance_ != nullptr && std::ranges::max(distance_->cells()) == kInfinity;
}

double Travel::dearest_drive() const {
  double longest = 0;
  for (const double distance : distance_ != nullptr ? distance_->cells() : std::span<double>())
    longest = std::max(longest, distance < kInfinity ? distance : 0);
  return per_distance_ * longest;
}

int Travel::shift_end(int period) const {
  return std::min(shift_start(period) + shift_, length(starts_));
}

bool Travel::can_start(int period, int site) const {
  if (!depot_) return true;
  const double spare = starts_[period] - starts_[shift_start(period)];
  return time(*depot_, site) <= spare + kOnTime;
}

bool Travel::can_end(int period, int site) const {
  if (!depot_) return true;
  const double spare = ends(shift_end(period) - 1) - ends(period);
  return time(site, *depot_) <= spare + kOnTime;
}

double Travel::start_cost(int site) const {
  return shift_cost_ + (depot_ ? cost(*depot_, site) : 0);
}

double Travel::end_cost(int site) const { return depot_ ? cost(site, *depot_) : 0; }

Travel::Driving Travel::drive_shift(std::span<const int> stops, int start) const {
  Driving driving;
  const auto add = [&](double cost, bool in_time) {
    driving.cost += cost < kInfinity ? cost : 0;
    driving.late += in_time ? 0 : 1;
  };
  int last = -1;
  for (int t = start; t < shift_end(start); ++t) {
    const int site = stops[t];
    if (site == kNotServing) continue;
    if (last < 0) {
      add(depot_ ? cost(*depot_, site) : 0, can_start(t, site));
      driving.shifts = 1;
    } else {
      add(cost(stops[last], site), arrival(last, time(stops[last], site)) <= t);
    }
    last = t;
  }
  if (last >= 0) add(end_cost(stops[last]), can_end(last, stops[last]));
  return driving;
}

Travel::Driving Travel::drive(std::span<const int> stops) const {
  Driving all;
  for (int start = 0; start < length(stops); start += shift_) {
    const auto [cost, late, shifts] = drive_shift(stops, start);
    all.cost += cost;
    all.late += late;
    all.shifts += shifts;
  }
  return all;
}

int Travel::min_stay() const { return std::ranges::max(stays_, {}, &StayLimits::least).least; }

std::optional<Visit> Travel::bad_stay(std::span<const int> stops) const {
  for (int start = 0, end = 0; start < length(stops); start = end) {
    const int site = stops[start];
    while (end < length(stops) && stops[end] == site) ++end;
    if (site != kNotServing &&
        (end - start < stays_[site].least || end - start > stays_[site].most))
      return Visit{0, site, start, end};
  }
  return std::nullopt;
}

double Travel::route_cost(std::span<const int> stops) const {
  if (bad_stay(stops)) return kInfinity;
  const auto [cost, late, shifts] = drive(stops);
  return late == 0 ? cost + shifts * shift_cost_ : kInfinity;
}

}  // namespace waystop

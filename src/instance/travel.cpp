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
    : lost_(&lost), starts_(periods), shift_(periods) {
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

void Travel::set_closed_time(std::span<const double> after_each_period) {
  closed_.assign(after_each_period.begin(), after_each_period.end());
  for (int t = 1; t < length(starts_); ++t) starts_[t] = starts_[t - 1] + 1 + closed_[t - 1];
}

int Travel::arrival(int period, double time) const {
  const double ready = starts_[period] + 1 + time - kOnTime;
  if (period + 1 == length(starts_) || ready <= starts_[period + 1]) return period + 1;
  return static_cast<int>(std::ranges::lower_bound(starts_, ready) - starts_.begin());
}

double Travel::time(int from, int to) const {
  return cost(from, to) == kInfinity ? kInfinity : lost()[from][to];
}

double Travel::cost(int from, int to) const {
  if (from == to || distance_ == nullptr) return 0;
  return per_distance_ * (*distance_)[from][to];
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
  const double spare = starts_[shift_end(period) - 1] - starts_[period];
  return time(site, *depot_) <= spare + kOnTime;
}

double Travel::start_cost(int site) const { return depot_ ? cost(*depot_, site) : 0; }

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
      add(start_cost(site), can_start(t, site));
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
    const auto [cost, late] = drive_shift(stops, start);
    all.cost += cost;
    all.late += late;
  }
  return all;
}

std::optional<int> Travel::short_stay(std::span<const int> stops) const {
  for (int first = 0, end = 0; min_stay_ > 1 && first < length(stops); first = end) {
    while (end < length(stops) && stops[end] == stops[first]) ++end;
    if (stops[first] != kNotServing && end - first < min_stay_) return first;
  }
  return std::nullopt;
}

double Travel::route_cost(std::span<const int> stops) const {
  if (short_stay(stops)) return kInfinity;
  const auto [cost, late] = drive(stops);
  return late == 0 ? cost : kInfinity;
}

}  // namespace waystop

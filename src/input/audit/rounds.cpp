#include "input/audit/rounds.h"

#include <cmath>

namespace waystop {
namespace {

constexpr Minutes kLongestRound = 8 * kWeek;

/// How much two horizons differ, at a place and on a day where either has demand.
struct Unlikeness {
  double cells = 0;
  double sum = 0;
  double squares = 0;
  int pairs = 0;

  void compare(std::span<const double> one, std::span<const double> other) {
    ++pairs;
    for (std::size_t at = 0; at < one.size(); ++at) {
      if (one[at] + other[at] == 0) continue;
      const double difference = std::abs(one[at] - other[at]) / (one[at] + other[at]);
      ++cells;
      sum += difference;
      squares += difference * difference;
    }
  }

  [[nodiscard]] double mean() const { return sum / cells; }
  [[nodiscard]] double variance_of_mean() const {
    return std::max(0.0, squares / cells - mean() * mean()) / cells;
  }

  /// By enough to matter, and by four standard errors in Welch's test.
  [[nodiscard]] bool is_clearly_below(const Unlikeness& other) const {
    if (pairs < 2 || cells < 4 || other.cells < 4) return false;
    const double gain = other.mean() - mean();
    return gain > std::max({0.12, 0.25 * other.mean(),
                            4 * std::sqrt(variance_of_mean() + other.variance_of_mean())});
  }
};

/// By day and customer, since the hours of a day are mostly noise.
std::vector<double> by_day(const Matrix<double>& sample, const TimeGrid& calendar) {
  std::vector<double> days;
  Minutes day = -1;
  for (int t = 0; t < sample.rows(); ++t) {
    if (const Minutes own = calendar.window_start(t) / kDay; own != std::exchange(day, own))
      days.resize(days.size() + sample[t].size());
    const std::span<double> today = std::span(days).last(sample[t].size());
    std::ranges::transform(today, sample[t], today.begin(), std::plus());
  }
  return days;
}

// A horizon with no rows may be a week off in the round, so here it has no demand.
Unlikeness at_lag(const Horizons& horizons, const TimeGrid& calendar, int lag) {
  const std::set<long long> skipped = calendar.skipped_horizons();
  const auto is_empty = [&](long long horizon) {
    return horizon > horizons.begin()->first && horizon < horizons.rbegin()->first &&
           !horizons.contains(horizon) && !skipped.contains(horizon);
  };
  Unlikeness result;
  for (const auto& [number, sample] : horizons) {
    const std::vector<double> days = by_day(sample, calendar);
    if (horizons.contains(number + lag))
      result.compare(days, by_day(horizons.at(number + lag), calendar));
    for (const long long other : {number - lag, number + lag}) {
      if (is_empty(other)) result.compare(days, std::vector<double>(days.size()));
    }
  }
  return result;
}

}  // namespace

int horizons_in_a_round(const Horizons& horizons, const TimeGrid& calendar) {
  if (!calendar.has_weekdays()) return 1;
  int best = 1;
  Unlikeness least = at_lag(horizons, calendar, 1);
  for (int lag = 2; !calendar.is_monthly() && lag * calendar.horizon_length() <= kLongestRound;
       ++lag) {
    const Unlikeness own = at_lag(horizons, calendar, lag);
    if (!own.is_clearly_below(least)) continue;
    best = lag;
    least = own;
  }
  return best;
}

}  // namespace waystop

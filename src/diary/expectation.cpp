#include "diary/expectation.h"

#include <cmath>

#include "model/demand_summary.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// Calls `visit(count, share at or below it)` from far below the mean, until it returns false.
template <typename Visit>
void walk_counts(double mean, double variance, const Visit& visit) {
  constexpr double kDeviations = 12;
  constexpr double kMostSteps = 20'000;
  variance = std::max(variance, mean * (1 + 1e-6));
  const double size = mean * mean / (variance - mean);
  const double odds = 1 - mean / variance;
  const double reach = kDeviations * (std::sqrt(variance) + variance / mean);
  const double step = std::ceil(2 * reach / kMostSteps);
  const double first = std::max(0.0, std::floor(mean - reach));
  double below = 0;
  for (int at = 0; first + at * step <= mean + reach; ++at) {
    const double count = first + at * step;
    below +=
        step * std::exp(std::lgamma(count + size) - std::lgamma(size) - std::lgamma(count + 1) +
                        size * std::log1p(-odds) + count * std::log(odds));
    if (!visit(count, below)) return;
  }
}

double share_up_to(double count, double mean, double variance) {
  double share = 0;
  walk_counts(mean, variance, [&](double at, double below) {
    if (at <= count) share = below;
    return at <= count;
  });
  return std::min(1.0, share);
}

double quantile_of(double share, double mean, double variance) {
  double found = 0;
  walk_counts(mean, variance, [&](double count, double below) {
    found = count;
    return below < share;
  });
  return found;
}

constexpr double kNextToNone = 1e-6;

/// Of a place's visitors from one horizon to the next, pooled over the places.
double variance_over_mean(const Demand& demand) {
  const Matrix<double>& first = demand.samples.front();
  double variances = 0;
  double means = kNextToNone;
  for (int place = 0; place < first.columns(); ++place) {
    std::vector<double> totals;
    for (const Matrix<double>& sample : demand.samples) {
      double& total = totals.emplace_back();
      for (int window = 0; window < sample.rows(); ++window) total += sample[window][place];
    }
    const double mean = sum(totals) / length(totals);
    means += mean;
    for (const double total : totals)
      variances += (total - mean) * (total - mean) / std::max(1, length(totals) - 1);
  }
  return std::max(1.0, variances / means);
}

}  // namespace

void Expectation::add(const DatedVisit& visit) {
  if (visit.status == DatedVisit::kCancelled) return;
  by_stop_[visit.slot.site] += visit.expected;
  // If more were seen than there is room for, the room is wrong, and sets no limit.
  room_ += visit.expected > visit.room * (1 + kNextToNone) ? kInfinity : visit.room;
}

double Expectation::mean() const {
  double total = 0;
  for (const auto& [site, expected] : by_stop_) total += expected;
  return total;
}

double Expectation::variance_by_chance() const {
  double variance = 0;
  for (const auto& [site, expected] : by_stop_) variance += stops_[site].scatter.noise * expected;
  return variance;
}

Outlook::Range Expectation::range() const {
  double shared = 0;
  double own = 0;
  for (const auto& [site, expected] : by_stop_) {
    const double error = stops_[site].scatter.unsure * expected;
    shared += error;
    own += error * error;
  }
  if (mean() < kNextToNone) return {};
  const double variance = variance_by_chance() + (shared * shared + own) / 2;
  return {mean(), quantile_of(0.05, mean(), variance),
          std::min(quantile_of(0.95, mean(), variance), std::ceil(room_ - kNextToNone))};
}

double Expectation::chance_of(double count) const {
  if (mean() < kNextToNone) return count > 0 ? 0 : 1;
  const double at_most = share_up_to(std::round(count), mean(), variance_by_chance());
  const double at_least = 1 - share_up_to(std::round(count) - 1, mean(), variance_by_chance());
  return std::min(1.0, 2 * std::min(at_most, at_least));
}

void add_scatter(const Demand& demand, Diary& diary) {
  constexpr double kDeviationsInAMad = 1.25;  // As for a normal distribution.
  constexpr double kDrift = 0.15;             // A judgement: demand moves on, and so do timetables.
  if (demand.samples.empty()) {
    const double unsure = kDeviationsInAMad * sum(demand.mad.cells()) /
                          std::max(kNextToNone, sum(demand.mean.cells()));
    for (Diary::Stop& stop : diary.stops) stop.scatter = {1, unsure};
    return;
  }
  const double noise = variance_over_mean(demand);
  const double logged = static_cast<double>(length(demand.samples) * diary.cycle.days * kDay) /
                        static_cast<double>(diary.last + kDay - diary.first);
  for (int site = 0; const Expectation& expectation : expectations_by_stop(diary))
    diary.stops[site++].scatter = {
        noise, std::sqrt(kDrift * kDrift + noise / std::max(noise, logged * expectation.mean()))};
}

std::vector<Expectation> expectations_by_stop(const Diary& diary) {
  std::vector<Expectation> all(diary.stops.size(), Expectation(diary));
  for (const DatedVisit& visit : diary.visits) all[visit.slot.site].add(visit);
  return all;
}

Expectation expectation_of(const Diary& diary) {
  Expectation all(diary);
  for (const DatedVisit& visit : diary.visits) all.add(visit);
  return all;
}

}  // namespace waystop

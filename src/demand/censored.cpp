#include "demand/censored.h"

#include <map>

#include "demand/law.h"
#include "demand/past.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// The fuller the units, the slower the fit. Where one is always full, it would creep up for ever.
constexpr int kFewestRounds = 12;
constexpr int kMostFittingRounds = 200;
constexpr double kSettled = 1e-4;
constexpr int kQuantiles = 32;
/// A period's factor leans on its prior as on so many more places that were seen in it.
constexpr double kPriorPlaces = 4;
/// Where too few cells were seen twice, amounts are taken to vary by chance and 30% besides.
constexpr int kLeastRepeats = 3;
constexpr double kUsualVariance = 0.09;

}  // namespace

CensoredHistory::CensoredHistory(std::span<const Matrix<double>> samples,
                                 std::span<const Matrix<Sight>> sights, std::vector<double> profile)
    : samples_(samples),
      sights_(sights),
      prior_profile_(profile),
      profile_(std::move(profile)),
      rates_(samples.front().columns()),
      exposures_(rates_.size()),
      normals_(Strata(kQuantiles, Random(1)).normals()),
      whole_(Past(samples).whole) {
  for (int s = 0; s < length(samples); ++s) {
    for (int t = 0; t < length(profile_); ++t) {
      for (int i = 0; i < length(rates_); ++i) {
        if (sights[s][t][i] != Sight::kNone)
          seen_.push_back({s, t, i, samples[s][t][i], sights[s][t][i] == Sight::kFull});
      }
    }
  }
  std::vector<bool> had_room(rates_.size());
  for (const Seen& cell : seen_) had_room[cell.customer] = had_room[cell.customer] || !cell.full;
  for (int round = 1; round <= kMostFittingRounds; ++round) {
    const std::vector<double> before = rates_;
    fit_noise();
    refit();
    double rise = 0;
    for (int i = 0; i < length(rates_); ++i) rise += had_room[i] ? rates_[i] - before[i] : 0;
    if (round >= kFewestRounds && rise <= kSettled * sum(rates_)) break;
  }
}

void CensoredHistory::fit_noise() {
  struct Moments {
    double count = 0;
    double sum = 0;
    double squares = 0;
    bool always_full = true;
  };
  std::map<std::pair<int, int>, Moments> by_cell;
  for (const Seen& cell : seen_) {
    const std::vector<double> values = values_of(cell);
    Moments& moments = by_cell[{cell.period, cell.customer}];
    moments.count += 1;
    moments.sum += sum(values) / length(values);
    moments.squares += dot(values, values) / length(values);
    moments.always_full = moments.always_full && cell.full;
  }
  std::vector<Noise::Observation> observations;
  for (const auto& [cell, moments] : by_cell) {
    const double mean = moments.sum / moments.count;
    if (moments.count < 2 || mean == 0 || moments.always_full) continue;
    const double squares = std::max(0.0, moments.squares - moments.sum * mean);
    observations.push_back({mean, mean * mean, squares / (moments.count - 1)});
  }
  noise_ = length(observations) >= kLeastRepeats ? Noise::fit(observations)
                                                 : Noise{whole_ ? 1.0 : 0.0, kUsualVariance};
}

std::vector<double> CensoredHistory::values_of(const Seen& cell) const {
  const double mean = rates_[cell.customer] * profile_[cell.period];
  if (!cell.full || mean == 0) return {cell.amount};
  const double least = cell.amount - (whole_ ? 0.5 : 0);
  std::vector<double> values;
  for (const double normal : normals_) {
    const double value = mean * gamma_factor(noise_.linear / mean + noise_.square, normal);
    if (value >= least) values.push_back(std::max(value, cell.amount));
  }
  if (values.empty()) values.push_back(cell.amount);
  return values;
}

double CensoredHistory::expected(const Seen& cell) const {
  const std::vector<double> values = values_of(cell);
  return sum(values) / length(values);
}

void CensoredHistory::refit() {
  std::vector<double> by_place(rates_.size());
  std::vector<double> by_period(profile_.size());
  std::ranges::fill(exposures_, 0);
  for (const Seen& cell : seen_) {
    const double amount = expected(cell);
    by_place[cell.customer] += amount;
    by_period[cell.period] += amount;
    exposures_[cell.customer] += profile_[cell.period];
  }
  for (int i = 0; i < length(rates_); ++i)
    rates_[i] = exposures_[i] > 0 ? by_place[i] / exposures_[i] : 0;
  if (sum(by_place) == 0) return;
  std::vector<double> rates_seen(profile_.size());
  for (const Seen& cell : seen_) rates_seen[cell.period] += rates_[cell.customer];
  const double prior = kPriorPlaces * length(samples_) * sum(rates_seen) / length(seen_);
  for (int t = 0; t < length(profile_); ++t)
    profile_[t] = (by_period[t] + prior * prior_profile_[t]) / (rates_seen[t] + prior);
  const double total = sum(profile_);
  for (double& share : profile_) share /= total;
  for (double& rate : rates_) rate *= total;
}

std::optional<double> CensoredHistory::rate(int customer) const {
  return exposures_[customer] > 0 ? std::optional(rates_[customer]) : std::nullopt;
}

/// How busy each horizon was where it was seen, less what chance explains.
std::vector<double> CensoredHistory::horizon_levels() const {
  std::vector<double> levels(samples_.size());
  double chance = 0;
  for (const Seen& cell : seen_) levels[cell.horizon] += expected(cell);
  for (const Seen& cell : seen_)
    chance += noise_.variance(rates_[cell.customer] * profile_[cell.period]) / length(levels);
  const double mean = sum(levels) / length(levels);
  const double own = unexplained(dot(levels, levels) / length(levels) - mean * mean, chance);
  for (double& level : levels) level = mean > 0 ? 1 + own * (level / mean - 1) : 1;
  return levels;
}

std::vector<Matrix<double>> CensoredHistory::completed(std::span<const double> rates) const {
  const int horizons = length(samples_);
  const int periods = length(profile_);
  Law law{.totals = Matrix<double>(horizons, periods),
          .shares = Matrix<double>(periods, length(rates)),
          .places = Matrix<double>(horizons, length(rates), 1),
          .square = Matrix<double>(periods, length(rates), noise_.square),
          .linear = noise_.linear,
          .whole = whole_,
          .grain = whole_ ? 1.0 : 0.0};
  const std::vector<double> levels = horizon_levels();
  for (int t = 0; t < periods; ++t) {
    std::ranges::copy(rates, law.shares[t].begin());
    for (int s = 0; s < horizons; ++s) law.totals[s][t] = levels[s] * profile_[t];
  }
  Strata strata(horizons, Random(1));
  std::vector<Matrix<double>> history = draw(law, strata);
  for (int s = 0; s < horizons; ++s) {
    for (int cell = 0; cell < length(history[s].cells()); ++cell) {
      const double logged = samples_[s].cells()[cell];
      double& amount = history[s].cells()[cell];
      amount = sights_[s].cells()[cell] == Sight::kNone ? std::max(amount, logged) : logged;
    }
  }
  for (const Seen& cell : seen_) {
    if (!cell.full) continue;
    const std::vector<double> values = values_of(cell);
    const double value = values[static_cast<int>(strata.uniform() * length(values))];
    history[cell.horizon][cell.period][cell.customer] = whole_ ? std::round(value) : value;
  }
  return history;
}

}  // namespace waystop

#include "demand/drift.h"

#include <array>

#include "demand/pooled.h"
#include "support/numbers.h"

namespace waystop {
namespace {

constexpr int kMostBlocks = 7;
/// In a block, on average. Fewer would be mostly chance.
constexpr double kLeastVisits = 20;
/// Older rounds say nothing more of the next.
constexpr long long kMostRounds = 60;
/// A block with less than this share of the usual demand, such as a closed day, tells no level.
constexpr double kThin = 0.2;
/// However steep the trend, the next round has at most this many times the busiest so far.
constexpr double kMostGrowth = 3;
/// How much a horizon counts, against one that is a round later.
constexpr std::array kDiscounts = {1.0, 0.85, 0.7, 0.5, 0.3};

int count_blocks(const Past& past) {
  const double mean = sum(past.totals.cells()) / past.horizons();
  int blocks = kMostBlocks;
  while (blocks > 1 && (past.periods() % blocks != 0 || mean / blocks < kLeastVisits * past.grain))
    --blocks;
  return blocks;
}

/// [horizon][customer].
Matrix<double> place_totals(const Past& past) {
  Matrix<double> totals(past.horizons(), past.customers());
  for (int s = 0; s < past.horizons(); ++s) {
    for (int t = 0; t < past.periods(); ++t) {
      for (int i = 0; i < past.customers(); ++i) totals[s][i] += past.samples[s][t][i];
    }
  }
  return totals;
}

/// The squared Hellinger distance of each horizon's shares from the discounted ones before it.
double error_in_shares(const Matrix<double>& totals, double discount, int round) {
  std::vector<double> known(totals.columns());
  double error = 1e-12;
  for (int s = 0; s < totals.rows(); ++s) {
    const double before = sum(known);
    const double now = sum(totals[s]);
    for (int i = 0; i < totals.columns(); ++i) {
      if (s >= 2 * round && before > 0 && now > 0) {
        const double apart = std::sqrt(totals[s][i] / now) - std::sqrt(known[i] / before);
        error += apart * apart;
      }
      known[i] = known[i] * (s % round == 0 ? discount : 1) + totals[s][i];
    }
  }
  return error;
}

}  // namespace

Drift::Drift(Past past, Timeline timeline)
    : past_(std::move(past)),
      timeline_(std::move(timeline)),
      blocks_(timeline_.round > 1 ? 1 : count_blocks(past_)),
      usual_(round()) {
  std::vector<int> counts(round());
  const int size = past_.periods() / blocks_;
  for (int s = 0; s < past_.horizons(); ++s) {
    for (int block = 0; block < blocks_; ++block) {
      const int step = step_of(s, block);
      const double total = sum(past_.totals[s].subspan(1UL * block * size, size));
      usual_[step] += (total - usual_[step]) / ++counts[step];
    }
  }
  offset_ = std::max(past_.grain / 2, 0.01 * sum(usual_) / round());
  level_ = extrapolate(block_series(), round());
  discount_old_horizons();
}

int Drift::step_of(int horizon, int block) const {
  const long long age = timeline_.positions.back() - timeline_.positions[horizon];
  return static_cast<int>(timeline_.round - 1 - age % timeline_.round) * blocks_ + block;
}

std::vector<double> Drift::block_series() const {
  const long long last = timeline_.positions.back();
  const long long horizons = std::min(last + 1, kMostRounds * timeline_.round);
  const double thin = kThin * sum(usual_) / round();
  const int size = past_.periods() / blocks_;
  std::vector<double> series(horizons * blocks_, NAN);
  for (int s = 0; s < past_.horizons(); ++s) {
    const long long position = timeline_.positions[s] - (last + 1 - horizons);
    for (int block = 0; block < blocks_ && position >= 0; ++block) {
      if (usual_[step_of(s, block)] < thin) continue;
      series[position * blocks_ + block] =
          portable_log(sum(past_.totals[s].subspan(1UL * block * size, size)) + offset_);
    }
  }
  return series;
}

void Drift::discount_old_horizons() {
  const Matrix<double> totals = place_totals(past_);
  const auto error = [&](double discount) {
    return error_in_shares(totals, discount, timeline_.round);
  };
  const double discount = std::ranges::min(kDiscounts, {}, error);
  const double tests = std::max(0, past_.horizons() / timeline_.round - 2);
  evidence_of_shifts_ = tests * portable_log(error(1) / error(discount));
  // By the order of the samples, so that a long gap does not leave one horizon all the weight.
  for (int s = past_.horizons() - 1, age = 1; s > 0; --s, ++age)
    past_.weights[s - 1] = past_.weights[s] * (age % timeline_.round == 0 ? discount : 1);
  const double total = sum(past_.weights);
  for (double& weight : past_.weights) weight /= total;
}

double Drift::evidence() const {
  return std::max(evidence_of_shifts_, level_ ? level_->evidence : 0);
}

Law Drift::law(Strata& strata) const {
  Law law = pooled_law(past_, strata);
  if (!level_) return law;
  // A level and a trend were fitted, and the first round tested nothing.
  law.stretch = student_stretch(1.0 * past_.horizons() / timeline_.round - 1);
  const std::vector<double> means = expected_totals(*level_);
  const std::vector<double> common = strata.normals();
  for (int block = 0; block < blocks_; ++block)
    move_block(law, block, *level_, means, common, strata);
  return law;
}

std::vector<double> Drift::expected_totals(const Extrapolation& level) const {
  const double thin = kThin * sum(usual_) / round();
  std::vector<double> totals(round());
  double usual = 0;
  for (int step = 0; step < round(); ++step) {
    if (usual_[step] < thin) continue;
    const double logarithm = level.values[step] + std::min(level.variances[step], 1.0) / 2;
    totals[step] = std::max(0.0, portable_exp(std::min(logarithm, 100.0)) - offset_);
    usual += usual_[step];
  }
  const double growth = usual > 0 ? sum(totals) / usual : 1;
  for (int step = 0; step < round(); ++step) {
    if (usual_[step] < thin) totals[step] = growth * usual_[step];
  }
  double most = 0;
  for (int s = 0; s < past_.horizons(); ++s)
    most = std::max(most, kMostGrowth * timeline_.round * sum(past_.totals[s]));
  const double excess = std::max(1.0, sum(totals) / most);
  for (double& total : totals) total /= excess;
  return totals;
}

void Drift::move_block(Law& law, int block, const Extrapolation& level,
                       std::span<const double> means, std::span<const double> common,
                       Strata& strata) const {
  const int size = past_.periods() / blocks_;
  const std::vector<double>& own = strata.normals();
  for (int j = 0; j < strata.count(); ++j) {
    const int step = step_of(law.sources[j], block);
    const double mean = means[step];
    const std::span<double> totals = law.totals[j].subspan(1UL * block * size, size);
    const double present = sum(totals);
    double chance = 0;
    for (int t = 0; t < size; ++t) {
      totals[t] = present > 0 ? totals[t] * (mean / present) : mean / size;
      chance += law.chance_variance(block * size + t, totals[t]);
    }
    if (mean == 0) continue;
    const double factor = gamma_factor(
        std::max(0.0, level.variances[step] - chance / (mean * mean)),
        std::sqrt(level.correlation) * common[j] + std::sqrt(1 - level.correlation) * own[j]);
    for (double& total : totals) total *= factor;
  }
}

}  // namespace waystop

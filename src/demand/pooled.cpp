#include "demand/pooled.h"

#include "demand/pooling.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// How far a horizon's total is taken to vary where there is only one: by a tenth.
constexpr double kUsualLevelVariance = 0.01;

/// The past as tables of one row, so that periods are pooled as places are.
std::vector<Matrix<double>> totals_as_tables(const Past& past) {
  std::vector tables(past.horizons(), Matrix<double>(1, past.periods()));
  for (int s = 0; s < past.horizons(); ++s) std::ranges::copy(past.totals[s], tables[s][0].begin());
  return tables;
}

/// Past horizons from the quietest to the busiest, each as often as its weight asks.
std::vector<int> choose_sources(const Past& past, const std::vector<double>& levels, int count) {
  std::vector<int> order = counting(0, past.horizons());
  std::ranges::stable_sort(order, {}, [&](int s) { return levels[s]; });
  std::vector<int> sources;
  double reached = 0;
  for (const int s : order) {
    reached += past.weights[s] * count;
    while (length(sources) + 0.5 < reached) sources.push_back(s);
  }
  return sources;
}

/// A factor about 1, with `share` of its variance.
double toned_down(double factor, double share) { return 1 + std::sqrt(share) * (factor - 1); }

class PooledFit {
 public:
  PooledFit(const Past& past, Strata& strata) : past_(past), strata_(strata) {
    for (int s = 0; s < past.horizons(); ++s) levels_.push_back(sum(past.totals[s]));
    level_ = dot(past.weights, levels_);
  }

  Law run() {
    law_.sources = choose_sources(past_, levels_, strata_.count());
    const int cycle = pool_periods();
    pool_places(cycle);
    shock_periods();
    shock_level();
    shock_places();
    return std::move(law_);
  }

 private:
  /// Returns the periods in a cycle.
  int pool_periods() {
    const int periods = past_.periods();
    std::vector<double> seen(periods);
    for (int s = 0; s < past_.horizons(); ++s) {
      for (int t = 0; t < periods; ++t) seen[t] += past_.weights[s] * past_.totals[s][t];
    }
    const int cycle = find_cycle(seen);
    const std::vector<Matrix<double>> tables = totals_as_tables(past_);
    Past by_period(tables);
    by_period.weights = past_.weights;
    by_period.grain = past_.grain;
    Pool pool(by_period);
    if (cycle > 1) {
      pool.refine(cycle, [&](int /*row*/, int t) { return t % cycle; });
      pool.refine(periods / cycle, [&](int /*row*/, int t) { return t / cycle; });
    }
    period_noise_ = pool.refine(periods, [](int /*row*/, int t) { return t; });
    for (int t = 0; t < periods; ++t) means_.push_back(level_ * pool.shares()[0][t]);
    period_doubt_.assign(pool.doubt()[0].begin(), pool.doubt()[0].end());
    return cycle;
  }

  void pool_places(int cycle) {
    const int places = past_.customers();
    const int periods = past_.periods();
    Pool pool(past_);
    cell_noise_ = place_noise_ = pool.refine(places, [](int /*t*/, int i) { return i; });
    if (cycle > 1) {
      pool.refine(cycle * places, [&](int t, int i) { return t % cycle * places + i; });
      pool.refine(periods / cycle * places, [&](int t, int i) { return t / cycle * places + i; });
    }
    if (periods > 1)
      cell_noise_ = pool.refine(periods * places, [&](int t, int i) { return t * places + i; });
    law_.shares = pool.shares();
    law_.square = pool.doubt();
    for (double& square : law_.square.cells()) square += cell_noise_.square;
    law_.linear = cell_noise_.linear;
    law_.whole = past_.whole;
    law_.grain = past_.whole || past_.grain == 0 ? past_.grain : cell_noise_.linear;
  }

  [[nodiscard]] double cells_variance(int t) const {
    double variance = 0;
    for (const double share : law_.shares[t]) variance += cell_noise_.variance(means_[t] * share);
    return variance;
  }

  void shock_periods() {
    law_.totals = Matrix<double>(strata_.count(), past_.periods());
    for (int t = 0; t < past_.periods(); ++t) {
      const double mean = means_[t];
      if (mean == 0) continue;
      const double variance = period_noise_.variance(mean);
      const double own = unexplained(variance, cells_variance(t));
      chance_variance_ += cells_variance(t);
      // Residuals about a fitted mean are too small by one horizon's share.
      const double fresh =
          period_doubt_[t] + own * variance / (mean * mean) / past_.effective_horizons();
      const std::vector<double>& normals = strata_.normals();
      for (int j = 0; j < strata_.count(); ++j) {
        const int s = law_.sources[j];
        const double seen = levels_[s] > 0 ? past_.totals[s][t] / mean * level_ / levels_[s] : 1;
        law_.totals[j][t] = toned_down(seen, own) * gamma_factor(fresh, normals[j]);
      }
    }
  }

  void shock_level() {
    double seen = 0;
    for (int s = 0; s < past_.horizons(); ++s)
      seen += past_.weights[s] * (levels_[s] / level_ - 1) * (levels_[s] / level_ - 1);
    const double explained = chance_variance_ / (level_ * level_);
    const double variance =
        past_.horizons() == 1 ? explained + kUsualLevelVariance : seen * past_.bessel();
    const double own = unexplained(variance, explained);
    const double fresh = (1 + own) * std::max(variance, explained) / past_.effective_horizons();
    if (past_.horizons() > 1) law_.stretch += own * (student_stretch(past_.horizons()) - 1);
    std::vector<double> factors = strata_.normals();
    for (int j = 0; j < length(factors); ++j) {
      factors[j] =
          toned_down(levels_[law_.sources[j]] / level_, own) * gamma_factor(fresh, factors[j]);
    }
    for (int t = 0; t < past_.periods(); ++t) {
      double mean = 0;
      for (int j = 0; j < length(factors); ++j)
        mean += (law_.totals[j][t] *= factors[j]) / length(factors);
      for (int j = 0; j < length(factors); ++j)
        law_.totals[j][t] = mean > 0 ? law_.totals[j][t] * (means_[t] / mean) : means_[t];
    }
  }

  void shock_places() {
    law_.places = Matrix<double>(strata_.count(), past_.customers(), 1);
    for (int i = 0; i < past_.customers() && past_.horizons() > 1; ++i) {
      double mean = 0;
      double explained = 0;
      for (int t = 0; t < past_.periods(); ++t) {
        mean += means_[t] * law_.shares[t][i];
        explained += cell_noise_.variance(means_[t] * law_.shares[t][i]);
      }
      const double own = unexplained(place_noise_.variance(mean), explained);
      if (own == 0) continue;
      for (int j = 0; j < strata_.count(); ++j)
        law_.places[j][i] = toned_down(place_ratio(law_.sources[j], i), own);
      const double moved = own * place_noise_.variance(mean) / (mean * mean) / past_.bessel();
      for (int t = 0; t < past_.periods(); ++t)
        law_.square[t][i] -= std::min(moved, cell_noise_.square);
    }
  }

  /// A place's demand in a past horizon, over its share of that horizon's periods.
  [[nodiscard]] double place_ratio(int s, int i) const {
    double seen = 0;
    double expected = 0;
    for (int t = 0; t < past_.periods(); ++t) {
      seen += past_.samples[s][t][i];
      expected += past_.totals[s][t] * law_.shares[t][i];
    }
    return expected > 0 ? seen / expected : 1;
  }

  const Past& past_;
  Strata& strata_;
  std::vector<double> levels_;  ///< Each horizon's total.
  double level_ = 0;
  std::vector<double> means_;  ///< Of each period's total.
  std::vector<double> period_doubt_;
  Noise period_noise_;
  Noise place_noise_;
  Noise cell_noise_;
  double chance_variance_ = 0;  ///< Of a horizon's total, from its cells' own noise.
  Law law_;
};

}  // namespace

Law pooled_law(const Past& past, Strata& strata) { return PooledFit(past, strata).run(); }

}  // namespace waystop

// What a plan would have cost on given horizons of demand, real or simulated.
#pragma once

#include <span>

#include "waystop/plan.h"
#include "waystop/run.h"

namespace waystop {

/// A plan's whole cost in each of some horizons. There is at least one.
struct WAYSTOP_API Outcomes {
  std::vector<double> costs;

  [[nodiscard]] double mean() const;
  [[nodiscard]] double standard_error() const;
  /// Half the width of a 95% interval for the mean, if horizons are independent. Infinite for one.
  [[nodiscard]] double margin() const;
  /// The least cost that at least this share of horizons do not exceed.
  [[nodiscard]] double quantile(double share) const;
  /// The mean of the dearest `share` of horizons.
  [[nodiscard]] double worst(double share) const;
};

/// Demand of one customer that one site serves.
struct Assignment {
  int period = 0;  ///< Where demand waits, the number of the window.
  int customer = 0;
  int site = 0;
  double amount = 0;
};

/// All amounts are means over the horizons.
struct WAYSTOP_API Score {
  enum class Basis { kSamples, kMean, kGiven, kSimulated, kForecast };

  Status status = Status::kOptimal;
  Basis basis = Basis::kSamples;  ///< What the horizons are.
  Outcomes outcomes;
  Matrix<double> demand;    ///< [window][customer].
  Matrix<double> unserved;  ///< [window][customer].
  Matrix<double> load;      ///< Demand served, [unit][period]. Units at one site share by capacity.
  std::vector<Assignment> assignments;
  std::vector<double> shares;  ///< Of demand served, in each horizon.

  [[nodiscard]] Service service() const;
};

/// Draws of demand around the problem's own mean and box, as in the paper.
struct Simulation {
  enum class Shape {
    kLognormal,  ///< With a standard deviation of half the mean, clipped to the box.
    kUniform,    ///< Over the box.
  };

  Shape shape = Shape::kLognormal;
  int draws = 10'000;
  double stretch = 0;      ///< The box runs from (1 - stretch) low to (1 + stretch) high.
  double correlation = 0;  ///< Between any two cells, of the normal draws behind them.
};

/// On `horizons`, each [window][customer]. Without any, on the problem's samples, or else its mean.
/// Throws InputError if the plan breaks a rule.
WAYSTOP_API Score score(const Problem& problem, const Plan& plan,
                        std::span<const Matrix<double>> horizons = {}, const RunOptions& run = {});
WAYSTOP_API Score score(const Problem& problem, const Plan& plan, const Simulation& simulation,
                        const RunOptions& run = {});

}  // namespace waystop

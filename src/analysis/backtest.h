#pragma once

#include <array>

#include "analysis/folds.h"
#include "analysis/job.h"
#include "support/numbers.h"
#include "waystop/compare.h"
#include "waystop/solve.h"

namespace waystop {

/// The radii tried, as shares of a horizon's mean demand.
inline constexpr std::array kRadiusShares = {0.01, 0.03, 0.1, 0.3};

/// A way of planning.
struct Approach {
  enum Kind { kModel, kMeanDemand, kNeverMove, kGivenPlan };

  static Approach saa() { return {"saa"}; }
  static Approach mad() { return {"mad", kModel, ModelName::kMad}; }
  static Approach wasserstein(double share);
  /// The same, on a forecast.
  [[nodiscard]] Approach on(Forecast made) const;

  std::string name;
  Kind kind = kModel;
  ModelName model = ModelName::kSaa;
  double radius_share = 0;  ///< Of the demand known at the time.
  double radius = 0;        ///< Added to that.
  Forecast forecast = Forecast::kNone;
};

/// Tries approaches on the same folds, one after another. Each plan starts from the last that a
/// model made for its fold.
class Backtest {
 public:
  /// `problem` must be valid, with enough samples. It and `job` must outlive this.
  Backtest(const Problem& problem, CompareOptions options, Job& job, int folds = kUsualFolds);

  [[nodiscard]] const Folds& folds() const { return folds_; }
  /// None if the job was stopped first. Leaves `Contender::extra` empty. Once its part of `seconds`
  /// has passed, a search settles for the plan that it has.
  std::optional<Contender> run(const Approach& approach, double seconds = kInfinity);
  /// Whether any search so far has had to settle.
  [[nodiscard]] bool hurried() const { return hurried_; }
  [[nodiscard]] bool met_memory_limit() const { return met_memory_limit_; }
  /// From the last run, the plan that knew most.
  [[nodiscard]] const Plan& latest_plan() const { return latest_; }

 private:
  struct Trial {
    Solution solution;
    Score score;
  };

  [[nodiscard]] static Model model_for(const Approach& approach, Model model, const Problem& known);
  [[nodiscard]] std::optional<Solution> plan(const Approach& approach, int fold,
                                             const Allowance& allowance, double seconds) const;
  std::optional<Trial> try_fold(const Approach& approach, int fold, const Allowance& allowance,
                                double seconds);

  const Problem& problem_;
  CompareOptions options_;
  Job& job_;
  Folds folds_;
  std::vector<std::optional<Plan>> starts_;
  Plan latest_;
  bool hurried_ = false;
  bool met_memory_limit_ = false;
};

/// The cost in each horizon, less that of `other`.
Outcomes difference(const Outcomes& outcomes, const Outcomes& other);

}  // namespace waystop

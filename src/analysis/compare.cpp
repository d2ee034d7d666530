#include "analysis/backtest.h"
#include "analysis/choice.h"
#include "analysis/unchecked.h"
#include "demand/timeline.h"
#include "model/model_choice.h"
#include "rules/compile.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

/// The quick ones first, so that a short run still says most.
std::vector<Approach> approaches(const Problem& problem, const CompareOptions& options) {
  const Model& model = options.model;
  const auto wanted = [&](ModelName name) { return model.name.value_or(name) == name; };
  std::vector<Approach> list = {Approach::saa()};
  if (options.current) list.push_back({"current plan", Approach::kGivenPlan});
  const Forecast forecast = forecast_of(model).value_or(Forecast::kNone);
  if (forecast != Forecast::kNone) list.push_back(Approach::saa().on(forecast));
  if (leaves_forecast_open(problem, model)) {
    list.push_back(Approach::saa().on(Forecast::kPooled));
    if (!problem.demand.dates.empty()) list.push_back(Approach::saa().on(Forecast::kTrend));
  }
  if (wanted(ModelName::kMad)) list.push_back(Approach::mad().on(forecast));
  list.push_back({"mean demand", Approach::kMeanDemand});
  list.push_back({"never move", Approach::kNeverMove});
  if (model.radius > 0) {
    list.push_back(Approach{fmt::format("wasserstein {:g}", model.radius), Approach::kModel,
                            ModelName::kWasserstein, 0, model.radius}
                       .on(forecast));
  } else if (wanted(ModelName::kWasserstein)) {
    for (const double share : kRadiusShares)
      list.push_back(Approach::wasserstein(share).on(forecast));
  }
  return list;
}

void rank(std::vector<Contender>& contenders) {
  std::ranges::stable_sort(contenders, {},
                           [](const Contender& one) { return one.realised.mean(); });
  for (Contender& one : contenders) one.extra = difference(one.realised, contenders[0].realised);
}

}  // namespace

Comparison unchecked::compare(const Problem& problem, const CompareOptions& options) {
  Job job(options.run);
  check_gap(options.gap.value_or(0));
  if (problem.standard)
    refuse(
        "a standard is met on the demand as it is forecast, so there are no models to compare; "
        "give a budget and the goal service");
  const int samples = length(samples_without(problem.demand, options.model.skip));
  if (samples < kLeastSamplesToTest) {
    refuse(
        "a comparison needs {} horizons of history, and there are {}; use a longer log or a "
        "shorter horizon",
        kLeastSamplesToTest, samples);
  }
  resolve(problem, options.model);
  if (options.current) check_priceable(problem, *options.current);
  Backtest backtest(problem, options, job);
  const Folds& folds = backtest.folds();
  Comparison comparison{.in_time_order = folds.in_time_order, .folds = length(folds.all)};
  for (const Fold& fold : folds.all)
    std::ranges::copy(fold.unseen, std::back_inserter(comparison.horizons));
  const std::vector<Approach> all = approaches(problem, options);
  job.expect(length(all) * comparison.folds);
  for (const Approach& approach : all) {
    try {
      std::optional<Contender> contender = backtest.run(approach);
      if (contender) comparison.contenders.push_back(std::move(*contender));
      if (!contender) comparison.status = job.cut_short();
    } catch (const InfeasibleError&) {
      if (approach.kind != Approach::kNeverMove) throw;  // Promised stops may need moves.
    }
  }
  if (comparison.status == Status::kOptimal && backtest.met_memory_limit())
    comparison.status = Status::kMemoryLimit;
  rank(comparison.contenders);
  comparison.seconds = job.stop().elapsed();
  return comparison;
}

}  // namespace waystop

#include "analysis/choice.h"

#include "demand/adjusted.h"
#include "demand/timeline.h"
#include "model/model_choice.h"
#include "model/trend.h"
#include "support/text.h"

namespace waystop {
namespace {

constexpr std::string_view kNoTime = "there was no time to test the others";

/// Large problems have many periods and places to average over, so they need fewer plans.
int folds_to_choose_forecast(const Problem& problem) {
  const double size =
      1.0 * problem.period_count() * problem.customer_count() * problem.site_count();
  if (size > 100'000) return 1;
  return size > 20'000 ? 2 : kUsualFolds;
}

std::string in_words(Forecast forecast) {
  return forecast == Forecast::kNone ? "the history as it stands"
                                     : fmt::format("the {} forecast", to_string(forecast));
}

}  // namespace

bool leaves_forecast_open(const Problem& problem, const Model& model) {
  if (model.forecast) return model.forecast == Forecast::kAuto && problem.sample_count() > 0;
  return !model.name && !problem.demand.dates.empty();
}

Chooser::Chooser(const Problem& problem, Model model, std::uint64_t seed)
    : problem_(problem),
      model_(std::move(model)),
      samples_(length(samples_without(problem.demand, model_.skip))),
      forecast_open_(leaves_forecast_open(problem, model_)),
      name_or_radius_open_(model_.choose_radius ||
                           (!model_.name && !forecast_open_ && !forecast_of(model_))) {
  model_.seed = model_.seed.value_or(seed);
  resolve(problem, model_);
  if (!forecast_open_) return;
  if (!problem.demand.dates.empty()) {
    const AdjustedProblem known(problem, {.recent = model_.recent, .skip = model_.skip});
    drifting_ = judge_drift((*known).demand);
  }
  model_.forecast = safest_forecast(drifting_);
}

/// The favourite first.
std::vector<Forecast> Chooser::forecasts_to_try() const {
  std::vector<Forecast> forecasts = {safest_forecast(drifting_)};
  if (drifting_ == Drifting::kClearly) forecasts.push_back(Forecast::kPooled);
  if (drifting_ == Drifting::kPerhaps) forecasts.push_back(Forecast::kTrend);
  const auto is_guessed = [](const Customer& customer) { return customer.guess.has_value(); };
  if (std::ranges::none_of(problem_.customers, is_guessed)) forecasts.push_back(Forecast::kNone);
  return forecasts;
}

bool Chooser::needs_backtest() const {
  return samples_ >= kLeastSamplesToTest && !problem_.standard &&
         (name_or_radius_open_ || (forecast_open_ && forecasts_to_try().size() > 1));
}

Choice Chooser::by_default(std::string_view why) const {
  std::string chosen = model_.name ? "a radius of 0" : "saa";
  if (forecast_open_) {
    chosen = in_words(safest_forecast(drifting_)) + (name_or_radius_open_ ? " and " + chosen : "");
  }
  return {resolve(problem_, model_), fmt::format("Chose {} by default: {}.", chosen, why)};
}

Choice Chooser::without_test() const {
  if (!forecast_open_ && !name_or_radius_open_) return {resolve(problem_, model_)};
  if (samples_ == 0)
    return {resolve(problem_, model_), "Chose mad, the only model that needs no samples."};
  if (problem_.standard) return by_default("a standard is of the demand on average");
  if (samples_ >= kLeastSamplesToTest)
    return by_default("the demand of some places is a guess, which only a forecast allows for");
  return by_default(fmt::format("a test needs {} horizons of history, and there {} {}",
                                kLeastSamplesToTest, samples_ == 1 ? "is" : "are", samples_));
}

Choice Chooser::choose_forecast(const RunOptions& run) const {
  const Model plain = resolve(problem_, model_);
  Contest contest{.model = model_,
                  .folds = folds_to_choose_forecast(problem_),
                  .drifting = drifting_ == Drifting::kClearly,
                  .name = [](const Model& model) { return in_words(model.forecast.value()); }};
  for (const Forecast forecast : forecasts_to_try())
    contest.approaches.push_back(
        {"", Approach::kModel, plain.name.value(), 0, plain.radius, forecast});
  return contest.hold(problem_, run, by_default(kNoTime));
}

Choice Chooser::choose_name_or_radius(const Model& model, const RunOptions& run) const {
  const bool named = model_.name.has_value();
  const bool in_order = !problem_.demand.dates.empty() || find_trend(problem_.demand);
  Contest contest{.model = model,
                  .approaches = {Approach::saa()},
                  .drifting = !named && in_order && drifts(problem_.demand)};
  contest.name = [&](const Model& tried) {
    if (named) return fmt::format("a radius of {:g}", tried.radius);
    return tried.radius > 0 ? fmt::format("wasserstein with a radius of {:g}", tried.radius)
                            : std::string(to_string(tried.name.value()));
  };
  if (!named) contest.approaches.push_back(Approach::mad());
  for (const double share : kRadiusShares)
    contest.approaches.push_back(Approach::wasserstein(share));
  for (Approach& approach : contest.approaches)
    approach.forecast = forecast_of(model).value_or(Forecast::kNone);
  // A backtest looks only a little ahead, so it flatters saa where demand is on the move.
  contest.favourite = contest.drifting ? 1 : 0;
  Choice choice = contest.hold(
      problem_, run,
      {resolve(problem_, model),
       fmt::format("Chose {} by default: {}.", named ? "a radius of 0" : "saa", kNoTime)});
  if (named) choice.model.name = model_.name;
  return choice;
}

Choice Chooser::choose(const RunOptions& run) const {
  if (!needs_backtest()) return without_test();
  if (!forecast_open_ || forecasts_to_try().size() == 1) return choose_name_or_radius(model_, run);
  if (!name_or_radius_open_) return choose_forecast(run);
  RunOptions half = run;
  half.time_limit /= 2;
  const Choice first = choose_forecast(half);
  Choice choice = choose_name_or_radius(first.model, half);
  choice.reason = first.reason + ' ' + choice.reason;
  choice.hurried = choice.hurried || first.hurried;
  return choice;
}

}  // namespace waystop

#include "model/model_choice.h"

#include <cmath>

#include "support/from_text.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

constexpr std::array<std::string_view, 3> kNames = {"saa", "mad", "wasserstein"};
constexpr std::array<std::string_view, 4> kForecasts = {"none", "pooled", "trend", "auto"};

}  // namespace

std::string_view to_string(ModelName name) { return kNames.at(static_cast<int>(name)); }

std::optional<ModelName> parse_model_name(std::string_view text) {
  if (lower_case(text) == "auto") return std::nullopt;
  for (int at = 0; at < length(kNames); ++at) {
    if (lower_case(text) == kNames.at(at)) return static_cast<ModelName>(at);
  }
  refuse("there is no model {}; use auto, saa, mad or wasserstein", quote(text));
}

std::string_view to_string(Forecast forecast) { return kForecasts.at(static_cast<int>(forecast)); }

Forecast parse_forecast(std::string_view text) {
  for (int at = 0; at < length(kForecasts); ++at) {
    if (lower_case(text) == kForecasts.at(at)) return static_cast<Forecast>(at);
  }
  refuse("there is no forecast {}; use auto, none, pooled or trend", quote(text));
}

std::string_view to_string(Goal goal) { return goal == Goal::kCost ? "cost" : "service"; }

Goal parse_goal(std::string_view text) {
  for (const Goal goal : {Goal::kCost, Goal::kService}) {
    if (lower_case(text) == to_string(goal)) return goal;
  }
  refuse("there is no goal {}; use cost or service", quote(text));
}

double parse_fairness(std::string_view text) {
  std::string words = lower_case(text);
  std::ranges::replace(words, '-', ' ');
  if (words == "most people") return 0;
  if (words == "balanced") return 0.25;
  if (words == "most even") return 1;
  double level = -1;
  if (!all_from_text(text, level) || !(level >= 0 && level <= 1))
    refuse(R"({} will not do; use "most people", "balanced", "most even", or a number from 0 to 1)",
           quote(text));
  return level;
}

std::optional<Forecast> forecast_of(const Model& model) {
  const bool made = model.forecast == Forecast::kPooled || model.forecast == Forecast::kTrend;
  return made ? model.forecast : std::nullopt;
}

void set_name(Model& model, std::optional<ModelName> name) {
  model.name = name;
  model.radius = 0;
  model.choose_radius = name == ModelName::kWasserstein;
}

void set_radius(Model& model, std::optional<double> radius) {
  if (!model.name && radius != 0) model.name = ModelName::kWasserstein;
  model.radius = radius.value_or(0);
  model.choose_radius = !radius;
}

Model resolve(const Problem& problem, Model model) {
  const bool has_samples = problem.sample_count() > 0;
  const ModelName name = model.name.value_or(has_samples ? ModelName::kSaa : ModelName::kMad);
  if (name != ModelName::kMad && !has_samples) {
    refuse("the model {} needs demand.samples; add some, or use the model mad", to_string(name));
  }
  if (forecast_of(model) && !has_samples)
    refuse("a forecast needs a log or demand.samples; add some, or drop the forecast");
  if (!(model.radius >= 0) || !std::isfinite(model.radius)) {
    refuse("the radius is {}; use an amount of demand, 0 or more", model.radius);
  }
  if ((model.radius > 0 || model.choose_radius) && name != ModelName::kWasserstein) {
    refuse("a radius means nothing to the model {}; drop it, or use the model wasserstein",
           to_string(name));
  }
  if (!(model.cvar_weight >= 0 && model.cvar_weight <= 1)) {
    refuse("the CVaR weight is {}; use a number from 0 to 1", model.cvar_weight);
  }
  if (!(model.cvar_level >= 0 && model.cvar_level < 1)) {
    refuse("the CVaR level is {}; use a number from 0 up to, but not, 1, such as 0.95",
           model.cvar_level);
  }
  if (model.recent.value_or(1) < 1) refuse("recent must be a number of horizons, 1 or more");
  if (!(model.scale >= 0 && model.widen >= 0 && std::isfinite(model.scale + model.widen))) {
    refuse("scale is {} and widen is {}; use numbers, 0 or more", model.scale, model.widen);
  }
  model.name = name;
  model.choose_radius = false;
  model.forecast = forecast_of(model).value_or(Forecast::kNone);
  return model;
}

}  // namespace waystop

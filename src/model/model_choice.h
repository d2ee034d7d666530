#pragma once

#include <array>
#include <string_view>

#include "waystop/plan.h"

namespace waystop {

std::string_view to_string(ModelName name);
std::string_view to_string(Goal goal);
/// Throws InputError.
Goal parse_goal(std::string_view text);
/// "most people", "balanced", "most even", or a number. Throws InputError.
double parse_fairness(std::string_view text);

/// None for "auto". Throws InputError, listing the names, if `text` is not one.
std::optional<ModelName> parse_model_name(std::string_view text);

std::string_view to_string(Forecast forecast);
/// Throws InputError, listing the names, if `text` is not one.
Forecast parse_forecast(std::string_view text);
/// None where the model plans for the samples as they are, or leaves that open.
std::optional<Forecast> forecast_of(const Model& model);

/// As a user means them: `wasserstein` alone has its radius chosen, and a radius alone, or none for
/// "auto", selects that model.
void set_name(Model& model, std::optional<ModelName> name);
void set_radius(Model& model, std::optional<double> radius);

/// `model` with whatever it leaves open at its plain default. Throws InputError if it makes no
/// sense for `problem`.
Model resolve(const Problem& problem, Model model);

}  // namespace waystop

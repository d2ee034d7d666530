// The words that people type for a request's values, read alike for every front end. Each function
// throws InputError, with the words that would do.
#pragma once

#include "app/model_request.h"
#include "input/assemble/first_settings.h"
#include "waystop/generate.h"
#include "waystop/study.h"

namespace waystop::app {

OrAuto<ModelName> model_called(std::string_view word);
Forecast forecast_called(std::string_view word);
Goal goal_called(std::string_view word);
FirstQuestion question_called(std::string_view word);
/// "most people", "balanced", "most even", or a number between.
double fairness_called(std::string_view word);
bool is_paper_method(std::string_view word);
Engine engine_called(std::string_view word);
/// `simulation` in that shape. The shape also gives the correlation, if none is given.
Simulation simulation_called(std::string_view word, Simulation simulation,
                             std::optional<double> correlation);
Recipe::Kind kind_called(std::string_view word);
StudyOptions::Size size_called(std::string_view word);

/// "unit_cost" or "unit-cost".
Axis axis_called(std::string setting, std::vector<double> values);
/// "units=3:8", "capacity=20:60:10" or "unit_cost=1500,6000".
Axis parse_axis(const std::string& text);
/// "95%", "95" or "0.95".
double parse_share(std::string_view text);
/// As bytes: "500" in MiB, or with a unit, such as "2GiB" or "1.5 GB".
double parse_memory(std::string_view text);

}  // namespace waystop::app

#include "app/words.h"

#include <cmath>
#include <sstream>

#include "input/cells/numbers.h"
#include "model/model_choice.h"
#include "model/paper_options.h"
#include "paper/instances.h"
#include "support/from_text.h"
#include "support/text.h"

namespace waystop::app {

OrAuto<ModelName> model_called(std::string_view word) {
  return at_key("--model", [&] { return parse_model_name(word); });
}

Forecast forecast_called(std::string_view word) {
  return at_key("--forecast", [&] { return parse_forecast(word); });
}

Goal goal_called(std::string_view word) {
  return at_key("--goal", [&] { return parse_goal(word); });
}

FirstQuestion question_called(std::string_view word) {
  if (word == "budget" || word == "1") return FirstQuestion::kBudget;
  if (word == "standard" || word == "2") return FirstQuestion::kStandard;
  if (word == "prices" || word == "3") return FirstQuestion::kPrices;
  refuse("there is no question {}; use budget, standard or prices", quote(word));
}

double fairness_called(std::string_view word) {
  return at_key("--fairness", [&] { return parse_fairness(word); });
}

bool is_paper_method(std::string_view word) {
  if (word != "exact" && word != "paper")
    refuse("there is no method {}; use exact or paper", quote(word));
  return word == "paper";
}

Engine engine_called(std::string_view word) { return parse_engine(word); }

Simulation simulation_called(std::string_view word, Simulation simulation,
                             std::optional<double> correlation) {
  constexpr double kUsualCorrelation = 0.6;
  if (word != "lognormal" && word != "uniform" && word != "correlated")
    refuse("{} cannot be simulated; use lognormal, uniform or correlated", quote(word));
  simulation.shape =
      word == "uniform" ? Simulation::Shape::kUniform : Simulation::Shape::kLognormal;
  simulation.correlation = correlation.value_or(word == "correlated" ? kUsualCorrelation : 0);
  return simulation;
}

Recipe::Kind kind_called(std::string_view word) { return paper::parse_kind(word); }

StudyOptions::Size size_called(std::string_view word) {
  if (word != "quick" && word != "paper")
    refuse("there is no size {}; use quick or paper", quote(word));
  return word == "quick" ? StudyOptions::Size::kQuick : StudyOptions::Size::kPaper;
}

Axis axis_called(std::string setting, std::vector<double> values) {
  std::replace(setting.begin(), std::ranges::find(setting, '.'), '-', '_');
  return {std::move(setting), std::move(values)};
}

Axis parse_axis(const std::string& text) {
  const auto refuse_axis = [&] {
    refuse("--vary {} will not do; write such as units=3:8, capacity=20:60:10 or unmet=10,20,50",
           quote(text));
  };
  const std::size_t equals = text.find('=');
  if (equals == std::string::npos) refuse_axis();
  Axis axis = axis_called(text.substr(0, equals), {});
  const bool range = text.find(':') != std::string::npos;
  std::istringstream list(text.substr(equals + 1));
  for (std::string item; std::getline(list, item, range ? ':' : ',');) {
    axis.values.push_back(parse_small_number(trimmed(item)).value_or(NAN));
  }
  if (std::isnan(sum(axis.values))) refuse_axis();
  if (!range) return axis;
  if (axis.values.size() == 2) axis.values.push_back(1);
  const std::vector<double> ends = std::exchange(axis.values, {});
  if (ends.size() != 3 || ends[1] < ends[0] || ends[2] <= 0 || (ends[1] - ends[0]) / ends[2] > 1e5)
    refuse_axis();
  for (int step = 0; step <= (ends[1] - ends[0]) / ends[2] + 1e-9; ++step) {
    axis.values.push_back(std::stod(fmt::format("{:.12g}", ends[0] + step * ends[2])));
  }
  return axis;
}

double parse_share(std::string_view text) {
  const bool percent = text.ends_with('%');
  const double number =
      parse_small_number(text.substr(0, text.size() - (percent ? 1 : 0))).value_or(-1);
  if (number <= 0 || number > 100) refuse("the share {} will not do; use such as 95%", quote(text));
  return percent || number > 1 ? number / 100 : number;
}

double parse_memory(std::string_view text) {
  const std::map<std::string, double> units = {
      {"", 0x1p20},    {"k", 0x1p10},   {"m", 0x1p20},   {"g", 0x1p30},   {"t", 0x1p40},
      {"kib", 0x1p10}, {"mib", 0x1p20}, {"gib", 0x1p30}, {"tib", 0x1p40}, {"kb", 1e3},
      {"mb", 1e6},     {"gb", 1e9},     {"tb", 1e12}};
  double number = 0;
  const std::string_view rest = from_text(text, number);
  const auto unit = units.find(lower_case(trimmed(rest)));
  if (!(number > 0) || unit == units.end())
    refuse("--memory-limit {} will not do; use a number of MiB, or such as 2GiB", quote(text));
  return number * unit->second;
}

}  // namespace waystop::app

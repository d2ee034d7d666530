#include <cmath>
#include <sstream>

#include "cli/answers.h"
#include "cli/console.h"
#include "cli/model_flags.h"
#include "input/table/number_format.h"
#include "model/model_choice.h"
#include "report/summary.h"
#include "support/numbers.h"

namespace waystop::cli {
namespace {

/// "units=3:8", "capacity=20:60:10" or "unit_cost=1500,6000".
Axis parse_axis(const std::string& text) {
  const auto refuse_axis = [&] {
    refuse("--vary {} will not do; write such as units=3:8, capacity=20:60:10 or unmet=10,20,50",
           quote(text));
  };
  const std::size_t equals = text.find('=');
  if (equals == std::string::npos) refuse_axis();
  Axis axis{text.substr(0, equals)};
  std::ranges::replace(axis.setting, '-', '_');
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

/// "95%", "95" or "0.95".
double parse_share(std::string_view text) {
  const bool percent = text.ends_with('%');
  const double number =
      parse_small_number(text.substr(0, text.size() - (percent ? 1 : 0))).value_or(-1);
  if (number <= 0 || number > 100)
    refuse("--serve {} will not do; use a share such as 95%", quote(text));
  return percent || number > 1 ? number / 100 : number;
}

Sweep ask(const Arguments& arguments, const Problem& problem, const SweepOptions& options) {
  if (arguments.serve.has_value() + arguments.one_more + !arguments.vary.empty() != 1)
    refuse("say one thing to sweep: --vary units=3:8, --one-more, or --serve 95%");
  if (arguments.serve) return smallest_fleet(problem, parse_share(*arguments.serve), options);
  if (arguments.one_more) {
    if (!arguments.current) return one_more_unit(problem, std::nullopt, options);
    return one_more_unit(problem, length(read_plan(*arguments.current, problem).units), options);
  }
  std::vector<Axis> axes;
  for (const std::string& text : arguments.vary) axes.push_back(parse_axis(text));
  return sweep(problem, axes, options);
}

}  // namespace

Answer answer_compare(const Arguments& arguments, const Input& input, const Stop& clock) {
  constexpr double kUsualLimit = 600;
  Model any = input.model;  // The project's own model is one of those to test.
  set_name(any, std::nullopt);
  CompareOptions options{.model = model_from_flags(arguments, input.problem, any),
                         .gap = arguments.gap};
  const ReportOptions report = report_options(arguments, input);
  options.current = report.current;
  options.run = run_options(arguments, clock, kUsualLimit, "Comparing");
  const Comparison comparison =
      in_context(arguments.problem, [&] { return compare(input.problem, options); });
  return {comparison.status, to_json(comparison), describe(comparison),
          [=, &input] { return result_files(input, comparison, report); }};
}

Answer answer_sweep(const Arguments& arguments, const Input& input, const Stop& clock) {
  const ReportOptions report{.command = arguments.as_typed};
  const Sweep result = ask(arguments, input.problem,
                           {model_from_flags(arguments, input.problem, input.model),
                            arguments.gap.value_or(SweepOptions().gap),
                            run_options(arguments, clock, kInfinity, "Planning")});
  return {result.status, to_json(input.problem, result), describe(result),
          [=, &input] { return result_files(input, result, report); }};
}

}  // namespace waystop::cli

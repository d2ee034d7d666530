#include <fmt/core.h>

#include "output/result_json.h"
#include "output/result_sheets.h"
#include "report/page.h"
#include "report/result_files.h"
#include "report/summary.h"
#include "report/verdict_words.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// The point that answers the question, or else the one with the least objective. None if no point
/// has a plan.
std::optional<int> featured_point(const Sweep& sweep) {
  if (sweep.answer_point && sweep.points[*sweep.answer_point].solution) return sweep.answer_point;
  std::optional<int> cheapest;
  double least = kInfinity;
  for (int at = 0; at < length(sweep.points); ++at) {
    const std::optional<Solution>& solution = sweep.points[at].solution;
    if (!solution) continue;
    if (length(solution->plan.units) == sweep.answer_units) return at;
    if (solution->objective() < least) cheapest = at;
    least = std::min(least, solution->objective());
  }
  return cheapest;
}

bool is_by_budget(const Sweep& sweep) {
  return sweep.axes.size() == 1 && sweep.axes[0].setting == "budget";
}

OrderedJson comparison_page_data(const Input& input, const Comparison& comparison) {
  return {{"kind", "compare"},
          {"result", as_json(comparison)},
          {"method", describe_method(comparison, input.timetable.horizon)},
          {"verdict", verdict(comparison)}};
}

OrderedJson sweep_page_data(const Input& input, const Sweep& sweep) {
  OrderedJson data = {{"kind", is_by_budget(sweep) ? "frontier" : "sweep"},
                      {"result", as_json(input.problem, sweep)}};
  for (OrderedJson& point : data["result"]["points"]) {
    OrderedJson& plan = point["plan"];
    if (plan.is_null()) continue;
    plan["fleet_size"] = plan["units"].size();
    plan.erase("units");
  }
  if (const std::optional<int> at = featured_point(sweep)) {
    const Solution& solution = sweep.points[*at].solution.value();
    data.update(schedule_data(input, solution.plan));
    data["featured"] = *at;
    data["model"] = describe_model(input.problem, solution.evaluation.model);
  }
  for (const auto& [values, solution] : sweep.points) {
    data["proofs"].push_back(solution ? proof_in_words(input, solution->evaluation,
                                                       solution->lower_bound, is_by_budget(sweep))
                                      : "");
    if (is_by_budget(sweep))
      data["timetables"].push_back(solution ? timetable_data(input, solution->plan)
                                            : OrderedJson());
  }
  return data;
}

}  // namespace

FileMakers list_files(const Input& input, const Comparison& comparison,
                      const std::string& command) {
  FileMakers files;
  files["compare.json"] = [&] { return to_json(comparison); };
  files["compare.csv"] = [&] { return to_csv(comparison_sheet(comparison)); };
  files["backtest.csv"] = [&] { return to_csv(backtest_sheet(input.problem, comparison)); };
  files["report.html"] = [&, command] {
    return render_page(comparison_page_data(input, comparison), input, command);
  };
  return files;
}

FileMakers list_files(const Input& input, const Sweep& sweep, const std::string& command) {
  FileMakers files;
  files["sweep.json"] = [&] { return to_json(input.problem, sweep); };
  files["sweep.csv"] = [&] { return to_csv(sweep_sheet(input.problem, sweep)); };
  for (const SweepPoint& point : sweep.points) {
    if (!is_by_budget(sweep) || !point.solution) continue;
    files[fmt::format("budgets/{:.10g}.json", point.values[0])] = [&] {
      return layout_json(as_json(input.problem, *point.solution, input.money));
    };
  }
  files["report.html"] = [&, command] {
    return render_page(sweep_page_data(input, sweep), input, command);
  };
  return files;
}

}  // namespace waystop

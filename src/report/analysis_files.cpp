#include "output/result_json.h"
#include "output/result_sheets.h"
#include "report/page.h"
#include "report/result_files.h"
#include "report/summary.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// The point that answers the question, or else the cheapest. None if no point has a plan.
std::optional<int> featured_point(const Sweep& sweep) {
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

}  // namespace

ResultFiles result_files(const Input& input, const Comparison& comparison,
                         const ReportOptions& options) {
  const OrderedJson data = {{"kind", "compare"},
                            {"result", as_json(comparison)},
                            {"method", describe_method(comparison, input.timetable.horizon)},
                            {"verdict", verdict(comparison)}};
  ResultFiles files = {{"compare.json", to_json(comparison)},
                       {"report.html", render_page(data, input, options)}};
  add_tables(files, {comparison_sheet(comparison), backtest_sheet(input.problem, comparison)});
  return files;
}

ResultFiles result_files(const Input& input, const Sweep& sweep, const ReportOptions& options) {
  OrderedJson data = {{"kind", "sweep"}, {"result", as_json(input.problem, sweep)}};
  for (OrderedJson& point : data["result"]["points"]) {
    OrderedJson& plan = point["plan"];
    if (plan.is_null()) continue;
    plan["fleet_size"] = plan["units"].size();
    plan.erase("units");
  }
  if (const std::optional<int> at = featured_point(sweep)) {
    const Solution& solution = sweep.points[*at].solution.value();
    data.update(schedule_data(input.problem, solution.plan));
    data["featured"] = *at;
    data["model"] = describe_model(input.problem, solution.evaluation.model);
  }
  ResultFiles files = {{"sweep.json", to_json(input.problem, sweep)},
                       {"report.html", render_page(data, input, options)}};
  add_tables(files, {sweep_sheet(sweep)});
  return files;
}

}  // namespace waystop

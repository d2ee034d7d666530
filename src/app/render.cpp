#include "app/render.h"

#include "model/patterns.h"
#include "output/change_records.h"
#include "output/fault_records.h"
#include "output/place_records.h"
#include "output/result_json.h"
#include "output/stop_records.h"
#include "papers/papers.h"
#include "report/summary.h"
#include "report/verdict_words.h"

namespace waystop::app {
namespace {

std::string against(const Input& input, const std::optional<PricedPlan>& current, const Plan& plan,
                    const Evaluation& evaluation) {
  if (!current) return "";
  return describe_current(input, *current, evaluation) +
         describe_driving(input, evaluation.cost, current->evaluation.cost) +
         describe_breaks(*current, "Today's timetable") + describe_changes(input, *current, plan);
}

std::string with_findings(OrderedJson json, const Input& input, const Plan& plan,
                          const Breakdown& breakdown, const std::optional<PricedPlan>& current) {
  json["places"] = as_json(input.problem, breakdown.places);
  json["groups"] = to_records(groups_sheet(equity_of(input.problem, breakdown.places)));
  if (const std::optional<MostPeople>& most = breakdown.most_people)
    json["most_people"] = {{"served", most->served},
                           {"worst_tenth", most->worst_tenth},
                           {"if_shared", most->if_shared}};
  if (current) {
    json["current"] = current_json(current->plan, current->evaluation, plan, input.money);
    if (current->breaks && !current->breaks->empty())
      json["current"]["breaks"] = as_json(*current->breaks);
    json["changes"] = as_json(input, current->changes);
    if (is_regular(input.problem) || input.problem.rules.moves)
      json["stop_changes"] =
          to_records(stop_changes_sheet(input, current->plan, plan, current->stops));
  }
  return layout_json(json);
}

FileMakers files_of(const PlanView& view, const Presentation& how) {
  FileMakers files = list_files(view, how.command);
  if (view.breakdown.dated) papers::add_papers(files, view);
  return files;
}

}  // namespace

Rendering render(const Input& input, const PlanResult& result, const Presentation& how) {
  const Solution& solution = result.solution;
  Rendering rendering{solution.status};
  rendering.summary = [&] {
    if (std::string text = describe_no_plan(input, solution); !text.empty()) return text;
    return describe_result(input, solution.plan, solution.evaluation, result.breakdown) +
           against(input, result.current, solution.plan, solution.evaluation) +
           describe_routes(input, solution.plan) +
           describe_left_out(input, result.breakdown.places) + describe_proof(input, solution);
  };
  rendering.json = [&, timed = how.timed] {
    return with_findings(plan_json(input.problem, solution, timed, input.money), input,
                         solution.plan, result.breakdown, result.current);
  };
  rendering.files =
      files_of({input, solution.plan, solution.evaluation, result.breakdown, result.current,
                result.first_day, rendering.json, solution.lower_bound},
               how);
  return rendering;
}

Rendering render(const Input& input, const EvaluateResult& result, const Presentation& how) {
  const Plan& plan = result.priced.plan;
  const Evaluation& evaluation = result.priced.evaluation;
  const Score& score = result.breakdown.score;
  Rendering rendering{score.status};
  rendering.summary = [&] {
    return describe_result(input, plan, evaluation, result.breakdown) +
           describe_breaks(result.priced, "It") + against(input, result.current, plan, evaluation) +
           describe_routes(input, plan) + describe_left_out(input, result.breakdown.places) +
           describe_objective(input, evaluation) + describe(input.problem, plan, score);
  };
  rendering.json = [&] {
    OrderedJson json = as_json(input.problem, plan, evaluation, input.money);
    if (result.priced.breaks) json["breaks"] = as_json(*result.priced.breaks);
    json["score"] = as_json(score);
    return with_findings(std::move(json), input, plan, result.breakdown, result.current);
  };
  rendering.files = files_of(
      {input, plan, evaluation, result.breakdown, result.current, result.first_day, rendering.json},
      how);
  return rendering;
}

Rendering render(const Input& input, const Comparison& result, const Presentation& how) {
  return {result.status, [&] { return describe(result, input.money); },
          [&] { return to_json(result); }, list_files(input, result, how.command)};
}

Rendering render(const Input& input, const Sweep& result, const Presentation& how) {
  return {result.status, [&] { return describe(result); },
          [&] { return to_json(input.problem, result); }, list_files(input, result, how.command)};
}

Rendering render(const Study& result) {
  Rendering rendering{result.status, [&] { return result.summary; },
                      [&] { return result.files.at("study.json"); }};
  for (const auto& file : result.files) rendering.files[file.first] = [&] { return file.second; };
  return rendering;
}

}  // namespace waystop::app

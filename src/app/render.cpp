#include "app/render.h"

#include "output/result_json.h"
#include "report/summary.h"

namespace waystop::app {
namespace {

std::string against(const std::optional<PricedPlan>& current) {
  return current ? describe_current(current->plan, current->evaluation) : "";
}

}  // namespace

Rendering render(const Input& input, const PlanResult& result, const Presentation& how) {
  const Solution& solution = result.solution;
  Rendering rendering{solution.status};
  rendering.summary = [&] { return describe(input.problem, solution) + against(result.current); };
  rendering.json = [&, timed = how.timed] { return plan_json(input.problem, solution, timed); };
  if (!result.breakdown) return rendering;
  rendering.files = list_files({input, solution.plan, solution.evaluation, *result.breakdown,
                                result.current, result.first_day, rendering.json},
                               how.command);
  return rendering;
}

Rendering render(const Input& input, const EvaluateResult& result, const Presentation& how) {
  const Plan& plan = result.priced.plan;
  const Evaluation& evaluation = result.priced.evaluation;
  const Score& score = result.breakdown.score;
  Rendering rendering{score.status};
  rendering.summary = [&] {
    return describe(input.problem, plan, evaluation) + against(result.current) +
           describe(input.problem, plan, score);
  };
  rendering.json = [&] { return to_json(input.problem, plan, evaluation, &score); };
  rendering.files = list_files(
      {input, plan, evaluation, result.breakdown, result.current, result.first_day, rendering.json},
      how.command);
  return rendering;
}

Rendering render(const Input& input, const Comparison& result, const Presentation& how) {
  return {result.status, [&] { return describe(result); }, [&] { return to_json(result); },
          list_files(input, result, how.command)};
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

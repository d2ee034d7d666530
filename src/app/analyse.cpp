#include "app/analyse.h"

#include "analysis/settings.h"
#include "analysis/unchecked.h"
#include "model/model_choice.h"
#include "rules/compile.h"
#include "support/text.h"

namespace waystop::app {

Comparison compare(const Project& project, const CompareRequest& request, const Control& control) {
  constexpr double kUsualSeconds = 600;
  Model any = project.input.model;
  set_name(any, std::nullopt);
  any.forecast.reset();
  CompareOptions options{.model = requested_model(request.model, any, project), .gap = request.gap};
  options.current = current_plan(request.current, project, control);
  if (options.current && !compile_rules(project.input.problem).admits(*options.current)) {
    control.warn("only plans that keep the rules are compared, so the current one is left out");
    options.current.reset();
  }
  options.run = control.begin(kUsualSeconds);
  return in_context(project.source,
                    [&] { return unchecked::compare(project.input.problem, options); });
}

SweepRequest::Question sole_question(std::vector<Axis> axes, std::optional<OneMoreUnit> one_more,
                                     std::optional<double> serve) {
  if (serve.has_value() + one_more.has_value() + !axes.empty() != 1)
    refuse("say one thing to sweep: --vary units=3:8, --one-more, or --serve 95%");
  if (serve) return SmallestFleet{*serve};
  if (one_more) return *one_more;
  return axes;
}

Sweep sweep(const Project& project, const SweepRequest& request, const Control& control) {
  const Problem& problem = project.input.problem;
  SweepOptions options{requested_model(request.model, project.input.model, project), request.gap};
  if (request.current) {
    const auto* axes = std::get_if<std::vector<Axis>>(&request.question);
    if (!problem.rules.max_changes && !std::holds_alternative<OneMoreUnit>(request.question) &&
        (axes == nullptr || std::ranges::count(*axes, kMaxChanges, &Axis::setting) == 0)) {
      refuse("--current needs --one-more, --max-changes or --vary max_changes=...");
    }
    in_context(request.current->source, [&] { check_shape(problem, request.current->plan); });
    options.current = request.current->plan;
  }
  options.run = control.begin();
  if (const auto* fleet = std::get_if<SmallestFleet>(&request.question))
    return unchecked::smallest_fleet(problem, fleet->share, options);
  if (const auto* one_more = std::get_if<OneMoreUnit>(&request.question))
    return unchecked::one_more_unit(problem, one_more->than, options);
  return unchecked::sweep(problem, std::get<std::vector<Axis>>(request.question), options);
}

}  // namespace waystop::app

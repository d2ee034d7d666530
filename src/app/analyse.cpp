#include "app/analyse.h"

#include "analysis/unchecked.h"
#include "analysis/what_if.h"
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
  if (const std::optional<GivenPlan> current = plan_in_use(request.current, project)) {
    warn_of_breaks(breaks_of(*current, project), control);
    options.current = current->plan;
  }
  options.run = control.begin(kUsualSeconds);
  return in_file(project.source,
                 [&] { return unchecked::compare(project.input.problem, options); });
}

SweepRequest::Question sole_question(std::vector<Axis> axes, std::optional<OneMoreUnit> one_more,
                                     std::optional<double> serve,
                                     std::optional<Frontier> frontier) {
  if (frontier.has_value() + serve.has_value() + one_more.has_value() + !axes.empty() != 1)
    refuse("say one thing to sweep: --frontier, --vary units=3:8, --one-more, or --serve 95%");
  if (frontier) return *frontier;
  if (serve) return SmallestFleet{*serve};
  if (one_more) return *one_more;
  return axes;
}

Sweep sweep(const Project& project, const SweepRequest& request, const Control& control) {
  const Problem& problem = project.input.problem;
  SweepOptions options{requested_model(request.model, project.input.model, project), request.gap};
  const auto* axes = std::get_if<std::vector<Axis>>(&request.question);
  const auto* frontier = std::get_if<Frontier>(&request.question);
  const bool uses_current =
      frontier != nullptr || needs_current(problem, axes != nullptr ? *axes : std::vector<Axis>());
  options.calendar = project.input.timetable;
  options.money = project.input.money;
  if (request.current && !uses_current && !std::holds_alternative<OneMoreUnit>(request.question))
    refuse("--current needs --frontier, --one-more, --max-changes or --vary max_changes=...");
  if (const std::optional<GivenPlan> current =
          uses_current ? plan_in_use(request.current, project) : request.current) {
    in_file(current->source, [&] { check_priceable(problem, current->plan); });
    options.current = current->plan;
  }
  options.run = control.begin();
  if (frontier != nullptr)
    return unchecked::frontier(problem, frontier->points, frontier->step, options);
  if (const auto* fleet = std::get_if<SmallestFleet>(&request.question))
    return unchecked::smallest_fleet(problem, fleet->share, options);
  if (const auto* one_more = std::get_if<OneMoreUnit>(&request.question))
    return unchecked::one_more_unit(problem, one_more->than, options);
  return unchecked::sweep(problem, std::get<std::vector<Axis>>(request.question), options);
}

}  // namespace waystop::app

#include "analysis/what_if.h"

#include <cmath>

#include "analysis/cluster.h"
#include "analysis/outlook.h"
#include "analysis/settings.h"
#include "demand/adjusted.h"
#include "model/model_choice.h"
#include "model/stop_visitors.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

constexpr double kUsualSeconds = 10;

}  // namespace

bool needs_current(const Problem& problem, std::span<const Axis> axes) {
  const auto is_limit = [](const Axis& axis) {
    return axis.setting == kMaxChanges || axis.setting == kMaxMoves;
  };
  return problem.rules.max_changes || problem.rules.moves || std::ranges::any_of(axes, is_limit);
}

WhatIf::WhatIf(const Problem& problem, std::vector<Axis> axes, const SweepOptions& options)
    : job_(options.run),
      problem_(problem),
      axes_(std::move(axes)),
      gap_(options.gap),
      calendar_(options.calendar),
      money_(options.money) {
  check_gap(gap_);
  if (needs_current(problem, axes_)) current_ = options.current;
  Model model = options.model;
  if (std::ranges::count(axes_, "radius", &Axis::setting) > 0) {
    model.name = model.name.value_or(ModelName::kWasserstein);
    model.choose_radius = false;
  }
  for (const Axis& axis : axes_) {
    if (!axis.values.empty() || axis.setting != "units") check_axis(model, axis);
  }
  RunOptions run = options.run;
  run.time_limit = std::min(kShareForChoosing * run.time_limit, 3 * kUsualSeconds);
  choice_ = Chooser(problem, model, run.seed).choose(run);
}

void WhatIf::change(Problem& problem, Model& model, const std::string& setting,
                    double value) const {
  change_setting(problem, model, calendar_, setting,
                 setting == kBudget ? value / money_.budget_factor() : value);
}

void WhatIf::check_axis(Model model, const Axis& axis) const {
  const auto is_finite = [](double value) { return std::isfinite(value); };
  if (axis.values.empty() || !std::ranges::all_of(axis.values, is_finite))
    refuse("{} needs one or more numbers to try", quote(axis.setting));
  Problem problem = with_current();
  for (const double value : axis.values) change(problem, model, axis.setting, value);
  for (const double value : {std::ranges::min(axis.values), std::ranges::max(axis.values)}) {
    change(problem, model, axis.setting, value);
    validate(problem);
    resolve(problem, model);
  }
}

Problem WhatIf::with_current() const {
  Problem problem = problem_;
  if (current_ && problem.rules.current != stops_of(*current_)) weigh_stops_of(*current_, problem);
  return problem;
}

std::optional<SweepPoint> WhatIf::plan(std::vector<double> values, const SweepPoint* neighbour,
                                       double share, const Allowance& allowance) {
  return plan_for(with_current(), std::move(values), neighbour, share, allowance);
}

std::optional<SweepPoint> WhatIf::meet(const Standard& standard, const SweepPoint& point,
                                       double share) {
  Problem problem = with_current();
  problem.standard = standard;
  job_.expect(1);
  return plan_for(std::move(problem), point.values, &point, share, job_.allowance());
}

std::optional<SweepPoint> WhatIf::plan_for(Problem problem, std::vector<double> values,
                                           const SweepPoint* neighbour, double share,
                                           const Allowance& allowance) {
  if (job_.stop().due()) return std::nullopt;
  const double left = job_.stop().seconds_left();
  const Stop stop(left < kInfinity ? std::min(1.0, share) * left : kUsualSeconds,
                  job_.options().interrupt);
  SolveOptions options{.model = choice_.model,
                       .gap = gap_,
                       .threads = allowance.threads,
                       .memory_limit = allowance.memory};
  options.start = neighbour != nullptr && neighbour->solution
                      ? neighbour->solution->plan
                      : (current_ ? current_ : choice_.start);
  // The size of the whole fleet comes last, since that of one type sets it aside.
  for (const bool whole_fleet : {false, true}) {
    for (int axis = 0; axis < length(values); ++axis) {
      if ((axes_[axis].setting == "units") == whole_fleet)
        change(problem, options.model, axes_[axis].setting, values[axis]);
    }
  }
  SweepPoint point{std::move(values)};
  try {
    point.solution =
        search_anywhere(job_.options().cluster.get(), *AdjustedProblem(problem, options.model),
                        options, stop, Effort::kProof);
    if (!point.solution || point.solution->status == Status::kInterrupted) return std::nullopt;
    point.solution->evaluation.outlook =
        look_ahead(problem, point.solution->plan, options.model, allowance.threads);
  } catch (const InfeasibleError&) {
    if (point.values.empty()) throw;
  }
  job_.finish_step();
  return point;
}

Sweep WhatIf::result(std::vector<SweepPoint> points, bool complete) const {
  Sweep sweep{.axes = axes_,
              .points = std::move(points),
              .choice = choice_.reason,
              .seconds = job_.stop().elapsed(),
              .money = money_};
  for (const auto& [values, solution] : sweep.points) {
    if (solution && solution->status != Status::kOptimal) sweep.status = solution->status;
  }
  if (!complete) sweep.status = job_.cut_short();
  return sweep;
}

}  // namespace waystop

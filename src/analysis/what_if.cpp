#include "analysis/what_if.h"

#include <cmath>
#include <map>

#include "analysis/cluster.h"
#include "analysis/outlook.h"
#include "demand/adjusted.h"
#include "model/limits.h"
#include "model/model_choice.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

constexpr double kUsualSeconds = 10;

void change(Problem& problem, Model& model, const std::string& setting, double value) {
  if (setting == "units") {
    if (value != std::floor(value) || value < 0 || value > kMaxUnits) {
      refuse("units is {}; use whole numbers from 0 to {}", value, grouped(kMaxUnits));
    }
    problem.fleet.max_units = problem.fleet.min_units = static_cast<int>(value);
    return;
  }
  const std::map<std::string, double*> numbers = {{"capacity", &problem.fleet.capacity},
                                                  {"unit_cost", &problem.fleet.unit_cost},
                                                  {"access", &problem.costs.access},
                                                  {"unmet", &problem.costs.unmet},
                                                  {"moving", &problem.costs.moving},
                                                  {"per_km", &problem.costs.per_km},
                                                  {"radius", &model.radius},
                                                  {"cvar_weight", &model.cvar_weight}};
  if (!numbers.contains(setting)) {
    refuse(
        "there is no setting {} to vary; use units, capacity, unit_cost, access, unmet, moving, "
        "per_km, radius or cvar_weight",
        quote(setting));
  }
  *numbers.at(setting) = value;
}

void check_axis(Problem problem, Model model, const Axis& axis) {
  const auto is_finite = [](double value) { return std::isfinite(value); };
  if (axis.values.empty() || !std::ranges::all_of(axis.values, is_finite)) {
    refuse("{} needs one or more numbers to try", quote(axis.setting));
  }
  for (const double value : axis.values) change(problem, model, axis.setting, value);
  for (const double value : {std::ranges::min(axis.values), std::ranges::max(axis.values)}) {
    change(problem, model, axis.setting, value);
    validate(problem);
    resolve(problem, model);
  }
}

}  // namespace

WhatIf::WhatIf(const Problem& problem, std::vector<Axis> axes, const SweepOptions& options)
    : job_(options.run), problem_(problem), axes_(std::move(axes)), gap_(options.gap) {
  check_gap(gap_);
  Model model = options.model;
  if (std::ranges::count(axes_, "radius", &Axis::setting) > 0) {
    model.name = model.name.value_or(ModelName::kWasserstein);
    model.choose_radius = false;
  }
  for (const Axis& axis : axes_) {
    if (!axis.values.empty() || axis.setting != "units") check_axis(problem, model, axis);
  }
  RunOptions run = options.run;
  run.time_limit = std::min(kShareForChoosing * run.time_limit, 3 * kUsualSeconds);
  choice_ = Chooser(problem, model, run.seed).choose(run);
}

std::optional<SweepPoint> WhatIf::plan(std::vector<double> values, const SweepPoint* neighbour,
                                       double share, const Allowance& allowance) {
  if (job_.stop().due()) return std::nullopt;
  const double left = job_.stop().seconds_left();
  const Stop stop(left < kInfinity ? std::min(1.0, share) * left : kUsualSeconds,
                  job_.options().interrupt);
  Problem problem = problem_;
  SolveOptions options{.model = choice_.model,
                       .gap = gap_,
                       .threads = allowance.threads,
                       .memory_limit = allowance.memory};
  options.start =
      neighbour != nullptr && neighbour->solution ? neighbour->solution->plan : choice_.start;
  for (int axis = 0; axis < length(values); ++axis)
    change(problem, options.model, axes_[axis].setting, values[axis]);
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
              .seconds = job_.stop().elapsed()};
  for (const auto& [values, solution] : sweep.points) {
    if (solution && solution->status != Status::kOptimal) sweep.status = solution->status;
  }
  if (!complete) sweep.status = job_.cut_short();
  return sweep;
}

}  // namespace waystop

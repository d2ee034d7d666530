#include "analysis/backtest.h"

#include "analysis/appraiser.h"
#include "analysis/cluster.h"
#include "analysis/soft_deadline.h"
#include "analysis/unchecked.h"
#include "demand/adjusted.h"
#include "demand/timeline.h"
#include "model/demand_summary.h"
#include "model/history.h"
#include "model/model_choice.h"
#include "model/trend.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

/// A plan this near its bound is not worth more search: horizons differ by far more.
constexpr double kCloseEnough = 0.003;

Problem at_mean_demand(Problem problem) {
  problem.demand = {.samples = {summarise(problem.demand).mean}, .window = problem.demand.window};
  return problem;
}

/// The drives from and to a depot remain.
Problem without_moves(Problem problem) {
  const int depot = problem.rules.depot ? problem.rules.depot->site : -1;
  for (int j = 0; j < problem.site_count(); ++j) {
    for (int k = 0; k < problem.site_count(); ++k) {
      if (j != k && j != depot && k != depot) problem.travel_periods[j][k] = kInfinity;
    }
  }
  return problem;
}

}  // namespace

Approach Approach::wasserstein(double share) {
  return {fmt::format("wasserstein {:g}%", 100 * share), kModel, ModelName::kWasserstein, share};
}

Approach Approach::on(Forecast made) const {
  Approach approach = *this;
  approach.forecast = made;
  if (made == Forecast::kNone) return approach;
  approach.name =
      fmt::format("{}{} forecast", model == ModelName::kSaa ? "" : name + ", ", to_string(made));
  return approach;
}

Backtest::Backtest(const Problem& problem, CompareOptions options, Job& job, int folds)
    : problem_(problem),
      options_(std::move(options)),
      job_(job),
      folds_(problem.demand, samples_without(problem.demand, options_.model.skip),
             job.options().seed, folds),
      starts_(folds_.all.size()) {
  options_.model.forecast = Forecast::kNone;
  options_.model.seed = options_.model.seed.value_or(job.options().seed);
}

Model Backtest::model_for(const Approach& approach, Model model, const Problem& known) {
  model.name = approach.model;
  model.forecast = approach.forecast;
  const double demand = sum(sample_totals(known.demand)) / known.sample_count();
  // Three figures, so that a person can repeat it.
  model.radius = approach.radius + std::stod(fmt::format("{:.3g}", approach.radius_share * demand));
  model.choose_radius = false;
  return model;
}

std::optional<Solution> Backtest::plan(const Approach& approach, int fold,
                                       const Allowance& allowance, double seconds) const {
  Stop stop = job_.stop();
  const SoftDeadline deadline(stop, stop.elapsed() + seconds);
  const Problem past = with_samples(problem_, folds_.all[fold].known);
  Model base = options_.model;
  base.skip.clear();  // The folds have left those out.
  base.forecast = approach.forecast;
  const AdjustedProblem known(past, base);
  const Model model = model_for(approach, base, *known);
  if (approach.kind == Approach::kGivenPlan) {
    const Evaluation evaluation =
        Appraiser(past, model, allowance.threads).price(options_.current.value());
    return Solution{Status::kOptimal, options_.current.value(), evaluation, evaluation.objective()};
  }
  SolveOptions options{.model = model,
                       .gap = options_.gap.value_or(kCloseEnough),
                       .threads = allowance.threads,
                       .on_progress = deadline,
                       .memory_limit = allowance.memory};
  if (approach.kind != Approach::kNeverMove) options.start = starts_[fold];
  const auto search_in = [&](const Problem& problem) {
    return search_anywhere(job_.options().cluster.get(), problem, options, stop,
                           options_.gap ? Effort::kProof : Effort::kPlansOnly);
  };
  if (approach.kind == Approach::kMeanDemand) return search_in(at_mean_demand(*known));
  return approach.kind == Approach::kNeverMove ? search_in(without_moves(*known))
                                               : search_in(*known);
}

std::optional<Backtest::Trial> Backtest::try_fold(const Approach& approach, int fold,
                                                  const Allowance& allowance, double seconds) {
  if (job_.stop().due()) return std::nullopt;
  const std::optional<Solution> solution = plan(approach, fold, allowance, seconds);
  if (!solution || (solution->status != Status::kOptimal && job_.stop().due())) return std::nullopt;
  if (approach.kind == Approach::kModel) starts_[fold] = solution->plan;
  Trial trial{*solution, unchecked::score(with_samples(problem_, folds_.all[fold].unseen),
                                          solution->plan, {}, {.threads = allowance.threads})};
  job_.finish_step();
  return trial;
}

std::optional<Contender> Backtest::run(const Approach& approach, double seconds) {
  std::vector<std::optional<Trial>> trials(folds_.all.size());
  const int rounds = (length(trials) + job_.slots() - 1) / job_.slots();
  job_.share(length(trials), [&](int fold, const Allowance& allowance) {
    trials[fold] = try_fold(approach, fold, allowance, seconds / rounds);
  });
  Contender contender{approach.name};
  double demand = 0;
  for (const std::optional<Trial>& trial : trials) {
    if (!trial) return std::nullopt;
    const auto& [solution, score] = *trial;
    const double promised = solution.objective();
    for (const double cost : score.outcomes.costs) {
      contender.realised.costs.push_back(cost);
      contender.units += length(solution.plan.units);
      contender.promised += promised;
      contender.money += solution.evaluation.cost.money();
      // Any cost where none was promised counts as a disappointment of 100%.
      contender.disappointment += cost > promised ? (promised > 0 ? cost / promised - 1 : 1) : 0;
      contender.unserved_share += score.service().unserved;
      demand += sum(score.demand.cells());
    }
    contender.gap = std::max(contender.gap, solution.gap());
    latest_ = solution.plan;
    hurried_ |= solution.status == Status::kTimeLimit;
    met_memory_limit_ |= solution.status == Status::kMemoryLimit;
  }
  for (double* total :
       {&contender.units, &contender.money, &contender.promised, &contender.disappointment}) {
    *total /= length(contender.realised.costs);
  }
  if (demand > 0) contender.unserved_share /= demand;
  if (approach.kind == Approach::kModel)
    contender.model =
        model_for(approach, options_.model, *AdjustedProblem(problem_, options_.model));
  return contender;
}

Outcomes difference(const Outcomes& outcomes, const Outcomes& other) {
  Outcomes result = outcomes;
  for (int s = 0; s < length(result.costs); ++s) result.costs[s] -= other.costs[s];
  return result;
}

}  // namespace waystop

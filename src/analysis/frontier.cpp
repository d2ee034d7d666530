// Service against money: the most that each of several budgets can do.
#include "analysis/appraiser.h"
#include "analysis/settings.h"
#include "analysis/unchecked.h"
#include "analysis/what_if.h"
#include "model/limits.h"
#include "model/money_words.h"
#include "search/incumbent.h"

namespace waystop {
namespace {

constexpr int kMostBudgets = 100;
/// Of the time limit, to learn what the best plan spends where nothing else gives a budget.
constexpr double kShareForReference = 0.15;

/// The budget in hand, for a horizon. It may settle the model, and use some of the time.
double reference_budget(const Problem& problem, SweepOptions& options) {
  if (problem.rules.budget) return *problem.rules.budget;
  if (options.current)
    return Appraiser(problem, {}, 1).instance().first_stage_cost(*options.current, true).money();
  WhatIf what_if(problem, {}, options);
  const std::optional<SweepPoint> best =
      what_if.plan({}, nullptr, kShareForReference, what_if.job().allowance());
  options.model = what_if.model();
  options.run.time_limit = what_if.job().stop().seconds_left();
  return best ? best->solution.value().evaluation.cost.money() : 0;
}

/// To so many significant figures, and no lower.
double rounded_up(double value, int figures) {
  const double unit = std::pow(10, std::floor(std::log10(value)) + 1 - figures);
  return unit * std::ceil(value / unit - 1e-9);
}

/// About a third lie above `reference`, or more if the lowest would be nothing.
std::vector<double> budgets_around(double reference, int points, double step) {
  const int fit = static_cast<int>(std::ceil(reference / step - 1e-9)) - 1;
  const int below = std::clamp(fit, 0, points - 1 - std::max(1, 3 * points / 10));
  std::vector<double> budgets;
  for (int at = -below; length(budgets) < points; ++at) budgets.push_back(reference + at * step);
  return budgets;
}

/// A plan serves for any budget that can pay for it, and a bound holds for any lower one.
void share_findings(Sweep& sweep, double gap) {
  for (SweepPoint& point : sweep.points) {
    if (!point.solution) continue;
    Solution& own = *point.solution;
    const double budget = with_rounding_margin(point.values[0] / sweep.money.budget_factor());
    for (const auto& [values, other] : sweep.points) {
      if (!other) continue;
      if (other->evaluation.cost.money() <= budget &&
          is_better_service(other->evaluation, own.evaluation))
        std::tie(own.plan, own.evaluation) = std::tie(other->plan, other->evaluation);
      if (values[0] > point.values[0])
        own.lower_bound = std::max(own.lower_bound, other->lower_bound);
    }
    own.lower_bound = std::min(own.lower_bound, own.objective());
    if (own.gap() <= gap) own.status = Status::kOptimal;
  }
}

/// What the next step buys, or if nothing, the first that buys something.
std::string next_step_in_words(const Sweep& sweep, int here) {
  const Money& money = sweep.money;
  const auto budget = [&](int at) { return sweep.points[at].values[0] / money.budget_factor(); };
  const std::optional<Solution>& now = sweep.points[here].solution;
  if (now && now->evaluation.service.share() >= 1 - 1e-9)
    return "This budget already serves all of the usual demand. More would only guard against "
           "busier times.";
  std::string text;
  for (int at = here + 1; at < length(sweep.points); ++at) {
    const std::optional<Solution>& next = sweep.points[at].solution;
    const std::string step =
        fmt::format("The next {}, to {},", cash_in_time(money, budget(at) - budget(here)),
                    cash(money, for_stated_time(money, budget(at))));
    if (!next) continue;
    const Service& service = next->evaluation.service;
    if (!now)
      return fmt::format("No plan fits the budget. {} pays for one that serves {}.", step,
                         percent_at_least(service.share()));
    const double more = for_stated_time(money, service.served - now->evaluation.service.served);
    if (more >= 0.05) {
      return fmt::format("{}{} serves {} more: {} of demand, from {}.", text, step, people(more),
                         percent_at_least(service.share()),
                         percent_at_least(now->evaluation.service.share()));
    }
    if (text.empty()) text = fmt::format("{} was not found to serve any more. ", step);
  }
  return text.empty() ? "No plan fits any of these budgets."
                      : text + "No budget here does. Try a larger step, or ease the rules.";
}

}  // namespace

Sweep unchecked::frontier(const Problem& problem, int points, std::optional<double> step,
                          const SweepOptions& given) {
  if (points < 2 || points > kMostBudgets)
    refuse("a frontier of {} will not do; ask for 2 to {}", counted(points, "point"), kMostBudgets);
  if (step && !(*step > 0 && *step <= kMaxNumber))
    refuse("a step of {} will not do; use an amount of money above 0", *step);
  SweepOptions options = given;
  double reference = options.money.budget_factor() * reference_budget(problem, options);
  if (reference == 0 && !step) refuse("there is no budget to look around; give one, or a step");
  reference = reference > 0 ? rounded_up(reference, problem.rules.budget ? 12 : 3) : 0;
  if (!step) step = rounded_up(reference / 10.5, 1);

  Problem for_service = problem;
  for_service.goal = Goal::kService;
  for_service.standard.reset();
  Sweep result = unchecked::sweep(
      for_service, {{std::string(kBudget), budgets_around(reference, points, *step)}}, options);
  share_findings(result, options.gap);
  for (int at = 0; at < length(result.points); ++at) {
    const std::optional<Solution>& solution = result.points[at].solution;
    if (solution && options.current && !result.today)
      result.today = Appraiser(for_service, solution->evaluation.model, options.run.threads)
                         .price(*options.current);
    if (result.points[at].values[0] == reference) result.answer_point = at;
  }
  if (result.answer_point && *result.answer_point + 1 < length(result.points))
    result.answer = next_step_in_words(result, *result.answer_point);
  return result;
}

}  // namespace waystop

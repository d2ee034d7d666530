#include "report/verdict_words.h"

#include <fmt/format.h>

#include "model/money_words.h"
#include "model/reach.h"
#include "support/text.h"

namespace waystop {
namespace {

/// What keeps the objective from being a plain count of the unserved. Empty if nothing does.
std::string weights_in_words(const Problem& problem) {
  const auto is_plain = [](const Customer& customer) { return customer.priority == 1; };
  std::vector<std::string_view> weights;
  if (!std::ranges::all_of(problem.customers, is_plain)) weights.emplace_back("need");
  if (problem.fairness > 0) weights.emplace_back("fairness");
  if (problem.costs.access > 0) weights.emplace_back("journeys");
  if (problem.rules.moves.value_or(MoveLimits()).cost > 0) weights.emplace_back("moved stops");
  return fmt::format("{}", fmt::join(weights, " and "));
}

std::string_view demand_in_words(const Model& model) {
  const bool is_average =
      model.name != ModelName::kMad && model.radius == 0 && model.cvar_weight == 0;
  return is_average ? "" : ", when demand is at its least favourable";
}

/// Rounded up, so that it never claims too much.
std::string people_at_most(double value) {
  return people(value >= 10 ? std::ceil(value) : std::ceil(10 * value) / 10);
}

std::string cash_at_most(const Money& money, double value) {
  return cash(money, value >= 100 ? std::ceil(value) : std::ceil(100 * value) / 100);
}

}  // namespace

bool has_weights(const Problem& problem) { return !weights_in_words(problem).empty(); }

std::string standard_asked(const Input& input) {
  const auto [served, reached] = input.problem.standard.value();
  return served ? fmt::format("serves {:g}%", 100 * *served)
                : fmt::format("comes {} of {:g}% of people", reach_in_words(input),
                              100 * reached.value());
}

std::string headline_of(const Input& input, const Plan& plan, const Evaluation& evaluation) {
  const std::string money = cash_in_time(input.money, evaluation.cost.money());
  const std::string share = percent_at_least(evaluation.service.share());
  const bool is_one = plan.units.size() == 1;
  if (plan.units.empty()) return fmt::format("With no vans, {} of demand is served", share);
  // An estimate that is taken as exact flatters a plan, so what to expect stands beside it.
  const bool is_estimate = input.problem.demand.samples.empty() && evaluation.outlook;
  const std::string expected =
      is_estimate ? percent_at_least(evaluation.outlook->share.mean) : share;
  return fmt::format(
      "{} cost{} {} and{} serve{} {} of demand{}",
      counted(static_cast<long long>(plan.units.size()), "van"), is_one ? "s" : "", money,
      evaluation.served_by_buildings > 0 ? ", with the buildings," : "", is_one ? "s" : "", share,
      expected == share ? "" : " as estimated, or " + expected + " with its ups and downs");
}

std::string proof_in_words(const Input& input, const Evaluation& evaluation, double lower_bound,
                           bool has_budget) {
  const Problem& problem = input.problem;
  const Money& money = input.money;
  const double open = evaluation.objective() - lower_bound;
  const bool is_best = open <= 1e-9 * evaluation.objective();
  const double in_time = for_stated_time(money, open);
  if (lower_bound <= 0 && !is_best) return "Nothing is proven yet of how near the best this is.";
  if (evaluation.demand_weight == 0) {
    const std::string asked = problem.standard ? standard_asked(input) : "meets the standard";
    if (is_best) return fmt::format("It is proven that no plan {} for less.", asked);
    return fmt::format("No plan that {} can save more than {} {}.", asked,
                       cash_at_most(money, in_time), stated_time(money));
  }
  const std::string_view among = has_budget || problem.rules.budget ? " within this budget" : "";
  const std::string more =
      problem.costs.unmet > 0 ? people_at_most(in_time / problem.costs.unmet) : "0";
  if (evaluation.money_weight > 0) {
    if (is_best) return fmt::format("It is proven that at your prices no plan{} is better.", among);
    return fmt::format("At your prices, no plan{} is better by more than {} {}, or {} more served.",
                       among, cash_at_most(money, in_time), stated_time(money), more);
  }
  const std::string_view when = demand_in_words(evaluation.model);
  const std::string weights = weights_in_words(problem);
  if (weights.empty() && is_best)
    return fmt::format("It is proven that no plan{} serves more{}.", among, when);
  if (weights.empty())
    return fmt::format("No plan{} serves more than {} more {}{}.", among, more, stated_time(money),
                       when);
  // Another plan may well serve more people, of less weight.
  const std::string doubt = is_best ? ""
                                    : fmt::format(" by more than the worth of {} average visits {}",
                                                  more, stated_time(money));
  return fmt::format("Weighing {} as well as numbers, it is proven that no plan{} is better{}{}.",
                     weights, among, doubt, when);
}

std::string standard_in_words(const Input& input, const Equity& equity) {
  const std::optional<Standard>& standard = input.problem.standard;
  if (!standard) return "";
  const double shortfall = standard->served ? *standard->served - equity.everyone.service.share()
                                            : standard->reached.value() - equity.everyone.reached;
  return fmt::format("It {} the standard of a plan that {}.",
                     shortfall <= 1e-6 ? "meets" : "misses", standard_asked(input));
}

std::string fairness_in_words(const Input& input, const Breakdown& breakdown) {
  if (!breakdown.most_people) return "";
  const Equity equity = equity_of(input.problem, breakdown.places);
  const auto [served, worst_tenth, if_shared] = *breakdown.most_people;
  const double fewer = for_stated_time(input.money, served - equity.everyone.service.served);
  const std::string cost =
      fewer < 0.05 ? "no fewer in all"
                   : fmt::format("{} fewer {} in all", people(fewer), stated_time(input.money));
  const std::string sharing = if_shared - worst_tenth < 1e-3
                                  ? ""
                                  : fmt::format(
                                        " That needs the room at each stop to be shared out "
                                        "evenly. So shared, the other plan would give {}.",
                                        percent_at_least(if_shared));
  return fmt::format(
      "Against the plan found for the most people, fairness takes the worst-served tenth from {} "
      "to {} served, and serves {}.{}",
      percent_at_least(worst_tenth), percent_at_least(equity.worst_tenth.service.share()), cost,
      sharing);
}

std::string lasting(const Input& input, long long periods) {
  if (input.timetable.period == 0) return counted(periods, "period");
  if (input.timetable.monthly && periods == input.problem.period_count()) return "a month";
  const long long weeks = periods * (input.timetable.length / kWeek);
  if (weeks > 0 && weeks % input.problem.period_count() == 0)
    return counted(weeks / input.problem.period_count(), "week");
  const Minutes time = periods * input.timetable.period;
  if (time % kDay == 0) return counted(time / kDay, "day");
  return time % kHour == 0 ? counted(time / kHour, "hour") : counted(time, "minute");
}

std::string reach_in_words(const Input& input) {
  const Problem& problem = input.problem;
  if (!input.reach_in_words.empty()) return "within " + printable(input.reach_in_words);
  const double km = implied_reach(problem, 1);
  const bool is_one_distance = std::ranges::all_of(problem.customers, [&](const Customer& place) {
    return implied_reach(problem, place.priority) == km;
  });
  // A problem file has no clock, and its distances have no unit.
  const bool is_in_km = input.timetable.period > 0 && !problem.rules.reach;
  return is_in_km && is_one_distance && km < kInfinity
             ? fmt::format("within {:g} km", std::round(100 * km) / 100)
             : "within reach";
}

}  // namespace waystop

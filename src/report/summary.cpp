#include "report/summary.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/calendar.h"
#include "model/model_choice.h"
#include "model/money_words.h"
#include "model/visits.h"
#include "output/accounts.h"
#include "report/text_table.h"
#include "report/verdict_words.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

/// One line for each run of periods in which the unit does the same.
std::string describe_route(const Input& input, const Unit& unit) {
  std::vector<std::vector<std::string>> lines;
  const auto add_pause = [&](Span pause) {
    // On a round, half of the lines would be drives.
    if (pause.size() > 0 && input.problem.demand.window == 1)
      lines.push_back({span_name(input, pause), "(not serving)"});
  };
  int last_end = 0;
  for (const Visit& visit : visits_of(unit.stops)) {
    add_pause({std::exchange(last_end, visit.end), visit.start});
    lines.push_back({span_name(input, visit.span()), input.problem.sites[visit.site].label()});
  }
  add_pause({last_end, length(unit.stops)});
  return printable(van_name(unit)) + "\n" + text_table(lines, 2);
}

std::string describe_money(const Input& input, const Plan& plan, const Evaluation& evaluation) {
  const Money& money = input.money;
  std::vector<std::vector<std::string>> rows;
  const auto add = [&](const std::string& name, double value) {
    rows.push_back({name, cash(money, for_stated_time(money, value))});
  };
  for (const auto& [name, value] : money_by_part(input.problem, plan, evaluation)) add(name, value);
  if (input.problem.rules.budget) add("budget", *input.problem.rules.budget);
  if (const std::optional<double> each = money_per_visit(evaluation))
    rows.push_back({"for each visit to a van", cash(money, *each)});
  return fmt::format("Money, {}\n{}", stated_time(money), text_table(rows));
}

std::string describe_people(const Input& input, const Evaluation& evaluation,
                            const Equity& equity) {
  constexpr int kMostGroups = 12;
  if (evaluation.service.served + evaluation.service.unserved == 0)
    return "There is no demand to serve.\n";
  const auto in_time = [&](double value) { return people(for_stated_time(input.money, value)); };
  std::vector<std::vector<std::string>> rows = {
      {"", "demand", "served", "share", reach_in_words(input)}};
  const auto add = [&](const GroupService& group) {
    const auto [served, unserved] = group.service;
    rows.push_back({group.name, in_time(served + unserved), in_time(served),
                    percent_at_least(group.service.share()), percent_at_least(group.reached)});
  };
  add(equity.everyone);
  add(equity.worst_tenth);
  std::ranges::for_each(
      std::span(equity.groups).first(std::min(length(equity.groups), kMostGroups)), add);
  std::string text =
      fmt::format("People, {} on average\n{}", stated_time(input.money), text_table(rows));
  if (length(equity.groups) > kMostGroups)
    text += fmt::format("  and {} better served, which groups.csv lists.\n",
                        counted(length(equity.groups) - kMostGroups, "group"));
  if (evaluation.served_by_buildings > 0)
    text += fmt::format("Of all who are served, buildings serve {}.\n",
                        in_time(evaluation.served_by_buildings));
  return text;
}

std::string describe_outlook(const Input& input, const std::optional<Outlook>& outlook) {
  if (!outlook) return "";
  const Outlook::Range& share = outlook->share;
  return fmt::format(
      "In a {} to come, expect it to serve {}, and nine times in ten {} to {}.\n{}\n",
      input.timetable.horizon, percent_at_least(share.mean), percent_at_least(share.low),
      percent_at_least(share.high), outlook->basis);
}

std::string as_line(const std::string& text) { return text.empty() ? "" : text + '\n'; }

std::string describe_guesses(const Problem& problem, const Model& model) {
  std::vector<std::string> names;
  for (const Customer& customer : problem.customers) {
    if (customer.guess) names.push_back(printable(customer.label()));
  }
  if (names.empty() || !forecast_of(model)) return "";
  return fmt::format("The log never saw {}, so the demand there is a guess.\n", first_few(names));
}

/// What a model takes for the demand, such as "12 samples of demand".
std::string describe_history(const Problem& problem, const Model& model) {
  const int samples =
      std::min(problem.sample_count(), model.recent.value_or(problem.sample_count()));
  std::string text =
      model.skip.empty()
          ? counted(samples, model.recent ? "recent sample" : "sample") + " of demand"
          : fmt::format("the {}history less {}", model.recent ? "recent " : "",
                        first_few(model.skip));
  if (model.forecast == Forecast::kPooled) return "a pooled forecast from " + text;
  return model.forecast == Forecast::kTrend ? "a forecast of the level and trend in " + text : text;
}

std::string describe_gap(const Solution& solution) {
  constexpr double kWideGap = 0.5;
  if (solution.gap() <= 1e-9) return "This is the best plan: no objective is lower.\n";
  std::string text = fmt::format(
      fmt::runtime(solution.gap() < kWideGap
                       ? "This plan is proven within {} of the best: no objective is below {}.\n"
                       : "Little is proven yet. The gap is {}: no objective is below {}.\n"),
      percent_at_most(solution.gap()), amount(solution.lower_bound));
  const std::string of_rest = percent_at_most(solution.variable_gap());
  if (of_rest != percent_at_most(solution.gap()))
    text += fmt::format("That leaves {} of the objective beyond the fleet in doubt.\n", of_rest);
  if (solution.status == Status::kTimeLimit) {
    text += "The time limit ended the search; a longer --time-limit may narrow that.\n";
  } else if (solution.status == Status::kMemoryLimit) {
    text += "The memory limit ended the search; a higher --memory-limit may narrow that.\n";
  } else if (solution.status == Status::kInterrupted) {
    text += "The search was interrupted; letting it run may narrow that.\n";
  }
  return text;
}

std::string describe_paper_run(const Solution& solution) {
  if (!solution.paper) return "";
  const auto& [iterations, estimate, engine] = *solution.paper;
  std::string text =
      fmt::format("The paper's method took {} on {}.\n", counted(iterations, "iteration"), engine);
  if (solution.status != Status::kRelaxed) return text;
  return text +
         fmt::format(
             "Its McCormick relaxation gave {}, which is only an upper estimate; the objective "
             "above is exact.\n",
             amount(estimate.value()));
}

}  // namespace

std::string amount_at_most(double value) {
  return amount(value >= 1 ? std::ceil(100 * value - 1e-6) / 100 : std::max(value, 0.0));
}

std::string describe_current(const Input& input, const PricedPlan& current,
                             const Evaluation& evaluation) {
  const Evaluation& today = current.evaluation;
  return fmt::format(
      "\nToday's timetable has {}, costs {} and serves {}.\nAgainst it, this plan {}.\n",
      counted(length(current.plan.units), "van"), cash_in_time(input.money, today.cost.money()),
      percent_at_least(today.service.share()), against_in_words(input.money, evaluation, today));
}

std::string describe_model(const Problem& problem, const Model& model) {
  const std::string history = describe_history(problem, model);
  std::string text = fmt::format("the average over {} (saa)", history);
  if (model.name == ModelName::kMad) {
    text = fmt::format("the worst demand with the {} (mad)",
                       forecast_of(model) ? "range, mean and spread of " + history
                                          : "known range, mean and spread");
  } else if (model.name == ModelName::kWasserstein) {
    text = fmt::format("the worst demand within {:g} of {} (wasserstein)", model.radius, history);
  }
  if (model.widen > 0) text += fmt::format(", its range widened by {:g}%", 100 * model.widen);
  if (model.scale != 1) text += fmt::format(", scaled by {:g}", model.scale);
  if (model.cvar_weight == 0) return text;
  return fmt::format("{}, with a weight of {:g} on the worst {:g}% of outcomes (CVaR)", text,
                     model.cvar_weight, 100 * (1 - model.cvar_level));
}

std::string describe_result(const Input& input, const Plan& plan, const Evaluation& evaluation,
                            const Breakdown& breakdown) {
  const Equity equity = equity_of(input.problem, breakdown.places);
  return fmt::format("{}.\n{}\n{}\n{}", headline_of(input, plan, evaluation),
                     as_line(standard_in_words(input, equity)),
                     describe_money(input, plan, evaluation),
                     describe_people(input, evaluation, equity)) +
         as_line(fairness_in_words(input, breakdown)) +
         describe_guesses(input.problem, evaluation.model) +
         describe_outlook(input, evaluation.outlook);
}

std::string describe_no_plan(const Input& input, const Solution& solution) {
  const std::optional<double> seconds = seconds_needed(input.problem, solution);
  if (!seconds) return "";
  return fmt::format(
      "No useful plan yet: the search ended before it found one that is worth running.\n"
      "A first plan may need about {0:.0f} s, and a good one longer: try --time-limit {0:.0f} or "
      "more.\n",
      *seconds);
}

std::string describe_routes(const Input& input, const Plan& plan) {
  std::string text = plan.units.empty() ? "" : "\n";
  for (const Unit& unit : plan.units) text += describe_route(input, unit);
  return text;
}

std::string describe_objective(const Input& input, const Evaluation& evaluation) {
  std::vector<std::vector<std::string>> rows;
  if (evaluation.money_weight > 0 && evaluation.demand_weight > 0)
    rows.push_back({"money", amount(evaluation.cost.money())});
  for (const auto& [name, value] : objective_by_part(input.money, evaluation))
    rows.push_back({name, amount(value)});
  return fmt::format("\nFor an analyst: what is minimised, for a {}\n{}Model: {}.\n",
                     input.timetable.horizon, text_table(rows),
                     describe_model(input.problem, evaluation.model));
}

std::string describe_proof(const Input& input, const Solution& solution) {
  return '\n' + as_line(proof_in_words(input, solution.evaluation, solution.lower_bound)) +
         describe_objective(input, solution.evaluation) + as_line(solution.choice) +
         describe_gap(solution) +
         "The proof is for the demand of the model above, and real demand will differ.\n" +
         describe_paper_run(solution);
}

}  // namespace waystop

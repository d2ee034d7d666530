#include "report/summary.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/calendar.h"
#include "model/model_choice.h"
#include "model/visits.h"
#include "output/result_sheets.h"
#include "report/text_table.h"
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
  return fmt::format("Unit {}\n", printable(unit_name(unit))) + text_table(lines, 2);
}

std::string describe_costs(const Evaluation& evaluation) {
  std::vector<std::vector<std::string>> rows;
  for (const auto& row : costs_sheet(evaluation).rows)
    rows.push_back({std::get<std::string>(row[0]), amount(std::get<double>(row[1]))});
  return "Cost\n" + text_table(rows);
}

std::string describe_service(const Problem& problem, const Service& service) {
  const double total = service.served + service.unserved;
  if (total == 0) return "There is no demand to serve.\n";
  return fmt::format("Demand in {}: {} served ({}), {} unserved.\n",
                     problem.sample_count() > 0 ? "an average horizon" : "a horizon at its mean",
                     amount(service.served), percent_at_least(service.share()),
                     amount(service.unserved));
}

std::string describe_outlook(const std::optional<Outlook>& outlook) {
  if (!outlook) return "";
  const auto& [cost, share, basis] = *outlook;
  const auto rough = [&](double value) {
    return outlook->cost.mean >= 1000 ? grouped(value) : amount(value);
  };
  return fmt::format(
      "\nIn a horizon to come, expect it to cost {} and to serve {}.\n"
      "Nine in ten should cost {} to {}, and serve {} to {}.\n{}\n",
      rough(cost.mean), percent_at_least(share.mean), rough(cost.low), rough(cost.high),
      percent_at_least(share.low), percent_at_least(share.high), basis);
}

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

std::string describe_proof(const Solution& solution) {
  if (solution.gap() <= 1e-9) return "This is the best plan: it is proven that none costs less.\n";
  std::string text = fmt::format(
      "This plan is proven within {} of the best: no plan costs less than {}.\n"
      "So a better one could save at most {} a horizon.\n",
      percent_at_most(solution.gap()), amount(solution.lower_bound),
      amount_at_most(solution.objective() - solution.lower_bound));
  const std::string of_rest = percent_at_most(solution.variable_gap());
  if (of_rest != percent_at_most(solution.gap()))
    text += fmt::format("That leaves {} of the cost beyond the fleet in doubt.\n", of_rest);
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
  return text + fmt::format(
                    "Its McCormick relaxation gave {}, which is only an upper estimate; the cost "
                    "above is exact.\n",
                    amount(estimate.value()));
}

}  // namespace

std::string amount_at_most(double value) {
  return amount(value >= 1 ? std::ceil(100 * value - 1e-6) / 100 : std::max(value, 0.0));
}

std::string describe_current(const Plan& plan, const Evaluation& evaluation) {
  return fmt::format("The current plan has {}, costs {} and serves {}.\n",
                     counted(length(plan.units), "unit"), amount(evaluation.objective()),
                     percent_at_least(evaluation.service.share()));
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

std::string describe(const Input& input, const Plan& plan, const Evaluation& evaluation) {
  const Problem& problem = input.problem;
  std::string text =
      fmt::format("{}, at a cost of {} for the horizon.\nModel: {}.\n\n",
                  plan.units.empty() ? "No units" : counted(length(plan.units), "unit"),
                  amount(evaluation.objective()), describe_model(problem, evaluation.model));
  for (const Unit& unit : plan.units) text += describe_route(input, unit);
  if (!plan.units.empty()) text += '\n';
  return text + describe_costs(evaluation) + '\n' + describe_service(problem, evaluation.service) +
         describe_guesses(problem, evaluation.model) + describe_outlook(evaluation.outlook);
}

std::string describe(const Input& input, const Solution& solution) {
  if (const std::optional<double> seconds = seconds_needed(input.problem, solution)) {
    return fmt::format(
        "No useful plan yet: the search ended before it found one that is worth running.\n"
        "A first plan may need about {0:.0f} s, and a good one longer: try --time-limit {0:.0f} "
        "or more.\n\nServing nobody costs {1}, and a plan could save at most {2} a horizon.\n",
        *seconds, amount(solution.objective()),
        amount_at_most(solution.objective() - solution.lower_bound));
  }
  return describe(input, solution.plan, solution.evaluation) + '\n' + describe_proof(solution) +
         "The proof is for the demand of the model above, and real demand will differ.\n" +
         describe_paper_run(solution) + (solution.choice.empty() ? "" : solution.choice + '\n');
}

}  // namespace waystop

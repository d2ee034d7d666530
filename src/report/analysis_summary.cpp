#include <array>
#include <cmath>
#include <map>

#include "model/money_words.h"
#include "model/unit_types.h"
#include "model/visits.h"
#include "report/summary.h"
#include "report/text_table.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

using Rows = std::vector<std::vector<std::string>>;

std::string percent(double share) { return fmt::format("{:.1f}%", 100 * share); }

/// Large costs without their cents, to keep a wide table narrow.
std::string short_amount(double value) {
  return std::abs(value) >= 1000 ? grouped(value) : amount(value);
}

std::string with_margin(const Outcomes& outcomes) {
  const double margin = outcomes.margin();
  if (margin == kInfinity) return amount(outcomes.mean());
  return short_amount(outcomes.mean()) + " ± " +
         (outcomes.mean() >= 1000 ? grouped(margin) : amount(margin));
}

std::string cut_short(Status status) {
  if (status == Status::kOptimal) return "";
  if (status == Status::kMemoryLimit)
    return "Memory ran short; a higher --memory-limit would do more.\n";
  return status == Status::kInterrupted
             ? "It was interrupted, and this is what had been finished.\n"
             : "Time ran short; a longer --time-limit would do more.\n";
}

/// "3", "2 van + 1 truck", or "Otter + Robin".
std::string fleet_in_brief(const Plan& plan) {
  std::map<std::string, int> counts;
  for (const Unit& unit : plan.units) ++counts[unit.type];
  std::string text;
  for (const auto& [type, count] : counts) {
    const bool is_named = count == 1 && std::ranges::count(plan.units, type, &Unit::id) > 0;
    text += text.empty() ? "" : " + ";
    text += is_named ? type : std::to_string(count) + (type.empty() ? "" : " " + type);
  }
  return text.empty() ? "0" : text;
}

}  // namespace

std::string describe_basis(const Score& score, const std::string& horizon) {
  constexpr std::array kKinds = {"past ", "mean ", "other ", "simulated ", "forecast "};
  return counted(length(score.outcomes.costs), kKinds.at(static_cast<int>(score.basis)) + horizon);
}

std::string describe(const Problem& problem, const Plan& plan, const Score& score) {
  const Outcomes& outcomes = score.outcomes;
  Rows costs = {{"demand served", percent_at_least(score.service().share())},
                {"mean objective", with_margin(outcomes)}};
  for (const double share : {0.05, 0.5, 0.95}) {
    costs.push_back(
        {fmt::format("{:g}% are at most", 100 * share), short_amount(outcomes.quantile(share))});
  }
  costs.push_back({"mean of the worst tenth", short_amount(outcomes.worst(0.1))});

  Rows loads;
  for (int unit = 0; unit < score.load.rows(); ++unit) {
    const double served = sum(score.load[unit]);
    loads.push_back(
        {van_name(plan.units[unit]), amount(served) + " a horizon",
         percent(served / (capacity_of(problem.fleet, plan.units[unit]) * problem.period_count())) +
             " of capacity"});
  }
  return fmt::format("\nOn {}\n", describe_basis(score)) + text_table(costs) +
         (loads.empty() ? "" : "Load\n" + text_table(loads)) + cut_short(score.status);
}

std::string verdict(const Comparison& comparison) {
  if (comparison.contenders.size() < 2) return "Too little was finished to compare.";
  const Contender& best = comparison.contenders[0];
  std::vector<std::string> close;
  for (const Contender& one : std::span(comparison.contenders).subspan(1)) {
    if (one.within_noise()) close.push_back(one.name);
  }
  std::string text = fmt::format("\"{}\" did best", best.name);
  if (close.empty()) return text + ", by more than the noise.";
  return fmt::format("{}, but its lead over {} is within the noise.", text, first_few(close));
}

std::string describe_method(const Comparison& comparison, const std::string& horizon) {
  return fmt::format(
      comparison.in_time_order
          ? fmt::runtime(
                "Plans were made at {} points in the history, and priced on the {} that followed.")
          : fmt::runtime("The samples have no order, so plans were made {} times without some, and "
                         "priced on those: {} in all."),
      comparison.folds, counted(length(comparison.horizons), horizon));
}

std::string describe(const Comparison& comparison, const Money& money) {
  Rows rows = {{"", "units", fmt::format("money {}", stated_time(money)), "unserved", "promised",
                "realised", "worst 10%", "disappoints", "against the best"}};
  for (const Contender& one : comparison.contenders) {
    const double best = comparison.contenders[0].realised.mean();
    rows.push_back({one.name, fmt::format("{:.1f}", one.units),
                    cash(money, for_stated_time(money, one.money)), percent(one.unserved_share),
                    short_amount(one.promised), with_margin(one.realised),
                    short_amount(one.realised.worst(0.1)), percent(one.disappointment)});
    if (rows.size() == 2) continue;
    rows.back().push_back("+" +
                          (best > 0 ? percent(one.extra.mean() / best) : amount(one.extra.mean())) +
                          (one.within_noise() ? " (noise)" : ""));
  }
  return fmt::format(
      "{}\n\n{}\n{}\nFrom promised on, the figures are of the objective for a horizon, which is no "
      "sum of money.\n"
      "± is a 95% interval. A radius is given as a share of a horizon's demand.\n{}",
      describe_method(comparison), text_table(rows), verdict(comparison),
      cut_short(comparison.status));
}

std::string describe(const Sweep& sweep) {
  Rows rows(1);
  for (const Axis& axis : sweep.axes) rows[0].push_back(axis.setting);
  const Money& money = sweep.money;
  rows[0].insert(rows[0].end(), {"fleet", fmt::format("money {}", stated_time(money)), "served",
                                 "share", "objective", "proven within"});
  const auto figures = [&](const Evaluation& evaluation) {
    return std::vector{cash(money, for_stated_time(money, evaluation.cost.money())),
                       people(for_stated_time(money, evaluation.service.served)),
                       percent_at_least(evaluation.service.share()),
                       amount(evaluation.objective())};
  };
  for (const auto& [values, solution] : sweep.points) {
    std::vector<std::string>& row = rows.emplace_back();
    for (int axis = 0; axis < length(values); ++axis)
      row.push_back(sweep.axes[axis].setting == "budget" ? cash(money, values[axis])
                                                         : fmt::format("{:g}", values[axis]));
    row.push_back(solution ? fleet_in_brief(solution->plan) : "no plan fits");
    if (!solution) continue;
    std::ranges::move(figures(solution->evaluation), std::back_inserter(row));
    row.push_back(percent_at_most(solution->gap()));
  }
  if (sweep.today) {
    rows.push_back({"today", ""});
    std::ranges::move(figures(*sweep.today), std::back_inserter(rows.back()));
  }
  return (sweep.answer.empty() ? "" : sweep.answer + "\n\n") + text_table(rows, 0) +
         cut_short(sweep.status) +
         (sweep.choice.empty() ? "" : "\nFor an analyst: " + sweep.choice + "\n");
}

}  // namespace waystop

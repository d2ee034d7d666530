#include "report/summary.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/travel.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

int width_on_screen(std::string_view text) {
  const auto starts_character = [](unsigned char byte) { return (byte & 0xC0U) != 0x80U; };
  return static_cast<int>(std::ranges::count_if(text, starts_character));
}

std::string describe_model(const Problem& problem, const Model& model) {
  const std::string history = counted(problem.sample_count(), "sample") + " of demand";
  std::string text = "saa, the average over " + history;
  if (model.name == ModelName::kMad) {
    text = "mad, the worst demand with the known range, mean and spread";
  } else if (model.name == ModelName::kWasserstein) {
    text = fmt::format("wasserstein, the worst demand within {:g} of {}", model.radius, history);
  }
  if (model.cvar_weight == 0) return text;
  return fmt::format("{},\nwith a weight of {:g} on the worst {:g}% of outcomes (CVaR)", text,
                     model.cvar_weight, 100 * (1 - model.cvar_level));
}

/// One line for each run of periods in which the unit does the same.
std::string describe_route(const Problem& problem, const Unit& unit) {
  std::vector<std::pair<std::string, std::string>> lines;
  int width = 0;
  for (int first = 0, last = 0; first < length(unit.stops); first = ++last) {
    const int site = unit.stops[first];
    while (last + 1 < length(unit.stops) && unit.stops[last + 1] == site) ++last;
    const std::string when =
        printable(problem.periods[first] + (last > first ? " to " + problem.periods[last] : ""));
    lines.emplace_back(
        when, site == kNotServing ? "(not serving)" : printable(problem.sites[site].label()));
    width = std::max(width, width_on_screen(when));
  }
  std::string text = fmt::format("Unit {}\n", printable(unit.id));
  for (const auto& [when, place] : lines) {
    text += fmt::format("  {}{:{}}{}\n", when, "", width - width_on_screen(when) + 2, place);
  }
  return text;
}

std::string describe_costs(const CostParts& cost) {
  const auto line = [&](std::string_view label, double value) {
    return fmt::format("  {:<28}{:>{}}\n", label, amount(value), amount(cost.total()).size() + 4);
  };
  return "Cost\n" + line("units and site fees", cost.fleet) + line("moving", cost.moving) +
         line("access and unserved demand", cost.demand) + line("total", cost.total());
}

std::string describe_service(const Problem& problem, const Service& service) {
  const double total = service.served + service.unserved;
  if (total == 0) return "There is no demand to serve.\n";
  return fmt::format("Demand in {}: {} served ({:.1f}%), {} unserved.\n",
                     problem.sample_count() > 0 ? "an average horizon" : "a horizon at its mean",
                     amount(service.served), std::floor(1000 * service.served / total + 1e-9) / 10,
                     amount(service.unserved));
}

std::string describe_proof(const Solution& solution) {
  if (solution.gap() <= 1e-9) return "This is the best plan: it is proven that none costs less.\n";
  std::string text =
      fmt::format("This plan is proven within {} of the best: no plan costs less than {}.\n",
                  percent_at_most(solution.gap()), amount(solution.lower_bound));
  if (solution.status == Status::kTimeLimit) {
    text += "The time limit ended the search; a longer --time-limit may narrow that.\n";
  } else if (solution.status == Status::kInterrupted) {
    text += "The search was interrupted; letting it run may narrow that.\n";
  }
  return text;
}

}  // namespace

std::string amount(double value) {
  if (value == 0 || std::abs(value) >= 1) return grouped(value, 2);
  return std::abs(value) < 1e-9 ? "0.00" : fmt::format("{:#.3g}", value);
}

std::string percent_at_most(double share) {
  if (share <= 0) return "0%";
  const int decimals = std::clamp(1 - static_cast<int>(std::floor(std::log10(100 * share))), 0, 6);
  const double scale = std::pow(10, decimals);
  return fmt::format("{:.{}f}%", std::ceil(100 * share * scale) / scale, decimals);
}

std::string describe(const Problem& problem, const Plan& plan, const Evaluation& evaluation) {
  std::string text =
      fmt::format("{}, at a cost of {} for the horizon.\nModel: {}.\n\n",
                  plan.units.empty() ? "No units" : counted(length(plan.units), "unit"),
                  amount(evaluation.objective()), describe_model(problem, evaluation.model));
  for (const Unit& unit : plan.units) text += describe_route(problem, unit);
  if (!plan.units.empty()) text += '\n';
  return text + describe_costs(evaluation.cost) + '\n' +
         describe_service(problem, evaluation.service);
}

std::string describe(const Problem& problem, const Solution& solution) {
  return describe(problem, solution.plan, solution.evaluation) + describe_proof(solution);
}

}  // namespace waystop

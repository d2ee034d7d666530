#include "output/accounts.h"

#include "model/unit_types.h"

namespace waystop {

AccountLines money_by_part(const Problem& problem, const Plan& plan, const Evaluation& evaluation) {
  const std::vector<UnitType> types = unit_types(problem.fleet);
  double units = 0;
  double fees = 0;
  double idling = 0;
  for (const Unit& unit : plan.units) {
    units += types[std::max(0, find_type(types, unit.type))].unit_cost;
    for (const int site : unit.stops)
      site == kNotServing ? idling += problem.costs.moving : fees += problem.sites[site].fee;
  }
  const CostParts& cost = evaluation.cost;
  AccountLines lines = {{"standing costs of vans", units},
                        {"days out", cost.fleet - units - fees},
                        {"site fees", fees},
                        {"driving", cost.moving - idling},
                        {"time not serving", idling}};
  std::erase_if(lines, [&](const auto& line) { return line.second <= 1e-9 * cost.money(); });
  lines.emplace_back("money in all", cost.money());
  return lines;
}

AccountLines objective_by_part(const Money& money, const Evaluation& evaluation) {
  if (evaluation.demand_weight == 0) return {{"objective: money alone", evaluation.objective()}};
  AccountLines lines = {
      {money.has_prices ? "weight on journeys and unserved demand" : "weight on unserved demand",
       evaluation.cost.demand}};
  if (evaluation.price_on_moves > 0)
    lines.emplace_back("weight on stops that move", evaluation.price_on_moves);
  lines.emplace_back(
      evaluation.money_weight > 0 ? "objective: money and weights" : "objective: weights alone",
      evaluation.objective());
  return lines;
}

}  // namespace waystop

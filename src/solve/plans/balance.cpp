#include "solve/plans/balance.h"

#include "model/plan_check.h"
#include "solve/lp.h"

namespace waystop {
namespace {

constexpr int kMostReplies = 60;

}  // namespace

// A matrix game, solved by adding the adversary's best reply to the planner's mixture, row by row.
Weights balance(Context& context, std::span<const Plan> plans) {
  const double scale = 1 / context.incumbent.objective();
  const int risk = length(plans);
  Lp game(context.stop);
  game.add_equations(1, 1);
  std::vector<ByOutcome> costs;
  std::vector<Lp::Column> columns;
  for (const Plan& plan : plans) {
    costs.push_back(context.costs.by_outcome(count_units(context.problem, plan)));
    columns.push_back({scale * first_stage_cost(context.problem, plan).total(), 0, 1, {{0, 1}}});
  }
  columns.push_back({1, 0, kInfinity, {}});
  game.add_columns(columns);

  std::vector<Weights> replies;
  for (ByOutcome mixed = costs.back(); length(replies) < kMostReplies;) {
    Weights reply = context.model.heaviest(mixed);
    if (!replies.empty() && scale * weighted_sum(reply, mixed) <= game.value(risk) + 1e-6) break;
    std::vector<Lp::Entry> row = {{risk, 1}};
    for (int at = 0; at < risk; ++at) row.push_back({at, -scale * weighted_sum(reply, costs[at])});
    game.add_row(0, kInfinity, row);
    replies.push_back(std::move(reply));
    if (!game.solve()) return replies.front();
    mixed.clear();
    for (int at = 0; at < risk; ++at) add_scaled(mixed, costs[at], game.value(at));
  }
  std::vector<double> shares;
  for (int row = 1; row < game.rows(); ++row) shares.push_back(std::max(0.0, game.dual(row)));
  if (sum(shares) <= 0) return replies.front();
  Weights weights;
  for (int at = 0; at < length(shares); ++at) {
    add_scaled(weights, replies[at], shares[at] / sum(shares));
  }
  return weights;
}

}  // namespace waystop

#include "risk/budget.h"

#include <algorithm>
#include <cmath>

#include "risk/tail.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// The adversary's best reply to one price: a tangent to the function being minimised.
struct BestReply {
  Matrix<int> move;
  std::vector<double> sample_weight;
  double cost = 0;
  double distance = 0;

  [[nodiscard]] double gain(double price) const { return cost - price * distance; }
};

BestReply reply_to(const Moves& moves, double price, double level) {
  BestReply reply{Matrix<int>(moves.rows(), moves.columns()), {}};
  std::vector<double> costs(moves.columns());
  std::vector<double> distances(moves.columns());
  std::vector<double> gains(moves.columns());
  for (int t = 0; t < moves.rows(); ++t) {
    for (int s = 0; s < moves.columns(); ++s) {
      reply.move[t][s] = price == kInfinity ? 0 : best_move(moves[t][s], price);
      const Move& move = moves[t][s][reply.move[t][s]];
      costs[s] += move.cost;
      distances[s] += move.distance;
      gains[s] += move.distance > 0 ? move.cost - price * move.distance : move.cost;
    }
  }
  reply.sample_weight = tail_weights(gains, level);
  reply.cost = dot(reply.sample_weight, costs);
  reply.distance = dot(reply.sample_weight, distances);
  return reply;
}

void add_reply(Spending& spending, const BestReply& reply, double share) {
  spending.value += share * reply.cost;
  for (int t = 0; t < reply.move.rows(); ++t) {
    for (int s = 0; s < reply.move.columns(); ++s) {
      const double weight = share * reply.sample_weight[s];
      if (weight > 0) spending.shares.push_back({t, s, reply.move[t][s], weight});
    }
  }
}

}  // namespace

int best_move(const std::vector<Move>& moves, double price) {
  const auto gain = [&](const Move& move) { return move.cost - price * move.distance; };
  return static_cast<int>(std::ranges::max_element(moves, {}, gain) - moves.begin());
}

Spending spend(const Moves& moves, double radius, double level) {
  const double budget = radius / (1 - level);
  Spending spending;
  BestReply over = reply_to(moves, 0, level);
  if (over.distance <= budget) {
    add_reply(spending, over, 1);
    return spending;
  }
  BestReply under = reply_to(moves, kInfinity, level);
  while (true) {
    spending.price = std::max(0.0, (over.cost - under.cost) / (over.distance - under.distance));
    BestReply reply = reply_to(moves, spending.price, level);
    const double known = std::max(over.gain(spending.price), under.gain(spending.price));
    if (reply.gain(spending.price) <= known + 1e-14 * std::abs(reply.cost)) break;
    (reply.distance > budget ? over : under) = std::move(reply);
  }
  const double share = (budget - under.distance) / (over.distance - under.distance);
  add_reply(spending, over, share);
  add_reply(spending, under, 1 - share);
  return spending;
}

}  // namespace waystop

#include "bounds/lagrangian/soft_paths.h"

#include "support/numbers.h"
#include "support/portable_math.h"
#include "support/soft_max.h"

namespace waystop {
namespace {

/// Less flow than this is not followed.
constexpr double kLeastFlow = 1e-6;

class SoftPass {
 public:
  SoftPass(const Network& network, const Travel& travel, const Matrix<double>& serve,
           double money_price, double temperature)
      : network_(network),
        travel_(travel),
        serve_(serve),
        money_price_(money_price),
        temperature_(temperature),
        onward_(network.sink() + 1) {}

  SoftPaths run() {
    for (int node = network_.sink() - 1; node >= 0; --node) look_ahead(node);
    SoftPaths paths{onward_.front().least, Matrix<double>(network_.periods(), network_.sites())};
    std::vector<double> flow(onward_.size());
    flow.front() = 1;
    for (int node = 0; node < network_.sink(); ++node) {
      if (flow[node] >= kLeastFlow) push(node, flow, paths);
    }
    return paths;
  }

 private:
  /// Costs from a node to the sink.
  struct Onward {
    double least = 0;
    double soft = 0;
  };

  [[nodiscard]] double cost_of(const StayArc& stay) const {
    double cost = money_price_ * stay.driving;
    for (int t = stay.first; t < stay.end; ++t) cost += serve_[t][stay.site];
    return cost;
  }

  /// Leaves the soft cost of each way out of `node` in `ways_`, with that of a stay last.
  double list_ways(int node, const std::optional<StayArc>& stay) {
    double least = kInfinity;
    ways_.clear();
    const auto add = [&](int head, double cost) {
      least = std::min(least, cost + onward_[head].least);
      ways_.push_back(cost + onward_[head].soft);
    };
    network_.for_each_arc(node, [&](int head, double money) { add(head, money_price_ * money); });
    if (stay) add(stay->head, cost_of(*stay));
    return least;
  }

  /// Turns `ways_` into weights, and returns their soft minimum and their sum.
  std::pair<double, double> weigh_ways() {
    const double best = std::ranges::min(ways_);
    const double coldness = 1 / temperature_;
    double total = 0;
    for (double& way : ways_) total += way = falloff((way - best) * coldness);
    return {total > 1 ? best - temperature_ * portable_log(total) : best, total};
  }

  void look_ahead(int node) {
    const double least = list_ways(node, stay_arc_from(network_, travel_, node));
    onward_[node] = {least, least < kInfinity ? weigh_ways().first : kInfinity};
  }

  void push(int node, std::vector<double>& flow, SoftPaths& paths) {
    const std::optional<StayArc> stay = stay_arc_from(network_, travel_, node);
    list_ways(node, stay);
    const double each = flow[node] / weigh_ways().second;
    int way = 0;
    network_.for_each_arc(node, [&](int head, double money) {
      flow[head] += each * ways_[way];
      paths.driving += each * ways_[way++] * money;
    });
    if (!stay) return;
    flow[stay->head] += each * ways_.back();
    paths.driving += each * ways_.back() * stay->driving;
    for (int t = stay->first; t < stay->end; ++t)
      paths.shares[t][stay->site] += each * ways_.back();
  }

  const Network& network_;
  const Travel& travel_;
  const Matrix<double>& serve_;
  double money_price_;
  double temperature_;
  std::vector<Onward> onward_;
  std::vector<double> ways_;
};

}  // namespace

SoftPaths soft_paths(const Network& network, const Travel& travel, const Matrix<double>& serve,
                     double money_price, double temperature) {
  return SoftPass(network, travel, serve, money_price, temperature).run();
}

}  // namespace waystop

#include "risk/fitted_runs.h"

#include <cmath>
#include <utility>

#include "support/numbers.h"

namespace waystop {
namespace {

double weighted_cost(std::span<const Scenario> scenarios, Transport& transport) {
  double cost = 0;
  for (const Scenario& one : scenarios) cost += one.weight * transport.serve(one.demand);
  return cost;
}

Scenario mean_of(std::span<const Scenario> run) {
  Scenario mean{std::vector<double>(run.front().demand.size())};
  for (const Scenario& one : run) mean.weight += one.weight;
  for (const Scenario& one : run) {
    const double share = one.weight / mean.weight;
    for (int i = 0; i < length(mean.demand); ++i) mean.demand[i] += share * one.demand[i];
  }
  return mean;
}

/// The best ways to cut each start of a chain into runs, with one more run at a time.
class Partitions {
 public:
  Partitions(std::span<const Scenario> chain, Transport& transport)
      : chain_(chain),
        above_(length(chain), length(chain) + 1),
        least_(chain.size() + 1, kInfinity) {
    least_[0] = 0;
    measure(transport);
  }

  [[nodiscard]] double whole_cost() const { return whole_cost_; }

  /// `count` must rise from call to call, and be below the chain's length.
  std::vector<Scenario> means(int count) {
    while (length(starts_) < count) add_run();
    std::vector<Scenario> means(count);
    for (int run = count - 1, end = length(chain_); run >= 0; end = starts_[run--][end])
      means[run] = mean_of(chain_.first(end).subspan(starts_[run][end]));
    return means;
  }

 private:
  // Other layouts bend elsewhere, so the cost is taken to grow with the total's square as well.
  void measure(Transport& transport) {
    std::vector<double> costs;
    std::vector<double> totals;
    Matrix<double> slopes(length(chain_), length(chain_.front().demand));
    for (int at = 0; at < length(chain_); ++at) {
      costs.push_back(transport.serve(chain_[at].demand));
      totals.push_back(sum(chain_[at].demand));
      whole_cost_ += chain_[at].weight * costs.back();
      for (int i = 0; i < slopes.columns(); ++i) slopes[at][i] = transport.marginal_cost(i);
    }
    for (int centre = 0; centre < length(chain_); ++centre) {
      const double intercept = costs[centre] - dot(slopes[centre], chain_[centre].demand);
      for (int at = 0; at < length(chain_); ++at) {
        const double tangent = intercept + dot(slopes[centre], chain_[at].demand);
        const double bend =
            whole_cost_ * std::pow((totals[at] - totals[centre]) / totals.back(), 2);
        above_[centre][at + 1] =
            above_[centre][at] + chain_[at].weight * (costs[at] - tangent + bend);
      }
    }
  }

  void add_run() {
    const std::vector<double> before = std::exchange(least_, std::vector(least_.size(), kInfinity));
    std::vector<int>& starts = starts_.emplace_back(least_.size());
    for (int centre = 0; centre < length(chain_); ++centre) {
      const std::span<const double> above = above_[centre];
      const auto up_to = [&](int start) { return before[start] - above[start]; };
      int start = 0;
      for (int at = 1; at <= centre; ++at) start = up_to(at) < up_to(start) ? at : start;
      for (int end = centre + 1; end < length(least_); ++end) {
        if (up_to(start) + above[end] >= least_[end]) continue;
        least_[end] = up_to(start) + above[end];
        starts[end] = start;
      }
    }
  }

  std::span<const Scenario> chain_;
  double whole_cost_ = 0;
  Matrix<double> above_;  ///< [centre][end]: the scenarios before `end`, over the centre's tangent.
  std::vector<double> least_;             ///< The loss up to each end, with the runs so far.
  std::vector<std::vector<int>> starts_;  ///< [run][its end].
};

}  // namespace

std::vector<Scenario> fitted_runs(std::vector<Scenario> chain, Transport& transport, double loss) {
  if (length(chain) <= kLanes) return chain;
  Partitions partitions(chain, transport);
  for (int count = kLanes; count < length(chain); count += kLanes) {
    std::vector<Scenario> means = partitions.means(count);
    if (partitions.whole_cost() - weighted_cost(means, transport) <= loss) return means;
  }
  return chain;
}

}  // namespace waystop

// The exact solver for one period: the layout that minimises its cost of demand plus a dual on each
// unit at each site.
//
// It is a branch and bound whose tree outlives the request. The leaves always partition the
// layouts, and each node keeps its cut, which holds whatever the duals are. So a new request walks
// the old tree at a few operations a site, and only leaves that have become too close to call need
// new prices or a new split. Thousands of similar requests cost little more than a few.
#pragma once

#include <queue>

#include "solve/context.h"
#include "solve/lagrangian/quotas.h"

namespace waystop {

class PricingProblem {
 public:
  struct Request {
    std::span<const double> duals;
    Choices choices;
    double tolerance = 0;  ///< Layouts that would gain less than this need not be found.
    int most_nodes = 0;    ///< New work allowed; without enough, the bound is weaker.
  };
  struct Answer {
    double bound = 0;  ///< Proven for every layout among the choices.
    bool complete = false;
    /// The best few layouts known, best first: their value with duals, and their id.
    std::vector<std::pair<double, int>> best;
  };

  /// Sites where `upper` is 0 will be closed in every request.
  PricingProblem(Context& context, int period, const Distribution& distribution, Multipliers start,
                 std::span<const int> upper);

  void reweigh(const Distribution& distribution);
  /// Adds a layout to those known, and returns its id.
  int remember(std::span<const int> layout);
  [[nodiscard]] const Layout& layout(int id) const { return known_[id].layout; }

  Answer solve(const Request& request);

 private:
  struct Known {
    Layout layout;
    double cost;
  };
  struct Node {
    int parent = -1;
    int below = -1;  ///< The child on the lower side of `split`. The other is next to it.
    Split split;
    /// Without a cut or prices of its own, a node uses those of its nearest ancestor.
    std::unique_ptr<Cut> cut;
    std::unique_ptr<Multipliers> multipliers;
    int weighing = 0;  ///< The count of `reweigh` calls when the cut was made.
  };
  using OpenLeaf = std::pair<double, int>;

  [[nodiscard]] double threshold() const;
  void rank_known();
  void note(int id);
  double try_layout(std::span<const int> layout);
  void walk(int node, const Cut* inherited, double bound, Quotas& quotas);
  void refresh(int node);
  [[nodiscard]] Quotas narrow(int node, Choices choices) const;
  [[nodiscard]] Counts open_sites(int node) const;
  [[nodiscard]] const Multipliers& multipliers_of(int node) const;
  VolumeAlgorithm tighten(int node, const Quotas& quotas);
  void work_on(OpenLeaf leaf);
  void check_cut(int node) const;

  Context& context_;
  int period_;
  Layout upper_;
  TablePtr table_;
  std::vector<double> weights_;
  int weighing_ = 0;
  std::vector<Known> known_;
  LayoutMap<int> ids_;
  std::vector<Node> nodes_;
  double multiplier_bytes_ = 0;

  const Request* request_ = nullptr;
  Answer answer_;
  std::priority_queue<OpenLeaf, std::vector<OpenLeaf>, std::greater<>> open_;
  Layout scratch_;
};

}  // namespace waystop

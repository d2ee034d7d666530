// One period's pricing problem: the layout that minimises its cost of demand, plus a site's dual
// for each unit there.
//
// It is a branch and bound whose tree outlives the request. The leaves always partition the
// layouts, and each node keeps its cut, which holds whatever the duals are. So a new request walks
// the old tree at a few operations a site, and only leaves that have become too close to call need
// new multipliers or a new split. Thousands of similar requests cost little more than a few.
#pragma once

#include <deque>
#include <queue>

#include "bounds/branch_and_price/context.h"
#include "bounds/branch_and_price/dual/quotas.h"
#include "bounds/branch_and_price/rough/rough_table.h"
#include "bounds/branch_and_price/tree/packed_cut.h"
#include "bounds/branch_and_price/tree/responses.h"

namespace waystop {

class PricingProblem {
 public:
  struct Request {
    std::span<const double> duals;
    Choices choices;
    double tolerance = 0;         ///< Layouts that would gain less than this need not be found.
    int most_nodes = 0;           ///< New work allowed; without enough, the bound is weaker.
    double warm_start_bytes = 0;  ///< Allowed for new nodes' multipliers.
  };
  struct Answer {
    double bound = 0;  ///< Proven for every layout among the choices.
    bool complete = false;
    /// The best few layouts known, best first: their value with duals, and their id.
    std::vector<std::pair<double, int>> best;
  };

  /// Sites where `upper` is 0 will be closed in every request. With `responses`, a layout costs
  /// what that says.
  PricingProblem(Context& context, int period, const Distribution& distribution, Multipliers start,
                 std::span<const int> upper, Responses* responses);

  void reweigh(const Distribution& distribution);
  /// After the terms of the responses have changed.
  void recost() { last_duals_.clear(); }
  /// Adds a layout to those known, and returns its id.
  int remember(std::span<const int> layout);
  [[nodiscard]] const Layout& layout(int id) const { return known_[id].layout; }
  /// The last new layout that no cut could rule out.
  [[nodiscard]] const Layout& latest() const { return known_.back().layout; }

  Answer solve(const Request& request);

  [[nodiscard]] std::int64_t tree_bytes() const {
    return tree_bytes_ + std::ssize(frontier_) * std::int64_t{2 * sizeof(Stopping)};
  }
  [[nodiscard]] std::int64_t warm_start_bytes() const { return warm_start_bytes_; }
  /// Forgets all but the root. Ids of layouts lapse.
  void prune();

 private:
  struct Known {
    Layout layout;
    double cost;
  };
  struct Node {
    int parent = -1;
    int below = -1;  ///< The child on the lower side of `split`. The other is next to it.
    Split split;
    /// Without a cut or multipliers of its own, a node uses those of its nearest ancestor.
    PackedCut cut;
    std::unique_ptr<Multipliers> multipliers;
    TablePtr table;    ///< With the weights of its multipliers, if the adversary responds.
    int weighing = 0;  ///< The count of `reweigh` calls when the cut was made.
  };
  /// What an ascent has made of a leaf.
  struct Tightened {
    Multipliers multipliers;
    Cut cut;
    double bound = 0;
    Layout layout;             ///< The choice under the cut.
    std::vector<double> mean;  ///< Of the choices on the way.
    TablePtr table;            ///< If it moved the weights.
  };
  /// A bound, and the node at which a walk stopped with it.
  using Stopping = std::pair<double, int>;

  [[nodiscard]] double threshold() const;
  /// The cost of demand at the best layout known.
  [[nodiscard]] double scale() const { return known_[answer_.best.front().second].cost; }
  [[nodiscard]] bool repeats(const Request& request) const;
  void begin();
  void rank_known();
  void note(int id);
  void walk(int node, int cut_from, double bound, Quotas& quotas);
  [[nodiscard]] int nearest_cut(int node) const;
  const Cut& cut_of(int node);
  void refresh(int node);
  [[nodiscard]] Quotas narrow(int node, Choices choices) const;
  [[nodiscard]] Counts open_sites(int node) const;
  [[nodiscard]] const Multipliers& multipliers_of(int node) const;
  [[nodiscard]] TablePtr table_of(int node) const;
  std::optional<Tightened> wander(int node, const Quotas& quotas, double enough);
  std::optional<Tightened> wander_roughly(int node, const Quotas& quotas, double enough);
  Tightened tighten(int node, const Quotas& quotas);
  [[nodiscard]] VolumeAlgorithm::Choose chooser(const Quotas& quotas) const;
  static Tightened result_of(const VolumeAlgorithm& ascent);
  bool open_lowest();
  void work_on(int node, double bound, Quotas& quotas);
  void fix_and_branch(int node, Quotas quotas, const Tightened& leaf);
  /// Returns the child on the lower side.
  int branch(int node, const Split& split);
  void keep(int node, const Cut& cut);
  void check_cut(int node, const Cut& cut) const;
  VolumeAlgorithm start_ascent(int node, const Quotas& quotas);

  Context& context_;
  int period_;
  Layout upper_;
  Responses* responses_;
  TablePtr table_;
  bool suits_rough_ = false;
  std::vector<double> weights_;
  int weighing_ = 0;
  std::vector<Known> known_;
  LayoutMap<int> ids_;
  std::deque<Node> nodes_;
  std::int64_t tree_bytes_ = 0;
  std::int64_t warm_start_bytes_ = 0;
  double warm_start_limit_ = 0;
  int wander_credit_ = 0;

  const Request* request_ = nullptr;
  std::optional<RoughTable> rough_;  ///< Large, and quick to make, so it lasts for one request.
  Answer answer_;
  /// With the layouts known, it covers all that could be the best. It lasts while requests repeat.
  std::priority_queue<Stopping, std::vector<Stopping>, std::greater<>> frontier_;
  std::vector<double> last_duals_;  ///< Empty if the frontier has lapsed.
  Choices last_choices_;
  Layout scratch_;
  Cut unpacked_;
  int unpacked_node_ = -1;
};

}  // namespace waystop

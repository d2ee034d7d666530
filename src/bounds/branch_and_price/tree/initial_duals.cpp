#include "bounds/branch_and_price/tree/initial_duals.h"

#include "bounds/branch_and_price/flow/paths.h"
#include "bounds/branch_and_price/flow/simplex_flow.h"
#include "bounds/branch_and_price/tuning.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// One pass through the periods. Each gives up a share of the slack of the best route through each
/// of its sites, and if `may_lower`, takes that share of the slack of the best route that skips it.
/// A route meets a period once, and the labels are kept true, so none gets cheaper than those in
/// use.
class SlackSweep {
 public:
  SlackSweep(const Network& network, Matrix<double>& serve, bool may_lower)
      : network_(network),
        serve_(serve),
        to_sink_(costs_to_sink(network, serve)),
        from_source_(to_sink_.size(), kInfinity),
        skipping_(network.periods(), kInfinity) {
    from_source_[0] = 0;
    for (int t = 0; t < network.periods(); ++t) {
      leave(network.hub(t), t);
      for (int j = 0; j < network.sites(); ++j) leave(network.ready(t, j), t);
      share_slack(t, may_lower);
      for (int j = 0; j < network.sites(); ++j) {
        from_source_[network.done(t, j)] = from_source_[network.ready(t, j)] + serve[t][j];
        leave(network.done(t, j), t + 1);
      }
    }
  }

 private:
  void leave(int node, int first_skipped) {
    network_.for_each_arc(node, [&](int head, double arc) {
      const double cost = from_source_[node] + arc;
      from_source_[head] = std::min(from_source_[head], cost);
      for (int t = first_skipped; network_.hub(t + 1) <= head; ++t) {
        skipping_[t] = std::min(skipping_[t], cost + to_sink_[head]);
      }
    });
  }

  void share_slack(int t, bool may_lower) {
    const auto through = [&](int j) {
      return from_source_[network_.ready(t, j)] + serve_[t][j] + to_sink_[network_.done(t, j)];
    };
    double best = skipping_[t];
    for (int j = 0; j < network_.sites(); ++j) best = std::min(best, through(j));
    const double level = may_lower ? skipping_[t] : best;
    for (int j = 0; j < network_.sites(); ++j) {
      if (through(j) < kInfinity) serve_[t][j] += tuning::kSlackShare * (level - through(j));
    }
  }

  const Network& network_;
  Matrix<double>& serve_;
  std::vector<double> to_sink_;
  std::vector<double> from_source_;
  std::vector<double> skipping_;  ///< The cost of the best route that does not serve in a period.
};

}  // namespace

Matrix<double> initial_duals(const Network& network, const Matrix<SiteGain>& gains,
                             const Domain& domain, const Stop& stop) {
  SimplexFlow flow(network, stop);
  flow.solve(gains, domain);
  Matrix<double> serve(network.periods(), network.sites(), kInfinity);
  for (int t = 0; t < network.periods(); ++t) {
    for (int j = 0; j < network.sites(); ++j) {
      if (domain.upper[t][j] > 0) serve[t][j] = network.serve_cost(j) - flow.break_even(t, j);
    }
  }
  for (int sweep = 0; sweep < tuning::kSlackSweeps; ++sweep) {
    stop.check();
    // Lowering a period's duals gains nothing unless the fleet's size is fixed.
    SlackSweep(network, serve, domain.min_units == domain.max_units);
  }
  Matrix<double> duals(network.periods(), network.sites());
  for (int t = 0; t < network.periods(); ++t) {
    for (int j = 0; j < network.sites(); ++j) {
      if (domain.upper[t][j] > 0) duals[t][j] = network.serve_cost(j) - serve[t][j];
    }
  }
  return duals;
}

}  // namespace waystop

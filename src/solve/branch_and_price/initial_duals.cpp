#include "solve/branch_and_price/initial_duals.h"

#include "solve/flow/paths.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// For each period, how much more than the best route the best one that skips it costs.
std::vector<double> slack_of_skipping(const Network& network,
                                      const std::vector<double>& from_source,
                                      const std::vector<double>& to_sink) {
  std::vector<double> slack(network.periods(), kInfinity);
  for (int node = 0; node < network.sink(); ++node) {
    const int period = network.period_of(node);
    const int first_skipped = node >= network.done(period, 0) ? period + 1 : period;
    network.for_each_arc(node, [&](int head, double cost) {
      const double extra = from_source[node] + cost + to_sink[head] - to_sink[0];
      for (int t = first_skipped; network.hub(t + 1) <= head; ++t) {
        slack[t] = std::min(slack[t], extra);
      }
    });
  }
  return slack;
}

}  // namespace

// A route has at most one stop or gap in each period, so if each takes up no more than its share of
// the slack of the best route through it, no route becomes cheaper than those in use.
Matrix<double> initial_duals(const Network& network, const FleetFlow& flow, const Domain& domain,
                             const Stop& stop) {
  const int periods = network.periods();
  Matrix<double> serve(periods, network.sites(), kInfinity);
  for (int t = 0; t < periods; ++t) {
    for (int j = 0; j < network.sites(); ++j) {
      if (domain.upper[t][j] > 0) serve[t][j] = network.serve_cost(j) - flow.break_even(t, j);
    }
  }
  // Lowering a period's duals gains nothing unless the fleet's size is fixed.
  const double lower = domain.min_units == domain.max_units ? 1 : 0;
  for (int round = 0; round < std::min(3 * periods, 100); ++round) {
    stop.check();
    const std::vector<double> from_source = costs_from_source(network, serve);
    const std::vector<double> to_sink = costs_to_sink(network, serve);
    const std::vector<double> skipping = slack_of_skipping(network, from_source, to_sink);
    for (int t = 0; t < periods; ++t) {
      for (int j = 0; j < network.sites(); ++j) {
        const double slack =
            from_source[network.done(t, j)] + to_sink[network.done(t, j)] - to_sink[0];
        if (slack < kInfinity) serve[t][j] += (lower * skipping[t] - slack) / periods;
      }
    }
  }
  Matrix<double> duals(periods, network.sites());
  for (int t = 0; t < periods; ++t) {
    for (int j = 0; j < network.sites(); ++j) {
      if (domain.upper[t][j] > 0) duals[t][j] = network.serve_cost(j) - serve[t][j];
    }
  }
  return duals;
}

}  // namespace waystop

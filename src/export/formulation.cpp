#include "export/formulation.h"

#include <algorithm>

#include "instance/network.h"
#include "model/limits.h"
#include "risk/mad_chain.h"
#include "support/text.h"

namespace waystop {
namespace {

constexpr int kLinkedSites = 4;
constexpr double kMostVariables = 5e7;

class Formulation {
 public:
  explicit Formulation(const Instance& instance)
      : instance_(instance),
        tariff_(instance.tariff),
        units_(instance.periods(), instance.sites()) {
    const bool mad = instance.model.name == ModelName::kMad;
    const double scenarios = mad ? 2.0 * tariff_.customers() + 1 : instance.demand.sample_count();
    const double size = scenarios * instance.periods() * tariff_.customers() * tariff_.sites();
    if (size > kMostVariables) {
      refuse(
          "the program would have up to {} variables, and the limit is {}; use fewer places, "
          "periods or samples",
          grouped(size), grouped(kMostVariables));
    }
    find_nearest_sites();
    add_flow();
    mad ? add_chains() : add_samples();
  }

  Program take() { return std::move(program_); }

 private:
  using Column = Program::Column;

  int add_equation(std::string name, double value = 0) {
    return program_.add_row({value, value, std::move(name)});
  }
  /// A row whose terms sum to at most 0.
  int add_limit(std::string name) { return program_.add_row({.name = std::move(name)}); }

  void find_nearest_sites() {
    for (int i = 0; i < tariff_.customers(); ++i) {
      std::vector<int>& sites = sites_of_.emplace_back();
      for (int j = 0; j < tariff_.sites(); ++j) {
        if (tariff_.access[j][i] < kInfinity) sites.push_back(j);
      }
      std::ranges::stable_sort(sites, {}, [&](int j) { return tariff_.access[j][i]; });
    }
  }

  // The row of a node has the node's number.
  int add_arc(int tail, int head, Column arc) {
    arc.entries = {{tail, -1}, {head, 1}};
    return program_.add_column(std::move(arc));
  }

  void add_flow() {
    const Network network(instance_, Stop());
    const Domain& domain = instance_.domain;
    const double most = std::min(domain.max_units, kMaxUnits);
    for (int node = 0; node <= network.sink(); ++node) add_equation(fmt::format("node_{}", node));
    add_arc(network.sink(), 0, {network.unit_cost(), 1.0 * domain.min_units, most, {}, "fleet", 1});
    for (int t = 0; t < units_.rows(); ++t) {
      for (int j = 0; j < units_.columns(); ++j) {
        units_[t][j] = add_arc(network.ready(t, j), network.done(t, j),
                               {network.serve_cost(j),
                                1.0 * domain.lower[t][j],
                                std::min<double>(domain.upper[t][j], most),
                                {},
                                fmt::format("n_{}_{}", t, j),
                                1});
      }
    }
    for (int node = 0; node < network.sink(); ++node) {
      network.for_each_arc(node, [&](int head, double cost) {
        add_arc(node, head, {.cost = cost, .name = fmt::format("move_{}_{}", node, head)});
      });
    }
  }

  /// One copy of the second stage. Its cost also counts in the row `tail`, if there is one.
  void add_scenario(int t, int s, std::span<const double> demand, double weight,
                    std::optional<int> tail) {
    const auto add_flow_of_demand = [&](std::string name, double cost, int row) {
      const int column =
          program_.add_column({weight * cost, 0, kInfinity, {{row, 1}}, std::move(name)});
      if (tail && cost != 0) program_.add_entry(*tail, column, cost);
      return column;
    };
    const int first_room = length(program_.rows());
    for (int j = 0; j < tariff_.sites(); ++j) {
      program_.add_entry(add_limit(fmt::format("room_{}_{}_{}", t, s, j)), units_[t][j],
                         -tariff_.capacity);
    }
    for (int i = 0; i < tariff_.customers(); ++i) {
      if (demand[i] == 0) continue;
      const int row = add_equation(fmt::format("demand_{}_{}_{}", t, s, i), demand[i]);
      add_flow_of_demand(fmt::format("u_{}_{}_{}", t, s, i), tariff_.unmet[i], row);
      for (int rank = 0; rank < length(sites_of_[i]); ++rank) {
        const int j = sites_of_[i][rank];
        const int served =
            add_flow_of_demand(fmt::format("z_{}_{}_{}_{}", t, s, i, j), tariff_.access[j][i], row);
        program_.add_entry(first_room + j, served, 1);
        if (rank >= kLinkedSites) continue;
        const int link = add_limit(fmt::format("link_{}_{}_{}_{}", t, s, i, j));
        program_.add_entry(link, served, 1);
        program_.add_entry(link, units_[t][j], -demand[i]);
      }
    }
  }

  void add_chains() {
    const MadChain chains(instance_);
    for (int t = 0; t < units_.rows(); ++t) {
      const std::vector<Scenario> scenarios = chains.merged(t, kAnyNumber);
      for (int s = 0; s < length(scenarios); ++s) {
        add_scenario(t, s, scenarios[s].demand, scenarios[s].weight, std::nullopt);
      }
    }
  }

  // CVaR as Rockafellar and Uryasev write it: a threshold, and each sample's cost above it.
  void add_samples() {
    const int samples = instance_.demand.sample_count();
    const double weight = instance_.model.cvar_weight;
    const int threshold =
        weight > 0 ? program_.add_column({.cost = weight, .name = "threshold"}) : -1;
    for (int s = 0; s < samples; ++s) {
      std::optional<int> tail;
      if (weight > 0) {
        tail = add_limit(fmt::format("tail_{}", s));
        program_.add_entry(*tail, threshold, -1);
        program_.add_column({weight / (samples * (1 - instance_.model.cvar_level)),
                             0,
                             kInfinity,
                             {{*tail, -1}},
                             fmt::format("above_{}", s)});
      }
      for (int t = 0; t < units_.rows(); ++t) {
        add_scenario(t, s, instance_.demand.samples()[s][t], (1 - weight) / samples, tail);
      }
    }
  }

  const Instance& instance_;
  const Tariff& tariff_;
  Matrix<int> units_;                       ///< The variable of each [period][site].
  std::vector<std::vector<int>> sites_of_;  ///< Those that may serve each customer, nearest first.
  Program program_;
};

}  // namespace

Program formulate(const Instance& instance) {
  using enum Feature;
  instance.require_only({kAccessLimits, kPriorities, kFees, kCountBounds, kLeastFleet, kShifts,
                         kDrivingCost, kClosedTime},
                        "the export");
  if (instance.model.radius > 0) {
    refuse("wasserstein has no program of a size that can be written; export saa or mad");
  }
  return Formulation(instance).take();
}

}  // namespace waystop

#include "export/formulation.h"

#include <algorithm>

#include "model/limits.h"
#include "model/model_choice.h"
#include "risk/mad_chain.h"
#include "solve/flow/network.h"
#include "support/text.h"

namespace waystop {
namespace {

constexpr int kLinkedSites = 4;
constexpr double kMostVariables = 5e7;

class Formulation {
 public:
  Formulation(const Problem& problem, const Model& model)
      : problem_(problem),
        model_(model),
        tariff_(problem),
        units_(problem.period_count(), problem.site_count()) {
    const bool mad = model.name == ModelName::kMad;
    const double scenarios = mad ? 2.0 * tariff_.customers() + 1 : problem.sample_count();
    const double size = scenarios * problem.period_count() * tariff_.customers() * tariff_.sites();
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

  Milp take() { return std::move(milp_); }

 private:
  using Variable = Milp::Variable;
  using Constraint = Milp::Constraint;

  void find_nearest_sites() {
    for (int i = 0; i < tariff_.customers(); ++i) {
      std::vector<int>& sites = sites_of_.emplace_back();
      for (int j = 0; j < tariff_.sites(); ++j) {
        if (tariff_.access[j][i] < kInfinity) sites.push_back(j);
      }
      std::ranges::stable_sort(sites, {}, [&](int j) { return problem_.distance[i][j]; });
    }
  }

  // The constraint of a node has the node's number.
  int add_arc(int tail, int head, Variable variable) {
    const int arc = milp_.add(std::move(variable));
    milp_.terms.insert(milp_.terms.end(), {{tail, arc, -1}, {head, arc, 1}});
    return arc;
  }

  void add_flow() {
    const Network network(problem_, Stop());
    const Box box = rule_box(problem_);
    const double most = std::min(box.max_units, kMaxUnits);
    for (int node = 0; node <= network.sink(); ++node) {
      milp_.add(Constraint{fmt::format("node_{}", node), true});
    }
    add_arc(network.sink(), 0, {"fleet", network.unit_cost(), 1.0 * box.min_units, most, true});
    for (int t = 0; t < units_.rows(); ++t) {
      for (int j = 0; j < units_.columns(); ++j) {
        units_[t][j] =
            add_arc(network.ready(t, j), network.done(t, j),
                    {fmt::format("n_{}_{}", t, j), network.serve_cost(j), 1.0 * box.lower[t][j],
                     std::min<double>(box.upper[t][j], most), true});
      }
    }
    for (int node = 0; node < network.sink(); ++node) {
      network.for_each_arc(node, [&](int head, double cost) {
        add_arc(node, head, {fmt::format("move_{}_{}", node, head), cost});
      });
    }
  }

  /// One copy of the second stage. Its cost also counts in the constraint `tail`, if there is one.
  void add_scenario(int t, int s, std::span<const double> demand, double weight,
                    std::optional<int> tail) {
    const auto add_flow_of_demand = [&](std::string name, double cost, int row) {
      const int variable = milp_.add(Variable{std::move(name), weight * cost});
      milp_.terms.push_back({row, variable, 1});
      if (tail && cost != 0) milp_.terms.push_back({*tail, variable, cost});
      return variable;
    };
    const int first_room = length(milp_.constraints);
    for (int j = 0; j < tariff_.sites(); ++j) {
      const int room = milp_.add(Constraint{fmt::format("room_{}_{}_{}", t, s, j)});
      milp_.terms.push_back({room, units_[t][j], -tariff_.capacity});
    }
    for (int i = 0; i < tariff_.customers(); ++i) {
      if (demand[i] == 0) continue;
      const int row =
          milp_.add(Constraint{fmt::format("demand_{}_{}_{}", t, s, i), true, demand[i]});
      add_flow_of_demand(fmt::format("u_{}_{}_{}", t, s, i), tariff_.unmet[i], row);
      for (int rank = 0; rank < length(sites_of_[i]); ++rank) {
        const int j = sites_of_[i][rank];
        const int served =
            add_flow_of_demand(fmt::format("z_{}_{}_{}_{}", t, s, i, j), tariff_.access[j][i], row);
        milp_.terms.push_back({first_room + j, served, 1});
        if (rank >= kLinkedSites) continue;
        const int link = milp_.add(Constraint{fmt::format("link_{}_{}_{}_{}", t, s, i, j)});
        milp_.terms.insert(milp_.terms.end(),
                           {{link, served, 1}, {link, units_[t][j], -demand[i]}});
      }
    }
  }

  void add_chains() {
    const MadChain chains(problem_, tariff_, model_);
    for (int t = 0; t < units_.rows(); ++t) {
      const std::vector<Scenario> scenarios = chains.merged(t, kAnyNumber);
      for (int s = 0; s < length(scenarios); ++s) {
        add_scenario(t, s, scenarios[s].demand, scenarios[s].weight, std::nullopt);
      }
    }
  }

  // CVaR as Rockafellar and Uryasev write it: a threshold, and each sample's cost above it.
  void add_samples() {
    const int samples = problem_.sample_count();
    const double weight = model_.cvar_weight;
    const int threshold = weight > 0 ? milp_.add(Variable{"threshold", weight}) : -1;
    for (int s = 0; s < samples; ++s) {
      std::optional<int> tail;
      if (weight > 0) {
        tail = milp_.add(Constraint{fmt::format("tail_{}", s)});
        const int above = milp_.add(
            Variable{fmt::format("above_{}", s), weight / (samples * (1 - model_.cvar_level))});
        milp_.terms.insert(milp_.terms.end(), {{*tail, threshold, -1}, {*tail, above, -1}});
      }
      for (int t = 0; t < units_.rows(); ++t) {
        add_scenario(t, s, problem_.demand.samples[s][t], (1 - weight) / samples, tail);
      }
    }
  }

  const Problem& problem_;
  Model model_;
  Tariff tariff_;
  Matrix<int> units_;                       ///< The variable of each [period][site].
  std::vector<std::vector<int>> sites_of_;  ///< Those that may serve each customer, nearest first.
  Milp milp_;
};

}  // namespace

Milp formulate(const Problem& problem, const Model& model) {
  const Model resolved = resolve(problem, model);
  if (resolved.radius > 0) {
    refuse("wasserstein has no program of a size that can be written; export saa or mad");
  }
  return Formulation(problem, resolved).take();
}

}  // namespace waystop

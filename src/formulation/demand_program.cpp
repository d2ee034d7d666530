#include "formulation/demand_program.h"

#include "risk/mad_chain.h"
#include "support/text.h"

namespace waystop {
namespace {

constexpr int kLinkedSites = 4;

std::vector<int> sites_by_cost(const ServiceCosts& service_costs, int customer) {
  std::vector<int> sites;
  for (int j = 0; j < service_costs.sites(); ++j) {
    if (service_costs.access[j][customer] < kInfinity) sites.push_back(j);
  }
  std::ranges::stable_sort(sites, {}, [&](int j) { return service_costs.access[j][customer]; });
  return sites;
}

/// How far `demand` is from `sample`, if it is that with some customers raised to their highs.
std::optional<double> rise_from(std::span<const double> sample, std::span<const double> demand,
                                std::span<const double> high) {
  double rise = 0;
  for (int i = 0; i < length(sample); ++i) {
    if (demand[i] != sample[i] && demand[i] != high[i]) return std::nullopt;
    rise += demand[i] - sample[i];
  }
  return rise;
}

}  // namespace

DemandProgram::DemandProgram(Program& program, const Instance& instance, const RouteProgram& routes,
                             ProgramUse use, const Stop& stop)
    : program_(program),
      instance_(instance),
      service_costs_(instance.service_costs),
      routes_(routes),
      use_(use),
      stop_(stop) {
  for (int i = 0; i < service_costs_.customers(); ++i)
    sites_of_.push_back(sites_by_cost(service_costs_, i));
  for (int w = 0; w < instance.windows(); ++w)
    dearest_ += dot(instance.demand.summary().high[w], service_costs_.unmet);
  const Model& model = instance.model;
  if (model.name == ModelName::kMad) {
    add_chains();
  } else if (model.radius == 0) {
    add_samples();
  } else {
    if (model.cvar_weight < 1) add_adversary(1 - model.cvar_weight, 0);
    if (model.cvar_weight > 0) add_adversary(model.cvar_weight, model.cvar_level);
    for (const Matrix<double>& sample : instance.demand.samples()) {
      for (int w = 0; w < sample.rows(); ++w) add_outcome(w, sample[w]);
    }
  }
}

double DemandProgram::size_for(const Instance& instance) {
  const ServiceCosts& service_costs = instance.service_costs;
  const auto is_finite = [](double cost) { return cost < kInfinity; };
  const double choices = 1 + 1.0 * std::ranges::count_if(service_costs.access.cells(), is_finite) /
                                 service_costs.customers();
  double demands = 0;
  for (int w = 0; w < instance.windows(); ++w) {
    if (instance.model.name == ModelName::kMad) {
      const double places =
          service_costs.customers() - std::ranges::count(instance.demand.summary().high[w], 0.0);
      demands += (2 * places + 1) * places;
      continue;
    }
    for (int s = 0; s < instance.demand.sample_count(); ++s)
      demands += length(instance.demand.support(s, w));
  }
  return demands * choices;
}

/// `most` must not bind.
int DemandProgram::add_amount(std::string name, double cost, double most) {
  return program_.add_column(
      {cost, 0, use_ == ProgramUse::kFile ? kInfinity : most, {}, std::move(name)});
}

/// Limits what the columns of a row take from a site to `demand` for each unit there, or, if that
/// is more than a period's capacity, to what those units can serve. A building adds its own.
int DemandProgram::add_link(std::string name, int window, int site, double demand) {
  const int row = program_.add_row(
      {.upper = std::min(demand, instance_.building(window, site)), .name = std::move(name)});
  for (int type = 0; type < length(instance_.types); ++type) {
    const double capacity = instance_.types[type].capacity;
    if (demand > capacity) {
      program_.add_entry(row, routes_.periods_served(type, window, site), -capacity);
    } else if (demand > 0) {
      program_.add_entry(row, routes_.visitors(type, window, site), -demand);
    }
  }
  return row;
}

/// One copy of the second stage. Its cost also counts in the row `tally`, if there is one.
void DemandProgram::add_scenario(int window, int s, std::span<const double> demand, double weight,
                                 std::optional<int> tally) {
  stop_.check();
  const int first_room = length(program_.rows());
  for (int j = 0; j < service_costs_.sites(); ++j) {
    add_link(fmt::format("room_{}_{}_{}", window, s, j), window, j, sum(demand));
  }
  ScenarioColumns& columns = scenarios_.emplace_back(ScenarioColumns{window, {}});
  for (int i = 0; i < service_costs_.customers(); ++i) {
    if (demand[i] == 0) continue;
    const std::string cell = fmt::format("{}_{}_{}", window, s, i);
    const int row = program_.add_row({demand[i], demand[i], "demand_" + cell});
    const auto add_share = [&](std::string name, double cost) {
      const int column = add_amount(std::move(name), weight * cost, demand[i]);
      program_.add_entry(row, column, 1);
      if (tally && cost != 0) program_.add_entry(*tally, column, cost);
      return column;
    };
    const int unserved = add_share("u_" + cell, service_costs_.unmet[i]);
    columns.places.push_back({demand[i], sites_of_[i], unserved + 1});
    for (int rank = 0; rank < length(sites_of_[i]); ++rank) {
      const int j = sites_of_[i][rank];
      const int served = add_share(fmt::format("z_{}_{}", cell, j), service_costs_.access[j][i]);
      program_.add_entry(first_room + j, served, 1);
      if (rank >= kLinkedSites) continue;
      program_.add_entry(add_link(fmt::format("link_{}_{}", cell, j), window, j, demand[i]), served,
                         1);
    }
  }
}

void DemandProgram::add_chains() {
  const MadChain chains(instance_);
  for (int w = 0; w < instance_.windows(); ++w) {
    const std::vector<Scenario> scenarios = chains.merged(w, kAnyNumber);
    for (int s = 0; s < length(scenarios); ++s)
      add_scenario(w, s, scenarios[s].demand, scenarios[s].weight, std::nullopt);
  }
}

/// CVaR as Rockafellar and Uryasev write it: a threshold, and each sample's cost above it. Returns
/// the rows in which the samples' costs are to be summed.
std::vector<int> DemandProgram::add_tail(double share, double level) {
  const int samples = instance_.demand.sample_count();
  const int threshold = add_amount("threshold", share, dearest_);
  std::vector<int> rows;
  for (int s = 0; s < samples; ++s) {
    const int above =
        add_amount(fmt::format("above_{}", s), share / (samples * (1 - level)), dearest_);
    const std::vector<Program::Entry> entries = {{threshold, -1}, {above, -1}};
    rows.push_back(program_.add_row({.name = fmt::format("tail_{}", s)}, entries));
  }
  return rows;
}

void DemandProgram::add_samples() {
  const int samples = instance_.demand.sample_count();
  const double share = instance_.model.cvar_weight;
  const std::vector<int> tails =
      share > 0 ? add_tail(share, instance_.model.cvar_level) : std::vector<int>();
  for (int s = 0; s < samples; ++s) {
    for (int w = 0; w < instance_.windows(); ++w) {
      add_scenario(w, s, instance_.demand.samples()[s][w], (1 - share) / samples,
                   tails.empty() ? std::nullopt : std::optional(tails[s]));
    }
  }
}

void DemandProgram::add_adversary(double share, double level) {
  const std::vector<int> tails = add_tail(share, level);
  const double cost = share * instance_.model.radius / (1 - level);
  Adversary adversary{add_amount("rho", cost, std::ranges::max(service_costs_.unmet)),
                      Matrix<int>(instance_.windows(), length(tails))};
  for (int w = 0; w < instance_.windows(); ++w) {
    for (int s = 0; s < length(tails); ++s) {
      adversary.gains[w][s] = add_amount("g", 0, dearest_);
      program_.add_entry(tails[s], adversary.gains[w][s], 1);
    }
  }
  adversaries_.push_back(std::move(adversary));
}

void DemandProgram::add_outcome(int window, std::span<const double> demand) {
  if (!outcomes_.emplace(window, std::vector(demand.begin(), demand.end())).second) return;
  const int cost = add_amount("cost", 0, dearest_);
  const int tally = program_.add_row({});
  program_.add_entry(tally, cost, -1);
  add_scenario(window, length(outcomes_), demand, 0, tally);
  const DemandData& data = instance_.demand;
  for (int s = 0; s < data.sample_count(); ++s) {
    const std::optional<double> rise =
        rise_from(data.samples()[s][window], demand, data.summary().high[window]);
    if (!rise) continue;
    for (const auto& [price, gains] : adversaries_) {
      std::vector<Program::Entry> entries = {{cost, 1}, {gains[window][s], -1}};
      if (*rise > 0) entries.push_back({price, -*rise});
      program_.add_row({}, entries);
    }
  }
}

bool DemandProgram::add_worst_case(const DemandModel& model, const Weights& weights) {
  const std::size_t known = outcomes_.size();
  for (int w = 0; !adversaries_.empty() && w < instance_.windows(); ++w) {
    for (const Scenario& scenario : model.scenarios(w, weights)) add_outcome(w, scenario.demand);
  }
  return outcomes_.size() > known;
}

}  // namespace waystop

#include "solve/plans/clash.h"

#include <fmt/format.h>

#include "solve/flow/fleet_flow.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

std::optional<Plan> try_to_keep(const Problem& problem, const Network& network) {
  Box box = rule_box(problem);
  box.min_units = 0;
  box.max_units = std::min(box.max_units, sum(box.lower.cells()));
  const Stop never;
  FleetFlow flow(network, never);
  return round_to_plan(flow, Matrix<double>(network.periods(), network.sites()), box, 1);
}

bool has_plan(const Problem& problem) {
  return try_to_keep(problem, Network(problem, Stop())).has_value();
}

std::string describe(const Problem& problem, const Promise& promise) {
  return fmt::format("the promised stop{} at {} in period {}",
                     promise.units > 1 ? " of " + counted(promise.units, "unit") : "",
                     quote(problem.sites[promise.site].id), quote(problem.periods[promise.period]));
}

/// Drops every promise without which the rest still clash, in halves so that it takes few trials.
void drop_needless_promises(Problem& problem) {
  const Network network(problem, Stop());
  std::vector<Promise>& promised = problem.rules.promised;
  for (int run = length(promised); run > 1;) {
    run = (run + 1) / 2;
    for (int first = 0; first < length(promised);) {
      const std::vector<Promise> before = promised;
      promised.erase(promised.begin() + first,
                     promised.begin() + std::min(first + run, length(promised)));
      if (!try_to_keep(problem, network)) continue;
      promised = before;
      first += run;
    }
  }
}

/// Lifts rules one by one from a problem with no plan, and notes those that the clash needs.
class Clash {
 public:
  explicit Clash(Problem problem) : problem_(std::move(problem)) {
    problem_.demand = {};
    drop_needless_promises(problem_);
    for (const Promise& promise : problem_.rules.promised) {
      rules_.push_back(describe(problem_, promise));
    }
    try_site_rules();
    if (const auto depot = problem_.rules.depot) {
      try_without(problem_.rules.depot,
                  "the drive from and to the depot " + quote(problem_.sites[depot->site].id));
    }
    if (const auto most = problem_.fleet.max_units) {
      try_without(problem_.fleet.max_units, fmt::format("fleet.max_units = {}", *most));
    }
  }

  [[nodiscard]] const std::vector<std::string>& rules() const { return rules_; }

 private:
  template <typename Rule>
  void try_without(Rule& rule, const std::string& description) {
    if (rule == Rule{}) return;
    Rule lifted = std::exchange(rule, Rule{});
    if (!has_plan(problem_)) return;
    rule = std::move(lifted);
    rules_.push_back(description);
  }

  void try_site_rules() {
    for (const Promise& promise : problem_.rules.promised) {
      Site& site = problem_.sites[promise.site];
      if (!site.open.empty() && !site.open[promise.period]) {
        try_without(site.open,
                    fmt::format("the hours of {}, which is closed in period {}", quote(site.id),
                                quote(problem_.periods[promise.period])));
      }
      if (site.max_units && *site.max_units < promise.units) {
        try_without(site.max_units,
                    fmt::format("max_units = {} at {}", *site.max_units, quote(site.id)));
      }
    }
  }

  Problem problem_;
  std::vector<std::string> rules_;
};

}  // namespace

Plan plan_for_promises(const Problem& problem) {
  const Fleet& fleet = problem.fleet;
  if (fleet.min_units > fleet.max_units.value_or(fleet.min_units)) {
    throw InfeasibleError(fmt::format(
        "no plan fits: fleet.min_units = {} is above fleet.max_units = {}; change one of them",
        fleet.min_units, *fleet.max_units));
  }
  if (problem.rules.promised.empty()) return {};
  if (std::optional<Plan> plan = try_to_keep(problem, Network(problem, Stop()))) return *plan;
  throw InfeasibleError(
      fmt::format("no plan fits: given the travel times, these rules cannot all hold, so ease one "
                  "of them:\n  - {}",
                  fmt::join(Clash(problem).rules(), "\n  - ")));
}

}  // namespace waystop

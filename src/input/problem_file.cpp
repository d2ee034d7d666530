#include "input/problem_file.h"

#include "input/problem_keys.h"
#include "model/limits.h"
#include "support/numbers.h"

namespace waystop {
namespace {

Place read_place(const Node& node, std::vector<std::string> keys) {
  keys.insert(keys.begin(), {"id", "name", "x", "y", "lat", "lon"});
  node.allow_keys(keys);
  return {node.at("id").label(), node.text("name").value_or(""),
          node.number("x"),      node.number("y"),
          node.number("lat"),    node.number("lon")};
}

Customer read_customer(const Node& node) {
  return {read_place(node, {"priority"}), node.number("priority").value_or(1)};
}

Site read_site(const Node& node, const NameIndex& periods, int period_count) {
  Site site{read_place(node, {"fee", "max_units", "open"}),
            node.number("fee").value_or(0),
            node.whole_number("max_units"),
            {}};
  if (const std::optional<Node> open = node.find("open")) {
    site.open.resize(period_count);
    for (const Node& period : open->items()) site.open[periods.at(period)] = true;
  }
  return site;
}

Demand read_demand(const Node& node) {
  node.allow_keys({"samples", "dates", "low", "high", "mean", "mad"});
  Demand demand;
  if (const std::optional<Node> samples = node.find("samples")) {
    for (const Node& sample : samples->items()) demand.samples.push_back(sample.matrix());
  }
  if (const std::optional<Node> dates = node.find("dates")) {
    for (const Node& date : dates->items()) demand.dates.push_back(date.text());
  }
  if (const auto low = node.find("low")) demand.low = low->matrix();
  if (const auto high = node.find("high")) demand.high = high->matrix();
  if (const auto mean = node.find("mean")) demand.mean = mean->matrix();
  if (const auto mad = node.find("mad")) demand.mad = mad->matrix();
  return demand;
}

}  // namespace

Problem read_problem_file(const std::filesystem::path& path) {
  const Document document = Document::read_json(path);
  document.check_format();
  const Node root = document.root();
  root.allow_keys({"format", "periods", "closed_after", "customers", "sites", "distance",
                   "travel_periods", "site_distance", "fleet", "costs", "demand", "rules"});
  const std::optional<Node> samples = root.at("demand").find("samples");
  check_size(root.at("periods").size(), root.at("customers").size(), root.at("sites").size(),
             samples ? samples->size() : 0);

  Problem problem;
  for (const Node& period : root.at("periods").items()) problem.periods.push_back(period.label());
  const NameIndex periods(problem.periods, "period");
  if (const std::optional<Node> closed = root.find("closed_after")) {
    for (const Node& time : closed->items()) problem.closed_after.push_back(time.number());
  }
  for (const Node& node : root.at("customers").items()) {
    problem.customers.push_back(read_customer(node));
  }
  for (const Node& node : root.at("sites").items()) {
    problem.sites.push_back(read_site(node, periods, problem.period_count()));
  }
  problem.distance = root.at("distance").matrix(kInfinity);
  problem.travel_periods = root.at("travel_periods").matrix(kInfinity);
  if (const auto driven = root.find("site_distance")) {
    problem.site_distance = driven->matrix(kInfinity);
  }
  problem.fleet = read_fleet(root.at("fleet"));
  problem.costs = read_costs(root.at("costs"));
  problem.demand = read_demand(root.at("demand"));
  if (const std::optional<Node> rules = root.find("rules")) {
    const RuleTimes times{[&](const Node& node) { return std::vector{periods.at(node)}; },
                          [](const Node& node) { return node.whole_number(); }};
    problem.rules = read_rules(*rules, NameIndex::of_places(problem.sites, "site"), times);
  }
  validate(problem);
  return problem;
}

}  // namespace waystop

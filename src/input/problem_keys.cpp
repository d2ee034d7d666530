#include "input/problem_keys.h"

#include <algorithm>

#include "model/model_choice.h"
#include "support/numbers.h"

namespace waystop {

Fleet read_fleet(const Node& node) {
  node.allow_keys({"capacity", "unit_cost", "max_units", "min_units", "units"});
  Fleet fleet{.capacity = node.at("capacity").number(),
              .unit_cost = node.at("unit_cost").number(),
              .min_units = node.whole_number("min_units").value_or(0),
              .max_units = node.whole_number("max_units")};
  if (const std::optional<int> exactly = node.whole_number("units")) {
    if (node.find("min_units") || fleet.max_units) {
      refuse("fleet.units fixes the fleet's size; drop it, or drop min_units and max_units");
    }
    if (*exactly < 0) node.at("units").expected("a whole number, 0 or more");
    fleet.max_units = fleet.min_units = *exactly;
  }
  return fleet;
}

Costs read_costs(const Node& node) {
  node.allow_keys({"access", "unmet", "moving", "per_km"});
  return {.access = node.at("access").number(),
          .unmet = node.at("unmet").number(),
          .moving = node.number("moving").value_or(0),
          .per_km = node.number("per_km").value_or(0)};
}

Model read_model(const Node& node) {
  node.allow_keys({"name", "radius", "cvar_weight", "cvar_level", "recent", "scale", "widen"});
  Model model;
  set_name(model, in_context("model.name",
                             [&] { return parse_model_name(node.text("name").value_or("auto")); }));
  if (const std::optional<Node> radius = node.find("radius")) {
    set_radius(model, radius->as_cell() == "auto" ? std::nullopt : std::optional(radius->number()));
  }
  model.cvar_weight = node.number("cvar_weight").value_or(model.cvar_weight);
  model.cvar_level = node.number("cvar_level").value_or(model.cvar_level);
  model.recent = node.whole_number("recent");
  model.scale = node.number("scale").value_or(model.scale);
  model.widen = node.number("widen").value_or(model.widen);
  return model;
}

Rules read_rules(const Node& node, const NameIndex& sites, const RuleTimes& times) {
  node.allow_keys({"travel_limit", "depot", "promised"});
  Rules rules;
  rules.travel_limit = node.number("travel_limit");
  if (const std::optional<Node> depot = node.find("depot"); depot && depot->is_table()) {
    depot->allow_keys({"site", "every"});
    const std::optional<Node> every = depot->find("every");
    rules.depot = {sites.at(depot->at("site")),
                   every ? std::optional(times.shift(*every)) : std::nullopt};
  } else if (depot) {
    rules.depot = {sites.at(*depot), std::nullopt};
  }
  const std::optional<Node> promised = node.find("promised");
  for (const Node& promise : promised ? promised->items() : std::vector<Node>()) {
    promise.allow_keys({"site", "period", "units"});
    for (const int period : times.periods(promise.at("period"))) {
      rules.promised.push_back(
          {sites.at(promise.at("site")), period, promise.whole_number("units").value_or(1)});
    }
  }
  return rules;
}

NameIndex::NameIndex(std::vector<std::string> names, std::string what)
    : names_(std::move(names)), what_(std::move(what)) {
  for (int at = 0; at < length(names_); ++at) index_.emplace(names_[at], at);
}

std::optional<int> NameIndex::find(const std::string& name) const {
  const auto entry = index_.find(name);
  return entry == index_.end() ? std::nullopt : std::optional(entry->second);
}

int NameIndex::at(const Node& node) const {
  const std::string name = node.label();
  const std::optional<int> found = find(name);
  if (!found) {
    refuse("{}: there is no {} {}; did you mean {}?", node.path(), what_, quote(name),
           quote(nearest_to(name)));
  }
  if (index_.size() < names_.size() && std::ranges::count(names_, name) > 1) {
    refuse("{}: more than one {} is called {}; give each its own name", node.path(), what_,
           quote(name));
  }
  return *found;
}

}  // namespace waystop

#include "input/assemble/problem_keys.h"

#include <algorithm>
#include <charconv>

#include "input/assemble/field_reader.h"
#include "model/model_choice.h"
#include "model/paper_options.h"
#include "support/numbers.h"

namespace waystop {
namespace {

std::uint64_t read_seed(const Node& node) {
  const std::string text = node.as_cell();
  std::uint64_t seed = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), seed);
  if (error != std::errc() || *end != 0) node.expected("a whole number, 0 or more");
  return seed;
}

}  // namespace

Fleet read_fleet(const Node& node) { return FieldReader().read_fleet(node); }

Costs read_costs(const Node& node) {
  Costs costs;
  FieldReader().read_record(node, costs);
  return costs;
}

Model read_model(const Node& node) {
  node.allow_keys({"name", "radius", "cvar_weight", "cvar_level", "recent", "scale", "widen",
                   "forecast", "seed", "skip"});
  Model model;
  set_name(model, at_key("model.name",
                         [&] { return parse_model_name(node.text("name").value_or("auto")); }));
  if (const std::optional<Node> radius = node.find("radius")) {
    set_radius(model, radius->as_cell() == "auto" ? std::nullopt : std::optional(radius->number()));
  }
  model.cvar_weight = node.number("cvar_weight").value_or(model.cvar_weight);
  model.cvar_level = node.number("cvar_level").value_or(model.cvar_level);
  model.recent = node.whole_number("recent");
  model.scale = node.number("scale").value_or(model.scale);
  model.widen = node.number("widen").value_or(model.widen);
  if (const std::optional<std::string> forecast = node.text("forecast"))
    model.forecast = at_key("model.forecast", [&] { return parse_forecast(*forecast); });
  if (const std::optional<Node> seed = node.find("seed")) model.seed = read_seed(*seed);
  if (const std::optional<Node> skip = node.find("skip")) {
    for (const Node& day : skip->items()) model.skip.push_back(day.text());
  }
  return model;
}

PaperOptions read_paper_options(const Node& node) {
  std::vector<std::string> keys = {"engine"};
  for (const PaperSwitch& one : kPaperSwitches) keys.emplace_back(one.key);
  node.allow_keys(keys);
  PaperOptions options;
  for (const PaperSwitch& one : kPaperSwitches) {
    if (const std::optional<Node> value = node.find(one.key)) options.*one.member = value->flag();
  }
  if (const std::optional<std::string> engine = node.text("engine"))
    options.engine = at_key("paper.engine", [&] { return parse_engine(*engine); });
  return options;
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
    refuse(bad_value(node.path()), "{}: there is no {} {}; did you mean {}?", node.path(), what_,
           quote(name), quote(nearest_to(name)));
  }
  if (index_.size() < names_.size() && std::ranges::count(names_, name) > 1) {
    refuse("{}: more than one {} is called {}; give each its own name", node.path(), what_,
           quote(name));
  }
  return *found;
}

}  // namespace waystop

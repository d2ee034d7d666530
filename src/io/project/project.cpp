#include "io/project/project.h"

#include "io/problem_keys.h"
#include "io/project/demand_log.h"
#include "io/project/places.h"
#include "io/project/roads.h"
#include "model/model_choice.h"

namespace waystop {
namespace {

Model read_model(const Node& node) {
  node.allow_keys({"name", "radius", "cvar_weight", "cvar_level"});
  Model model;
  if (const std::optional<std::string> name = node.text("name")) {
    model.name = in_context("model.name", [&] { return parse_model_name(*name); });
  }
  model.radius = node.number("radius").value_or(model.radius);
  model.cvar_weight = node.number("cvar_weight").value_or(model.cvar_weight);
  model.cvar_level = node.number("cvar_level").value_or(model.cvar_level);
  if (model.radius > 0 && !model.name) model.name = ModelName::kWasserstein;
  return model;
}

/// All of `problem.toml`, read before the tables so that its mistakes show at once.
struct Settings {
  TableFile places;
  TableFile demand;
  Calendar calendar;
  Roads roads;
  Fleet fleet;
  Costs costs;
  Model model;
};

Settings read_settings(const std::filesystem::path& path) {
  const Document document = Document::read_toml(path);
  document.check_format();
  const Node root = document.root();
  root.allow_keys(
      {"format", "places", "demand", "encoding", "calendar", "travel", "fleet", "costs", "model"});
  const auto table = [&](const std::string& key) {
    return TableFile{path.parent_path() / root.at(key).text(), root.text("encoding").value_or("")};
  };
  const Calendar calendar(root.at("calendar"));
  const std::optional<Node> model = root.find("model");
  return {table("places"),
          table("demand"),
          calendar,
          Roads(root.at("travel"), calendar),
          read_fleet(root.at("fleet")),
          read_costs(root.at("costs")),
          model ? read_model(*model) : Model{}};
}

}  // namespace

Input read_project(const std::filesystem::path& path) {
  Settings settings = in_context(path.string(), [&] { return read_settings(path); });
  Input input{.problem = {.fleet = settings.fleet, .costs = settings.costs},
              .model = settings.model};
  read_places(settings.places, input);
  read_demand_log(settings.demand, settings.calendar, input);
  input.problem.periods = settings.calendar.period_names();
  input.problem.closed_after = settings.calendar.closed_after();
  settings.roads.apply_to(input.problem);
  in_context(path.string(), [&] {
    validate(input.problem);
    resolve(input.problem, input.model);
  });
  return input;
}

}  // namespace waystop

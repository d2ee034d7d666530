#include "input/plan_file.h"

#include "input/problem_keys.h"
#include "input/schedule_table.h"
#include "waystop/files.h"

namespace waystop {
namespace {

Unit read_unit(const Node& node, const NameIndex& sites, std::size_t number) {
  node.allow_keys({"id", "stops"});
  const std::optional<Node> id = node.find("id");
  Unit unit{id ? id->label() : std::to_string(number), {}};
  for (const Node& stop : node.at("stops").items()) {
    unit.stops.push_back(stop.is_null() ? kNotServing : sites.at(stop));
  }
  return unit;
}

bool is_table(const std::filesystem::path& path) {
  const std::string ending = lower_case(path.extension().string());
  return ending == ".csv" || ending == ".tsv" || ending == ".txt" || ending == ".xlsx";
}

}  // namespace

Plan read_plan(const std::filesystem::path& path, const Problem& problem) {
  if (is_table(path)) return read_schedule(path, problem);
  return in_context(path.string(), [&] {
    const Document document = Document::read_json(path);
    document.check_format();
    const NameIndex sites = NameIndex::of_places(problem.sites, "site");
    Plan plan;
    for (const Node& node : document.root().at("units").items()) {
      plan.units.push_back(read_unit(node, sites, plan.units.size() + 1));
    }
    return plan;
  });
}

std::optional<Model> read_chosen_model(const std::filesystem::path& path) {
  if (is_table(path)) return std::nullopt;
  return in_context(path.string(), [&] {
    const Document document = Document::read_json(path);
    const Node root = document.root();
    return root.find("choice") ? std::optional(read_model(root.at("model"))) : std::nullopt;
  });
}

}  // namespace waystop

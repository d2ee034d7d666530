#include "io/json_writer.h"
#include "io/problem_keys.h"
#include "model/model_choice.h"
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

std::string_view to_string(Status status) {
  if (status == Status::kOptimal) return "optimal";
  return status == Status::kTimeLimit ? "time_limit" : "interrupted";
}

void add_value(OrderedJson& json, const Evaluation& evaluation) {
  const Model& model = evaluation.model;
  json["model"] = {{"name", to_string(model.name.value())},
                   {"radius", model.radius},
                   {"cvar_weight", model.cvar_weight},
                   {"cvar_level", model.cvar_level}};
  json["objective"] = evaluation.objective();
}

void add_details(OrderedJson& json, const Problem& problem, const Plan& plan,
                 const Evaluation& evaluation) {
  const auto& [model, cost, service] = evaluation;
  json["cost"] = {{"fleet", cost.fleet}, {"moving", cost.moving}, {"demand", cost.demand}};
  json["service"] = {{"served", service.served}, {"unserved", service.unserved}};
  json["units"] = OrderedJson::array();
  for (const Unit& unit : plan.units) {
    OrderedJson stops = OrderedJson::array();
    for (const int site : unit.stops) {
      stops.push_back(site == kNotServing ? OrderedJson(nullptr)
                                          : OrderedJson(problem.sites.at(site).id));
    }
    json["units"].push_back({{"id", unit.id}, {"stops", std::move(stops)}});
  }
}

}  // namespace

Plan read_plan(const std::filesystem::path& path, const Problem& problem) {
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

std::string to_json(const Problem& problem, const Solution& solution) {
  OrderedJson json = {{"format", 1}, {"status", to_string(solution.status)}};
  add_value(json, solution.evaluation);
  json["lower_bound"] = solution.lower_bound;
  json["gap"] = solution.gap();
  add_details(json, problem, solution.plan, solution.evaluation);
  json["seconds"] = solution.seconds;
  return layout_json(json);
}

std::string to_json(const Problem& problem, const Plan& plan, const Evaluation& evaluation) {
  OrderedJson json = {{"format", 1}};
  add_value(json, evaluation);
  add_details(json, problem, plan, evaluation);
  return layout_json(json);
}

}  // namespace waystop

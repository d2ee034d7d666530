#include "input/plan_file.h"

#include "input/field_reader.h"
#include "input/schedule_table.h"
#include "waystop/files.h"

namespace waystop {
namespace {

bool is_table(const std::filesystem::path& path) {
  const std::string ending = lower_case(path.extension().string());
  return ending == ".csv" || ending == ".tsv" || ending == ".txt" || ending == ".xlsx" ||
         ending == ".geojson";
}

}  // namespace

Plan read_plan(const Node& root, const Problem& problem) {
  const NameIndex sites = NameIndex::of_places(problem.sites, "site");
  const RuleTimes no_times;
  const Node units = root.at("units");
  Plan plan;
  // A result's other keys say what the plan cost, which is worked out afresh.
  FieldReader(sites, no_times).read_record(root, plan, root.keys());
  for (int at = 0; at < length(plan.units); ++at) {
    if (!units.at(at).find("id")) plan.units[at].id = std::to_string(at + 1);
  }
  return plan;
}

Plan read_plan(const std::filesystem::path& path, const Problem& problem) {
  if (is_table(path)) return read_schedule(path, problem);
  return in_context(path.string(), [&] {
    const Document document = Document::read_json(path);
    document.check_format();
    return read_plan(document.root(), problem);
  });
}

Plan read_plan(const std::filesystem::path& path, const Input& input,
               std::vector<std::string>& warnings) {
  return is_table(path) ? read_schedule_or_timetable(path, input, warnings)
                        : read_plan(path, input.problem);
}

std::optional<Model> read_chosen_model(const Node& root) {
  const std::optional<Node> model = root.find("model");
  const bool chosen =
      root.find("choice") || (model && model->is_table() && model->find("forecast"));
  return chosen ? std::optional(read_model(root.at("model"))) : std::nullopt;
}

std::optional<Model> read_chosen_model(const std::filesystem::path& path) {
  if (is_table(path)) return std::nullopt;
  return in_context(path.string(),
                    [&] { return read_chosen_model(Document::read_json(path).root()); });
}

}  // namespace waystop

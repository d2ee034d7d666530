#include "input/assemble/plan_file.h"

#include "input/assemble/field_reader.h"
#include "input/decode/schedule_table.h"
#include "input/sniff/folder.h"
#include "input/sniff/sniffer.h"
#include "input/sniff/stop_columns.h"
#include "rules/compile.h"

namespace waystop {
namespace {

bool is_own_map(const Node& root) {
  const std::vector<Node> features = root.at("features").items();
  const std::optional<Node> first =
      features.empty() ? std::nullopt : features.front().find("properties");
  return features.empty() ||
         (first && first->find("unit") &&
          (first->find("first_period") || first->json().value("kind", nlohmann::json()) == "idle"));
}

/// None for a table, which may be JSON too.
std::optional<Document> plan_document(const std::filesystem::path& path) {
  if (is_table_name(path) && !lower_case(path.extension().string()).ends_with("json"))
    return std::nullopt;
  const Document document = Document::read_json(path);
  if (document.root().is_list() ||
      (document.root().find("features") && !is_own_map(document.root())))
    return std::nullopt;
  document.check_format();
  return document;
}

/// From the features of a `plan.geojson`.
Plan read_map(const Node& features, const Problem& problem, const NameIndex& sites) {
  const NameIndex periods(problem.periods, "period");
  Plan plan;
  for (const Node& feature : features.items()) {
    const Node about = feature.at("properties");
    const std::string id = about.at("unit").label();
    if (plan.units.empty() || plan.units.back().id != id)
      plan.units.push_back(
          {id, std::vector(problem.periods.size(), kNotServing), about.text("type").value_or("")});
    if (about.text("kind") != "stop") continue;
    const int last = periods.at(about.at("last_period"));
    for (int t = periods.at(about.at("first_period")); t <= last; ++t)
      plan.units.back().stops[t] = sites.at(about.at("site"));
  }
  return plan;
}

bool is_today(const std::filesystem::path& path, const Input& input) {
  std::error_code ignored;
  return std::filesystem::equivalent(path, input.today, ignored);
}

/// `[timetable_file]` is for the project's own timetable, and for any other with the same columns.
TableRecipe timetable_recipe(const std::filesystem::path& path, const Input& input) {
  TableRecipe plain(TableKind::kTimetable, path);
  if (input.timetable_recipe.empty()) return plain;
  TableRecipe given(TableKind::kTimetable, path,
                    Document::parse_toml(input.timetable_recipe).root());
  if (is_today(path, input)) return given;
  for (TableRecipe& sheet : sheets_for(plain)) {
    const Sniffer top(sheet);
    const auto has = [&](const std::string& name) {
      return std::ranges::count(sheet.header, name, lower_case) > 0;
    };
    if (is_own_stop_list(sheet) ||
        !(input.today.empty() || std::ranges::all_of(given.named_columns(), has)))
      continue;
    if (!input.today.empty()) given.forget("sheet");
    given.forget("separator");
    return given;
  }
  return plain;
}

}  // namespace

Plan read_plan(const Node& root, const Problem& problem) {
  const NameIndex sites = NameIndex::of_places(problem.sites, "site");
  if (const std::optional<Node> features = root.find("features"))
    return read_map(*features, problem, sites);
  const RuleTimes no_times;
  Plan plan;
  // A result's other keys say what the plan cost, which is worked out afresh.
  FieldReader(sites, no_times).read_record(root, plan, root.keys());
  for (int at = 0; at < length(plan.units); ++at) {
    if (plan.units[at].id.empty()) plan.units[at].id = std::to_string(at + 1);
  }
  return plan;
}

PlanFile read_plan_file(const std::filesystem::path& path, const Input& input, bool as_is,
                        Input& said) {
  return in_file(path.string(), [&]() -> PlanFile {
    if (const std::optional<Document> document = plan_document(path))
      return {read_plan(document->root(), input.problem)};
    TableRecipe schedule(TableKind::kSchedule, path);
    if (!is_today(path, input) &&
        sniff_schedule(schedule, input.problem, input.timetable.weekday.has_value()))
      return {decode_schedule(schedule, input.problem)};
    if (input.timetable.spans.empty())
      refuse({.code = "no-calendar"},
             "this is a timetable, which needs the calendar of a project; use one, or a table with "
             "a column period");
    TableRecipe recipe = timetable_recipe(path, input);
    Remarks remarks(said, path);
    PlanFile file = fit_to_periods(Round::read(recipe, input.problem.sites, std::nullopt, said),
                                   input, as_is, remarks);
    const std::vector<Fault> breaks =
        as_is ? std::vector<Fault>() : all_breaks(input.problem, file.plan, file.breaks);
    if (!breaks.empty() &&
        (!file.breaks.empty() || std::ranges::count(breaks, "depot", &Fault::code) > 0))
      throw InputError(breaks);
    for (Fault& fault : file.breaks) fault.file = path.string();
    return file;
  });
}

std::vector<Fault> all_breaks(const Problem& problem, const Plan& plan,
                              std::vector<Fault> of_file) {
  std::vector<Fault> breaks = breaks_of(problem, compile_rules(problem), plan);
  if (!of_file.empty())
    std::erase_if(breaks, [](const Fault& fault) { return fault.code == "drive"; });
  std::ranges::move(of_file, std::back_inserter(breaks));
  return breaks;
}

Plan read_plan(const std::filesystem::path& path, const Problem& problem) {
  std::vector<std::string> warnings;
  return read_plan(path, {problem}, warnings);
}

Plan read_plan(const std::filesystem::path& path, const Input& input,
               std::vector<std::string>& warnings) {
  Input said;
  Plan plan = read_plan_file(path, input, false, said).plan;
  std::ranges::move(said.warnings, std::back_inserter(warnings));
  return plan;
}

PlanAsIs read_as_is(const std::filesystem::path& path, const Input& input) {
  Input said;
  const PlanFile file = read_plan_file(path, input, true, said);
  return {file.plan, all_breaks(input.problem, file.plan, file.breaks), said.warnings};
}

std::optional<Model> read_chosen_model(const Node& root) {
  const std::optional<Node> model = root.find("model");
  const bool chosen =
      root.find("choice") || (model && model->is_table() && model->find("forecast"));
  return chosen ? std::optional(read_model(root.at("model"))) : std::nullopt;
}

std::optional<Model> read_chosen_model(const std::filesystem::path& path) {
  return in_file(path.string(), [&] {
    const std::optional<Document> document = plan_document(path);
    return document ? read_chosen_model(document->root()) : std::nullopt;
  });
}

}  // namespace waystop

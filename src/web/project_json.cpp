#include "web/project_json.h"

#include "app/editing.h"
#include "input/sniff/sniffer.h"
#include "model/limits.h"
#include "model/particulars.h"
#include "model/patterns.h"
#include "output/fault_records.h"
#include "output/result_json.h"
#include "report/page.h"
#include "report/summary.h"
#include "report/verdict_words.h"
#include "web/call.h"
#include "web/embedded.h"

namespace waystop::web {
namespace {

/// An example's settings open with a comment that says what it is.
OrderedJson examples_json() {
  OrderedJson examples = OrderedJson::array();
  for (const auto& [example, name, text] : example_files()) {
    if (name != kSettingsFile) continue;
    std::string about;
    for (std::string_view rest = text; rest.starts_with('#');) {
      about += rest.substr(1, rest.find('\n') - 1);
      rest.remove_prefix(rest.find('\n') + 1);
    }
    examples.push_back({{"name", example}, {"about", trimmed(about)}});
  }
  return examples;
}

std::vector<std::string> shortened(const Folder& folder, std::vector<std::string> messages) {
  for (std::string& message : messages) message = folder.shortened(message);
  return messages;
}

OrderedJson problem_json(const Folder& folder, const app::Project& project) {
  const Input& input = project.input;
  const Problem& problem = input.problem;
  OrderedJson json = schedule_data(input, {});
  json.update(ground_data(problem));
  const std::vector<std::string>& villages = Particulars::of(input).villages;
  for (int j = 0; j < problem.site_count(); ++j) {
    json["sites"][j].update(
        {{"village", j < length(villages) ? villages[j] : ""},
         {"every", repeats_at(problem, j)},
         {"min_stay", problem.sites[j].min_stay.value_or(problem.rules.min_stay)}});
  }
  json["minutes"] = input.timetable.period;
  json["types"] = OrderedJson::array();
  json["named_vans"] = OrderedJson::array();
  for (const UnitType& type : problem.fleet.types) {
    json["types"].push_back(type.id);
    if (type.max_units == 1) json["named_vans"].push_back(type.id);
  }
  json.update(scenery_data(input));
  json["money"] = as_json(input.money);
  json["reach"] = reach_in_words(input);
  json["budget"] = problem.rules.budget ? OrderedJson(*problem.rules.budget) : nullptr;
  json["horizon"] = input.timetable.horizon;
  json["weekday"] = input.timetable.weekday ? OrderedJson(*input.timetable.weekday) : nullptr;
  json["facts"] = OrderedJson::array();
  for (const auto& [label, text] : facts_about(input))
    json["facts"].push_back(OrderedJson::array({label, text}));
  json["notes"] = shortened(folder, input.notes);
  json["warnings"] = shortened(folder, input.warnings);
  json["doubts"] = as_json(folder.shortened(input.doubts));
  json["audits"] = as_json(input.audits);
  if (const std::optional<Minutes> day = input.timetable.first_day; day && !input.today.empty())
    json["round"] = {{"begins", format_date(*day)}, {"days", input.timetable.length / kDay}};
  const app::DemandProfile profile = app::profile_demand(project);
  json["profile"] = {{"by_customer", profile.by_customer},
                     {"by_window", profile.by_window},
                     {"by_sample", profile.by_sample},
                     {"dates", problem.demand.dates}};
  return json;
}

}  // namespace

OrderedJson project_json(const Folder& folder, const Snapshot& snapshot) {
  OrderedJson files = OrderedJson::array();
  for (const std::string& name : folder.files_in("")) {
    std::error_code ignored;
    files.push_back(
        {{"name", name}, {"bytes", std::filesystem::file_size(folder.root() / name, ignored)}});
  }
  return {{"name", folder.root().filename().string()},
          {"version", snapshot.version},
          {"stamp", snapshot.stamp},
          {"files", std::move(files)},
          {"most_upload_bytes", kMostUploadBytes},
          {"most_map_bytes", kMaxMapBytes},
          {"examples", examples_json()},
          {"settings", snapshot.settings},
          {"remarks", snapshot.remarks},
          {"error", snapshot.error ? snapshot.error->what() : ""},
          {"faults", as_json(snapshot.error ? snapshot.error->faults() : std::vector<Fault>())},
          {"problem", snapshot.project ? problem_json(folder, *snapshot.project) : nullptr}};
}

OrderedJson locations_json(const app::PlacesFound& found) {
  constexpr std::array kSources = {"table", "user",      "added", "code",
                                   "found", "likeliest", "rough", "open"};
  const auto point = [](LatLon at) { return OrderedJson::array({at.lat, at.lon}); };
  OrderedJson json = {
      {"places", OrderedJson::array()},
      {"offers", OrderedJson::array()},
      {"backdrop", found.backdrop.empty() ? nullptr : OrderedJson::parse(found.backdrop)}};
  for (const Location& location : found.locations) {
    OrderedJson candidates = OrderedJson::array();
    for (const auto& [words, at] : location.candidates)
      candidates.push_back({{"words", words}, {"at", point(at)}});
    json["places"].push_back({{"id", location.id},
                              {"name", location.label},
                              {"source", kSources.at(location.source)},
                              {"at", location.at ? point(*location.at) : nullptr},
                              {"candidates", candidates}});
  }
  for (const MapPlace& offer : found.offers)
    json["offers"].push_back(
        {{"name", offer.id}, {"kind", offer.kind}, {"at", point(LatLon::of(offer))}});
  return json;
}

OrderedJson sheets_json(const std::filesystem::path& path) {
  constexpr std::size_t kRowsShown = 3;
  OrderedJson sheets = OrderedJson::array();
  for (TableRecipe& recipe : sheets_for(TableRecipe(TableKind::kUnknown, path))) {
    const Sniffer sheet(recipe);
    const auto rows = sheet.rows().first(std::min(kRowsShown, sheet.rows().size()));
    sheets.push_back({{"name", recipe.sheet},
                      {"columns", recipe.header},
                      {"rows", std::vector(rows.begin(), rows.end())}});
  }
  return sheets;
}

}  // namespace waystop::web

#include "web/plan_store.h"

#include "diary/thinning.h"
#include "model/patterns.h"
#include "output/change_records.h"
#include "output/problem_writer.h"
#include "support/text.h"
#include "web/call.h"

namespace waystop::web {
namespace {

/// What each plan does to today's stops, by its file. The plan in hand has none.
OrderedJson upheavals(const Draft& draft, const Plan& today, const OrderedJson& list,
                      const std::map<std::size_t, Plan>& plans) {
  const Problem& problem = draft.project().input.problem;
  OrderedJson all;
  const auto add = [&](const std::string& file, const Plan& plan) {
    const auto [moved, thinned] = upheaval_of(stop_changes(problem, today, plan));
    all[file] = {moved.in_words(), thinned.in_words()};
  };
  for (const auto& [at, plan] : plans) add(list[at]["file"], plan);
  try {
    add("", draft.plan().plan);
  } catch (const InputError&) {
    return all;  // There is none, or it is for another calendar.
  }
  return all;
}

}  // namespace

PlanStore::Versioned PlanStore::draft() const {
  const std::optional<std::string> text = folder_.read(kDraftFile);
  if (!text) return {"", {nullptr, projects_.current()}};
  auto document = in_file(kDraftFile, [&] { return parse_request(*text); });
  // Release 0862bd6 left the units of a round without names.
  for (std::size_t at = 0;
       document.contains("units") && document["units"].is_array() && at < document["units"].size();
       ++at) {
    OrderedJson& unit = document["units"][at];
    if (unit.contains("id") && unit["id"] == OrderedJson("")) unit["id"] = std::to_string(at + 1);
  }
  return {fingerprint(*text),
          {document.contains("units") ? document : nullptr, projects_.current()}};
}

std::string PlanStore::draft_version() const { return folder_.version(kDraftFile); }

PlanStore::Versioned PlanStore::replace_draft(const std::string& version,
                                              const OrderedJson& document) {
  Draft draft(document, projects_.current());
  std::ignore = draft.plan();
  const std::string text = layout_json(document);
  folder_.expect_version(kDraftFile, version);
  folder_.write(kDraftFile, text);
  return {fingerprint(text), std::move(draft)};
}

std::string PlanStore::keep(const std::string& version, const OrderedJson& document) {
  std::string name;
  if (draft_version() != version) {
    for (int copy = 1; name.empty() || folder_.has("plans/" + name + ".json"); ++copy)
      name = fmt::format("Search {}", copy);
  }
  folder_.write(name.empty() ? kDraftFile : "plans/" + name + ".json", layout_json(document));
  return name;
}

std::string PlanStore::named_timetable() const {
  const std::shared_ptr<const Snapshot> snapshot = projects_.current();
  if (snapshot->project && snapshot->settings.contains("reviews") &&
      !snapshot->project->input.today.empty())
    return std::filesystem::path(snapshot->project->input.today).lexically_relative(folder_.root());
  const OrderedJson& settings = snapshot->settings;
  return settings.contains("timetable") && settings["timetable"].is_string()
             ? settings["timetable"].get<std::string>()
             : "";
}

bool PlanStore::is_todays(const std::string& file) const {
  return file == named_timetable() ||
         is_among(std::filesystem::path(file).stem().string(), "today timetable");
}

std::vector<std::string> PlanStore::saved_files() const {
  std::vector<std::string> files = folder_.files_in("");
  const std::string today = named_timetable();
  std::erase_if(files, [&](const std::filesystem::path& file) {
    return file.stem() != "timetable" && file != today;
  });
  if (today.starts_with(kPublishedFolder + std::string("/"))) files = {today};
  std::ranges::move(folder_.files_in("plans"), std::back_inserter(files));
  std::erase_if(files,
                [](const std::string& file) { return file == kDraftFile || !is_table_name(file); });
  return files;
}

app::GivenPlan PlanStore::read_saved(const std::string& file, const Draft& draft) const {
  if (std::ranges::count(saved_files(), file) == 0) refuse("{} is no saved plan", quote(file));
  return app::read_given_plan(folder_.within(file), draft.project(), true);
}

OrderedJson PlanStore::saved_json() const {
  const Draft current = draft().draft;
  OrderedJson plans = OrderedJson::array();
  std::map<std::size_t, Plan> readable;
  std::optional<std::size_t> today;
  const auto describe_last = [&](const app::GivenPlan& given) {
    plans.back().update(current.verdict_in_use(given));
    plans.back().update(plan_fields(current.project().input.problem, given.plan));
    readable[plans.size() - 1] = given.plan;
  };
  for (const std::string& file : saved_files()) {
    const std::string name = std::filesystem::path(file).stem();
    plans.push_back({{"file", file}, {"name", name}, {"today", is_todays(file)}});
    try {
      const app::GivenPlan given = read_saved(file, current);
      for (const std::string& warning : given.warnings)
        plans.back()["warnings"].push_back(folder_.shortened(warning));
      describe_last(given);
      if (is_todays(file) && !today) today = plans.size() - 1;
    } catch (const InputError& error) {
      plans.back()["broken"] = folder_.shortened(error.what());
    }
  }
  if (!today) return plans;
  const Input& input = current.project().input;
  for (const auto& [name, plan] : thinner_timetables(input, readable[*today])) {
    plans.push_back({{"file", name}, {"name", name}});
    describe_last({plan});
  }
  if (is_regular(input.problem))
    plans[*today]["upheavals"] = upheavals(current, readable[*today], plans, readable);
  return plans;
}

app::Extras PlanStore::extras_for(const Draft& draft, const std::string& start_date,
                                  const std::string& until, const std::string& current) const {
  app::Extras extras;
  if (!start_date.empty()) extras.start_date = start_date;
  if (!current.empty()) extras.current = read_saved(current, draft);
  if (until.empty()) return extras;
  extras.until = until;
  for (const std::string& file : saved_files()) {
    try {
      if (!is_todays(file)) extras.beside.push_back(read_saved(file, draft));
    } catch (const InputError&) {
      continue;  // It is for another calendar or other places, as the list of plans says.
    }
  }
  return extras;
}

void PlanStore::save_draft_as(const std::string& name, const std::string& version, bool replace) {
  check_file_name(name);
  const Draft current = draft().draft;
  folder_.expect_version(kDraftFile, version);
  OrderedJson document = current.document();
  document.update(current.verdict_on(current.plan()).value("price", OrderedJson::object()));
  if (!current.chosen()) {
    document.erase("choice");
    document.erase("model");
  }
  add_file(name + ".json", layout_json(document), replace);
}

void PlanStore::add_file(const std::string& name, std::string_view bytes, bool replace) {
  check_file_name(name);
  const std::string file = "plans/" + name;
  if (file == kDraftFile) refuse("the plan in hand is called draft; choose another name");
  if (!is_table_name(name)) refuse("{} is not a plan; use a CSV, Excel or plan file", quote(name));
  if (!replace && folder_.has(file)) throw Conflict(file + " is in the folder already");
  folder_.write(file, bytes);
}

}  // namespace waystop::web

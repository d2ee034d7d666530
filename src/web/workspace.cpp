#include "web/workspace.h"

#include <sstream>

#include "app/publishing.h"
#include "app/words.h"
#include "input/formats/document.h"
#include "output/archive.h"
#include "output/fault_records.h"
#include "output/result_json.h"
#include "support/draft.h"
#include "support/reading.h"
#include "support/text.h"
#include "web/project_json.h"
#include "web/results.h"
#include "web/searches.h"
#include "web/stop_edits.h"

namespace waystop::web {
namespace {

Reply done() { return json_reply(OrderedJson::object()); }

Reply draft_reply(const PlanStore::Versioned& versioned) {
  OrderedJson json = {{"version", versioned.version}, {"draft", versioned.draft.document()}};
  json.update(versioned.draft.verdict());
  return json_reply(json);
}

/// With no name, it lists the files. "all.zip" is all of them.
Reply file_reply(const FileMakers& files, const std::string& name) {
  constexpr const char* kBytes = "application/octet-stream";
  if (name == "all.zip") return {.type = kBytes, .body = to_zip(make_all(files))};
  if (files.contains(name)) return {.type = kBytes, .body = files.at(name)()};
  if (!name.empty()) refuse("this plan has no {}", quote(name));
  OrderedJson names = OrderedJson::array();
  for (const auto& file : files) names.push_back(file.first);
  return json_reply(names);
}

double seconds_in(const OrderedJson& request) {
  constexpr double kMostSeconds = 86'400;
  const double seconds = request.at("seconds");
  if (seconds < 0 || seconds > kMostSeconds) refuse("a search may take up to a day");
  return seconds;
}

std::optional<Replanning> replanning_in(const OrderedJson& request) {
  if (!request.value("around", false)) return std::nullopt;
  const nlohmann::json tree = request;
  return Replanning{Node(tree, "").whole_number("max_changes")};
}

}  // namespace

Reply Workspace::answer(const std::string& route, const Call& call) {
  const ReadingWatch watch([&](std::string_view doing, double share) {
    const std::scoped_lock lock(telling_);
    readings_[&call] = {std::string(doing), share};
    if (watcher_) watcher_({{"reading", {{"doing", doing}, {"share", share}}}});
  });
  Reply reply = answer_or_explain(route, call);
  const std::scoped_lock lock(telling_);
  readings_.erase(&call);
  return reply;
}

Reply Workspace::answer_or_explain(const std::string& route, const Call& call) {
  try {
    return dispatch(route, call);
  } catch (const Conflict& error) {
    return error_reply(409, error.what());
  } catch (const InputError& error) {
    return json_reply({{"error", folder_.shortened(error.what())},
                       {"faults", as_json(folder_.shortened(error.faults()))}},
                      422);
  } catch (const std::bad_alloc&) {
    return error_reply(500, kOutOfMemory);
  } catch (const OrderedJson::exception& error) {
    return error_reply(400, error.what());
  } catch (const std::exception& error) {
    return error_reply(500, folder_.shortened(error.what()));
  }
}

Reply Workspace::dispatch(const std::string& route, const Call& call) {
  static const std::map<std::string, Reply (Workspace::*)(const Call&)> routes = {
      {"GET /api/status", &Workspace::status},
      {"GET /api/project", &Workspace::project},
      {"GET /api/sheets", &Workspace::sheets},
      {"GET /api/locations", &Workspace::locations},
      {"GET /api/reading", &Workspace::reading},
      {"POST /api/villages", &Workspace::villages},
      {"POST /api/upload", &Workspace::upload},
      {"POST /api/remove", &Workspace::remove},
      {"GET /api/archive", &Workspace::archive},
      {"POST /api/example", &Workspace::open_example},
      {"POST /api/guess", &Workspace::guess},
      {"POST /api/settings", &Workspace::change_settings},
      {"GET /api/draft", &Workspace::draft},
      {"POST /api/draft", &Workspace::edit},
      {"POST /api/edit", &Workspace::edit_stop},
      {"GET /api/picture", &Workspace::picture},
      {"GET /api/plans", &Workspace::saved_plans},
      {"POST /api/plans", &Workspace::save_plan},
      {"GET /api/download", &Workspace::download},
      {"GET /api/published", &Workspace::published},
      {"POST /api/publish", &Workspace::publish},
      {"GET /api/review", &Workspace::review},
      {"POST /api/search", &Workspace::search},
      {"POST /api/one-more", &Workspace::one_more},
      {"POST /api/frontier", &Workspace::frontier},
      {"POST /api/stop", &Workspace::stop}};
  const auto found = routes.find(route);
  if (found == routes.end()) return error_reply(404, "there is no such route");
  if (route.starts_with("GET")) return (this->*found->second)(call);
  const std::scoped_lock lock(changing_);
  const FolderLock against_other_servers(folder_.root());
  return (this->*found->second)(call);
}

// The job comes first: once it shows as ended, the versions after it include what it saved.
Reply Workspace::status(const Call& /*call*/) {
  OrderedJson status = {{"job", jobs_.status()}};
  status["project"] = projects_.current()->stamp + folder_.stamp(folder_.files_in(""));
  status["draft"] = plans_.draft_version();
  status["plans"] = folder_.stamp(plans_.saved_files());
  return json_reply(status);
}

Reply Workspace::project(const Call& /*call*/) {
  return json_reply(project_json(folder_, *projects_.current()));
}

Reply Workspace::sheets(const Call& call) {
  const std::string name = call.parameter("name");
  const std::filesystem::path path = folder_.within(name);
  return json_reply(in_file(name, [&] { return sheets_json(path); }));
}

Reply Workspace::locations(const Call& /*call*/) {
  return json_reply(locations_json(projects_.locations()));
}

Reply Workspace::reading(const Call& /*call*/) {
  const std::scoped_lock lock(telling_);
  if (readings_.empty()) return json_reply(nullptr);
  const auto& [doing, share] = readings_.begin()->second;
  return json_reply({{"doing", doing}, {"share", share}});
}

Reply Workspace::villages(const Call& /*call*/) {
  projects_.add_villages();
  return done();
}

Reply Workspace::upload(const Call& call) {
  const bool replace = call.parameter("replace") == "true";
  if (call.parameter("as") == "plan") {
    std::ostringstream plan;
    call.pour(plan);
    plans_.add_file(call.parameter("name"), plan.view(), replace);
  } else if (call.parameter("as") == "project") {
    in_file(call.parameter("name"), [&] { projects_.add_project(call.pour); });
  } else if (call.parameter("as") == "review") {
    publications_.add_log(call.parameter("name"), call.pour, replace);
  } else {
    projects_.add_file(call.parameter("name"), call.pour, replace);
  }
  return done();
}

Reply Workspace::remove(const Call& call) {
  const std::string file = parse_request(call.body).at("name");
  if (std::ranges::count(folder_.files_in(""), file) +
          std::ranges::count(folder_.files_in("plans"), file) ==
      0)
    refuse("{} is no file of the project, and no saved plan", quote(file));
  folder_.set_aside(file);
  return done();
}

Reply Workspace::archive(const Call& /*call*/) {
  const std::scoped_lock lock(changing_);
  return {.type = "application/zip", .body = projects_.archive()};
}

Reply Workspace::open_example(const Call& call) {
  projects_.add_example(parse_request(call.body).at("name"));
  return done();
}

Reply Workspace::guess(const Call& call) {
  const OrderedJson request = parse_request(call.body);
  const NewProject made =
      projects_.guess_settings(request.value("afresh", false), request.value("no_log", false),
                               app::question_called(request.value("question", "prices")));
  return json_reply({{"notes", made.notes}, {"doubts", as_json(folder_.shortened(made.doubts))}});
}

Reply Workspace::change_settings(const Call& call) {
  const OrderedJson request = parse_request(call.body);
  if (!request.at("changes").is_object()) refuse("changes must have a value for each key");
  projects_.change_settings(request.at("version"), request["changes"]);
  return done();
}

Reply Workspace::draft(const Call& /*call*/) { return draft_reply(plans_.draft()); }

Reply Workspace::edit(const Call& call) {
  const OrderedJson request = parse_request(call.body);
  return draft_reply(plans_.replace_draft(request.at("version"), request.at("draft")));
}

Reply Workspace::edit_stop(const Call& call) {
  const OrderedJson request = parse_request(call.body);
  folder_.expect_version(kDraftFile, request.at("version"));
  return draft_reply(
      plans_.replace_draft(request["version"], edited(plans_.draft().draft, request)));
}

Reply Workspace::picture(const Call& /*call*/) {
  const auto [version, draft] = plans_.draft();
  OrderedJson picture = picture_json(draft);
  picture["version"] = version;
  return json_reply(picture);
}

Reply Workspace::saved_plans(const Call& /*call*/) { return json_reply(plans_.saved_json()); }

Reply Workspace::save_plan(const Call& call) {
  const OrderedJson request = parse_request(call.body);
  plans_.save_draft_as(request.at("name"), request.at("version"), request.value("replace", false));
  return done();
}

Reply Workspace::download(const Call& call) {
  const Draft draft = plans_.draft().draft;
  Reply reply;
  with_result_files(
      draft,
      plans_.extras_for(draft, call.parameter("start_date"), call.parameter("until"),
                        call.parameter("current")),
      [&](const FileMakers& files) { reply = file_reply(files, call.parameter("name")); });
  return reply;
}

Reply Workspace::published(const Call& call) {
  if (call.parameter("published").empty()) return json_reply(publications_.list());
  const ResultFiles frozen = publications_.files_of(call.parameter("published"));
  FileMakers files;
  for (const auto& file : frozen) files[file.first] = [&] { return file.second; };
  return file_reply(files, call.parameter("name"));
}

Reply Workspace::publish(const Call& call) {
  const OrderedJson request = parse_request(call.body);
  folder_.expect_version(kDraftFile, request.at("version"));
  const Draft draft = plans_.draft().draft;
  std::string name;
  with_result_files(draft,
                    plans_.extras_for(draft, request.at("start_date"), request.at("until"),
                                      request.value("current", "")),
                    [&](const FileMakers& files) { name = publications_.add(make_all(files)); });
  return json_reply({{"name", name}});
}

Reply Workspace::review(const Call& call) {
  const Review found = publications_.review_of(call.parameter("published"), call.parameter("log"));
  return file_reply(app::render(found).files, call.parameter("name"));
}

Reply Workspace::search(const Call& call) {
  const OrderedJson request = parse_request(call.body);
  const std::optional<Replanning> around = replanning_in(request);
  const PlanStore::Versioned before = plans_.draft();
  const std::shared_ptr<const Snapshot> snapshot = projects_.current();
  constexpr std::size_t kBytesForAPeriod = 100;
  constexpr std::size_t kOtherBytes = 4096;
  folder_.check_room(
      kOtherBytes +
      (snapshot->project ? kBytesForAPeriod * snapshot->project->input.problem.periods.size() : 0));
  std::optional<app::GivenPlan> first;
  if (request.contains("first_plan")) first = Draft(request["first_plan"], snapshot).plan();
  const auto work = [this, around, first, before](const app::Control& control) {
    const app::PlanResult result = search_plan(before.draft, around, first, jobs_, control);
    const Solution& solution = result.solution;
    const std::scoped_lock lock(changing_);
    const FolderLock against_other_servers(folder_.root());
    const std::string aside =
        plans_.keep(before.version, before.draft.after(result, around.has_value()));
    return OrderedJson{
        {"status", to_string(solution.status)}, {"gap", solution.gap()}, {"saved_as", aside}};
  };
  jobs_.start(around ? "around" : "plan", seconds_in(request), work);
  return done();
}

Reply Workspace::one_more(const Call& call) {
  jobs_.start("one_more", seconds_in(parse_request(call.body)),
              std::bind_front(ask_one_more, plans_.draft().draft));
  return done();
}

Reply Workspace::frontier(const Call& call) {
  const OrderedJson request = parse_request(call.body);
  const nlohmann::json tree = request;
  jobs_.start("frontier", seconds_in(request),
              std::bind_front(ask_frontier, plans_.draft().draft, Node(tree, "").number("step")));
  return done();
}

Reply Workspace::stop(const Call& /*call*/) {
  jobs_.stop();
  return done();
}

}  // namespace waystop::web

#include "web/project_store.h"

#include <sstream>

#include "analysis/wire.h"
#include "app/editing.h"
#include "input/formats/project_archive.h"
#include "input/sniff/folder.h"
#include "output/archive.h"
#include "platform/disk.h"
#include "rules/compile.h"
#include "support/text.h"
#include "web/call.h"
#include "web/embedded.h"
#include "web/toml_edit.h"

namespace waystop::web {
namespace {

/// Any text in the settings is taken for a path, so that no new setting can be overlooked.
std::vector<std::string> texts_in(const OrderedJson& values) {
  if (values.is_string() && !values.get<std::string>().empty()) return {values.get<std::string>()};
  std::vector<std::string> texts;
  if (!values.is_structured()) return texts;
  for (const OrderedJson& item : values)
    std::ranges::move(texts_in(item), std::back_inserter(texts));
  return texts;
}

/// `init` looks into every table of the folder, and into a folder of roads.
void check_what_init_reads(const Folder& folder) {
  for (const auto& entry : std::filesystem::directory_iterator(folder.root())) {
    const std::string name = entry.path().filename();
    if (is_table_name(name) || map::is_map_name(name) || name == kSettingsFile ||
        folder.has(name + "/pieces.json"))
      folder.check_contents(name);
  }
}

}  // namespace

const app::Project& Snapshot::usable() const {
  if (!project) throw InputError(error.value());
  return *project;
}

Snapshot ProjectStore::look() const {
  Snapshot snapshot{.version = folder_.version(kSettingsFile)};
  std::vector<std::string> named;
  try {
    const std::optional<std::string> text = folder_.read(kSettingsFile);
    if (!text)
      refuse({.code = "no-project"},
             "there is no project here yet; add your tables, or open an example");
    snapshot.version = fingerprint(*text);
    snapshot.settings = in_file(kSettingsFile, [&] { return toml_values(*text); });
    snapshot.remarks = toml_remarks(*text);
    for (const std::string& name : texts_in(snapshot.settings)) {
      if (!folder_.has(name)) continue;
      named.push_back(name);
      // A path that is spelled to leave the folder can only have been written on disk, by its
      // owner.
      if (folder_.spelled_within(name)) folder_.check_contents(name);
      std::ranges::move(folder_.files_in(name), std::back_inserter(named));
    }
  } catch (const InputError& error) {
    snapshot.error = error;
  }
  snapshot.stamp = fingerprint(snapshot.version + folder_.stamp(named) +
                               (snapshot.error ? snapshot.error->what() : ""));
  return snapshot;
}

std::shared_ptr<const Snapshot> ProjectStore::current() {
  const std::scoped_lock lock(reading_);
  Snapshot snapshot = look();
  if (last_ && last_->stamp == snapshot.stamp) return last_;
  try {
    if (!snapshot.error) snapshot.project = app::read_project(folder_.root());
  } catch (const InputError& error) {
    snapshot.error.emplace(folder_.shortened(error.faults()));
  } catch (const std::bad_alloc&) {
    snapshot.error.emplace(kOutOfMemory);
  } catch (const std::exception& error) {
    snapshot.error.emplace(folder_.shortened(error.what()));
  }
  const auto kept = std::make_shared<Snapshot>(std::move(snapshot));
  if (kept->project) {
    kept->rules = compile_rules(kept->project->input.problem);
    kept->pricer = std::make_unique<app::Pricer>(*kept->project);
    kept->problem_print = fingerprint(pack(kept->project->input.problem));
  }
  return last_ = kept;
}

app::PlacesFound ProjectStore::locations() {
  const std::scoped_lock lock(reading_);
  if (const Snapshot snapshot = look(); snapshot.error) throw InputError(*snapshot.error);
  return app::locate_places(folder_.root() / kSettingsFile);
}

void ProjectStore::check_sent_paths(const OrderedJson& values) const {
  for (const std::string& text : texts_in(values)) folder_.check_contents(text);
}

void ProjectStore::change_settings(const std::string& version, const OrderedJson& changes) {
  std::string text = folder_.read(kSettingsFile).value_or("format = 1\n");
  folder_.expect_version(kSettingsFile, version);
  for (const auto& change : changes.items()) {
    at_key(change.key(), [&] { check_sent_paths(change.value()); });
    text = with_setting(text, change.key(), change.value());
  }
  if (current()->project) app::check_settings(text, folder_.root() / kSettingsFile);
  folder_.expect_version(kSettingsFile, version);  // Reading a long log takes a while.
  folder_.write(kSettingsFile, text);
}

void ProjectStore::add_file(const std::string& name, const std::function<void(std::ostream&)>& pour,
                            bool replace) {
  check_file_name(name);
  if (name == "pieces.json")
    refuse("pieces.json names other files, so it cannot be added from here; copy it on disk");
  if (name != kSettingsFile && !is_table_name(name) && !map::is_map_name(name) &&
      !lower_case(name).ends_with(".ics"))
    refuse("{} is not a table or a map; use a CSV, Excel, GeoJSON, .ics or .osm.pbf file",
           quote(name));
  std::ostringstream settings;
  if (name == kSettingsFile) {
    pour(settings);
    in_file(name, [&] { check_sent_paths(toml_values(settings.str())); });
  }
  if (!replace && folder_.has(name)) throw Conflict(name + " is in the folder already");
  if (name == kSettingsFile) return folder_.write(name, settings.view());
  replace_files({{folder_.within(name), pour}});
}

void ProjectStore::add_project(const std::function<void(std::ostream&)>& pour) {
  const ScratchFolder scratch;
  replace_files({{scratch.path() / "project.zip", pour}});
  const Folder sent(scratch.path() / "project");
  unpack_project(scratch.path() / "project.zip", sent.root());
  in_file(kSettingsFile, [&] { check_sent_paths(toml_values(sent.read(kSettingsFile).value())); });
  std::vector<OutputFile> files;
  for (const std::string& name : sent.all_files()) {
    if (std::filesystem::path(name).filename() == "pieces.json")
      in_file(name, [&] { check_sent_paths(OrderedJson::parse(bytes_in(sent.within(name)))); });
    if (folder_.has(name))
      throw Conflict("there is a project here already; open the file in a new one");
    files.push_back({folder_.within(name), [path = sent.within(name)](std::ostream& stream) {
                       stream << bytes_in(path);
                     }});
  }
  replace_files(files);
}

std::string ProjectStore::archive() const {
  if (!folder_.has(kSettingsFile)) refuse("there is no project to save yet");
  ResultFiles files;
  for (const std::string& name : folder_.all_files()) files[name] = bytes_in(folder_.within(name));
  return to_zip(files);
}

void ProjectStore::add_villages() {
  constexpr const char* kFile = "villages.csv";
  const std::vector<std::string> files = folder_.files_in("");
  const auto map =
      std::ranges::find_if(files, [](const std::string& name) { return map::is_map_name(name); });
  if (map == files.end()) refuse("there is no map in the folder; add an .osm.pbf file");
  if (folder_.has(kFile)) throw Conflict(std::string(kFile) + " is in the folder already");
  const std::vector<MapPlace> villages = map_places(folder_.within(*map));
  if (villages.empty()) refuse("{} names no towns or villages; add a table of places", quote(*map));
  folder_.write(kFile, to_csv(app::places_sheet(villages)));
}

void ProjectStore::add_example(const std::string& name) {
  std::vector<OutputFile> files;
  for (const ExampleFile& file : example_files()) {
    if (file.example != name) continue;
    const std::string target(file.name);
    if (folder_.has(target))
      throw Conflict(target + " is in the folder already; open the example in an empty one");
    files.push_back(text_file(folder_.within(target), std::string(file.text)));
  }
  if (files.empty()) refuse("there is no example called {}", quote(name));
  replace_files(files);
}

NewProject ProjectStore::guess_settings(bool afresh, bool no_log, FirstQuestion question) {
  check_what_init_reads(folder_);
  const std::filesystem::path settings = folder_.root() / kSettingsFile;
  std::string kept;
  for (int copy = 1; afresh && folder_.has(kSettingsFile) && (kept.empty() || folder_.has(kept));
       ++copy)
    kept = fmt::format("problem.{}.old", copy);
  if (!kept.empty()) std::filesystem::rename(settings, folder_.root() / kept);
  const bool had_settings = folder_.has(kSettingsFile);
  try {
    return app::init({folder_.root(), {.no_log = no_log}, question});
  } catch (const std::exception&) {
    // A file that cannot be read may be why there is a question.
    if (!had_settings && folder_.has(kSettingsFile))
      return {.doubts = sniff_folder(folder_.root(), {.no_log = no_log}).doubts};
    // It leaves a question open in the file, or the file is the user's own. The page shows either.
    if (folder_.has(kSettingsFile)) return {};
    if (!kept.empty()) std::filesystem::rename(folder_.root() / kept, settings);
    throw;
  }
}

}  // namespace waystop::web

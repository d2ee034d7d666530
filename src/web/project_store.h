// The project in the folder. The files are the only truth: it is read again whenever they change.
#pragma once

#include <memory>
#include <mutex>

#include "app/maps.h"
#include "app/plan.h"
#include "app/prepare.h"
#include "app/project.h"
#include "instance/instance.h"
#include "support/json_writer.h"
#include "web/folder.h"

namespace waystop::web {

inline constexpr const char* kSettingsFile = "problem.toml";

/// The files as they were at one moment.
struct Snapshot {
  /// Throws InputError, saying why, if there is none.
  [[nodiscard]] const app::Project& usable() const;

  std::string version;   ///< Of `problem.toml`. Empty if there is none.
  std::string stamp;     ///< Of that, and of the files that it names.
  OrderedJson settings;  ///< Null unless it is valid TOML.
  OrderedJson remarks;
  std::optional<app::Project> project;
  std::optional<Instance> rules;        ///< Of the project, compiled once for all its edits.
  std::unique_ptr<app::Pricer> pricer;  ///< Likewise.
  std::string problem_print;        ///< Changes only with the problem, and not with such as a name.
  std::optional<InputError> error;  ///< Why there is no project.
};

/// Any thread may call `current`. The changes must take turns.
class ProjectStore {
 public:
  explicit ProjectStore(const Folder& folder) : folder_(folder) {}

  std::shared_ptr<const Snapshot> current();
  /// Also of a project that cannot be read until they are settled. Throws InputError.
  app::PlacesFound locations();

  /// `changes` has values by keys such as "fleet.capacity", and null to remove one. A project that
  /// works is never replaced by one that does not, but a broken one can be mended step by step.
  void change_settings(const std::string& version, const OrderedJson& changes);
  /// Throws Conflict if the file is there, unless told to `replace` it.
  void add_file(const std::string& name, const std::function<void(std::ostream&)>& pour,
                bool replace);
  /// Unpacks a whole project, from its zip file. Throws Conflict if that would replace any file.
  void add_project(const std::function<void(std::ostream&)>& pour);
  /// That file.
  [[nodiscard]] std::string archive() const;
  /// Writes those of the map as `villages.csv`.
  void add_villages();
  void add_example(const std::string& name);
  /// Runs `init`. With `afresh`, the present settings are first set aside under another name.
  /// Returns what it made of each file.
  NewProject guess_settings(bool afresh, bool no_log, FirstQuestion question);

 private:
  /// All but the project itself.
  [[nodiscard]] Snapshot look() const;
  void check_sent_paths(const OrderedJson& values) const;

  const Folder& folder_;
  std::mutex reading_;
  std::shared_ptr<const Snapshot> last_;
};

}  // namespace waystop::web

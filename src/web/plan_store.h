// The folder plans/: the draft, the plans saved beside it, and today's timetable.
#pragma once

#include "web/draft.h"

namespace waystop::web {

inline constexpr const char* kDraftFile = "plans/draft.json";

/// Any thread may read. The changes must take turns.
class PlanStore {
 public:
  PlanStore(const Folder& folder, ProjectStore& projects) : folder_(folder), projects_(projects) {}

  struct Versioned {
    std::string version;  ///< Empty if there is no draft.
    Draft draft;
  };

  [[nodiscard]] Versioned draft() const;
  [[nodiscard]] std::string draft_version() const;
  /// Throws Conflict unless the draft still has that `version`.
  Versioned replace_draft(const std::string& version, const OrderedJson& document);
  /// For the end of a search: if the draft has changed meanwhile, the result is saved beside it.
  /// Returns the name under which it was, or nothing.
  std::string keep(const std::string& version, const OrderedJson& document);

  /// By their paths in the folder.
  [[nodiscard]] std::vector<std::string> saved_files() const;
  [[nodiscard]] app::GivenPlan read_saved(const std::string& file, const Draft& draft) const;
  /// Each with its units, priced as the draft is.
  [[nodiscard]] OrderedJson saved_json() const;
  /// Any of the three may be empty. With a last day, the saved plans are the board's options.
  [[nodiscard]] app::Extras extras_for(const Draft& draft, const std::string& start_date,
                                       const std::string& until, const std::string& current) const;
  /// These throw Conflict if there is such a plan, unless told to `replace` it.
  void save_draft_as(const std::string& name, const std::string& version, bool replace);
  void add_file(const std::string& name, std::string_view bytes, bool replace);

 private:
  /// The file of the project's timetable, or nothing.
  [[nodiscard]] std::string named_timetable() const;
  [[nodiscard]] bool is_todays(const std::string& file) const;

  const Folder& folder_;
  ProjectStore& projects_;
};

}  // namespace waystop::web

// What all the papers of one plan draw on.
#pragma once

#include "papers/html.h"
#include "papers/stop_habits.h"
#include "report/result_files.h"

namespace waystop::papers {

struct Dossier {
  /// `plan` has its dates.
  explicit Dossier(const PlanView& plan);

  [[nodiscard]] const std::string& name(int site) const {
    return input.problem.sites[site].label();
  }
  /// With its village, unless its name says that, and `whereabouts`.
  [[nodiscard]] std::string full_name(int site) const;
  /// "Monday 4 January 2027 to Friday 31 December 2027".
  [[nodiscard]] std::string span() const;
  /// "2.4 km", or in miles if the project speaks of those.
  [[nodiscard]] std::string distance(double km) const;
  /// What those who lose a stop can use: "Clun (2.4 km): every other Tuesday, 10:15 to 10:45".
  [[nodiscard]] std::string nearest_to(const StopChange& change) const;
  /// A sentence for each van that is off the road within the plan's dates.
  [[nodiscard]] std::vector<std::string> absences() const;
  /// Whom to ring. Empty if the project does not say.
  [[nodiscard]] Html contact() const;

  const PlanView& view;
  const Input& input;
  const Diary& diary;
  const Particulars& particulars;
  // By site.
  std::vector<std::string> patterns;
  std::vector<std::string> patterns_today;
  std::vector<std::string> whereabouts;    ///< " (near Clun)", if its village has a namesake.
  std::vector<const StopChange*> changes;  ///< Null for a site that neither timetable serves.
  std::vector<Habits> habits;              ///< Empty if there is no timetable today.
  std::vector<std::vector<const DatedVisit*>> visits;
  std::vector<int> in_order;  ///< All the sites, by village and name.
};

/// The site from which a unit sets out.
std::optional<int> depot_of(const Problem& problem, const Unit& unit);

/// No line breaks within "28 Jun" or "10:00 to 10:30".
Html unbroken(std::string_view text);

/// To follow other words.
std::string in_mid_sentence(std::string pattern);

}  // namespace waystop::papers

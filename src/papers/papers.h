// The papers that a manager hands over. Each is one page of HTML, laid out for A4.
#pragma once

#include "papers/dossier.h"
#include "waystop/publish.h"

namespace waystop::papers {

/// A driver's day from which a break is due.
constexpr Minutes kLongDay = 6 * kHour;

/// Adds them all. `view` has its dates.
void add_papers(FileMakers& files, const PlanView& view);

/// Two pages, and annexes.
std::string for_the_board(const Dossier& dossier);
/// A page for each stop, and for each that is withdrawn.
std::string for_the_stops(const Dossier& dossier);
/// A page for each different day of each van.
std::string for_the_drivers(const Dossier& dossier);
/// By village.
std::string for_the_public(const Dossier& dossier);
std::vector<Sheet> sheets_for_the_public(const Dossier& dossier);
/// What changes while a van is off the road, and a notice for each stop that it touches.
std::string temporary_timetable(const Dossier& dossier);

std::string review_paper(const Review& review);

// Parts of the board's paper.
/// With its key. Empty unless every site has a latitude and a longitude.
Html sketch_map(const Dossier& dossier);
/// What the figures rest on, and how far they may be out.
Html how_sure(const Dossier& dossier);
Html annexes(const Dossier& dossier);
/// The stops that change, or with no timetable today the places farthest from one: the first few,
/// and all.
Html who_loses(const Dossier& dossier);
Html all_who_lose(const Dossier& dossier);

}  // namespace waystop::papers

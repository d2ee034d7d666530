// report.html: the page in report/page, with a result's data inside it.
#pragma once

#include "support/json_writer.h"
#include "waystop/report.h"

namespace waystop {

/// The folder report/page and its libraries as one file, made by cmake/Pages.cmake.
std::string_view page_template();

/// `data` is what the page's script draws, and its "kind" says how.
std::string render_page(OrderedJson data);
/// The same, with the section on inputs.
std::string render_page(OrderedJson data, const Input& input, const std::string& command);

/// The periods, the calendar, the sites and each unit's visits.
OrderedJson schedule_data(const Input& input, const Plan& plan);
/// Of that, what differs from plan to plan: the visits, and each regular stop's line.
OrderedJson timetable_data(const Input& input, const Plan& plan);
/// What the map stands on, and its customers.
OrderedJson ground_data(const Problem& problem);
/// The outlines of its areas, and the backdrop from its map.
OrderedJson scenery_data(const Input& input);
/// The schedule, the ground, and all else that a map shows.
OrderedJson map_data(const Input& input, const Plan& plan, const Score& score);

}  // namespace waystop

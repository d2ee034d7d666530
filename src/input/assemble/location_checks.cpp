#include "input/assemble/location_checks.h"

#include <map>

#include "support/numbers.h"

namespace waystop {
namespace {

std::vector<std::string> found_as(std::span<const Location> locations, Location::Source source) {
  std::vector<std::string> lines;
  for (const Location& location : locations) {
    if (location.source == source)
      lines.push_back(
          fmt::format("{} at {}", quote(location.label), printable(location.candidates[0].words)));
  }
  return lines;
}

void doubt_shared_codes(std::span<const Location> locations, Remarks& remarks) {
  std::map<std::string, std::vector<std::string>> by_code;
  for (const Location& location : locations) {
    if (location.source == Location::kCode)
      by_code[location.candidates[0].words].push_back(quote(location.label));
  }
  std::erase_if(by_code, [](const auto& code) { return code.second.size() == 1; });
  if (!by_code.empty())
    remarks.warn({.code = "place-doubt", .key = "positions"},
                 "places that share a code stand at one point, as {} do; if they are apart, give "
                 "their positions",
                 first_few(by_code.begin()->second));
}

void explain_locations(std::span<const Location> locations, Remarks& remarks) {
  if (const auto lines = found_as(locations, Location::kCode); !lines.empty())
    remarks.note("found {} in the table of codes.", counted(length(lines), "place"));
  if (const auto lines = found_as(locations, Location::kFound); !lines.empty())
    remarks.note("found {} on the map: {}.", counted(length(lines), "place"), first_few(lines));
  const Fault doubt{.code = "place-doubt", .key = "positions"};
  if (const auto lines = found_as(locations, Location::kLikeliest); !lines.empty())
    remarks.warn(doubt,
                 "some names have namesakes far from your other places, so put {}; if that is "
                 "wrong, give the position",
                 first_few(lines));
  if (const auto lines = found_as(locations, Location::kRough); !lines.empty())
    remarks.warn(doubt,
                 "the map has only the street, postcode or village of {}, so put {}; to be more "
                 "exact, give the position",
                 counted(length(lines), "place"), first_few(lines));
}

std::vector<Fault> open_questions(std::span<const Location> locations, const TableRecipe& places) {
  constexpr int kMostQuestions = 20;
  constexpr int kFewestToDoubtAMap = 5;
  const auto open = std::ranges::count(locations, Location::kOpen, &Location::source);
  std::vector<Fault> faults;
  const auto unknown = std::ranges::count_if(
      locations, [](const Location& one) { return !one.at && one.candidates.empty(); });
  if (unknown >= kFewestToDoubtAMap && 2 * unknown > length(locations))
    faults.push_back(worded(places.fault("unplaced"),
                            "{} of its {} were not found at all; check that the map or the table "
                            "of codes is of their region",
                            unknown, counted(length(locations), "place")));
  for (int asked = 0; const auto& [id, label, row, source, at, candidates] : locations) {
    if (source != Location::kOpen) continue;
    Fault fault = places.fault("unplaced");
    fault.key = "positions";
    if (asked++ == kMostQuestions) {
      faults.push_back(worded(fault, "{} not placed; add coordinates, or a map that covers them",
                              counted(open - kMostQuestions, "more place")));
      break;
    }
    fault.row = row;
    std::string options;
    for (const auto& [words, point] : candidates) {
      options += fmt::format("{}{} at lat = {:.5f}, lon = {:.5f}", options.empty() ? "" : ", or ",
                             printable(words), point.lat, point.lon);
    }
    faults.push_back(worded(fault,
                            "{} {}; choose it in the workspace, or add to positions in "
                            "problem.toml {{ id = {}, lat = ..., lon = ... }}",
                            quote(label), options.empty() ? "was not found" : "could be " + options,
                            in_toml(id)));
  }
  return faults;
}

}  // namespace

void check_locations(std::span<const Location> locations, const TableRecipe& places,
                     bool must_be_placed, Remarks& remarks) {
  explain_locations(locations, remarks);
  doubt_shared_codes(locations, remarks);
  std::vector<Fault> questions = open_questions(locations, places);
  if (must_be_placed && !questions.empty()) throw InputError(std::move(questions));
  for (Fault& question : questions) remarks.warn(std::move(question));
}

void place_provisionally(std::span<Location> locations) {
  const auto placed =
      std::ranges::find_if(locations, [](const Location& one) { return one.at.has_value(); });
  for (Location& location : locations) {
    if (location.at || (location.candidates.empty() && placed == locations.end())) continue;
    location.at = location.candidates.empty() ? placed->at : location.candidates[0].at;
    location.source = Location::kUser;
  }
}

}  // namespace waystop

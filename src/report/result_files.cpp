#include "report/result_files.h"

#include <fstream>

#include "output/calendar_lines.h"
#include "support/file_set.h"
#include "support/text.h"

namespace waystop {
namespace {

bool opens_with(const std::filesystem::path& path, std::string_view ours) {
  std::string opening(ours.size(), ' ');
  std::ifstream(path, std::ios::binary).read(opening.data(), std::ssize(opening));
  return opening == ours;
}

/// What an earlier plan left that this one does not replace. A crew must not find the calendar of a
/// unit that the plan no longer has, nor a map of other routes.
std::vector<std::string> stale_files(const ResultFiles& files,
                                     const std::filesystem::path& folder) {
  std::vector<std::string> stale;
  if (!files.contains("plan.json")) return stale;
  std::error_code ignored;
  if (std::filesystem::exists(folder / "plan.json", ignored) &&
      std::filesystem::is_regular_file(folder / "plan.geojson", ignored)) {
    stale.emplace_back("plan.geojson");
  }
  const std::initializer_list<std::pair<const char*, std::string_view>> openings = {
      {"changes.csv", "\uFEFFunit,when,before,after,saves,"},
      {"stop_changes.csv", "\uFEFFstop,name,change,visitors,"},
      {"planned_stops.csv", "\uFEFFunit,week,weekday,from,to,stop,"},
      {"dates.csv", "\uFEFFdate,from,to,unit,stop,"},
      {kStopsFile, "\uFEFFunit,start,weekday,from,to,stop,"},
      {kExpectedFile, "{\n  \"format\": 1,\n  \"service\""},
      {"board.html", kPaperOpening},
      {"notices.html", kPaperOpening},
      {"drivers.html", kPaperOpening},
      {"public.html", kPaperOpening},
      {"temporary.html", kPaperOpening}};
  for (const auto& [name, opening] : openings) {
    if (std::filesystem::is_regular_file(folder / name, ignored) &&
        opens_with(folder / name, opening))
      stale.emplace_back(name);
  }
  if (std::ranges::count(stale, "public.html") > 0 &&
      std::filesystem::is_regular_file(folder / "public.xlsx", ignored))
    stale.emplace_back("public.xlsx");
  for (const auto& entry : std::filesystem::directory_iterator(folder / kCalendarFolder, ignored)) {
    const std::filesystem::path name = entry.path().filename();
    if ((name.string().starts_with("unit-") || name.string().starts_with("stop-")) &&
        entry.is_regular_file(ignored) && opens_with(entry, kCalendarOpening))
      stale.push_back(kCalendarFolder / name);
  }
  std::erase_if(stale, [&](const std::string& name) { return files.contains(name); });
  return stale;
}

}  // namespace

ResultFiles make_all(const FileMakers& makers) {
  ResultFiles files;
  for (const auto& [name, make] : makers) files[name] = make();
  return files;
}

void save(const ResultFiles& files, const std::filesystem::path& folder) {
  if (std::error_code ignored; std::filesystem::exists(folder / kPromiseFile, ignored))
    refuse({.code = "published", .file = folder.string()},
           "this is a published timetable, which is never changed; choose another folder");
  const FileSet set(folder);
  set.replace(files, stale_files(files, folder));
}

}  // namespace waystop

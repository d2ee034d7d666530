#include "report/result_files.h"

#include "output/icalendar.h"
#include "support/file.h"

namespace waystop {
namespace {

bool is_our_calendar(const std::filesystem::path& path) {
  std::string opening(kCalendarOpening.size(), ' ');
  std::ifstream(path, std::ios::binary).read(opening.data(), std::ssize(opening));
  return opening == kCalendarOpening;
}

/// A crew must not find the calendar of a unit that the plan no longer has.
void remove_stale_calendars(const ResultFiles& files, const std::filesystem::path& folder) {
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(folder / kCalendarFolder, ignored)) {
    const std::filesystem::path name = entry.path().filename();
    if (name.string().starts_with("unit-") && !files.contains(kCalendarFolder / name) &&
        entry.is_regular_file(ignored) && is_our_calendar(entry)) {
      std::filesystem::remove(entry, ignored);
    }
  }
}

}  // namespace

ResultFiles make_all(const FileMakers& makers) {
  ResultFiles files;
  for (const auto& [name, make] : makers) files[name] = make();
  return files;
}

void save(const ResultFiles& files, const std::filesystem::path& folder) {
  std::vector<OutputFile> outputs;
  for (const auto& [name, bytes] : files) outputs.push_back(text_file(folder / name, bytes));
  replace_files(outputs);
  if (files.contains("plan.json")) remove_stale_calendars(files, folder);
}

}  // namespace waystop

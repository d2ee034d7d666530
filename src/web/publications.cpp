#include "web/publications.h"

#include "app/prepare.h"
#include "app/publishing.h"
#include "diary/expectation.h"
#include "input/assemble/reviews.h"
#include "support/file.h"
#include "support/text.h"

namespace waystop::web {
namespace {

constexpr const char* kLogsFolder = "reviews";

}  // namespace

std::filesystem::path Publications::path_of(const std::string& name) const {
  check_file_name(name);
  const std::string own = fmt::format("{}/{}", kPublishedFolder, name);
  if (!folder_.has(fmt::format("{}/{}", own, kPromiseFile)))
    refuse("nothing was published as {}", quote(name));
  folder_.check_contents(own);
  folder_.check_contents(fmt::format("{}/{}", own, kCalendarFolder));
  return folder_.within(own);
}

OrderedJson Publications::list() const {
  OrderedJson json = {{"published", OrderedJson::array()}, {"logs", folder_.files_in(kLogsFolder)}};
  for (const std::filesystem::path& path : publications_in(folder_.within(kPublishedFolder))) {
    const std::string name = path.filename();
    const Diary diary = read_promise(path_of(name));
    const auto [mean, low, high] = expectation_of(diary).range();
    json["published"].push_back({{"name", name},
                                 {"first_day", format_date(diary.first)},
                                 {"last_day", format_date(diary.last)},
                                 {"expected", mean},
                                 {"low", low},
                                 {"high", high}});
  }
  return json;
}

ResultFiles Publications::files_of(const std::string& name) const {
  return app::read_results(path_of(name));
}

Review Publications::review_of(const std::string& name, const std::string& log) const {
  if (std::ranges::count(folder_.files_in(kLogsFolder), log) == 0)
    refuse("{} is no log that was added for a review", quote(log));
  Review found = review(path_of(name), folder_.within(log));
  for (std::string& warning : found.warnings) warning = folder_.shortened(warning);
  return found;
}

std::string Publications::add(const ResultFiles& files) {
  return publish(files, folder_.within(kPublishedFolder)).filename();
}

void Publications::add_log(const std::string& name, const std::function<void(std::ostream&)>& pour,
                           bool replace) {
  check_file_name(name);
  const std::string file = fmt::format("{}/{}", kLogsFolder, name);
  if (!is_table_name(name)) refuse("{} is not a log; use a CSV or Excel file", quote(name));
  if (!replace && folder_.has(file)) throw Conflict(file + " is in the folder already");
  replace_files({{folder_.within(file), pour}});
}

}  // namespace waystop::web

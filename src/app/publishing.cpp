#include "app/publishing.h"

#include "diary/review_words.h"
#include "input/assemble/reviews.h"
#include "output/diary_records.h"
#include "papers/papers.h"
#include "report/text_table.h"
#include "support/draft.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

namespace fs = std::filesystem;

std::string review_summary(const Review& review) {
  constexpr int kMostStops = 8;
  std::string text =
      fmt::format("{}\n{}\n\nWhat to change:\n", review.headline, reasons_for(review.total));
  for (const std::string& proposal : review.proposals) text += "  " + printable(proposal) + "\n";
  std::vector<std::vector<std::string>> rows = {
      {"", "", "visits", "missed", "nobody came", "expected", "came"}};
  const auto add = [&](const Outturn& line) {
    rows.push_back({printable(line.name), verdict_on(line), grouped(line.visits),
                    grouped(line.missed), grouped(line.empty), grouped(line.expected),
                    grouped(line.actual)});
  };
  std::ranges::for_each(review.months, add);
  std::for_each_n(review.stops.begin(), std::min(kMostStops, length(review.stops)), add);
  return text + "\nBy month, and the stops that differ most:\n" + text_table(rows, 2);
}

}  // namespace

fs::path publish(const ResultFiles& files, const fs::path& folder) {
  const auto expected = files.find(kExpectedFile);
  const nlohmann::json promise =
      nlohmann::json::parse(expected == files.end() ? "" : expected->second, nullptr, false);
  const std::string day = promise.is_object() ? promise.value("first_day", "") : "";
  if (!parse_iso_date(day))
    refuse("these results have no dates; make them again with a start date and a last day");
  const fs::path home = fs::absolute(folder);
  make_folders(home);
  const FolderLock lock(home);
  // It is written under a hidden name, and so appears whole or not at all.
  const fs::path draft = home / ".publishing";
  fs::remove_all(draft);
  std::vector<OutputFile> outputs;
  for (const auto& [name, bytes] : files)
    outputs.push_back(text_file(draft / (name == kExpectedFile ? kPromiseFile : name), bytes));
  std::string name = day;
  for (int copy = 2; fs::exists(fs::symlink_status(home / name)); ++copy)
    name = fmt::format("{}-{}", day, copy);
  try {
    replace_files(outputs);
    read_promise(draft);
    fs::rename(draft, home / name);
  } catch (const std::exception&) {
    fs::remove_all(draft);
    throw;
  }
  sync_folder(home);
  return folder / name;
}

Review review(const fs::path& published, const fs::path& log) {
  return read_review(published, log).review;
}

ResultFiles result_files(const Review& review) { return make_all(app::render(review).files); }

ResultFiles app::read_results(const fs::path& folder) {
  if (std::error_code ignored;
      !fs::exists(folder / kExpectedFile, ignored) && !fs::exists(folder / kPromiseFile, ignored))
    refuse({.code = "no-project", .file = folder.string()},
           "it has no dated plan; make one with --start-date, --until and --out, and name that "
           "folder");
  ResultFiles files;
  for (const fs::path& part : {folder, folder / kCalendarFolder}) {
    std::error_code ignored;
    for (const auto& entry : fs::directory_iterator(part, ignored)) {
      if (!entry.is_regular_file() || entry.path().filename().string().starts_with('.')) continue;
      files[entry.path().lexically_relative(folder).generic_string()] = bytes_in(entry.path());
    }
  }
  return files;
}

app::Rendering app::render(const Review& review) {
  Rendering rendering{Status::kOptimal, [&] { return review_summary(review); },
                      [&] { return layout_json(as_json(review)); }};
  rendering.files = {{"review.json", rendering.json},
                     {"review.html", [&] { return papers::review_paper(review); }},
                     {"review.csv", [&] { return to_csv(outturn_sheet(review.stops)); }}};
  return rendering;
}

}  // namespace waystop

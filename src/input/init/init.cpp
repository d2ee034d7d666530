#include "input/init/init.h"

#include <algorithm>
#include <cmath>

#include "input/init/draft.h"
#include "input/project/project.h"
#include "input/text_reader.h"
#include "input/timetable/round_shape.h"
#include "model/demand_summary.h"
#include "support/file.h"
#include "support/numbers.h"

namespace waystop {
namespace {

struct Trial {
  Problem problem;
  LogFindings log;
};

/// None if the draft does not work, even with unknown ids and odd counts left out.
std::optional<Trial> try_reading(Draft draft, const std::string& horizon,
                                 const std::string& period) {
  draft.capacity = 1e12;
  draft.horizon = horizon;
  draft.period = period;
  try {
    Settings settings =
        Settings::from(Document::parse_toml(draft.text(true)), draft.folder / "problem.toml");
    settings.log.skip_unknown = settings.log.skip_odd_counts = true;
    Trial trial;
    trial.problem = read_project(std::move(settings), &trial.log).problem;
    return trial;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

double two_figures(double value) { return std::stod(fmt::format("{:.1e}", value)); }

/// Those of the log's round, if it has one, and else `usual`.
int choose_weeks(Draft& draft, int usual) {
  const std::optional<Trial> weekly = try_reading(draft, "1w", draft.period);
  draft.has_round = weekly && weekly->log.horizons_in_a_round > 1;
  const int weeks = weekly && draft.has_round ? weekly->log.horizons_in_a_round : usual;
  draft.horizon = fmt::format("{}w", weeks);
  return weeks;
}

/// From a trial with a sample for each day of the log. Returns the periods in a horizon, and how
/// many such samples fall in one period.
std::pair<int, double> choose_calendar(const Trial& daily, Draft& draft) {
  constexpr int kPlentyOfWeeks = 24;
  std::vector<Minutes> days;
  for (const std::string& date : daily.problem.demand.dates)
    days.push_back(parse_time(date).value().day[0].value());
  const auto on_first_weekday = [&](Minutes day) { return weekday(day) == weekday(days[0]); };
  const int days_a_row = daily.log.spread.weeks == 1 ? 7 : 1;
  if (days_a_row > 1 || (days.size() >= 2 && std::ranges::all_of(days, on_first_weekday))) {
    draft.period = "1w";
    draft.start = format_date(days[0]);
    draft.end = format_date(days.back() + (7 - days_a_row) * kDay);
    const int weeks = choose_weeks(draft, length(days) / days_a_row >= kPlentyOfWeeks ? 4 : 1);
    if (days_a_row == 1) return {weeks, 1};
    draft.period = "1d";
    return {7 * weeks, 1};
  }
  // Three working weeks end on a Friday.
  if (days.back() - days.front() >= 2 * kWeek + 4 * kDay) return {7 * choose_weeks(draft, 1), 1};
  draft.horizon = "1d";
  if (!try_reading(draft, "1d", "2h")) return {1, 1};
  draft.period = "2h";
  return {12, 0.2};
}

/// Demand that is known only by the day or the week may be served at any time in it.
void choose_window(const LogFindings& log, Draft& draft) {
  if (log.has_times_of_day || draft.period != "1d") return;
  draft.window = log.spread.is_day() || draft.horizon == "1d" ? "1d" : "1w";
}

void look_for_timetable(std::span<const Site> sites, Draft& draft) {
  if (!draft.files.timetable) return;
  try {
    const std::filesystem::path path = draft.folder / *draft.files.timetable;
    Input ignored;
    Remarks remarks(ignored, path);
    const RoundShape shape = RoundShape::of(list_stops({path}, sites, remarks));
    if (!shape.hours) return;
    draft.timetable = shape.settings();
    draft.timetable.push_back(fmt::format(R"(window = "{}w")", shape.weeks));
  } catch (const InputError&) {
    draft.timetable.clear();  // Its faults are told when it is given as a plan.
  }
}

/// Figures under which a handful of units pay, so that the first plan has something to show.
void choose_placeholders(const Problem& daily, int periods, double share, Draft& draft) {
  const double demand = share * sum(summarise(daily.demand).mean.cells());
  std::vector<double> distances;
  std::ranges::copy_if(daily.distance.cells(), std::back_inserter(distances),
                       [](double km) { return km > 0 && km < kInfinity; });
  const double km = distances.empty() ? 10 : std::max(0.1, median(distances));
  draft.capacity = two_figures(std::max(1.0, std::round(demand / 4)));
  draft.unit_cost = two_figures(0.25 * draft.capacity * periods * draft.unmet);
  draft.access = two_figures(0.5 * draft.unmet / km);
}

void settle_what_reading_found(const LogFindings& log, ProjectFiles& files) {
  if (log.unknown_places > 0)
    files.demand_file.push_back({"skip_unknown", "true", "some ids are not among the places"});
  // With more of them, the demand would be wrong without them.
  if (log.odd_counts > 0 && 20 * log.odd_counts <= log.entries)
    files.demand_file.push_back(
        {"skip_odd_counts", "true", "a few counts are negative, or no number"});
  if (!log.has_rival_parts || files.logs.size() < 2) return;
  Guess& demand = *std::ranges::find(files.top, "demand", &Guess::key);
  demand = Guess::asking("demand", files.logs, "the demand log");
  demand.remark +=
      ", which overlap, or a list of those to add up; or run init again with --demand FILE";
}

Guess guess_running_total(const Climb& climb) {
  if (climb.starts_from_nothing())
    return {"running_total", "true", "the count never falls, so its rises are the demand"};
  return {"running_total", "true",
          "the count never falls: true if it is a running total, false if demand just grows", true};
}

void fit_to_log(Draft& draft) {
  std::optional<Trial> daily = try_reading(draft, "1d", "1d");
  Guesses& guesses = draft.files.demand_file;
  if (daily && daily->log.climb.never_falls() &&
      std::ranges::count(guesses, "running_total", &Guess::key) == 0) {
    guesses.push_back(guess_running_total(daily->log.climb));
    daily = try_reading(draft, "1d", "1d");
  }
  if (!daily) return;
  if (!draft.files.has_log) {
    look_for_timetable(daily->problem.sites, draft);
    return choose_placeholders(daily->problem, kWeek / kDay, 1, draft);
  }
  const auto [periods, share] = choose_calendar(*daily, draft);
  choose_window(daily->log, draft);
  look_for_timetable(daily->problem.sites, draft);
  choose_placeholders(daily->problem, periods, share, draft);
  settle_what_reading_found(daily->log, draft.files);
}

/// The last line of a file with open choices. It shows whether anyone has edited the rest.
std::string seal(std::string_view text) {
  return fmt::format("# Until this file is edited, waystop init may replace it ({}).\n",
                     fingerprint(text));
}

bool is_sealed(const std::filesystem::path& path) {
  const std::string text = in_context(path.string(), [&] { return read_text(path, 1e7); });
  const std::size_t rest = text.size() - std::min(text.size(), seal("").size());
  return text.substr(rest) == seal(text.substr(0, rest));
}

}  // namespace

std::filesystem::path init_project(const std::filesystem::path& folder, const FileHints& hints) {
  std::filesystem::path path = folder / "problem.toml";
  if (std::error_code ignored; std::filesystem::exists(path, ignored) && !is_sealed(path)) {
    refuse("{}: this is there already; edit it, or delete it to start again", path.string());
  }
  Draft draft{folder, discover_files(folder, hints)};
  fit_to_log(draft);
  std::string choices;
  for (const Guess& guess : draft.files.open())
    choices += fmt::format("\n  {} = \"?\": {}", guess.key, guess.remark);
  const std::string text = draft.text(false);
  replace_files({text_file(path, choices.empty() ? text : text + seal(text))});
  if (choices.empty()) return path;
  refuse(R"({}: written, but only you can tell what belongs in place of each "?":{}{})",
         path.string(), choices, draft.files.unreadable);
}

}  // namespace waystop

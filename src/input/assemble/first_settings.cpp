#include "input/assemble/first_settings.h"

#include "input/assemble/capacity_check.h"
#include "input/assemble/first_question.h"
#include "input/assemble/project.h"
#include "input/assemble/regular_round.h"
#include "input/cells/dates.h"
#include "model/demand_summary.h"
#include "support/numbers.h"

namespace waystop {
namespace {

constexpr double kMostLost = 0.2;
constexpr double kUnmet = 50;
constexpr double kHourly = 12;
/// How far people go to a stop of a round. Any farther, and a busy stop could seem to be spared.
constexpr double kWalkKm = 2;

/// What one reading showed.
struct TrialReading {
  Input input;
  std::vector<PlaceFigures> figures;
  std::optional<Round> round;
  LogFindings log;
  std::optional<Plan> today;

  [[nodiscard]] double demand() const { return sum(summarise(input.problem.demand).mean.cells()); }
  [[nodiscard]] double share_lost() const {
    return std::ranges::find(input.audits, "log", &Audit::kind)->share_lost;
  }
};

class SettingsChooser {
 public:
  SettingsChooser(const std::filesystem::path& path, ProjectFiles& files)
      : path_(path), files_(files) {
    for (const auto& [key, value, remark, open] : files.names)
      draft_.set(key == "matrix" ? "travel.matrix" : key, value, remark, open);
    draft_.set("travel.speed_kmh", rounded(StraightLines::kUsualKmh));
    draft_.set("travel.detour", StraightLines::kUsualDetour);
    // Real drives take so much more than their length accounts for.
    if (files.roads.empty() && draft_.text_of("map").empty())
      draft_.set("travel.setup_minutes", 1.9);
    draft_.set("costs.unmet", rounded(kUnmet));
    set_calendar("1w", "1d");
    set_prices(30, 2500, 1.5);
  }

  SettingsDraft run() {
    const auto is_lacking = [](const TableRecipe::Choice& name) {
      return name.value.is_string() && std::string(name.value).empty();
    };
    const std::optional<TrialReading> layout = std::ranges::any_of(files_.names, is_lacking)
                                                   ? std::nullopt
                                                   : attempt(&ProjectReader::read_layout);
    if (!files_.timetable.empty() && files_.log.empty() && !layout)
      draft_.set("estimate.hourly", rounded(kHourly));
    if (layout && files_.log.empty()) choose_estimate(layout->figures);
    if (layout)
      layout->round ? fit_to_round(*layout->round)
                    : (files_.log.empty() ? fit_to_places() : fit_to_log());
    draft_.set("most_lost", kMostLost);
    if (failure_) files_.doubts.push_back(*failure_);
    draft_.was_read = layout && !failure_ && files_.timetable.empty();
    return draft_;
  }

 private:
  /// None if the draft does not work. A calendar that is given is only tried.
  std::optional<TrialReading> attempt(void (ProjectReader::*read)() = &ProjectReader::read_all,
                                      const std::string& horizon = "",
                                      const std::string& period = "") {
    SettingsDraft draft = draft_;
    draft.set("fleet.capacity", 1e12);
    if (!horizon.empty()) draft.set("calendar.horizon", horizon);
    if (!period.empty()) draft.set("calendar.period", period);
    std::optional<Settings> settings;
    std::optional<TrialReading> trial;
    try {
      settings.emplace(Settings::from(Document::parse_toml(draft.text({}, true)), path_)).recipes =
          files_;
      for (TableRecipe& part : settings->recipes.log)
        part.choose("skip_odd_counts", true, "a few counts are negative, or no number");
      for (TableRecipe& part : settings->recipes.timetable) part.choose("skip_odd_rows", true);
      ProjectReader reader(*settings);
      (reader.*read)();
      trial = {std::move(reader.input), reader.places.figures, reader.round, reader.log,
               reader.today};
    } catch (const InputError& error) {
      if (!failure_ && (horizon.empty() || period == "1d"))
        (failure_ = error.faults().front())->code = "guess";
    }
    if (settings) static_cast<Recipes&>(files_) = settings->recipes;
    for (TableRecipe& part : files_.timetable) part.forget("skip_odd_rows");
    // With more odd counts, the demand would be wrong without them.
    const bool skips =
        trial && trial->log.odd_counts > 0 && 20 * trial->log.odd_counts <= trial->log.entries;
    for (TableRecipe& part : skips ? std::span<TableRecipe>() : files_.log)
      part.forget("skip_odd_counts");
    if (trial)
      std::ranges::copy_if(
          trial->input.doubts, std::back_inserter(files_.doubts), [&](const Fault& doubt) {
            return doubt.code == "guess" &&
                   std::ranges::count(files_.doubts, doubt.text, &Fault::text) == 0;
          });
    return trial;
  }

  void set_calendar(const std::string& horizon, const std::string& period,
                    const std::string& why = "") {
    draft_.set("calendar.horizon", horizon, why);
    draft_.set("calendar.period", period);
  }

  void set_prices(double capacity, double unit_cost, double access) {
    draft_.set("fleet.capacity", rounded(capacity),
               fmt::format("YOURS: visits that one unit can take in one period ({})",
                           draft_.text_of("calendar.period")));
    draft_.set("fleet.unit_cost", rounded(unit_cost),
               fmt::format("YOURS: the cost of one unit and its crew for one horizon ({})",
                           draft_.text_of("calendar.horizon")));
    draft_.set("costs.access", rounded(access));
  }

  /// Under which a handful of units pay. `demand` is that of one period.
  void set_prices_for(const Problem& problem, double demand, int periods) {
    std::vector<double> distances;
    std::ranges::copy_if(problem.distance.cells(), std::back_inserter(distances),
                         [](double km) { return km > 0 && km < kInfinity; });
    const double capacity = rounded(std::max(1.0, std::round(demand / 4)));
    set_prices(capacity, 0.25 * capacity * periods * kUnmet,
               0.5 * kUnmet / (distances.empty() ? 10 : std::max(0.1, median(distances))));
  }

  void choose_estimate(std::span<const PlaceFigures> figures) {
    for (const PlaceFigures& own : figures) {
      if (own.expected || (own.low && own.high)) continue;
      if (own.population) draft_.set("estimate.rate", 0.01);
      if (!own.population)
        own.hours ? draft_.set("estimate.hourly", rounded(kHourly))
                  : draft_.set("estimate.expected", 20);
    }
    const std::string per = time_in_header(files_.places.front().text("expected"));
    draft_.set("estimate.per", per.empty() ? "1w" : per);
  }

  /// No less than the log shows that today's stops took.
  [[nodiscard]] double fitted_capacity(const std::optional<TrialReading>& trial,
                                       double usual) const {
    if (!trial || !trial->today || files_.log.empty()) return usual;
    Problem problem = trial->input.problem;
    problem.fleet.capacity = usual;
    problem.costs.access = rounded(kUnmet / kWalkKm);
    const std::optional<CapacityMisfit> misfit = capacity_misfit(problem, *trial->today);
    return misfit ? capacity_that_fits(usual, *misfit) : usual;
  }

  /// People come when the van does, once in its round, and not from far.
  void fit_to_round(const Round& round) {
    for (const auto& [key, value] : round.shape.settings()) draft_.set("calendar." + key, value);
    draft_.set("calendar.window", draft_.text_of("calendar.horizon"),
               "people wait for the round to reach them");
    std::set<std::string> units;
    double periods = 0;
    for (const TimedStop& stop : round.visits) {
      units.insert(stop.unit);
      periods += std::max(1.0, static_cast<double>(stop.all_day ? 0 : stop.to - stop.from) /
                                   static_cast<double>(round.shape.period));
    }
    draft_.set("fleet.units", units.size());
    draft_.set("costs.per_km", 0.5, "YOURS: the cost of one km of a unit's driving");
    if (!files_.log.empty()) read_by_day();
    const std::optional<TrialReading> trial = start_with_log(attempt());
    const double demand = std::max(1.0, trial ? trial->demand() : periods);
    set_prices(fitted_capacity(trial, rounded(1.5 * demand / periods)),
               0.25 * kUnmet * demand / length(units), kUnmet / kWalkKm);
    if (trial) make_regular(round, trial->input.problem, rounded(2 * kUnmet), draft_);
  }

  /// Hours of opening need periods that they can hold.
  void fit_to_places() {
    const std::optional<TrialReading> trial = attempt();
    if (!trial) return;
    const std::optional<TrialReading> finer = fit_opening_hours(*trial);
    const Problem& problem = (finer ? *finer : *trial).input.problem;
    set_prices_for(problem, trial->demand() / problem.period_count() * (finer ? 8 : 1),
                   problem.period_count() / (finer ? 8 : 1));
  }

  std::optional<TrialReading> fit_opening_hours(const TrialReading& by_days) {
    if (std::ranges::none_of(by_days.input.problem.sites, is_never_open)) return std::nullopt;
    const SettingsDraft before = draft_;
    draft_.set("calendar.window", draft_.text_of("calendar.horizon"));
    for (const char* period : {"1h", "30m", "15m"}) {
      std::optional<TrialReading> trial =
          attempt(&ProjectReader::read_all, draft_.text_of("calendar.horizon"), period);
      if (!trial || std::ranges::count_if(trial->input.problem.sites, is_never_open) * 2 >=
                        trial->input.problem.site_count())
        continue;
      draft_.set("calendar.period", period, "short enough for the sites' opening hours");
      return trial;
    }
    draft_ = before;
    return std::nullopt;
  }

  /// With a sample for each day of the log. It settles what only the summed demand can show.
  std::optional<TrialReading> read_by_day() {
    const SettingsDraft own = draft_;
    for (const char* key : {"window", "days", "hours"})
      draft_.unset(std::string("calendar.") + key);
    std::optional<TrialReading> daily = attempt(&ProjectReader::read_all, "1d", "1d");
    if (daily && daily->log.climb.never_falls() && !files_.log.front().has("running_total")) {
      TableRecipe& log = files_.log.front();
      if (daily->log.climb.starts_from_nothing())
        log.choose("running_total", true, "the count never falls, so its rises are the demand");
      log.ask("running_total", {true, false},
              "the count never falls, so it may be a running total");
      daily = attempt(&ProjectReader::read_all, "1d", "1d");
    }
    draft_ = own;
    if (!daily) return daily;
    for (const std::string& date : daily->input.problem.demand.dates)
      days_.push_back(parse_time(date).value().day[0].value());
    if (daily->log.has_rival_parts && files_.log.front().path != files_.log.back().path) {
      const nlohmann::json& names =
          std::ranges::find(files_.names, "demand", &TableRecipe::Choice::key)->value;
      draft_.set("demand", names,
                 fmt::format("the files {} overlap: name one, or list those to add up; or run init "
                             "again with --demand FILE",
                             in_toml(names)),
                 true);
    }
    return daily;
  }

  /// A short log may lose too much before its first Monday.
  std::optional<TrialReading> start_with_log(std::optional<TrialReading> trial) {
    if (days_.empty() || !draft_.questions(files_).empty() ||
        !draft_.text_of("calendar.start").empty() || (trial && trial->share_lost() <= kMostLost))
      return trial;
    draft_.set("calendar.start", format_date(days_.front()));
    std::optional<TrialReading> other = attempt();
    if (other && (!trial || other->share_lost() < trial->share_lost())) return other;
    draft_.unset("calendar.start");
    return trial;
  }

  /// Those of the log's round, if it has one, and else `usual`.
  int choose_weeks(const std::string& period, int usual) {
    set_calendar("1w", period);
    const std::optional<TrialReading> weekly = attempt();
    const bool has_round = weekly && weekly->log.horizons_in_a_round > 1;
    const int weeks = has_round ? weekly->log.horizons_in_a_round : usual;
    set_calendar(
        fmt::format("{}w", weeks), period,
        has_round ? "the log repeats after this time, so a shorter plan would take too many units"
                  : "");
    start_with_log(weeks == 1 ? weekly : attempt());
    return weeks;
  }

  /// Returns the periods in a horizon, and the share of a day's demand that falls in one.
  std::pair<int, double> choose_calendar(const LogFindings& log) {
    constexpr int kPlentyOfWeeks = 24;
    const auto on_first_weekday = [&](Minutes day) { return weekday(day) == weekday(days_[0]); };
    const int days_a_row = log.spread.weeks == 1 ? 7 : 1;
    if (days_a_row > 1 || (days_.size() >= 2 && std::ranges::all_of(days_, on_first_weekday))) {
      draft_.set("calendar.start", format_date(days_[0]));
      draft_.set("calendar.end", format_date(days_.back() + (7 - days_a_row) * kDay));
      const int weeks = choose_weeks("1w", length(days_) / days_a_row >= kPlentyOfWeeks ? 4 : 1);
      if (days_a_row > 1) draft_.set("calendar.period", "1d");
      return {days_a_row * weeks, 1};
    }
    // Three working weeks end on a Friday.
    if (days_.back() - days_.front() >= 2 * kWeek + 4 * kDay) return {7 * choose_weeks("1d", 1), 1};
    const bool has_hours = attempt(&ProjectReader::read_all, "1d", "2h").has_value();
    set_calendar("1d", has_hours ? "2h" : "1d");
    return has_hours ? std::pair(12, 0.2) : std::pair(1, 1.0);
  }

  void fit_to_log() {
    const std::optional<TrialReading> daily = read_by_day();
    if (!daily) return;
    auto [periods, share] = choose_calendar(daily->log);
    // Demand that is known only by the day or the week may be served at any time in it.
    if (!daily->log.has_times_of_day && draft_.text_of("calendar.period") == "1d")
      draft_.set(
          "calendar.window",
          daily->log.spread.is_day() || draft_.text_of("calendar.horizon") == "1d" ? "1d" : "1w");
    const std::optional<TrialReading> chosen =
        files_.places.empty() || files_.places.front().list("open").empty() ? std::nullopt
                                                                            : attempt();
    if (chosen && fit_opening_hours(*chosen)) share /= 3;
    set_prices_for(daily->input.problem, share * daily->demand(), periods);
  }

  const std::filesystem::path& path_;
  ProjectFiles& files_;
  SettingsDraft draft_;
  std::vector<Minutes> days_;  ///< That the log has.
  std::optional<Fault> failure_;
};

}  // namespace

SettingsDraft first_settings(const std::filesystem::path& path, ProjectFiles& files,
                             FirstQuestion question) {
  SettingsDraft draft = SettingsChooser(path, files).run();
  if (question != FirstQuestion::kPrices) ask_without_prices(question, draft);
  return draft;
}

}  // namespace waystop

#include "input/assemble/demand_log.h"

#include "input/assemble/ledger.h"
#include "input/assemble/log_places.h"
#include "input/audit/rounds.h"
#include "input/sniff/log_survey.h"
#include "support/numbers.h"

namespace waystop {
namespace {

constexpr Reason kRepeat{"that repeat earlier ones", Reason::kNoData};
constexpr Reason kFarOff{"with a date far from all others", Reason::kLoss};
constexpr Reason kSum{"that seem to be totals of other rows", Reason::kSuspect,
                      "to say whether they are,", "demand_file.totals", R"("drop" or "keep")"};
constexpr Reason kKnownSum{"that are totals of other rows", Reason::kNoData};

double total_of(const Horizons& horizons) {
  double total = 0;
  for (const auto& [number, sample] : horizons) total += sum(sample.cells());
  return total;
}

/// Takes a total for demand where the log has no rows that it adds up.
void add_lone_totals(const Horizons& totals, Horizons& horizons) {
  for (const auto& [number, total] : totals) {
    Matrix<double>& sample = horizons.try_emplace(number, total).first->second;
    for (int t = 0; t < sample.rows(); ++t) {
      std::ranges::transform(sample[t], total[t], sample[t].begin(),
                             [](double rows, double lone) { return rows > 0 ? rows : lone; });
    }
  }
}

CountTrend climb_of(const Horizons& horizons, int customers, bool is_spread) {
  CountTrend climb;
  for (int customer = 0; customer < customers; ++customer) {
    std::vector<double> counts;
    for (const auto& [number, sample] : horizons) {
      for (int t = 0; t < sample.rows(); ++t) {
        if (sample[t][customer] > 0) counts.push_back(sample[t][customer]);
      }
    }
    if (is_spread) counts.erase(std::unique(counts.begin(), counts.end()), counts.end());
    climb.see(counts);
  }
  return climb;
}

class LogReader {
 public:
  LogReader(Settings& settings, Input& input)
      : settings_(settings),
        input_(input),
        remarks_(input, settings.recipes.log.front().path, length(settings.recipes.log) - 1),
        places_(settings.recipes.log.front(), input.problem,
                !settings.recipes.places.empty() &&
                    settings.recipes.places.front().text("names") == "full"),
        survey_(settings.recipes.log, places_.matcher(), calendar_,
                [&](const LogEntry& entry) { places_.see(entry); }) {}

  LogFindings read() {
    if (survey_.dates.with_clock() == 0 && !calendar_.by_whole_days()) {
      refuse({.code = "no-times", .key = "calendar.window", .value = R"("1d")"},
             "the dates have no time of day; add one, or use a calendar.period of whole days, or, "
             "if people can come at any time of their day,");
    }
    const LogDays days(survey_.dates, first_table(), recipe_, calendar_);
    places_.settle();
    findings_.has_row.resize(input_.problem.customers.size());
    Ledger rows(calendar_, days, input_.problem, running_, auditor_);
    Horizons horizons = sum_up(days, rows);
    const double logged = total_of(horizons);
    if (const int filled = rows.fill_holidays(horizons); filled > 0)
      remarks_.note("took {} as a usual such day, since nobody could come.",
                    counted(filled, "holiday"));
    places_.explain(recipe_, remarks_);
    explain_span(horizons);
    explain_times();
    days.explain(remarks_);
    survey_.repeats.explain(remarks_);
    findings_.spread = days.spread();
    findings_.has_times_of_day = survey_.dates.has_times_of_day();
    findings_.has_rival_parts = survey_.repeats.rival_parts().has_value();
    explain_patterns(horizons, !days.spread().is_day());
    explain_gaps(horizons, calendar_, remarks_);
    auditor_.close(logged, settings_.most_lost, remarks_);
    for (auto& [horizon, sample] : horizons) {
      input_.problem.demand.samples.push_back(std::move(sample));
      input_.problem.demand.dates.push_back(calendar_.horizon_name(horizon));
    }
    return findings_;
  }

 private:
  [[nodiscard]] const LogTable& first_table() const { return survey_.parts.front().table; }

  Horizons sum_up(const LogDays& days, Ledger& rows) {
    Auditor unheard("");
    Ledger subtotals(calendar_, days, input_.problem, running_, unheard);
    for (LogSurvey::Part& part : survey_.parts) {
      TotalRows totals(part.recipe, part.totals.pairs_differ());
      const Dialect dialect = part.table.for_each_entry(
          [&](const LogEntry& entry) { add(entry, part, totals, days, rows, subtotals); },
          &auditor_);
      Remarks remarks(input_, part.recipe.path);
      explain_table(part.recipe, part.table.unused_columns(), dialect, remarks);
      part.table.explain(remarks);
      part.counts.explain(remarks);
      findings_.odd_counts += part.counts.skipped();
    }
    Horizons horizons = rows.close();
    const double without = total_of(horizons);
    add_lone_totals(subtotals.close(), horizons);
    const double lone = total_of(horizons) - without;
    running_ ? auditor_.read(lone) : auditor_.drop_amount(of_totals_, -lone);
    return horizons;
  }

  void add(const LogEntry& entry, LogSurvey::Part& part, TotalRows& totals, const LogDays& days,
           Ledger& rows, Ledger& subtotals) {
    const bool is_repeat = survey_.repeats.drops(entry);
    std::optional<double> count = part.counts.read(entry, part.table.is_wide(), auditor_);
    if (!count) return;
    if (runs_down_) count = is_repeat ? 0 : part.descent.rise_to(*count);
    const auto drop = [&](const Reason& why, double amount) {
      auditor_.drop(why, running_ ? std::nullopt : std::optional(amount));
    };
    if (!running_) auditor_.read(*count);
    if (is_repeat) return drop(kRepeat, *count);
    const std::optional<TotalRows::Share> share = totals.share_of(entry, *count);
    if (!share) return drop(of_totals_, *count);
    if (share->amount != *count) drop(of_totals_, *count - share->amount);
    const std::optional<int> customer = places_.customer_of(entry);
    if (!customer) return drop(LogPlaces::why_not(entry), share->amount);
    Timestamp stamp = survey_.dates.read(entry.time);
    if (days.is_far_off(stamp.time)) return drop(kFarOff, share->amount);
    stamp.has_clock = stamp.has_clock || !calendar_.by_whole_days();
    ++findings_.entries;
    findings_.has_row[*customer] = true;
    if (calendar_.horizon_length() == kDay)
      findings_.entered.emplace(start_of_day(stamp.time), *customer);
    if (share->only_if_alone) drop(of_totals_, share->amount);
    (share->only_if_alone ? subtotals : rows).add(stamp, *customer, share->amount);
  }

  void explain_span(const Horizons& horizons) {
    const std::string first_day = format_date(calendar_.horizon_start(0));
    if (horizons.empty()) {
      refuse({.code = "no-rows", .key = "calendar.horizon"},
             "no row falls in a whole horizon from {} to {}; check calendar.start and end, or use "
             "a longer log or a shorter horizon",
             first_day, format_date(calendar_.last_day()));
    }
    const long long whole = calendar_.whole_horizons();
    remarks_.note("{}{}; {} from {} to {}.",
                  counted(findings_.entries, first_table().is_wide() ? "cell" : "row"),
                  first_table().has_counts() ? "" : " of one visit each",
                  counted(whole, "whole horizon"), first_day,
                  format_date(calendar_.horizon_start(whole) - 1));
  }

  void explain_times() {
    const DateSurvey& dates = survey_.dates;
    if (!dates.order_name().empty()) remarks_.note("dates have the {}.", dates.order_name());
    if (dates.without_clock() > 0 && !calendar_.by_whole_days())
      remarks_.warn("took {} with no time of day as midnight",
                    counted(dates.without_clock(), "date"));
    if (!dates.has_foreign_zones()) return;
    remarks_.warn(
        {.code = "guess", .key = "calendar.timezone"},
        R"(times in UTC or in several zones are used as written; if the local clock differs, set calendar.timezone, such as "America/New_York")");
  }

  void explain_patterns(const Horizons& horizons, bool is_spread) {
    if (first_table().has_counts())
      findings_.climb = climb_of(horizons, input_.problem.customer_count(), is_spread);
    if (recipe_.flag("running_total")) {
      remarks_.note(
          "the count is a running total, so each row adds its rise since the one before.");
    } else if (!recipe_.has("running_total") && findings_.climb.never_falls()) {
      remarks_.warn(recipe_.fault("guess", "running_total", "true or false"),
                    "the count never falls at any place, as if it were a running total; name "
                    "another count, or to say whether it is one,");
    }
    const int round = findings_.horizons_in_a_round =
        is_spread ? 1 : horizons_in_a_round(horizons, calendar_);
    if (round == 1) return;
    remarks_.warn(
        {.code = "longer-round", .key = "calendar.horizon"},
        R"(the log repeats every {0} weeks, and a shorter horizon folds that round onto itself, which takes too many units; set calendar.horizon = "{0}w", and multiply fleet.unit_cost by {1})",
        round * calendar_.horizon_length() / kWeek, round);
  }

  Settings& settings_;
  TimeGrid& calendar_ = settings_.calendar;
  Input& input_;
  Remarks remarks_;
  LogPlaces places_;
  LogSurvey survey_;
  TableRecipe& recipe_ = settings_.recipes.log.front();
  bool runs_down_ =
      recipe_.flag("running_total") && recipe_.flag("runs_down");  ///< One total, over all places.
  bool running_ = recipe_.flag("running_total") && !runs_down_;
  const Reason& of_totals_ =
      recipe_.text("totals") == "drop" || recipe_.is_given("total_rows") ? kKnownSum : kSum;
  Auditor auditor_{"log", "visits"};
  LogFindings findings_;
};

}  // namespace

LogFindings read_demand_log(Settings& settings, Input& input) {
  const std::string file = settings.recipes.log.front().path.string();
  return in_file(file, [&] { return LogReader(settings, input).read(); });
}

}  // namespace waystop

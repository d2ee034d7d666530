#include "input/log/demand_log.h"

#include <deque>

#include "input/log/counts.h"
#include "input/log/ledger.h"
#include "input/log/log_parts.h"
#include "input/log/log_places.h"
#include "input/log/repeats.h"
#include "input/log/rounds.h"
#include "input/log/totals.h"
#include "support/numbers.h"

namespace waystop {
namespace {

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

Climb climb_of(const Horizons& horizons, int customers, bool is_spread) {
  Climb climb;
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
  LogReader(const LogSettings& settings, Calendar& calendar, Input& input)
      : settings_(settings),
        calendar_(calendar),
        input_(input),
        remarks_(input, settings.files.front().path, length(settings.files) - 1),
        places_(settings, input.problem),
        log_(settings, places_.matcher()),
        times_(settings.files.front(), calendar.zone()) {
    for (const auto& table : log_.tables()) parts_.emplace_back(*table, settings);
  }

  LogFindings read() {
    for (Part& part : parts_)
      part.log.for_each_entry([&](const LogEntry& entry) { see(entry, part); },
                              &part.counts.numbers());
    const LogDays days = in_context(log_.title(), [&] { return settle(); });
    runs_down_ = settings_.running_total == true && parts_.front().counts.runs_down_the_rows();
    const bool running = settings_.running_total == true && !runs_down_;
    Ledger rows(calendar_, days, input_.problem, running);
    Ledger totals(calendar_, days, input_.problem, running);
    for (Part& part : parts_)
      part.log.for_each_entry([&](const LogEntry& entry) { add(entry, part, days, rows, totals); });
    in_context(log_.title(), [&] {
      horizons_ = rows.close();
      add_lone_totals(totals.close(), horizons_);
      explain(days, rows);
    });
    for (auto& [horizon, sample] : horizons_) {
      input_.problem.demand.samples.push_back(std::move(sample));
      input_.problem.demand.dates.push_back(calendar_.horizon_name(horizon));
    }
    return findings_;
  }

 private:
  struct Part {
    Part(LogTable& table, const LogSettings& settings)
        : log(table), counts(table.table(), settings), totals(table, settings) {}

    LogTable& log;
    Counts counts;
    Totals totals;
  };

  [[nodiscard]] const LogTable& first_table() const { return parts_.front().log; }

  void see(const LogEntry& entry, Part& part) {
    const double count = part.counts.see(entry);
    times_.see(entry.time, entry.mark, entry.time_text);
    places_.see(entry);
    part.totals.see(entry, count);
    repeats_.see(entry, part.log, count);
  }

  LogDays settle() {
    if (times_.empty()) refuse("no row below the header has a time and a place; add the demand");
    times_.settle(speaks_of_months(first_table().time_header()));
    if (times_.with_clock() == 0 && !calendar_.by_whole_days()) {
      refuse(
          "the dates have no time of day; add one, or use a calendar.period of whole days, or, "
          R"(if people can come at any time of their day, set calendar.window = "1d")");
    }
    repeats_.settle();
    const auto rivals = repeats_.rival_parts();
    if (rivals && log_.joined_unasked() && !settings_.drop_repeats)
      refuse("{}", log_.rivalry(*rivals->first, *rivals->second));
    findings_.has_rival_parts = rivals.has_value();
    for (Part& part : parts_) part.totals.settle();
    places_.settle();
    return {times_, first_table().has_counts(), first_table().time_header(), settings_, calendar_};
  }

  void add(const LogEntry& entry, Part& part, const LogDays& days, Ledger& rows, Ledger& totals) {
    if (repeats_.drops(entry)) return;
    std::optional<double> count = part.counts.read(entry);
    if (count && runs_down_) count = part.counts.rise_to(*count);
    const std::optional<Totals::Share> share =
        count ? part.totals.share_of(entry, *count) : std::nullopt;
    const std::optional<int> customer = share ? places_.customer_of(entry) : std::nullopt;
    if (!share || !customer) return;
    Timestamp stamp = times_.read(entry.time);
    if (days.is_far_off(stamp.time)) return;
    stamp.has_clock = stamp.has_clock || !calendar_.by_whole_days();
    ++findings_.entries;
    if (*customer >= length(findings_.has_row)) findings_.has_row.resize(*customer + 1);
    findings_.has_row[*customer] = true;
    (share->only_if_alone ? totals : rows).add(stamp, *customer, share->amount);
  }

  void explain_span(const Ledger& rows) {
    const long long horizons = calendar_.whole_horizons();
    const std::string_view item = first_table().is_wide() ? "cell" : "row";
    remarks_.note("{}{}; {} from {} to {}.", counted(findings_.entries, item),
                  first_table().has_counts() ? "" : " of one visit each",
                  counted(horizons, "whole horizon"), format_date(calendar_.horizon_start(0)),
                  format_date(calendar_.horizon_start(horizons) - 1));
    for (const auto& [why, count] : rows.left_out())
      remarks_.note("left out {} {}.", counted(count, item), why);
    places_.explain(remarks_);
    findings_.unknown_places = places_.unknown_rows();
    if (!horizons_.empty()) return;
    refuse(
        "no row falls in a whole horizon from {} to {}; check calendar.start and end, or use a "
        "longer log or a shorter horizon",
        format_date(calendar_.horizon_start(0)), format_date(calendar_.last_day()));
  }

  void explain_parts() {
    log_.explain(remarks_);
    for (const Part& part : parts_) {
      Remarks remarks(input_, part.log.table().file().path);
      part.log.explain(remarks);
      part.counts.explain(remarks);
      part.totals.explain(remarks);
      findings_.odd_counts += part.counts.skipped();
    }
    repeats_.explain(remarks_);
  }

  void explain_times() {
    if (!times_.order_name().empty()) remarks_.note("dates have the {}.", times_.order_name());
    if (times_.without_clock() > 0 && !calendar_.by_whole_days()) {
      remarks_.warn("took {} with no time of day as midnight",
                    counted(times_.without_clock(), "date"));
    }
    if (times_.has_foreign_zones()) {
      remarks_.warn(
          "times in UTC or in several zones are used as written; if the local clock "
          R"(differs, set calendar.timezone, such as "America/New_York")");
    }
  }

  void explain_patterns(bool is_spread) {
    if (first_table().has_counts())
      findings_.climb = climb_of(horizons_, input_.problem.customer_count(), is_spread);
    if (settings_.running_total == true) {
      remarks_.note(
          "the count is a running total, so each row adds its rise since the one before.");
    } else if (!settings_.running_total && findings_.climb.never_falls()) {
      remarks_.warn(
          "the count never falls at any place, as if it were a running total; if so, name another "
          "count, or {}, and if not, running_total = false",
          settings_.how_to_set("running_total = true"));
    }
    findings_.horizons_in_a_round = is_spread ? 1 : horizons_in_a_round(horizons_, calendar_);
    if (findings_.horizons_in_a_round == 1) return;
    remarks_.warn(
        R"(the log repeats every {0} weeks, and a shorter horizon folds that round onto itself, which takes too many units; set calendar.horizon = "{0}w", and multiply fleet.unit_cost by {1})",
        findings_.horizons_in_a_round * calendar_.horizon_length() / kWeek,
        findings_.horizons_in_a_round);
  }

  void explain(const LogDays& days, const Ledger& rows) {
    explain_span(rows);
    explain_parts();
    explain_times();
    days.explain(remarks_);
    findings_.spread = days.spread();
    findings_.has_times_of_day = times_.has_times_of_day();
    explain_patterns(!days.spread().is_day());
    explain_gaps(horizons_, calendar_, remarks_);
  }

  const LogSettings& settings_;
  Calendar& calendar_;
  Input& input_;
  Remarks remarks_;
  LogPlaces places_;
  LogParts log_;
  std::deque<Part> parts_;
  TimeFormat times_;
  Repeats repeats_{settings_};
  bool runs_down_ = false;  ///< One running total, over all places.
  Horizons horizons_;
  LogFindings findings_;
};

}  // namespace

LogFindings read_demand_log(const LogSettings& settings, Calendar& calendar, Input& input) {
  return LogReader(settings, calendar, input).read();
}

}  // namespace waystop

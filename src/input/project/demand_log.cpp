#include "input/project/demand_log.h"

#include "input/project/log_gaps.h"
#include "input/table/time_format.h"
#include "model/limits.h"
#include "support/numbers.h"

namespace waystop {
namespace {

using Entry = LogTable::Entry;

class LogReader {
 public:
  LogReader(const TableFile& file, const PlaceSettings& settings, Calendar& calendar, Input& input)
      : calendar_(calendar),
        problem_(input.problem),
        remarks_(input, file.path),
        places_(settings, input.problem),
        log_(file, places_.matcher()),
        times_(file, calendar.zone()),
        numbers_(log_.table()) {}

  void read() {
    log_.for_each_entry([&](const Entry& entry) { see(entry); },
                        [](const Row&, std::string_view) {}, &numbers_);
    in_context(log_.table().title(), [&] { settle(); });
    log_.for_each_entry([&](const Entry& entry) { add(entry); },
                        [&](const Row& row, std::string_view why) {
                          ++incomplete_.try_emplace(why, 0, row.number()).first->second.first;
                        });
    in_context(log_.table().title(), [&] { explain(); });
    for (auto& [horizon, sample] : horizons_) {
      problem_.demand.samples.push_back(std::move(sample));
      problem_.demand.dates.push_back(calendar_.horizon_name(horizon));
    }
  }

 private:
  void see(const Entry& entry) {
    times_.see(entry.time, entry.row.number(), entry.time_text);
    places_.see(entry);
  }

  void settle() {
    if (times_.empty()) refuse("no row below the header has a time and a place; add the demand");
    times_.settle();
    if (times_.with_clock() == 0 && !calendar_.by_whole_days()) {
      refuse("the dates have no time of day; add one, or use a calendar.period of whole days");
    }
    calendar_.settle(times_.first(), times_.last());
    skipped_ = calendar_.skipped_horizons();
    places_.settle();
  }

  Matrix<double>& sample(long long horizon) {
    if (const auto found = horizons_.find(horizon); found != horizons_.end()) return found->second;
    const int customers = problem_.customer_count();
    check_size(calendar_.period_count(), customers, problem_.site_count(), length(horizons_) + 1LL);
    return horizons_.try_emplace(horizon, calendar_.period_count(), customers).first->second;
  }

  void add(const Entry& entry) {
    const std::optional<double> count =
        log_.has_counts() ? numbers_.amount(entry.row, entry.count_column) : 1;
    const std::optional<int> customer = count ? places_.customer_of(entry) : std::nullopt;
    if (!customer) return;
    ++entries_;
    Timestamp stamp = times_.read(entry.time);
    stamp.has_clock = stamp.has_clock || !calendar_.by_whole_days();
    const std::optional<Calendar::Slot> slot = calendar_.locate(stamp);
    if (!slot) {
      ++left_out_["before or after those horizons"];
    } else if (skipped_.contains(slot->horizon)) {
      ++left_out_["in the horizons of calendar.skip"];
    } else if (Matrix<double>& demand = sample(slot->horizon); slot->period < 0) {
      ++left_out_["outside calendar.hours"];
    } else {
      demand[slot->period][*customer] += *count;
    }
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

  void explain() {
    const long long horizons = calendar_.whole_horizons();
    const std::string_view item = log_.is_wide() ? "cell" : "row";
    remarks_.note("{}{}; {} from {} to {}.", counted(entries_, item),
                  log_.has_counts() ? "" : " of one visit each", counted(horizons, "whole horizon"),
                  format_date(calendar_.horizon_start(0)),
                  format_date(calendar_.horizon_start(horizons) - 1));
    for (const auto& [why, count] : left_out_)
      remarks_.note("left out {} {}.", counted(count, item), why);
    for (const auto& [why, rows] : incomplete_) {
      remarks_.warn("left out {} {}, the first in row {}", counted(rows.first, "row"), why,
                    rows.second);
    }
    places_.explain(log_.table().file(), remarks_);
    if (horizons_.empty()) {
      refuse(
          "no row falls in a whole horizon from {} to {}; check calendar.start and end, or use a "
          "longer log or a shorter horizon",
          format_date(calendar_.horizon_start(0)), format_date(calendar_.last_day()));
    }
    log_.explain(remarks_);
    explain_times();
    explain_gaps(horizons_, calendar_, remarks_);
  }

  Calendar& calendar_;
  Problem& problem_;
  Remarks remarks_;
  LogPlaces places_;
  LogTable log_;
  TimeFormat times_;
  NumberFormat numbers_;
  std::set<long long> skipped_;
  Horizons horizons_;
  long long entries_ = 0;
  std::map<std::string_view, long long> left_out_;
  /// By reason: how many rows, and the first of them.
  std::map<std::string_view, std::pair<long long, long long>> incomplete_;
};

}  // namespace

void read_demand_log(const TableFile& file, const PlaceSettings& settings, Calendar& calendar,
                     Input& input) {
  LogReader(file, settings, calendar, input).read();
}

}  // namespace waystop

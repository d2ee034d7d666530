#include "io/project/demand_log.h"

#include <limits>
#include <map>

#include "io/problem_keys.h"
#include "model/limits.h"
#include "support/numbers.h"

namespace waystop {
namespace {

enum LogColumn { kPlace, kTime, kCount };

class LogReader {
 public:
  LogReader(const TableFile& file, Calendar& calendar, Input& input)
      : file_(file),
        name_(printable(file.path.filename().string())),
        calendar_(calendar),
        input_(input),
        customers_(NameIndex::of_places(input.problem.customers, "customer")) {}

  void read() {
    if (calendar_.needs_span()) find_span();
    const TableRemarks remarks = read_table(file_, columns_, [&](const Row& row) { add(row); });
    if (samples_.empty()) {
      refuse(
          "{}: no row falls in a whole horizon from {} to {}; check calendar.start and end, or "
          "use a longer log or a shorter horizon",
          file_.path.string(), format_date(calendar_.horizon_start(0)),
          format_date(calendar_.last_day()));
    }
    explain();
    if (!counted_ && !remarks.unused_columns.empty()) {
      input_.warnings.push_back(
          fmt::format("{}: each row is taken as one visit; if any of {} holds a number of visits, "
                      "rename it count",
                      name_, remarks.unused_columns));
    }
    remarks.add_to(input_, file_);
    for (auto& [horizon, sample] : samples_) {
      input_.problem.demand.samples.push_back(std::move(sample));
    }
  }

 private:
  [[nodiscard]] Timestamp time_of(const Row& row) const {
    const std::optional<Timestamp> stamp = parse_timestamp(row.text(kTime));
    if (!stamp) {
      row.expected(kTime,
                   "a real date with the year first, such as 2016-01-04 or 2016-01-04 14:30");
    }
    if (!stamp->has_clock && !calendar_.by_whole_days()) {
      row.expected(kTime, "a time of day as well, since periods are not whole days");
    }
    return *stamp;
  }

  void find_span() {
    Minutes first = std::numeric_limits<Minutes>::max();
    Minutes last = std::numeric_limits<Minutes>::min();
    read_table(file_, columns_, [&](const Row& row) {
      const Minutes time = time_of(row).time;
      first = std::min(first, time);
      last = std::max(last, time);
    });
    if (last < first) {
      refuse("{}: there are no rows below the header; add the demand", file_.path.string());
    }
    calendar_.settle(first, last);
  }

  [[nodiscard]] int customer_of(const Row& row) const {
    if (const std::optional<int> customer = customers_.find(row.text(kPlace))) return *customer;
    row.expected(
        kPlace,
        fmt::format("the id of a customer among the places (the nearest is {}), or add it there",
                    quote(customers_.nearest_to(row.text(kPlace)))));
  }

  Matrix<double>& sample(long long horizon) {
    if (const auto found = samples_.find(horizon); found != samples_.end()) return found->second;
    const int customers = input_.problem.customer_count();
    check_size(calendar_.period_count(), customers, input_.problem.site_count(),
               length(samples_) + 1LL);
    return samples_.try_emplace(horizon, calendar_.period_count(), customers).first->second;
  }

  void add(const Row& row) {
    const int customer = customer_of(row);
    const Timestamp stamp = time_of(row);
    const double count = row.has(kCount) ? row.amount(kCount) : 1;
    if (count < 0 || count > kMaxNumber) row.expected(kCount, "a number from 0 to 1e12");
    ++rows_;
    counted_ = row.has(kCount);
    any_utc_ = any_utc_ || stamp.utc;
    const std::optional<Calendar::Slot> slot = calendar_.locate(stamp);
    if (!slot) {
      ++outside_span_;
    } else if (Matrix<double>& demand = sample(slot->horizon); slot->period < 0) {
      ++outside_hours_;
    } else {
      demand[slot->period][customer] += count;
    }
  }

  void explain() const {
    const long long horizons = calendar_.whole_horizons();
    input_.notes.push_back(fmt::format("{}: {}{}; {} from {} to {}.", name_, counted(rows_, "row"),
                                       counted_ ? "" : " of one visit each",
                                       counted(horizons, "whole horizon"),
                                       format_date(calendar_.horizon_start(0)),
                                       format_date(calendar_.horizon_start(horizons) - 1)));
    const auto note_left_out = [&](long long rows, std::string_view why) {
      if (rows > 0) {
        input_.notes.push_back(
            fmt::format("{}: left out {} {}.", name_, counted(rows, "row"), why));
      }
    };
    note_left_out(outside_span_, "before or after those horizons");
    note_left_out(outside_hours_, "outside calendar.hours");
    if (any_utc_) {
      input_.warnings.push_back(
          name_ + ": times in UTC are used as written; convert them if the local clock differs");
    }
    if (length(samples_) == horizons) return;
    long long first_gap = 0;
    while (samples_.contains(first_gap)) ++first_gap;
    input_.warnings.push_back(
        fmt::format("{}: left out {} with no rows at all, the first from {}; if demand was truly "
                    "zero, add a row with count 0",
                    name_, counted(horizons - length(samples_), "horizon"),
                    format_date(calendar_.horizon_start(first_gap))));
  }

  const std::vector<Column> columns_ = {{{"place"}, true},
                                        {{"time", "timestamp", "datetime", "date"}, true},
                                        {{"count", "visits", "demand"}}};
  const TableFile& file_;
  std::string name_;
  Calendar& calendar_;
  Input& input_;
  NameIndex customers_;
  std::map<long long, Matrix<double>> samples_;
  long long rows_ = 0;
  long long outside_span_ = 0;
  long long outside_hours_ = 0;
  bool counted_ = false;
  bool any_utc_ = false;
};

}  // namespace

void read_demand_log(const TableFile& file, Calendar& calendar, Input& input) {
  LogReader(file, calendar, input).read();
}

}  // namespace waystop

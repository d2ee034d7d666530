#include "support/time_zone.h"

#include <date/tz.h>

#include <filesystem>
#include <fstream>
#include <sstream>

#include "platform/shared_library.h"
#include "support/text.h"

namespace waystop {
namespace {

/// Where the date library looks: in its own prefix if it came with one, as from conda.
std::filesystem::path zone_folder() {
  const std::filesystem::path library =
      library_holding(reinterpret_cast<const void*>(&date::get_tzdb));
  if (!library.empty()) {
    std::filesystem::path own = library.parent_path() / "../share/zoneinfo";
    if (std::error_code ignored; std::filesystem::exists(own / "Europe", ignored)) return own;
  }
  return "/usr/share/zoneinfo";
}

const date::time_zone* listed_changes(const std::string& name) {
  try {
    return date::locate_zone(name);
  } catch (const std::runtime_error&) {
    if (std::error_code ignored; !std::filesystem::exists(zone_folder() / "Europe", ignored)) {
      refuse("this system has no time zones in {}; install the package tzdata",
             zone_folder().string());
    }
    refuse(R"(there is no time zone {}; use a name such as "America/New_York")", quote(name));
  }
}

}  // namespace

/// Summer time as the last line of a zone's file gives it (RFC 8536, 3.3), such as
/// "EST5EDT,M3.2.0,M11.1.0". The date library's own reader of these does not compile as C++20.
class YearlyRule {
 public:
  /// None if the clocks no longer change.
  static std::optional<YearlyRule> of_zone(const std::string& name) {
    std::ifstream file(zone_folder() / name, std::ios::binary);
    if (!file)
      refuse("the rules of the time zone {} are not in {}; install the package tzdata", quote(name),
             zone_folder().string());
    std::string last;
    for (std::string line; std::getline(file, line);) last = line;
    if (last.find(",M") == std::string::npos) return std::nullopt;
    return YearlyRule(std::istringstream(last));
  }

  [[nodiscard]] Minutes offset_at(Minutes utc) const {
    const date::year year =
        date::year_month_day(date::sys_days(date::days(start_of_day(utc) / kDay))).year();
    const Minutes begins = begins_.in(year)-usual_;
    const Minutes ends = ends_.in(year)-summer_;
    const bool summer = begins < ends ? begins <= utc && utc < ends : begins <= utc || utc < ends;
    return summer ? summer_ : usual_;
  }

 private:
  struct Change {
    unsigned month = 0;
    unsigned week = 0;  ///< 5 for the last.
    unsigned day = 0;   ///< 0 for Sunday.
    Minutes clock = 2 * kHour;

    [[nodiscard]] Minutes in(date::year year) const {
      const date::year_month when = year / date::month(month);
      const date::sys_days on = week == 5 ? date::sys_days(when / date::weekday(day)[date::last])
                                          : date::sys_days(when / date::weekday(day)[week]);
      return on.time_since_epoch().count() * kDay + clock;
    }
  };

  // The line counts its offsets westwards.
  explicit YearlyRule(std::istringstream line) {
    skip_name(line);
    usual_ = -read_clock(line);
    skip_name(line);
    summer_ = line.peek() == ',' ? usual_ + kHour : -read_clock(line);
    for (Change* change : {&begins_, &ends_}) {
      line.ignore(2) >> change->month;
      line.ignore() >> change->week;
      line.ignore() >> change->day;
      if (line.peek() == '/') change->clock = read_clock(line.ignore());
    }
  }

  static void skip_name(std::istream& line) {
    if (line.peek() == '<') line.ignore(kLongestName, '>');
    while (std::isalpha(line.peek()) != 0) line.ignore();
  }

  static Minutes read_clock(std::istream& line) {
    const int sign = line.peek() == '-' ? -1 : 1;
    Minutes hours = 0;
    Minutes minutes = 0;
    line >> hours;
    if (line.peek() == ':') line.ignore() >> minutes;
    return hours * kHour + sign * minutes;
  }

  static constexpr int kLongestName = 20;
  Minutes usual_ = 0;
  Minutes summer_ = 0;
  Change begins_;
  Change ends_;
};

struct TimeZone::Offsets {
  explicit Offsets(const std::string& name)
      : listed(listed_changes(name)),
        list_ends(listed->get_info(date::sys_days(date::year(9999) / 1 / 1)).begin),
        rule(YearlyRule::of_zone(name)) {}

  [[nodiscard]] Minutes at(Minutes utc) const {
    const date::sys_seconds time{std::chrono::minutes(utc)};
    if (rule && time >= list_ends) return rule->offset_at(utc);
    return listed->get_info(time).offset.count() / 60;
  }

  const date::time_zone* listed;
  date::sys_seconds list_ends;
  std::optional<YearlyRule> rule;
};

TimeZone::TimeZone(const std::string& name)
    : name_(name), offsets_(std::make_shared<Offsets>(name)) {}

Minutes TimeZone::to_local(Minutes utc) const { return utc + offsets_->at(utc); }

Minutes TimeZone::to_utc(Minutes local) const {
  const Minutes as_before = local - offsets_->at(local - kDay);
  const Minutes as_after = local - offsets_->at(local + kDay);
  return to_local(as_before) != local && to_local(as_after) == local ? as_after : as_before;
}

}  // namespace waystop

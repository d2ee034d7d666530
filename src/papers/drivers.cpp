#include <cmath>
#include <set>

#include "diary/date_words.h"
#include "diary/day_rules.h"
#include "model/calendar.h"
#include "model/visits.h"
#include "papers/papers.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop::papers {
namespace {

/// A day's work, and all the dates on which a unit does just that.
struct Duty {
  std::vector<Slot> slots;
  std::vector<Minutes> dates;
  std::set<int> days;  ///< Of the horizon.
  std::string why;     ///< That it is not the usual.
};

std::vector<Duty> duties_of(const Diary& diary, int unit) {
  std::map<Minutes, Duty> by_date;
  for (const DatedVisit& visit : diary.visits) {
    if (visit.slot.unit != unit || visit.status == DatedVisit::kCancelled) continue;
    by_date[visit.date].slots.push_back(visit.slot);
    if (!visit.why.empty()) by_date[visit.date].why = visit.why;
  }
  std::vector<Duty> duties;
  for (const auto& [date, own] : by_date) {
    const auto work = [](const Slot& slot) { return std::tuple(slot.site, slot.from, slot.to); };
    auto duty = std::ranges::find_if(duties, [&, &own = own](const Duty& known) {
      return known.why == own.why && std::ranges::equal(known.slots, own.slots, {}, work, work);
    });
    if (duty == duties.end()) duty = duties.insert(duty, own);
    duty->dates.push_back(date);
    duty->days.insert(own.slots.front().day);
  }
  std::ranges::stable_sort(duties, {}, [](const Duty& duty) {
    return duty.why.empty() ? *duty.days.begin() : kAnyNumber;
  });
  return duties;
}

class DaySheet {
 public:
  DaySheet(const Dossier& dossier, int unit, const Duty& duty) : dossier_(dossier), duty_(duty) {
    const Problem& problem = dossier.input.problem;
    const std::vector<Slot>& slots = duty.slots;
    const bool has_times =
        dossier.particulars.drive_minutes.rows() > 0 && !slots.front().is_all_day();
    const bool is_daily = problem.rules.depot && problem.rules.depot->every == length(periods());
    const std::optional<int> depot =
        has_times && is_daily ? depot_of(problem, dossier.view.plan.units[unit]) : std::nullopt;
    find_breaks();
    if (depot) add_depot(*depot, leaving_time(*depot), true);
    for (int at = 0; at < length(slots); ++at) {
      add_breaks_before(slots[at].from);
      const std::optional<int> next = at + 1 < length(slots) ? slots[at + 1].site : depot;
      rows_.push_back({clock(slots[at].from), clock(slots[at].to), place(slots[at].site),
                       has_times && next ? drive(slots[at].site, *next) : ""});
      if (has_times && at + 1 < length(slots) &&
          slots[at].to + minutes(slots[at].site, *next) > slots[at + 1].from + 1)
        ++tight_;
    }
    if (!depot) return;
    ended_ = with_breaks(slots.back().to, minutes(slots.back().site, *depot));
    add_breaks_before(ended_);
    add_depot(*depot, ended_, false);
  }

  [[nodiscard]] Html page(const std::string& van) const {
    std::vector<std::string> dates;
    for (const Minutes date : duty_.dates) dates.push_back(short_date(date).substr(4));
    const std::string late = fmt::format("The timetable leaves too little time for {} on this day.",
                                         counted(tight_, "drive"));
    return el("article", el("p.kicker", dossier_.diary.service),
              el("h1", van + ": " + when() + weeks()),
              duty_.why.empty() || dates.size() > 1
                  ? el("p", el("b", "On "), unbroken(listed(dates) + "."))
                  : Html(),
              if_any("p.caution", exception()), if_any("p.caution", want_of_a_break()),
              if_any("p.caution", tight_ > 0 ? late : ""),
              table({"Arrive", "Leave", "Where", "Drive to the next"}, rows_, 3),
              el("p.note", counted(length(duty_.slots), "stop") +
                               (km_ > 0 ? ", " + dossier_.distance(km_) + ". " + caveat() : ".")),
              if_any("p", dossier_.particulars.contact.empty()
                              ? ""
                              : "If you are held up: " + dossier_.particulars.contact));
  }

 private:
  [[nodiscard]] std::string when() const {
    if (duty_.why.empty())
      return days_in_words(dossier_.diary.clock, {duty_.days.begin(), duty_.days.end()});
    return duty_.dates.size() == 1 ? long_date(duty_.dates.front()) : "days that are not as usual";
  }

  [[nodiscard]] std::string exception() const {
    if (duty_.why.empty()) return "";
    return (duty_.why == kOffRoad ? std::string("To cover for a van off the road")
                                  : "To make up for a holiday") +
           ": this sheet replaces any other for the day.";
  }

  [[nodiscard]] std::string caveat() const {
    if (dossier_.particulars.drives_are_estimates)
      return "Drives are estimated from straight lines, and allow nothing for traffic.";
    return dossier_.input.map ? "Drives allow nothing for traffic, or for the wait at any ferry."
                              : "Drives allow nothing for traffic.";
  }

  [[nodiscard]] std::string want_of_a_break() const {
    if (has_break_ || duty_.slots.front().is_all_day() || ended_ - began_ < kLongDay) return "";
    return duty_.slots.size() == 1 ? "Take your break during the stop."
                                   : "No break is planned for this day.";
  }

  /// Tells apart days that have one pattern.
  [[nodiscard]] std::string weeks() const {
    const Calendar& calendar = dossier_.diary.clock;
    std::set<std::string> numbers;
    for (const int day : duty_.days) numbers.insert(std::to_string(day / 7 + 1));
    if (calendar.monthly || !duty_.why.empty() || length(numbers) >= calendar.length / kWeek)
      return "";
    return fmt::format(", week{} {}", numbers.size() > 1 ? "s" : "",
                       listed(std::vector(numbers.begin(), numbers.end())));
  }

  /// Those of its day. None unless the day has several.
  [[nodiscard]] std::vector<int> periods() const {
    const Calendar& calendar = dossier_.diary.clock;
    const Span day =
        has_days(calendar) ? periods_by_day(calendar)[duty_.slots.front().day] : Span();
    return counting(day.first, day.size());
  }

  /// The driver's break, and any time for which the service closes within the day.
  void find_breaks() {
    const std::vector<bool>& flags = dossier_.input.problem.rules.driver_break;
    const auto add = [&](Minutes from, Minutes to) {
      if (breaks_.empty() || breaks_.back().second != from) breaks_.emplace_back(from, to);
      breaks_.back().second = to;
    };
    std::optional<Minutes> closed;
    for (const int period : has_hours(dossier_.diary.clock) ? periods() : std::vector<int>()) {
      const auto [day, opens, closes] = time_of(dossier_.diary.clock, period);
      if (closed && *closed < opens) add(*closed, opens);
      if (!flags.empty() && flags[period]) add(opens, closes);
      closed = closes;
    }
  }

  void add_breaks_before(Minutes time) {
    for (; !breaks_.empty() && breaks_.front().first < time; breaks_.erase(breaks_.begin())) {
      if (rows_.empty() || breaks_.front().second <= began_) continue;
      rows_.push_back(
          {clock(breaks_.front().first), clock(breaks_.front().second),
           el("span", el("i", "Break"), " ", el("span.note", "Any drive pauses for it."))});
      has_break_ = true;
    }
  }

  /// When a drive ends that stops for any break on the way.
  [[nodiscard]] Minutes with_breaks(Minutes start, Minutes driving) const {
    Minutes end = start + driving;
    for (const auto& [from, to] : breaks_)
      end += from < end && to > start ? to - std::max(from, start) : 0;
    return end;
  }

  [[nodiscard]] Minutes leaving_time(int depot) {
    const Slot& first = duty_.slots.front();
    const Minutes driving = minutes(depot, first.site);
    began_ =
        first.from - driving - (driving > 0 ? std::llround(dossier_.particulars.setup_minutes) : 0);
    while (with_breaks(began_, driving) > first.from) --began_;
    return began_;
  }

  void add_depot(int depot, Minutes time, bool leaves) {
    rows_.push_back({leaves ? "" : clock(time), leaves ? clock(time) : "", place(depot, "Depot: "),
                     leaves ? drive(depot, duty_.slots.front().site) : ""});
  }

  [[nodiscard]] Minutes minutes(int from, int to) const {
    return std::llround(
        std::ceil(std::min(1.0 * kDay, 1.0 * dossier_.particulars.drive_minutes[from][to]) - 1e-3));
  }

  std::string drive(int from, int to) {
    if (from == to) return "";
    const double km = dossier_.particulars.drive_km[from][to];
    if (!std::isfinite(km)) return "no route";
    km_ += km;
    return fmt::format("{} min, {}", minutes(from, to), dossier_.distance(km));
  }

  [[nodiscard]] Html clock(Minutes time) const {
    return duty_.slots.front().is_all_day() ? Html() : el("b", format_clock((time + kDay) % kDay));
  }

  [[nodiscard]] Html place(int site, const std::string& kind = "") const {
    const auto& [place, scatter, address, village] = dossier_.diary.stops[site];
    const std::string point =
        place.lat && place.lon ? fmt::format("{:.5f}, {:.5f}", *place.lat, *place.lon) : "";
    const std::string name = dossier_.full_name(site);
    return el("span", lower_case(name).starts_with("depot") ? name : kind + name, " ",
              el("span.note", address.empty() ? point : address));
  }

  const Dossier& dossier_;
  const Duty& duty_;
  std::vector<std::pair<Minutes, Minutes>> breaks_;  ///< That are yet to be listed.
  std::vector<Row> rows_;
  Minutes began_ = duty_.slots.front().from;
  Minutes ended_ = duty_.slots.back().to;
  double km_ = 0;
  int tight_ = 0;
  bool has_break_ = false;
};

}  // namespace

std::string for_the_drivers(const Dossier& dossier) {
  const Diary& diary = dossier.diary;
  Html pages;
  for (int unit = 0; unit < length(diary.units); ++unit) {
    for (const Duty& duty : duties_of(diary, unit))
      pages += DaySheet(dossier, unit, duty).page(van_name(diary.units[unit]));
  }
  return document(diary.service + ": sheets for the drivers", pages);
}

}  // namespace waystop::papers

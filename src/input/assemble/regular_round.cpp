#include "input/assemble/regular_round.h"

#include <cmath>

#include "support/numbers.h"

namespace waystop {
namespace {

constexpr Minutes kTolerance = 15;
constexpr Minutes kBreak = 30;
constexpr Minutes kLongestWithoutBreak = 6 * kHour;

nlohmann::json in_minutes(Minutes time) {
  return time == 0 ? nlohmann::json(0) : nlohmann::json(fmt::format("{}m", time));
}

std::string in_hours(Minutes from, Minutes to) {
  return fmt::format("{}-{}", format_clock(from), format_clock(to));
}

/// The sites that have each repeat today. None if many are made at several times in a week.
std::map<Minutes, std::vector<int>> sites_by_repeat(const Round& round, Minutes unit) {
  std::map<int, std::set<Minutes>> starts;
  for (const TimedStop& stop : round.visits) starts[stop.site].insert(stop.from);
  std::map<Minutes, std::vector<int>> sites;
  int irregular = 0;
  for (const auto& [site, own] : starts) {
    const Minutes repeat = round.shape.length() / length(own);
    const bool is_regular =
        repeat % unit == 0 && std::ranges::all_of(own, [&, first = *own.begin()](Minutes start) {
          return (start - first) % repeat == 0;
        });
    if (is_regular) sites[repeat].push_back(site);
    irregular += is_regular ? 0 : 1;
  }
  if (4 * irregular > length(starts)) sites.clear();
  return sites;
}

/// Today's. The few stops that are made more often than all the rest keep that as their own rule,
/// or else a plan would give it to any stop that was in the way of a van with time to spare.
void set_repeats(const Round& round, const Problem& problem, SettingsDraft& draft) {
  constexpr int kMostOwnRules = 10;
  constexpr int kOthersForEach = 20;
  const Minutes unit = round.shape.days.none() ? kDay : kWeek;
  const int few = std::min(kMostOwnRules, problem.site_count() / kOthersForEach);
  nlohmann::json every;
  nlohmann::json own;
  const auto all = sites_by_repeat(round, unit);
  for (const auto& [repeat, sites] : all) {
    const std::string words = round.shape.monthly && repeat == kPlannedMonth
                                  ? "1mo"
                                  : fmt::format("{}{}", repeat / unit, unit == kDay ? 'd' : 'w');
    if (!every.empty() || length(own) + length(sites) > few || repeat == all.rbegin()->first) {
      every.push_back(words);
      continue;
    }
    for (const int site : sites)
      own.push_back({{"site", problem.sites[site].id}, {"every", words}});
  }
  if (!every.empty()) draft.set("rules.every", every);
  if (!own.empty()) draft.set("rules.stops", own);
}

void set_stays(const Round& round, SettingsDraft& draft) {
  constexpr Minutes kUsualLeast = 10;
  const Minutes period = round.shape.period;
  std::vector<Minutes> stays;
  for (const TimedStop& stop : round.visits)
    stays.push_back((stop.to - stop.from + period - 1) / period * period);
  std::ranges::sort(stays);
  const Minutes least =
      std::min(stays[stays.size() / 2], (kUsualLeast + period - 1) / period * period);
  if (least > period) draft.set("rules.min_stay", in_minutes(least));
  draft.set("rules.max_stay", in_minutes(std::max(period, stays.back())));
}

/// The middle stop stands in for it. The day grows until the stops of today are within its reach.
void set_depot(const Round& round, const Problem& problem, SettingsDraft& draft) {
  const Matrix<double>& lost = problem.travel_periods;
  const int depot =
      std::ranges::min(counting(0, lost.rows()), {}, [&](int j) { return sum(lost[j]); });
  if (sum(lost[depot]) == kInfinity) return;
  const Minutes period = round.shape.period;
  const auto drive = [&](double periods) {
    return std::llround(std::ceil(std::min(periods, 1e4))) * period;
  };
  const auto [opens, duration] = round.shape.hours.value();
  Minutes first = opens;
  Minutes last = opens + duration;
  for (const TimedStop& stop : round.visits) {
    const Minutes day = start_of_day(stop.from);
    first = std::min(first, (stop.from - day) / period * period - drive(lost[depot][stop.site]));
    last = std::max(last,
                    (stop.to - day + period - 1) / period * period + drive(lost[stop.site][depot]));
  }
  if (first < 0 || last >= kDay) return;
  draft.set("rules.depot", {{"site", problem.sites[depot].id}, {"every", "1d"}},
            "YOURS: where units start and end each day; this is only the middle stop");
  if (last - first == duration) return;
  draft.set("calendar.hours", in_hours(first, last), "from leaving the depot to being back");
  draft.set("rules.stop_hours", in_hours(opens, opens + duration));
}

/// Around midday, when the fewest of today's stops are in its way.
void set_break(const Round& round, SettingsDraft& draft) {
  const Minutes period = round.shape.period;
  const auto [opens, duration] = round.shape.hours.value();
  const Minutes length = (kBreak + period - 1) / period * period;
  const auto overlap = [&](Minutes start) {
    Minutes all = 0;
    for (const TimedStop& stop : round.visits) {
      const Minutes from = start_of_day(stop.from) + start;
      all += std::max(0LL, std::min(stop.to, from + length) - std::max(stop.from, from));
    }
    return all;
  };
  std::vector<Minutes> starts;
  for (Minutes start = opens; start + length < opens + duration; start += period) {
    if (std::abs(2 * (start - opens) + length - duration) <= 2 * kHour) starts.push_back(start);
  }
  if (duration <= kLongestWithoutBreak || starts.empty()) return;
  const Minutes best = std::ranges::min(starts, {}, overlap);
  draft.set("rules.driver_break", in_hours(best, best + length));
}

}  // namespace

void make_regular(const Round& round, const Problem& problem, const nlohmann::json& cost_of_a_move,
                  SettingsDraft& draft) {
  if (round.visits.empty()) return;
  set_repeats(round, problem, draft);
  const Minutes period = round.shape.period;
  draft.set("rules.moves",
            {{"tolerance", in_minutes(round.shape.hours ? kTolerance / period * period : 0)},
             {"cost", cost_of_a_move}});
  const auto is_timed = [](const TimedStop& stop) {
    return !stop.all_day && start_of_day(stop.to - 1) == start_of_day(stop.from);
  };
  if (!round.shape.hours || !std::ranges::all_of(round.visits, is_timed)) return;
  set_stays(round, draft);
  set_depot(round, problem, draft);
  set_break(round, draft);
}

}  // namespace waystop

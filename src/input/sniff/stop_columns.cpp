#include "input/sniff/stop_columns.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "input/cells/hours.h"
#include "input/cells/labels.h"
#include "input/cells/recurrence.h"
#include "input/decode/listed_stops.h"
#include "input/sniff/date_survey.h"
#include "input/sniff/link.h"
#include "input/sniff/position.h"
#include "input/sniff/signs.h"
#include "input/sniff/status.h"
#include "support/numbers.h"

namespace waystop {
namespace {

constexpr const char* kFromCells = "told from its cells: is it right?";

bool is_day_alone(const std::string& cell) {
  const std::optional<WrittenTime> time = parse_time(cell);
  // "10.01.24" could be a time with seconds, which a timetable has only as zeros.
  const bool has_year = std::ranges::count(cell, '.') == 2 && !cell.ends_with(".00");
  return time && time->clock.value_or(0) == 0 && (has_year || !parse_clock(cell));
}

bool is_stop_time(const std::string& cell) {
  return parse_time_of_day(cell) && !is_day_alone(cell);
}
bool is_no_time(const std::string& cell) { return !is_plainly_clock(cell); }
bool is_anything(const std::string& /*cell*/) { return true; }
bool has_figures(const std::string& cell) { return std::ranges::any_of(cell, is_digit); }

bool hints_at_weeks(const std::string& cell) {
  return speaks_of(Topic::kRecurring, cell) || speaks_of(Topic::kWeek, cell) ||
         speaks_of(Topic::kMonth, cell) || !time_in_header(cell).empty();
}

bool is_day_name(const std::string& cell) { return Scanner(cell).days().has_value(); }

/// The words of a title, such as "every four weeks", that say how often. Empty if none do.
std::string frequency_in(const std::string& title) {
  const std::vector<std::string> words = words_in(title);
  for (std::size_t size = 3; size > 0; --size) {
    for (std::size_t from = 0; from + size <= words.size(); ++from) {
      std::string phrase = fmt::format("{}", fmt::join(std::span(words).subspan(from, size), " "));
      const std::optional<Recurrence> said =
          Recurrence::parse(phrase, Recurrence::Numbers::kNothing);
      if (said && said->interval > 0 && !said->names_weeks() && said->days().none()) return phrase;
    }
  }
  return "";
}

class TimetableSniffer {
 public:
  explicit TimetableSniffer(TableRecipe& recipe) : recipe_(recipe), sheet_(recipe) {}

  void run(std::span<const Site> sites) {
    if (is_own_stop_list(recipe_)) {
      for (const char* key : {"day", "weeks", "frequency", "from", "to", "stop"}) sheet_.pick(key);
      recipe_.choose("except", nlohmann::json::object());
      recipe_.choose("unit_type", std::ranges::count(recipe_.header, "type") > 0 ? "type" : "");
    }
    sniff_position(sheet_, false);
    if (!is_own_stop_list(recipe_)) sniff_across();
    sniff_days();
    sniff_hours();
    if (pick_if("unit", is_no_time) == kNoColumn) sheet_.settle("unit", kNoColumn);
    sniff_stop(sites);
    sniff_weeks();
    sheet_.pick("unit_type");
    pick_if("until", is_anything);
    sniff_status(sheet_);
    sniff_dates();
    sniff_afternoons();
    if (recipe_.is_new) sniff_layout();
    if (!is_own_stop_list(recipe_)) doubt_other_sheets();
  }

 private:
  /// A header such as "start" may stand over times or over dates, so the cells have a say.
  int pick_if(const std::string& key, const Sniffer::CellTest& fits) {
    if (recipe_.has(key)) return recipe_.column(key);
    const std::vector<int> free = recipe_.free_columns();
    for (const int column : sheet_.called(key)) {
      if (std::ranges::count(free, column) > 0 && sheet_.share(column, fits) >= 0.5)
        return sheet_.settle(key, column);
    }
    return kNoColumn;
  }

  int pick_among(const std::string& key, const std::vector<int>& columns) {
    return columns.empty() ? recipe_.column(key) : sheet_.settle(key, columns.front(), kFromCells);
  }

  /// Several columns of days or hours, or a list of hours or dates in a cell, give several visits.
  void sniff_across() {
    if (recipe_.has("across") || recipe_.has("from") || recipe_.has("day")) return;
    const auto heading = [&](int at) {
      return sheet_.name(at).size() < 3
                 ? Recurrence()
                 : Recurrence::parse(sheet_.name(at), Recurrence::Numbers::kNothing)
                       .value_or(Recurrence());
    };
    const auto has_list = [&](int at) {
      return sheet_.share(at, [](const std::string& cell) { return items_in(cell).size() > 1; }) >
             0;
    };
    const std::array<std::function<bool(int)>, 3> kinds = {
        [&](int at) {
          return heading(at).days().any() ||
                 (heading(at).names_weeks() && sheet_.mostly(at, is_day_name));
        },
        [&](int at) {
          return (has_list(at) && sheet_.mostly(at, lists_dates)) ||
                 (month_called(folded(sheet_.name(at))) && sheet_.mostly(at, has_figures));
        },
        [&](int at) { return sheet_.mostly(at, lists_hours); }};
    for (const auto& is_of_kind : kinds) {
      const std::vector<int> columns = sheet_.free(is_of_kind);
      if (columns.size() < 2 && std::ranges::none_of(columns, has_list)) continue;
      std::vector<std::string> names;
      for (const int column : columns) names.push_back(sheet_.name(column));
      return recipe_.choose("across", names, "each of their cells is a visit, or a list of them");
    }
  }

  void sniff_layout() {
    const auto has_gaps = [&](const char* key) {
      return is_written_once(sheet_, recipe_.column(key));
    };
    if (has_gaps("unit") || has_gaps("day") || has_gaps("weeks"))
      recipe_.assume("fill_down", true, "took an empty van, day or week to be the one above",
                     "false");
    const int rival = first_of(sheet_.free([&](int at) {
      return sheet_.distinct(at) > 1 && sheet_.distinct(at) < std::min(20, length(sheet_.rows())) &&
             !holds_numbers(sheet_, at);
    }));
    if (rival != kNoColumn && recipe_.text("unit").empty())
      recipe_.assume("unit", "",
                     "no column is taken for the vans, so there are as few as the times allow",
                     quote(sheet_.name(rival)));
  }

  void doubt_other_sheets() {
    std::vector<std::string> others;
    for (TableRecipe& other : recipe_.sheet.empty() ? std::vector<TableRecipe>()
                                                    : sheets_for({recipe_.kind, recipe_.path})) {
      if (other.sheet != recipe_.sheet && Sniffer(other).recipe().header == recipe_.header)
        others.push_back(quote(other.sheet));
    }
    if (others.empty()) return;
    recipe_.doubts.push_back(worded(recipe_.fault("left-out"),
                                    "left out sheets with the same columns: {}; to have them, copy "
                                    "all into one, with a column for the van or the week",
                                    first_few(others)));
  }

  void sniff_days() {
    const bool has_date =
        pick_if("start", is_day_alone) != kNoColumn || pick_if("date", is_day_alone) != kNoColumn;
    if (pick_if("day", is_anything) == kNoColumn && !has_date)
      pick_among("day", columns_of_weekdays(sheet_));
    pick_if("weeks", is_anything);
    pick_if("frequency", is_anything);
  }

  void sniff_hours() {
    int from = pick_if("from", is_stop_time);
    int to = pick_if("to", is_stop_time);
    if (to == kNoColumn && pick_if("duration", has_figures) == kNoColumn)
      pick_among("duration", sheet_.free([&](int at) {
        return time_unit_in(sheet_.name(at)) == 1 && holds_numbers(sheet_, at);
      }));
    if (from == kNoColumn) from = pick_among("from", columns_of_clocks(sheet_));
    // Under a usual header, words that are no time are to be refused. "Van" is Dutch for "from".
    if (from == kNoColumn && sheet_.usual("from") != sheet_.usual("unit"))
      from = pick_if("from",
                     [](const std::string& cell) { return !yes_or_no(cell) && is_no_time(cell); });
    const bool has_length = to != kNoColumn || !recipe_.text("duration").empty() ||
                            recipe_.has("stay") || sheet_.share(from, [](const std::string& cell) {
                              return parse_hour_range(cell).has_value();
                            }) >= 0.5;
    if (from != kNoColumn && !has_length &&
        pick_among("to", columns_of_clocks(sheet_)) == kNoColumn && recipe_.is_new)
      recipe_.ask("stay", {"30m"},
                  "this is a timetable, with no dates of visits, and no column says how long its "
                  "stops last");
    // Times that no grammar reads must not leave the stops to last all day.
    const auto looks_timed = [](const std::string& cell) {
      return cell.size() >= 4 && cell.size() <= 20 && is_digit(cell.front()) && !parse_time(cell) &&
             folded(cell).find_first_of(":.h") < 3;
    };
    const int unread = first_of(sheet_.free([&](int at) {
      return sheet_.share(at, is_plainly_clock) > 0.3 ||
             (sheet_.mostly(at, looks_timed) && sheet_.share(at, is_stop_time) > 0);
    }));
    if (from == kNoColumn && std::max(unread, to) != kNoColumn)
      recipe_.ask(
          "from", {},
          fmt::format(
              R"({} seems to hold times, but no column is known for the arrivals ("" for none))",
              quote(sheet_.name(std::max(unread, to)))));
    if (from != kNoColumn && recipe_.text("start").empty() &&
        sheet_.mostly(from, looks_like_date) &&
        (recipe_.text("day").empty() || weeks_spanned(from) > 1))
      sheet_.settle("date", from);
  }

  void sniff_stop(std::span<const Site> sites) {
    if (!recipe_.has("stop")) {
      const PlaceLink link = best_link(sheet_, PlaceMatcher(sites, true), sheet_.usual("stop"));
      sheet_.settle("stop", link.name == kNoColumn ? sheet_.usual("stop") : link.name);
      const int area = first_of(
          sheet_.free([&](int column) { return speaks_of(Topic::kArea, sheet_.name(column)); }));
      sheet_.settle("area", link.area == kNoColumn ? area : link.area);
    }
    if (recipe_.text("stop").empty() && !recipe_.has("lat") && !recipe_.has("point"))
      recipe_.ask("stop", {}, "no column names the stops");
  }

  // A route called "Week 1 Monday" says less than a start date with a frequency does.
  void sniff_weeks() {
    const bool is_dated = !recipe_.text("start").empty() && !recipe_.text("frequency").empty();
    if (recipe_.is_new && is_dated && !columns_of_weeks(sheet_).empty())
      sheet_.settle("weeks", kNoColumn, "the start dates give the weeks");
    pick_among("weeks", columns_of_weeks(sheet_));
    pick_among("frequency", columns_of_frequencies(sheet_));
    if (!recipe_.text("weeks").empty() || recipe_.has("frequency") || recipe_.has("every")) return;
    if (const int unread =
            first_of(sheet_.free([&](int at) { return sheet_.share(at, hints_at_weeks) >= 0.5; }));
        unread != kNoColumn)
      recipe_.ask("frequency", {sheet_.name(unread), ""},
                  quote(sheet_.name(unread)) + " seems to say how often the stops are made");
  }

  [[nodiscard]] int weeks_spanned(int column) const {
    std::set<Minutes> mondays;
    for (const std::string& cell : sheet_.values(column)) {
      const std::optional<Minutes> day =
          parse_time(cell).value_or(WrittenTime()).day.at(recipe_.date_order());
      if (day) mondays.insert(*day - weekday(*day) * kDay);
    }
    return mondays.empty() ? 0
                           : static_cast<int>((*mondays.rbegin() - *mondays.begin()) / kWeek) + 1;
  }

  /// Where the dates leave their order open, the days beside them may show it.
  void sniff_date_order(int dates) {
    std::array<int, 2> agreeing{};
    for (int row = 0; row < length(sheet_.rows()); ++row) {
      const WrittenTime time = parse_time(sheet_.cell(row, dates)).value_or(WrittenTime());
      const Days days = Scanner(sheet_.cell(row, recipe_.column("day"))).days().value_or(Days());
      for (const DateOrder order : {kDayFirst, kMonthFirst})
        agreeing.at(order) += time.day.at(order) && days[weekday(*time.day.at(order))] ? 1 : 0;
    }
    if (agreeing[0] != agreeing[1] && std::ranges::max(agreeing) == length(sheet_.values(dates)))
      recipe_.choose("date_order", agreeing[0] > agreeing[1] ? "dmy" : "mdy",
                     "so the dates fall on their days");
    DateSurvey survey(nullptr);
    for_each_row(recipe_, [&](const Row& row) {
      if (const std::optional<WrittenTime> time = parse_time(row.text(dates)))
        survey.see(*time, {row.number()}, row.text(dates));
    });
    if (!survey.empty()) recipe_.within([&] { survey.settle(recipe_, false); });
  }

  /// Dates that all lie on one weekday, beside several days, are when the timetable or a week
  /// began.
  void sniff_day_from_start(int start) {
    std::set<int> weekdays;
    Days days;
    for (int row = 0; row < length(sheet_.rows()); ++row) {
      const auto date =
          parse_time(sheet_.cell(row, start)).value_or(WrittenTime()).day.at(recipe_.date_order());
      const std::optional<Days> own = Scanner(sheet_.cell(row, recipe_.column("day"))).days();
      if (!date || !own || (*own)[weekday(*date)]) continue;
      weekdays.insert(weekday(*date));
      days |= *own;
    }
    const bool began_together = sheet_.distinct(start) == 1
                                    ? sheet_.distinct(recipe_.column("day")) > 1
                                    : weekdays.size() == 1 && days.count() > 1;
    if (days.any())
      recipe_.choose("day_from_start", !began_together,
                     "whether a rule's start date outweighs the row's day");
  }

  void sniff_dates() {
    constexpr int kLongestLikelyRound = 8;
    const int start = recipe_.column("start");
    if (const int dates = start == kNoColumn ? recipe_.column("date") : start; dates != kNoColumn)
      sniff_date_order(dates);
    sniff_day_from_start(start);
    const bool says_how_often =
        !recipe_.text("weeks").empty() || !recipe_.text("frequency").empty() ||
        !recipe_.text("date").empty() ||
        std::ranges::any_of(recipe_.columns("across"), [&](int at) {
          return sheet_.mostly(at, lists_dates) || sheet_.mostly(at, is_day_name);
        });
    if (const std::string title = frequency_in(recipe_.title);
        recipe_.is_new && !title.empty() && recipe_.text("frequency").empty())
      recipe_.assume("every", title, "took the stops to be made " + title + ", as the title says",
                     R"("weekly")");
    const auto names_weeks = [](const std::string& cell) {
      return Recurrence::parse(cell, Recurrence::Numbers::kNothing)
          .value_or(Recurrence())
          .names_weeks();
    };
    if (says_how_often || sheet_.share(recipe_.column("day"), names_weeks) > 0) return;
    const int weeks = weeks_spanned(start);
    const std::string doubt =
        "the start dates lie in different weeks, and no column gives the frequency";
    if (weeks > kLongestLikelyRound)
      recipe_.assume("every", "weekly", doubt + ", so took each stop to be weekly",
                     R"("every 2 weeks")");
    if (weeks > 1) recipe_.ask("every", {fmt::format("every {} weeks", weeks), "weekly"}, doubt);
    const auto has_heading = [&](Cells row) {
      return !row.empty() && row[0].size() > 2 && names_weeks(row[0]);
    };
    if (recipe_.is_new && std::ranges::none_of(sheet_.rows(), has_heading))
      recipe_.assume("every", "weekly",
                     "no column says how often the stops are made, so took them to be weekly",
                     R"("every 2 weeks")");
  }

  /// In a table with no "14:00", "2:00" is the afternoon.
  void sniff_afternoons() {
    bool has_early = false;
    bool has_dawn = false;
    bool by_24_hours = false;
    for (const char* key : {"from", "to"}) {
      for (const std::string& cell : sheet_.values(recipe_.column(key))) {
        const WrittenClock clock = parse_time_of_day(cell).value_or(WrittenClock{0, true});
        has_early = has_early || (!clock.sure && clock.time < kFirstMorningHour);
        has_dawn = has_dawn || (!clock.sure && clock.time < kFirstMorningHour &&
                                clock.time >= kFirstMorningHour - kHour);
        by_24_hours = by_24_hours ||
                      (clock.time >= 13 * kHour && folded(cell).find('p') == std::string::npos);
      }
    }
    if (has_early && by_24_hours && !has_dawn && recipe_.is_new)
      recipe_.assume("afternoons", true, "took times such as 1:30 for the afternoon", "false");
    if (has_early) recipe_.choose("afternoons", !by_24_hours, "whether 1:30 is after noon");
  }

  TableRecipe& recipe_;
  Sniffer sheet_;
};

bool has_days_or_times(const Sniffer& sheet) {
  return sheet.usual("day") != kNoColumn || sheet.usual("date") != kNoColumn ||
         sheet.usual("from") != kNoColumn;
}

}  // namespace

void sniff_timetable(TableRecipe& recipe, std::span<const Site> sites) {
  choose_sheet(recipe, {has_days_or_times,
                        [](const Sniffer& sheet) { return !columns_of_weekdays(sheet).empty(); }});
  TimetableSniffer(recipe).run(sites);
}

bool sniff_schedule(TableRecipe& recipe, const Problem& problem, bool has_calendar) {
  std::set<std::string> periods;
  for (const std::string& name : problem.periods) periods.insert(lower_case(name));
  const auto is_schedule = [&](const Sniffer& sheet) {
    const int period = sheet.usual("period");
    if (period != kNoColumn && plain_header(sheet.name(period)) == "period") return true;
    const auto lacks = [&](const char* key) {
      return sheet.usual(TableKind::kTimetable, key) == kNoColumn;
    };
    const bool timed = !lacks("from") || !lacks("weeks") || !lacks("frequency") ||
                       !columns_of_clocks(sheet).empty();
    // Under "day" may stand the periods' names, or days as people write them.
    return !timed && (!has_calendar || (sheet.usual("unit") != kNoColumn &&
                                        sheet.share(period, [&](const std::string& cell) {
                                          return periods.contains(lower_case(cell));
                                        }) == 1));
  };
  const auto is_whole = [&](const Sniffer& sheet) {
    return is_schedule(sheet) && sheet.usual("unit") != kNoColumn &&
           sheet.usual("site") != kNoColumn;
  };
  choose_sheet(recipe, {is_whole});
  Sniffer sheet(recipe);
  if (!is_schedule(sheet)) return false;
  for (const std::string& key : column_keys(TableKind::kSchedule)) {
    if (sheet.pick(key) != kNoColumn || (key != "unit" && key != "period" && key != "site"))
      continue;
    refuse(Row(recipe, recipe.header_row, {}).fault("no-column"),
           "the header has no column {} (the nearest is {}); add it", quote(key),
           quote(nearest(key, recipe.header)));
  }
  return true;
}

}  // namespace waystop

#include "input/schedule_table.h"

#include "input/place_matcher.h"
#include "input/table/number_format.h"
#include "input/timetable/fit.h"
#include "input/timetable/stop_table.h"
#include "model/limits.h"
#include "support/numbers.h"

namespace waystop {
namespace {

constexpr int kNoRow = -2;

Column unit_column() { return {"unit", {"van", "vehicle", "truck"}}; }
Column period_column() { return {"period", {"day"}}; }
Column site_column() { return {"site", {"place", "stop", "location", "name"}}; }

/// Without the apostrophe that keeps a spreadsheet from running it.
std::string unguarded(const std::string& text) {
  const bool guarded = text.starts_with('\'') && text.find_first_of("=+-@' \t", 1) == 1;
  return std::string(trimmed(std::string_view(text).substr(guarded ? 1 : 0)));
}

class ScheduleReader {
 public:
  ScheduleReader(const std::filesystem::path& path, const Problem& problem)
      : problem_(problem),
        table_({path}, needing({unit_column(), period_column(), site_column()})) {}

  Plan read() {
    table_.for_each_row([&](const Row& row) { add(row); });
    for (Unit& unit : plan_.units) std::ranges::replace(unit.stops, kNoRow, kNotServing);
    return plan_;
  }

 private:
  Unit& unit_of(const Row& row) {
    const std::string id = unguarded(row.text(unit_));
    if (id.empty()) row.expected(unit_, "the unit's name or number in every row");
    const auto [entry, fresh] = units_.try_emplace(id, length(plan_.units));
    if (entry->second >= kMaxUnits)
      refuse("there are more than {} units; check the column", grouped(kMaxUnits));
    if (fresh) plan_.units.push_back({id, std::vector(problem_.periods.size(), kNoRow)});
    Unit& unit = plan_.units[entry->second];
    const std::string type = unguarded(row.text(type_));
    if (unit.type.empty()) unit.type = type;
    if (!type.empty() && type != unit.type)
      row.expected(type_, fmt::format("{}, as in the unit's earlier rows", quote(unit.type)));
    return unit;
  }

  // Of `site` and `name`, a person edits one. The coordinates show which was left as it was.
  int site_of(const Row& row) {
    const std::string text = unguarded(row.text(site_));
    const std::optional<int> site = text.empty() ? kNotServing : sites_.find(text);
    if (!site)
      row.expected(site_, fmt::format("the id or name of a site; the nearest is {}",
                                      quote(sites_.nearest_to(text))));
    const std::string name = unguarded(row.text(name_));
    const std::optional<int> named = sites_.find(name);
    if (!named || lat_ == kNoColumn || !problem_.sites[*named].lat) return *site;
    const auto stands_at = [&](int j) {
      const auto same = [&](int column, std::optional<double> degrees) {
        return std::abs(parse_degrees(row.text(column)).value_or(999) - degrees.value_or(-999)) <
               1e-4;
      };
      return j == kNotServing
                 ? row.text(lat_).empty()
                 : same(lat_, problem_.sites[j].lat) && same(lon_, problem_.sites[j].lon);
    };
    return stands_at(*site) && !stands_at(*named) ? *named : *site;
  }

  void add(const Row& row) {
    Unit& unit = unit_of(row);
    const std::string period = lower_case(unguarded(row.text(period_)));
    bool known = false;
    for (int t = 0; t < problem_.period_count(); ++t) {
      if (lower_case(trimmed(problem_.periods[t])) != period) continue;
      known = true;
      if (unit.stops[t] != kNoRow) continue;
      unit.stops[t] = site_of(row);
      return;
    }
    if (!known)
      row.expected(period_, "the name of a period; the nearest is " +
                                quote(nearest(period, problem_.periods)));
    refuse("{}: unit {} has a row for {} already; keep one", row.where(), quote(unit.id),
           quote(row.text(period_)));
  }

  const Problem& problem_;
  Table table_;
  PlaceMatcher sites_{problem_.sites};
  int unit_ = table_.use(unit_column());
  int period_ = table_.use(period_column());
  int site_ = table_.use(site_column());
  int name_ = table_.use({"name"});
  int type_ = problem_.fleet.types.empty() ? kNoColumn : table_.use({"type"});
  int lat_ = table_.use({"lat"});
  int lon_ = table_.use({"lon"});
  std::map<std::string, int> units_;
  Plan plan_;
};

Plan read_timetable(const std::filesystem::path& path, const Input& input,
                    std::vector<std::string>& warnings) {
  if (input.timetable.spans.empty()) {
    refuse(
        "{}: a timetable needs the calendar of a project; for a problem file, give the columns "
        "unit, period and site",
        path.string());
  }
  Input said;
  Remarks remarks(said, path);
  const std::vector<ListedStop> listed = list_stops({path}, input.problem.sites, remarks);
  Plan plan = in_context(path.string(), [&] {
    return fit_to_periods(stops_in_horizon(listed, input.timetable, remarks),
                          RoundShape::of(listed), input, remarks);
  });
  std::ranges::move(said.warnings, std::back_inserter(warnings));
  return plan;
}

/// `is_it` is asked about each row that may be the header.
bool has_header_that(const std::filesystem::path& path,
                     const std::function<bool(const Header&)>& is_it) {
  const Table::Lacks lacks = [&](const Header& header) {
    return is_it(header) ? std::vector<std::string>() : std::vector<std::string>{"header"};
  };
  return in_context(path.string(), [&] {
    return std::ranges::any_of(sheets_of(path), [&](const std::string& sheet) {
      return has_header({.path = path, .sheet = sheet}, lacks);
    });
  });
}

}  // namespace

Plan read_schedule(const std::filesystem::path& path, const Problem& problem) {
  return ScheduleReader(path, problem).read();
}

Plan read_schedule_or_timetable(const std::filesystem::path& path, const Input& input,
                                std::vector<std::string>& warnings) {
  const bool by_periods =
      has_header_that(path, [](const Header& header) { return header.has({"period"}); });
  const bool timed = !by_periods && has_header_that(path, StopTable::is_timed);
  const bool has_clock = !input.timetable.spans.empty();
  if (timed && has_clock) return read_timetable(path, input, warnings);
  // Under "day" may stand the periods' names, or days as people write them.
  try {
    return read_schedule(path, input.problem);
  } catch (const InputError&) {
    if (by_periods || (!timed && !input.timetable.weekday)) throw;
    return read_timetable(path, input, warnings);
  }
}

}  // namespace waystop

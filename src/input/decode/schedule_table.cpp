#include "input/decode/schedule_table.h"

#include "input/cells/numbers.h"
#include "input/decode/place_matcher.h"
#include "model/checks.h"
#include "support/numbers.h"

namespace waystop {
namespace {

constexpr int kNoRow = -2;

class ScheduleDecoder {
 public:
  ScheduleDecoder(const TableRecipe& recipe, const Problem& problem)
      : recipe_(recipe), problem_(problem) {
    for (int t = 0; t < problem.period_count(); ++t)
      periods_[lower_case(trimmed(problem.periods[t]))].push_back(t);
  }

  Plan read() {
    for_each_row(recipe_,
                 [&](const Row& row) { has_names_ = has_names_ || !row.text(unit_).empty(); });
    for_each_row(recipe_, [&](const Row& row) { add(row); });
    for (Unit& unit : plan_.units) std::ranges::replace(unit.stops, kNoRow, kNotServing);
    return plan_;
  }

 private:
  // Where no unit has a name, each has a row for every period, one unit after the other.
  Unit& unit_of(const Row& row) {
    const std::string id =
        has_names_ ? row.name(unit_) : std::to_string(rows_++ / problem_.period_count() + 1);
    if (id.empty()) row.expected(unit_, "the unit's name or number in every row");
    const auto [entry, fresh] = units_.try_emplace(id, length(plan_.units));
    check_count(length(units_), kMaxUnits, "units");
    if (fresh) plan_.units.push_back({id, std::vector(problem_.periods.size(), kNoRow)});
    Unit& unit = plan_.units[entry->second];
    const std::string type = row.name(type_);
    if (unit.type.empty()) unit.type = type;
    if (!type.empty() && type != unit.type)
      row.expected(type_, fmt::format("{}, as in the unit's earlier rows", quote(unit.type)));
    return unit;
  }

  // Of `site` and `name`, a person edits one. The coordinates show which was left as it was.
  int site_of(const Row& row) {
    const std::string text = row.name(site_);
    const std::optional<int> site = text.empty() ? kNotServing : sites_.find(text);
    if (!site)
      row.expected(site_, fmt::format("the id or name of a site; the nearest is {}",
                                      quote(sites_.nearest_to(text))));
    const std::string name = row.name(name_);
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
    const auto named = periods_.find(lower_case(row.name(period_)));
    if (named == periods_.end())
      row.expected(period_, "the name of a period; the nearest is " +
                                quote(nearest(row.name(period_), problem_.periods)));
    Unit& unit = unit_of(row);
    const auto free =
        std::ranges::find(named->second, kNoRow, [&](int t) { return unit.stops[t]; });
    if (free == named->second.end())
      refuse(row.fault("repeated-row"), "unit {} has a row for {} already; keep one",
             quote(unit.id), quote(row.text(period_)));
    unit.stops[*free] = site_of(row);
  }

  const TableRecipe& recipe_;
  const Problem& problem_;
  PlaceMatcher sites_{problem_.sites};
  int unit_ = recipe_.column("unit");
  int period_ = recipe_.column("period");
  int site_ = recipe_.column("site");
  int name_ = recipe_.column("name");
  int type_ = problem_.fleet.types.empty() ? kNoColumn : recipe_.column("type");
  int lat_ = recipe_.column("lat");
  int lon_ = recipe_.column("lon");
  std::unordered_map<std::string, std::vector<int>> periods_;
  std::map<std::string, int> units_;
  bool has_names_ = false;
  long long rows_ = 0;
  Plan plan_;
};

}  // namespace

Plan decode_schedule(const TableRecipe& recipe, const Problem& problem) {
  return ScheduleDecoder(recipe, problem).read();
}

}  // namespace waystop

#include "input/sniff/log_survey.h"

#include "input/sniff/log_columns.h"

namespace waystop {
namespace {

/// What messages call a part among the others.
std::string name_among(const TableRecipe& part, std::span<const TableRecipe> all) {
  if (all.size() == 1) return "";
  const std::string file = quote(part.path.filename().string());
  std::string sheet = "sheet " + quote(part.sheet);
  if (all.front().path == all.back().path) return sheet;
  return part.sheet.empty() ? file : file + ", " + sheet;
}

}  // namespace

void Descent::see(const LogEntry& entry, double count) {
  if (fell_ || entry.row.text(entry.count_column).empty()) return;
  if (rows_++ == 0) std::tie(first_, last_, first_place_) = std::tuple(count, count, entry.where());
  rises_ += count > last_ ? 1 : 0;
  fell_ = count < std::exchange(last_, count);
  has_other_places_ = has_other_places_ || entry.where() != first_place_;
}

// The running totals of places that keep level with each other rise in only some of the rows.
bool Descent::is_found() const {
  return !fell_ && has_other_places_ && rises_ >= std::max(12.0, 0.7 * rows_);
}

double Descent::rise_to(double total) {
  const double usual = (last_ - first_) / rows_;
  const double before = reached_.value_or(total > 10 * usual ? total - usual : 0);
  reached_ = total;
  return std::max(0.0, total - before);
}

LogSurvey::LogSurvey(std::vector<TableRecipe>& recipes, PlaceMatcher* customers,
                     const TimeGrid& calendar, const LogTable::Sink& visit)
    : dates(calendar.zone()), repeats(recipes.front().text("repeats")) {
  const bool joined_unasked = sniff_log_columns(recipes, customers);
  for (TableRecipe& recipe : recipes)
    survey(parts.emplace_back(recipe, customers, name_among(recipe, recipes)), visit);
  TableRecipe& first = recipes.front();
  if (dates.empty())
    refuse(first.fault("no-rows"),
           "no row below the header has a time and a place; add the demand");
  first.within([&] { settle_times(calendar); });
  repeats.settle();
  if (const auto rivals = repeats.rival_parts(); rivals && joined_unasked && !first.has("repeats"))
    refuse_rival_sheets(rivals->first->recipe(), rivals->second->recipe());
  if (first.flag("running_total"))
    first.choose("runs_down", parts.front().descent.is_found(),
                 "whether one total runs down all the rows");
}

void LogSurvey::survey(Part& part, const LogTable::Sink& visit) {
  TableRecipe& recipe = part.recipe;
  const bool in_degrees = !recipe.has("crs") && recipe.text("place").empty();
  const std::array degrees = {recipe.column("lat"), recipe.column("lon")};
  const std::vector<int>& unused = part.table.unused_columns();
  const auto status = std::ranges::find_if(
      unused, [&](int column) { return speaks_of(Topic::kStatus, recipe.header[column]); });
  RowTally cancelled;
  bool has_rows = false;
  part.table.for_each_entry([&](const LogEntry& entry) {
    const double count = part.counts.roughly(entry);
    has_rows = true;
    dates.see(entry.time, entry.mark, entry.time_text);
    part.decimals.see_count(entry.row, entry.count_column);
    for (const int column : degrees)
      part.decimals.see_small(in_degrees && part.table.has_counts() ? entry.row.text(column) : "");
    part.descent.see(entry, count);
    part.totals.see(entry, count);
    repeats.see(entry, part.table, count);
    if (status != unused.end() && status_in(entry.row.text(*status)) == RowStatus::kOff)
      cancelled.add(entry.mark);
    visit(entry);
  });
  part.decimals.settle(recipe);
  part.totals.settle(recipe);
  if (!has_rows)
    recipe.doubts.push_back(worded(recipe.fault("no-rows"),
                                   "no row here has a time and a place; check that it was saved"));
  if (cancelled.rows == 0 || recipe.has("only")) return;
  const std::string header = quote(recipe.header[*status]);
  recipe.doubts.push_back(worded(
      recipe.fault("guess", "except", fmt::format(R"({{ {} = ["a value", "another"] }})", header)),
      "counted {}; to leave such rows out,",
      cancelled.describe("cancelled, as " + header + " says")));
}

// The parts share one order of dates and one clock.
void LogSurvey::settle_times(const TimeGrid& calendar) {
  constexpr int kFewestAtAnyHour = 10;
  TableRecipe& first = parts.front().recipe;
  dates.settle(first, speaks_of(Topic::kMonth, parts.front().table.time_header()));
  const WorkingTime& work = calendar.working_time();
  const bool works_nights =
      work.opens < kFirstMorningHour - kHour || work.opens + work.extent() > kDay + kHour;
  dates.settle_afternoons(
      first, work.is_all_day() ? kFewestAtAnyHour : (works_nights ? dates.with_clock() + 1 : 1));
}

}  // namespace waystop

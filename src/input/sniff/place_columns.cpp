#include "input/sniff/place_columns.h"

#include <array>

#include "input/sniff/decimal_survey.h"
#include "input/sniff/id_column.h"
#include "input/sniff/position.h"
#include "input/sniff/signs.h"
#include "input/sniff/status.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// As "9-5" or "Closed" does, and a count of visits does not.
bool speaks_of_hours(const std::string& cell) {
  const bool is_range = cell.find('-', 1) != std::string::npos ||
                        cell.find("–") != std::string::npos ||
                        cell.find(" to ") != std::string::npos;
  return lower_case(cell) == "closed" || (is_range && is_digit(cell.front()));
}

/// In one column, in a column for each day, or as a time of opening and one of closing.
void sniff_opening_hours(Sniffer& sheet) {
  TableRecipe& recipe = sheet.recipe();
  const int open = sheet.pick("open");
  if (open == kNoColumn && recipe.has("open")) return;
  const std::vector<int> days = sheet.free([&](int column) {
    const std::string name = plain_header(sheet.name(column));
    return weekday_called(name.substr(0, name.find("hours"))).has_value();
  });
  if (days.size() >= 5 && std::ranges::any_of(days, [&](int column) {
        return sheet.share(column, speaks_of_hours) > 0;
      })) {
    std::vector<std::string> names;
    for (const int column : days) names.push_back(sheet.name(column));
    return recipe.choose("open", names, "a day with no hours is closed");
  }
  if (sheet.usual("close") != kNoColumn &&
      (open != kNoColumn || sheet.pick("opens") != kNoColumn)) {
    sheet.pick("close");
    sheet.pick("days");
    return;
  }
  const int unread = first_of(
      sheet.free([&](int column) { return speaks_of(Topic::kUnreadHours, sheet.name(column)); }));
  if (unread != kNoColumn)
    recipe.assume("open", "", "every site is taken as always open", quote(sheet.name(unread)));
}

/// With no log, any column of numbers may be the demand.
void sniff_figures(Sniffer& sheet, const PlaceContext& context) {
  TableRecipe& recipe = sheet.recipe();
  const auto numbers_that = [&](const auto& test) {
    return sheet.free(
        [&](int column) { return test(sheet.name(column)) && holds_numbers(sheet, column); });
  };
  if (sheet.pick("population") == kNoColumn && recipe.is_new)
    sheet.settle("population", numbers_that(std::bind_front(speaks_of, Topic::kPopulation)),
                 "the population");
  // Beside a log, a column of visits may well be the log's own.
  const int usual = sheet.usual("expected");
  if (context.has_log && (usual == kNoColumn || plain_header(sheet.name(usual)) != "expected"))
    return;
  const bool has_demand = sheet.pick("expected") != kNoColumn;
  if (context.has_log || std::min(sheet.pick("low"), sheet.pick("high")) != kNoColumn || has_demand)
    return;
  std::vector<int> amounts = numbers_that([](const std::string& header) {
    return rank_as_amount(header) && header.find('%') == std::string::npos;
  });
  if (recipe.is_new && !context.is_timetable && !amounts.empty())
    return void(sheet.settle("expected", amounts, "the demand"));
  if (amounts.empty() && recipe.is_new && !context.is_timetable && !recipe.has("population"))
    amounts = numbers_that(std::not_fn(sounds_like_no_count));
  if (!amounts.empty())
    recipe.assume("expected", "", "no column is taken for the demand",
                  quote(sheet.name(amounts.front())));
}

void sniff_decimal_mark(TableRecipe& recipe, bool figures_count) {
  std::vector<int> amounts;
  for (const char* key :
       {"fee", "max_units", "priority", "expected", "low", "high", "need", "fixed_capacity"})
    amounts.push_back(recipe.column(key));
  const int population = recipe.column("population");
  if (recipe.has("decimal") || std::max(std::ranges::max(amounts), population) == kNoColumn) return;
  // Degrees show the mark too, but a population is judged by itself, as its source is often
  // another.
  const bool by_degrees =
      !recipe.has("crs") && std::ranges::max(std::span(amounts).first(3)) != kNoColumn;
  const std::array degrees = {recipe.column("lat"), recipe.column("lon")};
  DecimalSurvey survey;
  for_each_row(recipe, [&](const Row& row) {
    for (const int column : amounts) survey.see(row, column);
    survey.see_count(row, population);
    for (const int column : degrees) survey.see_small(by_degrees ? row.text(column) : "");
  });
  try {
    survey.settle(recipe);
  } catch (const InputError& error) {
    if (figures_count || by_degrees) throw;
    recipe.doubts.push_back(error.faults().front());
  }
}

int free_column_of(const Sniffer& sheet, Topic topic) {
  return first_of(sheet.free([&](int column) { return speaks_of(topic, sheet.name(column)); }));
}

void take_address(Sniffer& sheet) {
  sheet.settle("postcode", free_column_of(sheet, Topic::kPostcode));
  sheet.settle("address", free_column_of(sheet, Topic::kAddress));
}

/// An address or a postcode names a place only if nothing else does.
void sniff_names_and_clues(Sniffer& sheet, bool is_timetable) {
  if (std::max(free_column_of(sheet, Topic::kStop), free_column_of(sheet, Topic::kArea)) !=
      kNoColumn)
    take_address(sheet);
  sniff_ids(sheet, is_timetable);
  take_address(sheet);
  sheet.pick("name");
  const int area = free_column_of(sheet, Topic::kArea);
  if (area != kNoColumn && !holds_numbers(sheet, area)) sheet.settle("area", area);
}

}  // namespace

void sniff_places(TableRecipe& recipe, const PlaceContext& context) {
  const auto has_id = [](const Sniffer& sheet) { return sheet.usual("id") != kNoColumn; };
  const auto has_position = [](const Sniffer& sheet) {
    return !columns_of_position(sheet).empty();
  };
  choose_sheet(recipe, {[&](const Sniffer& sheet) {
                          return has_id(sheet) &&
                                 (has_lat_and_lon(sheet) || !context.needs_coordinates);
                        },
                        [&](const Sniffer& sheet) { return has_id(sheet) && has_position(sheet); },
                        has_position});
  Sniffer sheet(recipe);
  if (context.is_timetable) sheet.settle("open", kNoColumn, "the times are those of the stops");
  sniff_opening_hours(sheet);
  if (context.has_types) sheet.pick("types");
  for (const char* key : {"min_periods", "max_periods", "cover_periods"}) sheet.pick(key);
  // In a project from before these rules, such a column meant nothing.
  for (const char* key : {"every", "min_stay", "max_stay"}) {
    if (!context.is_timetable && (recipe.is_new || context.has_regular_rules)) sheet.pick(key);
  }
  sniff_position(sheet, context.needs_coordinates);
  (context.is_looked_up ? sniff_names_and_clues : sniff_ids)(sheet, context.is_timetable);
  for (const char* key : {"name", "role", "fee", "max_units", "priority"}) sheet.pick(key);
  if (recipe.is_new) {
    sheet.pick("fixed_capacity");
    take_address(sheet);
  }
  sniff_figures(sheet, context);
  sniff_scales(sheet, {recipe.column("expected"), recipe.column("low"), recipe.column("high"),
                       recipe.column("population"), recipe.column("fee")});
  if (recipe.is_new && !recipe.flag("repeats")) sniff_status(sheet);
  sniff_decimal_mark(recipe, !context.has_log);
  sheet.doubt_rivals();
}

int column_of_postcodes(const Sniffer& sheet) { return free_column_of(sheet, Topic::kPostcode); }

void sniff_codes(TableRecipe& recipe) {
  choose_sheet(recipe, {[](const Sniffer& sheet) { return !columns_of_position(sheet).empty(); }});
  Sniffer sheet(recipe);
  sniff_position(sheet, true);
  const int codes = column_of_postcodes(sheet);
  sheet.settle("code", codes == kNoColumn ? first_of(recipe.free_columns()) : codes);
}

}  // namespace waystop
